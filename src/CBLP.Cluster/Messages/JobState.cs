using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Messages;

/// <summary>All that is stored of a job, and so also its snapshot.</summary>
/// <param name="Spec">What it solves.</param>
/// <param name="Attempt">How often it has been resumed.</param>
/// <param name="Checkpoint">How far it has got.</param>
internal sealed record JobState(JobSpec Spec, int Attempt, Checkpoint Checkpoint) : IWireMessage
{
    /// <summary>How long it has run, over all attempts.</summary>
    public double Seconds { get; init; }

    public ImmutableArray<Milestone> History { get; init; } = [];

    /// <param name="state">Null before the first event.</param>
    /// <param name="happened">The next event.</param>
    public static JobState Apply(JobState? state, IJobEvent happened) =>
        (state, happened) switch
        {
            (null, JobCreated created) => new JobState(created.Spec, 0, Checkpoint.Start),
            (not null, JobResumed) => state with { Attempt = state.Attempt + 1 },
            (not null, JobAdvanced advanced) => state.After(advanced),
            _ => throw new InvalidDataException("The job's journal is out of order."),
        };

    /// <summary>
    /// The event for an offer: its layout only if that is valid and better, and nothing that would take the job
    /// backward.
    /// </summary>
    public JobAdvanced Admit(JobAdvanced offer)
    {
        static Layout? IfBetter(Problem problem, Layout? offered, MeasuredLayout? best) =>
            offered is not null && Verifier.Accept(problem, offered) is { } valid && (best is null || valid.Beats(best))
                ? offered
                : null;

        var cases = Checkpoint.Cases(Spec.Study);
        return new JobAdvanced(
            IfBetter(Spec.Problem, offer.Layout, Checkpoint.Incumbent),
            Checkpoint.Proof.And(offer.Proof),
            Math.Max(Checkpoint.FinishedBelow, offer.FinishedBelow),
            Math.Max(Checkpoint.UnitsDone, offer.UnitsDone),
            Math.Max(Seconds, offer.Seconds)
        )
        {
            Cooled = offer.Cooled,
            Run = offer.Run,
            Alternatives = offer.Alternatives?.RemoveAll(other => Verifier.Accept(Spec.Problem, other) is null),
            Cases =
            [
                .. offer.Cases.Select(one => new CaseAdvanced(
                    one.Case,
                    IfBetter(Spec.Study!.Cases[one.Case].Problem, one.Layout, cases[one.Case].Incumbent),
                    cases[one.Case].Proof.And(one.Proof)
                )),
            ],
        };
    }

    /// <summary>Every layout that it would give out.</summary>
    public IEnumerable<MeasuredLayout> Layouts() =>
        Checkpoint
            .Cases(Spec.Study)
            .Select(one => one.Incumbent)
            .OfType<MeasuredLayout>()
            .Concat(Checkpoint.Alternatives);

    public JobState Renamed(string name)
    {
        var study = Spec.Study is { } old
            ? new Study(old.Keys, old.Cases.Select(one => one with { Problem = one.Problem.Renamed(name) }))
            : null;
        var spec = Spec with { Problem = Spec.Problem.Renamed(name), Study = study };
        var renamed = new JobState(spec, Attempt, Checkpoint.Start).After(
            JobAdvanced.Between(Checkpoint.Start, Checkpoint, Seconds)
        );
        return renamed with { History = History };
    }

    public Result ToResult(string? obstacle) =>
        Checkpoint.ToResult(Spec.Problem, Spec.Study, Spec.Seed, obstacle).With(Spec.Provenance, history: History);

    private ImmutableArray<CaseState> LaterCasesAfter(ImmutableArray<CaseAdvanced> advances)
    {
        if (Spec.Study is null || (advances.IsEmpty && !Checkpoint.LaterCases.IsEmpty))
            return Checkpoint.LaterCases;
        CaseState[] cases = [.. Checkpoint.Cases(Spec.Study)];
        foreach (var (index, layout, proof) in advances)
        {
            var better = layout is null ? null : new MeasuredLayout(Spec.Study.Cases[index].Problem, layout);
            cases[index] = new CaseState(better ?? cases[index].Incumbent, proof);
        }

        return [.. cases.Skip(1)];
    }

    private JobState After(JobAdvanced advanced)
    {
        var better = advanced.Layout is { } layout ? new MeasuredLayout(Spec.Problem, layout) : null;
        return this with
        {
            Checkpoint = new Checkpoint(
                better ?? Checkpoint.Incumbent,
                advanced.Proof,
                advanced.FinishedBelow,
                advanced.UnitsDone
            )
            {
                Cooled = advanced.Cooled,
                Run = advanced.Cooled is null ? null : advanced.Run ?? Checkpoint.Run,
                SeeksAlternatives = Spec.Alternatives > 1,
                Alternatives = advanced.Alternatives is { } others
                    ? [.. others.Select(other => new MeasuredLayout(Spec.Problem, other))]
                    : Checkpoint.Alternatives,
                LaterCases = LaterCasesAfter(advanced.Cases),
            },
            Seconds = advanced.Seconds,
            History = better is null ? History : new Milestone(advanced.Seconds, better.Value).After(History),
        };
    }
}

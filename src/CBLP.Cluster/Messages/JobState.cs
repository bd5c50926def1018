using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Messages;

/// <summary>An entry of a job's journal.</summary>
internal interface IJobEvent : IWireMessage;

internal sealed record JobCreated(JobSpec Spec) : IJobEvent;

internal sealed record JobResumed : IJobEvent;

/// <summary>The job got further. It has a layout only when that is a new incumbent.</summary>
internal sealed record JobAdvanced(Layout? Layout, Proof Proof, long FinishedBelow, long UnitsDone, double Seconds = 0)
    : IJobEvent
{
    /// <inheritdoc cref="Checkpoint.Cooled"/>
    public double? Cooled { get; init; }

    /// <summary>That run, only when it has been saved anew.</summary>
    public RunState? Run { get; init; }
}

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
        var layout = offer.Layout is null ? null : Verifier.Accept(Spec.Problem, offer.Layout);
        return new JobAdvanced(
            Checkpoint.Incumbent is { } best && layout?.Beats(best) != true ? null : layout?.Layout,
            Checkpoint.Proof.And(offer.Proof),
            Math.Max(Checkpoint.FinishedBelow, offer.FinishedBelow),
            Math.Max(Checkpoint.UnitsDone, offer.UnitsDone),
            Math.Max(Seconds, offer.Seconds)
        )
        {
            Cooled = offer.Cooled,
            Run = offer.Run,
        };
    }

    public JobState Renamed(string name)
    {
        var problem = Spec.Problem.Renamed(name);
        var incumbent = Checkpoint.Incumbent is { } best ? new MeasuredLayout(problem, best.Layout) : null;
        return this with
        {
            Spec = Spec with { Problem = problem },
            Checkpoint = Checkpoint with { Incumbent = incumbent },
        };
    }

    public Result ToResult(string? obstacle) =>
        new(Spec.Problem, Checkpoint.Incumbent, Checkpoint.Proof, Spec.Seed, obstacle)
        {
            History = History,
            Provenance = Spec.Provenance,
        };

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
            },
            Seconds = advanced.Seconds,
            History = better is null ? History : new Milestone(advanced.Seconds, better.Value).After(History),
        };
    }
}

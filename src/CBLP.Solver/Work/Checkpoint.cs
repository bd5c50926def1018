using CBLP.Model;

namespace CBLP.Solver.Work;

/// <summary>What a planner needs to go on with a job.</summary>
/// <param name="Incumbent">The best verified layout.</param>
/// <param name="Proof">What is proved.</param>
/// <param name="FinishedBelow">Every unit with a lower id is finished.</param>
/// <param name="UnitsDone">How many are finished in all.</param>
internal sealed record Checkpoint(MeasuredLayout? Incumbent, Proof Proof, long FinishedBelow, long UnitsDone)
{
    public static Checkpoint Start { get; } = new(null, Proof.Trivial, 0, 0);

    /// <summary>The progress of the long run that is under way, from 0 to 1; null if there is none.</summary>
    public double? Cooled { get; init; }

    /// <summary>That run as it was last saved.</summary>
    public RunState? Run { get; init; }

    /// <summary>Whether layouts of the same value are still being compared by a second objective.</summary>
    public bool HasTiesToBreak { get; init; }

    /// <summary>Whether alternatives are wanted, which no proof of the best puts an end to.</summary>
    public bool SeeksAlternatives { get; init; }

    /// <summary>Good layouts that differ from the incumbent, best first.</summary>
    public ImmutableArray<MeasuredLayout> Alternatives { get; init; } = [];

    /// <summary>For a study, where its cases stand. The first is left out, as the incumbent and the proof are its own.</summary>
    public ImmutableArray<CaseState> LaterCases { get; init; } = [];

    /// <summary>A study has a layout when any case has, and is proved when all are.</summary>
    public ResultStatus Status
    {
        get
        {
            var hasLayout = Incumbent is not null || LaterCases.Any(later => later.Incumbent is not null);
            var isProved = new CaseState(Incumbent, Proof).IsProved && LaterCases.All(later => later.IsProved);
            return hasLayout
                ? isProved
                    ? ResultStatus.Optimal
                    : ResultStatus.Feasible
                : isProved
                    ? ResultStatus.Infeasible
                    : ResultStatus.Unknown;
        }
    }

    /// <summary>Whether a proof has left nothing to search for.</summary>
    public bool IsSettled =>
        Status == ResultStatus.Infeasible || (Status == ResultStatus.Optimal && !HasTiesToBreak && !SeeksAlternatives);

    /// <summary>The first case, or the one problem of a job that is no study, and then the later ones.</summary>
    public ImmutableArray<CaseState> Cases(Study? study) =>
        [
            new(Incumbent, Proof),
            .. LaterCases.IsEmpty ? Enumerable.Repeat(CaseState.Start, (study?.Cases.Length ?? 1) - 1) : LaterCases,
        ];

    public Result ToResult(Problem problem, Study? study, long seed, string? obstacle) =>
        new(problem, Incumbent, Proof, seed, obstacle)
        {
            Alternatives = [.. Alternatives.Select(other => new Result(problem, other, Proof, seed))],
            Study = study,
            Cases =
            [
                .. (study?.Cases ?? []).Zip(Cases(study), (one, state) =>
                    new Result(one.Problem, state.Incumbent, state.Proof, seed)
                ),
            ],
        };
}

/// <summary>Where one case of a study stands.</summary>
internal sealed record CaseState(MeasuredLayout? Incumbent, Proof Proof)
{
    public static CaseState Start { get; } = new(null, Proof.Trivial);

    public bool IsProved => Proof.StatusOf(Incumbent) is ResultStatus.Optimal or ResultStatus.Infeasible;
}

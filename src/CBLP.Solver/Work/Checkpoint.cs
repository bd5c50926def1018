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

    /// <summary>Whether a proof has left nothing to search for.</summary>
    public bool IsSettled =>
        Proof.StatusOf(Incumbent) is var status
        && (status == ResultStatus.Infeasible || (status == ResultStatus.Optimal && !HasTiesToBreak));
}

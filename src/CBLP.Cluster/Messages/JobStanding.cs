using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Messages;

/// <summary>Stored by number.</summary>
internal enum JobPhase
{
    Running = 0,
    Paused = 1,
    Finished = 2,
    Cancelled = 3,
    Failed = 4,

    /// <summary>Hidden, while its journal is removed.</summary>
    Deleted = 5,

    /// <summary>Running, but it has had no work yet. It is shown and never stored.</summary>
    Queued = 6,
}

/// <summary>How far a job got.</summary>
internal sealed record JobStanding(ResultStatus Status, double? Value, double LowerBound, long UnitsDone)
{
    /// <summary>Null unless more is better, and one is proved.</summary>
    public double? UpperBound { get; init; }

    /// <summary>Whether it has a value of which more is better.</summary>
    public bool IsMaximized { get; init; }

    public static JobStanding Of(Checkpoint checkpoint) =>
        new(checkpoint.Status, checkpoint.Incumbent?.Value, checkpoint.Proof.LowerBound, checkpoint.UnitsDone)
        {
            UpperBound = double.IsFinite(checkpoint.Proof.UpperBound)
                ? Math.Max(checkpoint.Proof.UpperBound, checkpoint.Incumbent?.Value ?? 0)
                : null,
            IsMaximized = checkpoint.Incumbent is { Problem.Aim.IsMaximized: true },
        };

    public bool IsProved => Status is ResultStatus.Optimal or ResultStatus.Infeasible;
}

using CBLP.Model;

namespace CBLP.Cluster.Messages;

/// <summary>What a coordinator tells whoever watches its job.</summary>
internal abstract record JobReport;

/// <summary>Where a job stands. Its value is in the store, and would outlive the process.</summary>
/// <param name="Value">The incumbent's value.</param>
/// <param name="LowerBound">What is proved.</param>
/// <param name="UnitsDone">Over all attempts.</param>
internal sealed record JobProgress(double? Value, double LowerBound, long UnitsDone) : JobReport
{
    /// <inheritdoc cref="Solver.Work.Checkpoint.Cooled"/>
    public double? Cooled { get; init; }

    internal JobState? State { get; init; }

    internal static JobProgress Of(JobState stored) =>
        new(stored.Checkpoint.Incumbent?.Value, stored.Checkpoint.Proof.LowerBound, stored.Checkpoint.UnitsDone)
        {
            Cooled = stored.Checkpoint.Cooled,
            State = stored,
        };
}

/// <summary>An earlier attempt was found, and the job goes on from here.</summary>
internal sealed record JobRecovered(JobProgress Progress) : JobReport;

/// <summary>A worker has begun this attempt's first unit.</summary>
internal sealed record JobBegun : JobReport;

/// <summary>Something went wrong that the job outlives.</summary>
internal sealed record JobWarning(string Message) : JobReport;

/// <summary>The last report of a job that ran.</summary>
internal sealed record JobEnded(Result Result, long UnitsDone) : JobReport;

/// <summary>The last report of a job that cannot run.</summary>
/// <param name="Cause">Why not.</param>
/// <param name="StoreFailed">Whether the store is at fault, and not the request.</param>
internal sealed record JobRefused(string Cause, bool StoreFailed) : JobReport;

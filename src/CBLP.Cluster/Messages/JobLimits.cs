using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Messages;

/// <summary>When an attempt at a job ends, unless a proof ends it first.</summary>
/// <param name="Deadline">When the search stops.</param>
/// <param name="Units">How many work units it runs.</param>
/// <param name="StopAt">A value that is good enough.</param>
internal sealed record JobLimits(DateTimeOffset? Deadline, long? Units, double? StopAt)
{
    public const long MostUnits = 1_000_000_000_000_000;

    public static readonly TimeSpan LongestTime = TimeSpan.FromDays(30),
        DefaultTime = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Set while the job waits for its first work. Its clock then stands at this time, and the deadline moves by the
    /// wait.
    /// </summary>
    public DateTimeOffset? HeldSince { get; init; }

    internal TimeSpan? TimeLeft(DateTimeOffset now) => Deadline - (HeldSince ?? now);

    /// <summary>Whether a proof or a value that is good enough leaves nothing to search for.</summary>
    internal bool AreMetBy(Checkpoint checkpoint) => checkpoint.IsSettled || IsGoodEnough(JobStanding.Of(checkpoint));

    /// <summary>The rounding allowance lets 1.8000000001 count as 1.8.</summary>
    internal bool IsGoodEnough(JobStanding standing) => Aim.Reaches(standing.Value, StopAt, standing.IsMaximized);
}

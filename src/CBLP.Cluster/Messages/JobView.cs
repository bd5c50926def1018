using CBLP.Model;

namespace CBLP.Cluster.Messages;

/// <summary>A job as an operator sees it. Its value is in the store.</summary>
/// <param name="Id">The job's.</param>
/// <param name="Name">The problem's, unless the job was renamed.</param>
/// <param name="State">What the cluster is doing with it.</param>
/// <param name="Status">The status of its result so far.</param>
/// <param name="Value">The incumbent's value.</param>
/// <param name="LowerBound">What is proved.</param>
/// <param name="UnitsDone">Over all attempts.</param>
/// <param name="Workers">How many it has now.</param>
/// <param name="Submitted">When.</param>
/// <param name="SecondsLeft">For an open job with a time limit.</param>
/// <param name="UnitsLeft">For an open job with a limit on its units.</param>
/// <param name="Note">Its latest trouble, why it has no layout, or why it failed.</param>
internal sealed record JobView(
    string Id,
    string Name,
    JobPhase State,
    ResultStatus Status,
    double? Value,
    double LowerBound,
    long UnitsDone,
    int Workers,
    DateTimeOffset Submitted,
    double? SecondsLeft,
    long? UnitsLeft,
    string? Note
) : IWireMessage
{
    /// <summary>What is proved where more is better; otherwise null.</summary>
    public double? UpperBound { get; init; }

    /// <inheritdoc cref="Solver.Work.Checkpoint.Cooled"/>
    public double? Cooled { get; init; }

    /// <summary>Higher goes first.</summary>
    public int Priority { get; init; }

    public ImmutableArray<string> Tags { get; init; } = [];

    /// <summary>For a queued job, its place in the queue, from 1.</summary>
    public int? Place { get; init; }

    /// <summary>When it got its first work.</summary>
    public DateTimeOffset? Begun { get; init; }

    public DateTimeOffset? Ended { get; init; }

    /// <summary>For a study, how many cases it has. Its value is then that of the first.</summary>
    public int? Cases { get; init; }
}

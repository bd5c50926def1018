using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Cluster.Messages;

/// <summary>A question or an order for the job board. Any may be answered with a <see cref="Refusal"/>.</summary>
internal interface IBoardRequest : IWireMessage;

/// <summary>
/// Answered with a <see cref="JobView"/>. With <paramref name="Resume"/>, the latest job for the same problem runs
/// again, if there is one.
/// </summary>
internal sealed record SubmitJob(
    string Id,
    JobSpec Spec,
    Strategy Strategy,
    TimeSpan? Time,
    long? Units,
    double? StopAt,
    bool Resume
) : IBoardRequest
{
    /// <summary>
    /// Whether its time counts from its first work. Otherwise a command waits for it, and its time counts from now.
    /// </summary>
    public bool CanWait { get; init; }
}

internal enum JobAction
{
    Pause,
    Resume,
    Extend,
    Cancel,
    Delete,
}

/// <summary>Answered with a <see cref="JobView"/> once it has taken effect.</summary>
internal sealed record SteerJob(string Id, JobAction Action, TimeSpan? Time = null, long? Units = null) : IBoardRequest
{
    /// <summary>An extension with the key of an earlier one is that one, sent again.</summary>
    public string? IdempotencyKey { get; init; }
}

/// <summary>Answered with a <see cref="JobView"/> once the name is stored.</summary>
internal sealed record RenameJob(string Id, string Name) : IBoardRequest;

internal sealed record ShowJob(string Id) : IBoardRequest;

/// <summary>Asks for the jobs, oldest first. They come in pages, since there is no limit to their number.</summary>
/// <param name="After">Where the last page ended.</param>
internal sealed record ListJobs(DateTimeOffset? After = null) : IBoardRequest;

/// <param name="Jobs">One page.</param>
/// <param name="HasMore">Whether there are later ones.</param>
internal sealed record JobList(ImmutableArray<JobView> Jobs, bool HasMore = false) : IWireMessage
{
    /// <summary>With the longest labels, and each of their letters escaped, a page takes 55 MB.</summary>
    public const int MostJobs = 4000;
}

internal sealed record ReadJob(string Id) : IBoardRequest;

/// <summary>The answer to <see cref="ReadJob"/>.</summary>
internal sealed record StoredJob(JobState State, string? Obstacle) : IWireMessage;

internal sealed record ListWorkers : IBoardRequest;

internal sealed record WorkerList(ImmutableArray<WorkerView> Workers) : IWireMessage;

/// <summary>From every node, every second. Answered with a <see cref="BoardStatus"/>.</summary>
internal sealed record NodeReport(string Shard, ImmutableArray<WorkerView> Workers, int EngineRevision) : IWireMessage;

/// <param name="Coordinator">The node that the board is on.</param>
/// <param name="Active">The jobs that are running or queued; empty for any node but the board's own.</param>
/// <param name="EngineRevision">That of the units which it sends.</param>
internal sealed record BoardStatus(string Coordinator, ImmutableArray<JobView> Active, int EngineRevision)
    : IWireMessage
{
    /// <summary>Whether it knows <see cref="RenameJob"/>. An earlier release does not send this.</summary>
    public bool CanRename { get; init; }
}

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
    /// <inheritdoc cref="Solver.Work.Checkpoint.Cooled"/>
    public double? Cooled { get; init; }
}

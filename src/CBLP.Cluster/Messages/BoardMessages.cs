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

    public int Priority { get; init; }

    public ImmutableArray<string> Tags { get; init; } = [];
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

/// <summary>Sets what is given, and is answered with a <see cref="JobView"/> once that is stored.</summary>
internal sealed record LabelJob(string Id, int? Priority, ImmutableArray<string>? Tags) : IBoardRequest;

/// <summary>
/// Cancels the open jobs of a filter, or deletes its ended ones. It takes a page of them, and is answered with that
/// <see cref="JobList"/> once the change is stored.
/// </summary>
internal sealed record SteerJobs(JobFilter Filter, JobAction Action) : IBoardRequest;

internal sealed record ShowJob(string Id) : IBoardRequest;

/// <summary>Asks for the jobs, oldest first. They come in pages, since there is no limit to their number.</summary>
/// <param name="After">Where the last page ended.</param>
internal sealed record ListJobs(DateTimeOffset? After = null) : IBoardRequest
{
    public JobFilter Filter { get; init; } = new();

    public bool NewestFirst { get; init; }

    public int Limit { get; init; } = JobList.MostJobs;
}

/// <param name="Jobs">One page.</param>
/// <param name="HasMore">Whether there are later ones.</param>
internal sealed record JobList(ImmutableArray<JobView> Jobs, bool HasMore = false) : IWireMessage
{
    /// <summary>With the longest labels, and each of their letters escaped, a page takes 54 MB.</summary>
    public const int MostJobs = 3000;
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

    public QueueTotals Totals { get; init; } = new();
}

/// <summary>What has gone through the queue since this board took over.</summary>
/// <param name="Begun">The jobs that got their first work.</param>
/// <param name="WaitedSeconds">How long those were queued, all together.</param>
/// <param name="Finished">The jobs that reached a limit or a proof.</param>
/// <param name="Cancelled">Those that were stopped.</param>
/// <param name="Failed">Those that could not go on.</param>
internal sealed record QueueTotals(
    long Begun = 0,
    double WaitedSeconds = 0,
    long Finished = 0,
    long Cancelled = 0,
    long Failed = 0
)
{
    /// <summary>With a change of a job's record.</summary>
    public QueueTotals After(JobRecord before, JobRecord after)
    {
        long Became(JobPhase phase) => before.IsOpen && after.Phase == phase ? 1 : 0;
        var waited = before.BegunAt is null ? after.BegunAt - after.Submitted : null;
        return new QueueTotals(
            Begun + (waited is null ? 0 : 1),
            WaitedSeconds + Math.Max(0, waited?.TotalSeconds ?? 0),
            Finished + Became(JobPhase.Finished),
            Cancelled + Became(JobPhase.Cancelled),
            Failed + Became(JobPhase.Failed)
        );
    }
}

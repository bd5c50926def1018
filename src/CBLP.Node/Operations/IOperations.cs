using System.Text.Json;
using System.Text.Json.Serialization;
using CBLP.Cluster.Messages;
using CBLP.Model;
using CBLP.Node.Logs;
using CBLP.Solver;

namespace CBLP.Node.Operations;

/// <summary>
/// What an operator can do with a cluster, apart from any transport: a node does it with its actors, and a client over
/// HTTP. Each throws a <see cref="RefusedException"/> that says why not.
/// </summary>
internal interface IOperations
{
    Task<ImmutableArray<JobView>> FindJobsAsync(JobQuery query, CancellationToken cancellation);

    /// <summary>Cancels the open jobs of a filter, or deletes its ended ones.</summary>
    /// <returns>Those jobs. In a dry run they stay as they are.</returns>
    Task<ImmutableArray<JobView>> SteerAllAsync(
        JobQuery query,
        JobAction action,
        bool isDryRun,
        CancellationToken cancellation
    );

    Task<JobView> LabelAsync(string id, QueueLabels labels, CancellationToken cancellation);

    Task<JobView> JobAsync(string id, CancellationToken cancellation);

    /// <summary>The best result so far, as a result file.</summary>
    Task<byte[]> ResultAsync(string id, CancellationToken cancellation);

    Task<JobView> SteerAsync(string id, JobAction action, Extension? more, CancellationToken cancellation);

    Task<ClusterView> ClusterAsync(CancellationToken cancellation);

    Task<MemberView> LeaveAsync(string address, CancellationToken cancellation);

    Task<MemberView> DownAsync(string address, CancellationToken cancellation);

    Task<ImmutableArray<RegionView>> RegionsAsync(CancellationToken cancellation);

    Task<ImmutableArray<WorkerView>> WorkersAsync(CancellationToken cancellation);

    /// <summary>The paths of the asked node's actors.</summary>
    Task<ImmutableArray<string>> ActorsAsync(CancellationToken cancellation);

    /// <summary>The asked node's latest log entries whose number is above this one.</summary>
    Task<ImmutableArray<LogLine>> LogAsync(long after, CancellationToken cancellation);
}

/// <summary>A job. Without seconds or units it runs for 10 seconds.</summary>
/// <param name="Problem">The content of a problem file.</param>
/// <param name="Seconds">Its time, from its first work.</param>
/// <param name="Units">The most work units.</param>
/// <param name="StopAt">A value that is good enough.</param>
/// <param name="Seed">Random by default.</param>
/// <param name="Strategy">search or paper.</param>
/// <param name="Partition">The only tuple to be tried.</param>
/// <param name="Resume">Go on with the latest job for the same problem and partition, if there is one.</param>
/// <param name="From">The placements of an earlier layout to go on from.</param>
/// <param name="Priority">Higher goes first.</param>
/// <param name="Tags">Names to find it by.</param>
/// <param name="Alternatives">How many layouts that differ are wanted, in all.</param>
/// <param name="Study">The cases to solve, if it is a study. The problem is then that of the first.</param>
internal sealed record Submission(
    JsonElement Problem,
    double? Seconds = null,
    long? Units = null,
    double? StopAt = null,
    long? Seed = null,
    Strategy Strategy = Strategy.Search,
    string? Partition = null,
    bool Resume = false,
    ImmutableArray<Placement>? From = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Priority = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string?[]? Tags = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Alternatives = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SubmittedStudy? Study = null
)
{
    /// <summary>
    /// Whether a command waits for it, so that its time counts from now. It goes in the URL, since a node of the
    /// first release refuses a body with a key that it does not know.
    /// </summary>
    [JsonIgnore]
    public bool IsAwaited { get; init; }
}

/// <param name="Keys">Those that it varies.</param>
/// <param name="Cases">Each with a value for each key.</param>
internal sealed record SubmittedStudy(string?[]? Keys, SubmittedCase?[]? Cases);

/// <param name="Values">As they are to be shown.</param>
/// <param name="Problem">The content of a problem file.</param>
internal sealed record SubmittedCase(string?[]? Values, JsonElement Problem);

/// <summary>What is not given stays as it is.</summary>
/// <param name="Priority">Higher goes first.</param>
/// <param name="Tags">They replace all that the job has.</param>
internal sealed record QueueLabels(int? Priority = null, string?[]? Tags = null);

/// <summary>More time or more units for a job.</summary>
internal sealed record Extension(double? Seconds = null, long? Units = null)
{
    /// <summary>An extension with the key of an earlier one is that one, sent again. It goes in a header.</summary>
    [JsonIgnore]
    public string? IdempotencyKey { get; init; }
}

/// <summary>The cluster as one node sees it.</summary>
/// <param name="Self">That node.</param>
/// <param name="Leader">The node that admits and removes members.</param>
/// <param name="Coordinator">The node that runs the jobs' coordinators.</param>
/// <param name="Members">Oldest first.</param>
internal sealed record ClusterView(
    string Self,
    string? Leader,
    string? Coordinator,
    ImmutableArray<MemberView> Members
);

internal sealed record MemberView(string Address, string Status, bool Reachable, ImmutableArray<string> Roles);

/// <summary>A node's shard region.</summary>
/// <param name="Type">The kind of entity.</param>
/// <param name="Address">The node.</param>
/// <param name="Shards">How many entities each of its shards has.</param>
internal sealed record RegionView(string Type, string Address, IReadOnlyDictionary<string, int> Shards);

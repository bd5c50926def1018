using CBLP.Client;
using CBLP.Cluster.Messages;
using CBLP.Formats.Json;
using CBLP.Node.Logs;
using CBLP.Node.Operations;
using CBLP.Node.Security;

namespace CBLP.Node.Api;

/// <summary>The operations, over HTTP.</summary>
/// <param name="nodes">The API of one or more nodes of a cluster.</param>
/// <param name="token">Sent with each request.</param>
/// <param name="authority">Vouches for an https node; without it, the system's authorities do.</param>
internal sealed class ApiClient(IEnumerable<Uri> nodes, ApiToken? token = null, Authority? authority = null)
    : IOperations,
        IDisposable
{
    public ApiConnection Connection { get; } = new(nodes, token?.Text, authority);

    /// <inheritdoc cref="ApiConnection.FindNodeAsync"/>
    public Task FindNodeAsync() => ApiJson.RefusingAsync(() => Connection.FindNodeAsync(CancellationToken.None));

    public Task<JobView> SubmitAsync(string id, Submission submission, CancellationToken cancellation) =>
        OnJobAsync(id, job => new(HttpMethod.Put, $"{job}?awaited={submission.IsAwaited}", submission), cancellation);

    public Task<ImmutableArray<JobView>> JobsAsync(CancellationToken cancellation) =>
        FindJobsAsync(new JobQuery(), cancellation);

    public Task<ImmutableArray<JobView>> FindJobsAsync(JobQuery query, CancellationToken cancellation) =>
        GetAsync<ImmutableArray<JobView>>($"jobs{query.ToUrl()}", cancellation);

    public Task<ImmutableArray<JobView>> SteerAllAsync(
        JobQuery query,
        JobAction action,
        bool isDryRun,
        CancellationToken cancellation
    )
    {
        var filter = query.ToUrl(("dryRun", $"{isDryRun}"));
        ApiRequest request =
            action == JobAction.Delete
                ? new(HttpMethod.Delete, $"jobs{filter}")
                : new(HttpMethod.Post, $"jobs/cancel{filter}");
        return ApiJson.RefusingAsync(() => Connection.CallAsync<ImmutableArray<JobView>>(request, cancellation));
    }

    public Task<JobView> LabelAsync(string id, QueueLabels labels, CancellationToken cancellation) =>
        OnJobAsync(id, job => new(HttpMethod.Patch, job, labels), cancellation);

    public Task<JobView> JobAsync(string id, CancellationToken cancellation) =>
        OnJobAsync(id, job => new(HttpMethod.Get, job), cancellation);

    public Task<byte[]> ResultAsync(string id, CancellationToken cancellation) =>
        ApiJson.RefusingAsync(() =>
            Connection.SendAsync(new ApiRequest(HttpMethod.Get, $"{ApiConventions.JobPath(id)}/result"), cancellation)
        );

    public Task<JobView> SteerAsync(string id, JobAction action, Extension? more, CancellationToken cancellation)
    {
        ApiRequest Request(string job) =>
            action == JobAction.Delete
                ? new(HttpMethod.Delete, job)
                : new(HttpMethod.Post, $"{job}/{ResultWriter.Spelled(action)}", more, more?.IdempotencyKey);
        return OnJobAsync(id, Request, cancellation);
    }

    public Task<ClusterView> ClusterAsync(CancellationToken cancellation) =>
        GetAsync<ClusterView>("cluster", cancellation);

    public Task<MemberView> LeaveAsync(string address, CancellationToken cancellation) =>
        OnMemberAsync("leave", address, cancellation);

    public Task<MemberView> DownAsync(string address, CancellationToken cancellation) =>
        OnMemberAsync("down", address, cancellation);

    public Task<ImmutableArray<RegionView>> RegionsAsync(CancellationToken cancellation) =>
        GetAsync<ImmutableArray<RegionView>>("regions", cancellation);

    public Task<ImmutableArray<WorkerView>> WorkersAsync(CancellationToken cancellation) =>
        GetAsync<ImmutableArray<WorkerView>>("workers", cancellation);

    public Task<ImmutableArray<string>> ActorsAsync(CancellationToken cancellation) =>
        GetAsync<ImmutableArray<string>>("actors", cancellation);

    public Task<ImmutableArray<LogLine>> LogAsync(long after, CancellationToken cancellation) =>
        GetAsync<ImmutableArray<LogLine>>($"log?after={after}", cancellation);

    public void Dispose() => Connection.Dispose();

    private Task<T> GetAsync<T>(string path, CancellationToken cancellation) =>
        ApiJson.RefusingAsync(() => Connection.CallAsync<T>(new ApiRequest(HttpMethod.Get, path), cancellation));

    private Task<JobView> OnJobAsync(string id, Func<string, ApiRequest> atPath, CancellationToken cancellation) =>
        ApiJson.RefusingAsync(() => Connection.CallAsync<JobView>(atPath(ApiConventions.JobPath(id)), cancellation));

    private Task<MemberView> OnMemberAsync(string action, string address, CancellationToken cancellation)
    {
        var request = new ApiRequest(HttpMethod.Post, $"cluster/{action}?address={Uri.EscapeDataString(address)}");
        return ApiJson.RefusingAsync(() => Connection.CallAsync<MemberView>(request, cancellation));
    }
}

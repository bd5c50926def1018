using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Nodes;
using CBLP.Cluster.Workers;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Node.Logs;

namespace CBLP.Node.Operations;

/// <summary>The operations, done by this node's actors.</summary>
internal sealed class NodeOperations(ClusterNode node, LogTail log) : IOperations
{
    private static readonly TimeSpan RegionPatience = TimeSpan.FromSeconds(3);

    /// <summary>Replaced when the node joins anew.</summary>
    public ClusterNode Node { get; set; } = node;

    /// <summary>Null unless the node shows the jobs of <c>cblp solve</c> too.</summary>
    public LocalJobs? LocalJobs { get; init; }

    public async Task<ImmutableArray<JobView>> LocalJobsAsync(CancellationToken cancellation) =>
        LocalJobs is null ? [] : await LocalJobs.ListAsync(Node.System, cancellation);

    public Task<JobView> SubmitAsync(string id, Submission submission, CancellationToken cancellation) =>
        Node.AskAsync<JobView>(Submissions.Checked(id, submission), cancellation);

    public async Task<ImmutableArray<JobView>> FindJobsAsync(JobQuery query, CancellationToken cancellation) =>
        (await PageAsync(query, cancellation)).Jobs;

    /// <summary>A board's pages may be shorter than the one that is asked for.</summary>
    public async Task<JobList> PageAsync(JobQuery query, CancellationToken cancellation)
    {
        var wanted = query.Checked();
        List<JobView> jobs = [];
        JobList page;
        do
        {
            var rest = wanted with
            {
                After = jobs.LastOrDefault()?.Submitted ?? wanted.After,
                Limit = wanted.Limit - jobs.Count,
            };
            page = await Node.AskAsync<JobList>(rest, cancellation);
            jobs.AddRange(page.Jobs);
        } while (page.HasMore && jobs.Count < wanted.Limit);
        return new JobList([.. jobs.Take(wanted.Limit)], page.HasMore || jobs.Count > wanted.Limit);
    }

    public async Task<ImmutableArray<JobView>> SteerAllAsync(
        JobQuery query,
        JobAction action,
        bool isDryRun,
        CancellationToken cancellation
    )
    {
        var filter = query.Checked().Filter;
        if (filter.IsEmpty || query is not { Limit: null, After: null })
            throw new RefusedException(RefusalKind.Invalid, "a tag, a state, a name or an age is needed, and no page");
        if (isDryRun)
        {
            bool IsOpen(JobView job) => job.State is JobPhase.Queued or JobPhase.Running or JobPhase.Paused;
            return
            [
                .. (await FindJobsAsync(query, cancellation)).Where(job => IsOpen(job) == (action == JobAction.Cancel)),
            ];
        }

        List<JobView> jobs = [];
        JobList page;
        do
        {
            page = await Node.AskAsync<JobList>(new SteerJobs(filter, action), cancellation);
            jobs.AddRange(page.Jobs);
        } while (page.HasMore);
        return [.. jobs];
    }

    public Task<JobView> LabelAsync(string id, QueueLabels labels, CancellationToken cancellation) =>
        Node.AskAsync<JobView>(
            new LabelJob(id, labels.Priority, labels.Tags is null ? null : Submissions.Checked(labels.Tags)),
            cancellation
        );

    public Task<JobView> JobAsync(string id, CancellationToken cancellation) =>
        Node.AskAsync<JobView>(new ShowJob(id), cancellation);

    /// <summary>A job of the cluster, or else one of <c>cblp solve</c>.</summary>
    public async Task<StoredJob> ReadAsync(string id, CancellationToken cancellation)
    {
        try
        {
            return await Node.AskAsync<StoredJob>(new ReadJob(id), cancellation);
        }
        catch (RefusedException refused) when (refused.Refusal.Kind == RefusalKind.NotFound && LocalJobs is not null)
        {
            if (await LocalJobs.ReadAsync(Node.System, id, cancellation) is not { } state)
                throw;
            return new StoredJob(state, Obstacle: null);
        }
    }

    public async Task<byte[]> ProblemAsync(string id, CancellationToken cancellation) =>
        ProblemWriter.ToUtf8((await ReadAsync(id, cancellation)).State.Spec.Problem);

    public async Task<(Result Result, TimeSpan Elapsed)> StoredResultAsync(string id, CancellationToken cancellation)
    {
        var (state, obstacle) = await ReadAsync(id, cancellation);
        return (state.ToResult(obstacle), TimeSpan.FromSeconds(state.Seconds));
    }

    public async Task<byte[]> ResultAsync(string id, CancellationToken cancellation)
    {
        var (result, elapsed) = await StoredResultAsync(id, cancellation);
        using var stream = new MemoryStream();
        ResultWriter.Write(stream, result, elapsed);
        return stream.ToArray();
    }

    public Task<JobView> SteerAsync(string id, JobAction action, Extension? more, CancellationToken cancellation)
    {
        var (time, units) = action == JobAction.Extend ? Submissions.Checked(more) : default;
        var steer = new SteerJob(id, action, time, units) { IdempotencyKey = more?.IdempotencyKey };
        return Node.AskAsync<JobView>(steer, cancellation);
    }

    public Task<ClusterView> ClusterAsync(CancellationToken cancellation) =>
        Task.FromResult(
            new ClusterView(
                Node.Cluster.SelfAddress.HostAndPort(),
                Node.Cluster.State.Leader?.HostAndPort(),
                Node.Board?.Coordinator,
                [.. Node.Cluster.State.Members.Order(Member.AgeOrdering).Select(View)]
            )
        );

    public Task<MemberView> LeaveAsync(string address, CancellationToken cancellation)
    {
        var member = Find(address);
        Node.Cluster.Leave(member.Address);
        return Task.FromResult(View(member) with { Status = ResultWriter.Spelled(MemberStatus.Leaving) });
    }

    public Task<MemberView> DownAsync(string address, CancellationToken cancellation)
    {
        // A node that is alive would otherwise take it for a split, and join again.
        var member = Find(address);
        Node.System.ActorSelection(new RootActorPath(member.Address) / "user" / Membership.Name).Tell(new Dismissed());
        Node.Cluster.Down(member.Address);
        return Task.FromResult(View(member) with { Status = ResultWriter.Spelled(MemberStatus.Down) });
    }

    public async Task<ImmutableArray<RegionView>> RegionsAsync(CancellationToken cancellation)
    {
        if (!Node.Cluster.State.Members.Any(member => member.HasRole(Roles.Worker)))
            return [];
        try
        {
            var stats = await Node.Region.Ask<ClusterShardingStats>(
                new GetClusterShardingStats(RegionPatience),
                2 * RegionPatience,
                cancellation
            );
            return
            [
                .. stats
                    .Regions.Select(region => new RegionView(
                        ShardedWorkers.TypeName,
                        region.Key.HostAndPort(),
                        region.Value.Stats
                    ))
                    .OrderBy(region => region.Address, StringComparer.Ordinal),
            ];
        }
        catch (AskTimeoutException)
        {
            throw new RefusedException(RefusalKind.Unavailable, "the shard coordinator does not answer");
        }
    }

    public async Task<ImmutableArray<WorkerView>> WorkersAsync(CancellationToken cancellation) =>
        (await Node.AskAsync<WorkerList>(new ListWorkers(), cancellation)).Workers;

    public Task<ImmutableArray<string>> ActorsAsync(CancellationToken cancellation)
    {
        static IEnumerable<string> Below(IActorRef actor) =>
            ((actor as ActorRefWithCell)?.Children ?? [])
                .OrderBy(child => child.Path.Name, StringComparer.Ordinal)
                .SelectMany(child => Below(child).Prepend(child.Path.ToStringWithoutAddress()));
        return Task.FromResult<ImmutableArray<string>>([
            .. Below(((ExtendedActorSystem)Node.System).Provider.RootGuardian),
        ]);
    }

    public Task<ImmutableArray<LogLine>> LogAsync(long after, CancellationToken cancellation) =>
        Task.FromResult(log.After(after));

    private Member Find(string address) =>
        Node.Cluster.State.Members.FirstOrDefault(member => member.Address.HostAndPort() == address)
        ?? throw new RefusedException(
            RefusalKind.NotFound,
            $"{address} is no member of the cluster; `cluster show` lists their addresses"
        );

    private MemberView View(Member member) =>
        new(
            member.Address.HostAndPort(),
            ResultWriter.Spelled(member.Status),
            !Node.Cluster.State.Unreachable.Contains(member),
            [.. member.Roles.Intersect([Roles.Coordinator, Roles.Worker]).Order()]
        );
}

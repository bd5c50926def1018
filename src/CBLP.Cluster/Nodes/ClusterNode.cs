using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Tools.Singleton;
using CBLP.Cluster.Board;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Cluster.Workers;

namespace CBLP.Cluster.Nodes;

/// <summary>The actors of one member of a cluster, from joining to its end.</summary>
internal sealed class ClusterNode
{
    private const string BoardName = "board";

    private static readonly TimeSpan FreshFor = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource<NodeEnding> _ending = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ImmutableArray<string> _workers;
    private readonly Workbench _workbench;
    private readonly ClusterTables? _tables;
    private readonly IActorRef _board;
    private volatile Heard? _heard;

    /// <param name="system">Made from <c>AkkaSettings.ForNode</c>.</param>
    /// <param name="options">The same that its settings were made from.</param>
    /// <param name="tables">A coordinator's store.</param>
    /// <param name="workbench">What the workers share.</param>
    public ClusterNode(ActorSystem system, NodeOptions options, ClusterTables? tables, Workbench workbench)
    {
        (System, Cluster, _tables, _workbench) = (system, Akka.Cluster.Cluster.Get(system), tables, workbench);
        _workers = [.. ShardedWorkers.NamesOn(Cluster.SelfUniqueAddress, options.Threads)];
        Region = ShardedWorkers.Start(system, workbench);
        if (tables is not null)
            StandByToCoordinate(tables, options.Keep);
        _board = system.ActorOf(
            ClusterSingletonProxy.Props(
                $"/user/{BoardName}",
                ClusterSingletonProxySettings.Create(system).WithRole(Roles.Coordinator)
            ),
            "board-proxy"
        );
        system.ActorOf(Membership.Props(tables, ending => _ending.TrySetResult(ending)), Membership.Name);
        system.ActorOf(
            Reporter.Props(_workers, workbench, Region, _board, status =>
                _heard = new Heard(status, DateTimeOffset.UtcNow)
            ),
            "reporter"
        );
        if (!options.IsDiscovered)
            system.ActorOf(Joiner.Props(options, tables), "joiner");
        system.RegisterOnTermination(() =>
            _ending.TrySetResult(
                new NodeEnding(
                    NodeEndingKind.CutOff,
                    $"it was shut out ({CoordinatedShutdown.Get(system).ShutdownReason?.GetType().Name})"
                )
            )
        );
    }

    public ActorSystem System { get; }

    public Akka.Cluster.Cluster Cluster { get; }

    public IActorRef Region { get; }

    /// <summary>Completes when the node should be stopped.</summary>
    public Task<NodeEnding> Ending => _ending.Task;

    public IEnumerable<WorkerView> Workers => _workers.Select(worker => _workbench[worker]);

    /// <summary>The board's last word, unless that is stale.</summary>
    public BoardStatus? Board =>
        _heard is { } heard && DateTimeOffset.UtcNow - heard.At < FreshFor ? heard.Status : null;

    public bool IsCoordinating => Board?.Coordinator == Cluster.SelfAddress.HostAndPort();

    public bool WasMember => _heard is not null;

    /// <summary>Why it cannot take work, or null if it can.</summary>
    public string? Unreadiness =>
        Cluster.SelfMember.Status != MemberStatus.Up ? "this node is not in a cluster"
        : Board is null ? "no coordinator answers"
        : null;

    /// <exception cref="RefusedException">The board refuses, or does not answer.</exception>
    public async Task<T> AskAsync<T>(IBoardRequest request, CancellationToken cancellation)
    {
        if (Cluster.SelfMember.Status != MemberStatus.Up)
            throw new RefusedException(RefusalKind.Unavailable, "this node is not in a cluster");
        if (Upgrades.Refusal(request, Board) is { } tooNew)
            throw new RefusedException(tooNew);
        try
        {
            var answer = await _board.Ask(request, JobBoard.LongestWait, cancellation);
            return answer is Refusal refusal ? throw new RefusedException(refusal) : (T)answer;
        }
        catch (AskTimeoutException)
        {
            throw new RefusedException(
                RefusalKind.Unavailable,
                Board is null ? "no coordinator answers" : "the coordinator is waiting for the job store"
            );
        }
    }

    /// <summary>Leaves the cluster in good order, if the node is still in it.</summary>
    public async Task StopAsync()
    {
        await CoordinatedShutdown.Get(System).Run(CoordinatedShutdown.ClrExitReason.Instance);
        var self = Cluster.SelfAddress.HostAndPort();
        try
        {
            _tables?.Release(ClusterTables.SignedIn + self, self);
            _tables?.Release(ClusterTables.Founding, self);
        }
        catch (StoreException)
        {
            // The leases run out by themselves.
        }
    }

    private void StandByToCoordinate(ClusterTables tables, TimeSpan? keep)
    {
        System.ActorOf(LeaseService.Props(tables), LeaseService.Name);
        System.ActorOf(
            ClusterSingletonManager.Props(
                LeaseHolder.Props(tables, Cluster.SelfAddress.HostAndPort(), lease =>
                    JobBoard.Props(lease, Region, keep)
                ),
                PoisonPill.Instance,
                ClusterSingletonManagerSettings.Create(System).WithRole(Roles.Coordinator)
            ),
            BoardName
        );
    }

    private sealed record Heard(BoardStatus Status, DateTimeOffset At);
}

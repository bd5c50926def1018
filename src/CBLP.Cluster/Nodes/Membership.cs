using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Remote;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;

namespace CBLP.Cluster.Nodes;

/// <summary>Watches whether this node is in the right cluster, and ends it if not.</summary>
internal sealed class Membership : ReceiveActor, IWithTimers
{
    public const string Name = "membership";

    /// <summary>A coordinator signs in three times within it.</summary>
    public static readonly TimeSpan SignInTerm = TimeSpan.FromSeconds(6);

    private static readonly TimeSpan Interval = SignInTerm / 3;

    /// <summary>Longer than a lease outlives its owner.</summary>
    private static readonly TimeSpan LongestAstray = TimeSpan.FromSeconds(15);

    /// <summary>Longer than it takes to remove an unreachable member, during which nobody is admitted.</summary>
    private static readonly TimeSpan LongestAdmission = TimeSpan.FromSeconds(60);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly ClusterTables? _tables;
    private readonly Action<NodeEnding> _end;
    private DateTimeOffset? _lastInOrder;
    private bool _hasJoinedOthers;

    public Membership(ClusterTables? tables, Action<NodeEnding> end)
    {
        (_tables, _end) = (tables, end);
        Receive<Dismissed>(_ => end(new NodeEnding(NodeEndingKind.Left, "an operator downed this node")));
        Receive<ClusterEvent.IMemberEvent>(change => Notice(change.Member));
        Receive<NotAdmitted>(_ => end(new NodeEnding(NodeEndingKind.CutOff, "the cluster never admitted it")));
        Receive<ThisActorSystemQuarantinedEvent>(shunned => GiveWayTo(shunned.RemoteAddress));
        Receive<Tick>(_ => SignIn());
        Receive<Leads>(leads => Judge(leads.Nodes));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private string Own => _cluster.SelfAddress.HostAndPort();

    public static Props Props(ClusterTables? tables, Action<NodeEnding> end) =>
        Akka.Actor.Props.Create(() => new Membership(tables, end));

    protected override void PreStart()
    {
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Context.System.EventStream.Subscribe(Self, typeof(ThisActorSystemQuarantinedEvent));
    }

    protected override void PostStop() => _cluster.Unsubscribe(Self);

    private void Notice(Member member)
    {
        var isSelf = member.UniqueAddress == _cluster.SelfUniqueAddress;
        var hasComeUp = Timers.IsTimerActive(nameof(Tick));
        _hasJoinedOthers |= !isSelf && !hasComeUp;
        if (isSelf)
        {
            if (member.Status is MemberStatus.Joining or MemberStatus.WeaklyUp)
                Timers.StartSingleTimer(nameof(NotAdmitted), new NotAdmitted(), LongestAdmission);
            else
                Timers.Cancel(nameof(NotAdmitted));

            if (member.Status == MemberStatus.Up)
                Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, Interval);
            else if (member.Status is MemberStatus.Leaving or MemberStatus.Exiting)
                _end(Departure());
        }
        else if (
            _tables is not null
            && member.Status == MemberStatus.Up
            && member.StoreOf() is { } store
            && store != Roles.StorePrefix + _tables.Identity
            && (_cluster.SelfMember.Status != MemberStatus.Up || member.IsOlderThan(_cluster.SelfMember))
        )
        {
            _end(
                new NodeEnding(
                    NodeEndingKind.Refused,
                    $"the coordinator {member.Address.HostAndPort()} keeps this cluster's jobs "
                        + $"in a different store than {_tables.Store.Name}. "
                        + "All coordinators must share one store, which between machines means PostgreSQL; "
                        + "or give this node --role worker"
                )
            );
        }
    }

    /// <summary>
    /// Akka also leaves by itself, as when a peer dies in the middle of a TLS handshake. That must not end the process.
    /// </summary>
    private static NodeEnding Departure() =>
        CoordinatedShutdown.Get(Context.System).ShutdownReason switch
        {
            null or CoordinatedShutdown.ClusterLeavingReason => new(
                NodeEndingKind.Left,
                "this node was asked to leave"
            ),
            var other => new(NodeEndingKind.CutOff, $"its actors were shut down ({other.GetType().Name})"),
        };

    /// <summary>
    /// A node that wakes after its removal gets no gossip of it, and would keep the board's lease from the others.
    /// </summary>
    private void GiveWayTo(Address other)
    {
        bool IsUp(Address node) =>
            _cluster.State.Members.Any(member => member.Address == node && member.Status == MemberStatus.Up);
        if (!IsUp(other) || !IsUp(_cluster.SelfAddress))
            return;
        Context.GetLogger().Warning("{Node} has removed this node from the cluster.", other.HostAndPort());
        _cluster.Down(_cluster.SelfAddress);
    }

    private void SignIn()
    {
        var (tables, own) = (_tables, Own);
        StoreCall
            .Start(() =>
                tables?.TryTake(ClusterTables.SignedIn + own, own, SignInTerm) == true
                    ? tables.Owners(BoardLease.Name)
                    : []
            )
            .PipeTo(Self, success: nodes => new Leads(nodes), failure: _ => new Leads([]));
    }

    /// <summary>
    /// A cluster with no coordinator, or whose store is written by a stranger, is not the one to be in. Only the worker
    /// that founded it waits for the first coordinator: any other may have joined the remnant of a cluster.
    /// </summary>
    private void Judge(List<string> leads)
    {
        var (coordinators, now) = (
            _cluster.State.Members.Where(member => member.HasRole(Roles.Coordinator)).ToList(),
            Context.System.Scheduler.Now
        );
        var stranger = leads.Except(coordinators.Select(member => member.Address.HostAndPort())).FirstOrDefault();
        if (coordinators.Count > 0 || _hasJoinedOthers)
            _lastInOrder ??= now;

        if (coordinators.Count > 0 && stranger is null)
        {
            _lastInOrder = now;
        }
        else if (now - _lastInOrder > LongestAstray)
        {
            _end(
                new NodeEnding(
                    NodeEndingKind.CutOff,
                    stranger is null
                        ? "its cluster has no coordinator"
                        : $"{stranger} coordinates another cluster on the same store"
                )
            );
        }
    }

    private sealed record Tick;

    private sealed record NotAdmitted;

    private sealed record Leads(List<string> Nodes);
}

using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;

namespace CBLP.Cluster.Nodes;

/// <summary>
/// Gets a node into its cluster. Beside its seeds it tries the coordinators that are signed in at the store, so that
/// the first node, started again, joins the others and does not found a second cluster on their store.
/// </summary>
internal sealed class Joiner : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly NodeOptions _options;
    private readonly ClusterTables? _tables;
    private string[] _tried = [];

    public Joiner(NodeOptions options, ClusterTables? tables)
    {
        (_options, _tables) = (options, tables);
        Receive<ClusterEvent.IMemberEvent>(_ => Context.Stop(Self));
        Receive<Look>(_ => StoreCall.Start(Candidates).PipeTo(Self, failure: _ => Array.Empty<string>()));
        Receive<string[]>(seeds =>
        {
            Timers.StartSingleTimer(nameof(Look), new Look(), Interval);
            if (seeds.Length == 0 || seeds.SequenceEqual(_tried))
                return;
            _log.Info("Joining through {Seeds}.", string.Join(", ", _tried = seeds));
            _cluster.JoinSeedNodes(seeds.Select(_cluster.SelfAddress.At));
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(NodeOptions options, ClusterTables? tables) =>
        Akka.Actor.Props.Create(() => new Joiner(options, tables));

    protected override void PreStart()
    {
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Self.Tell(new Look());
    }

    protected override void PostStop() => _cluster.Unsubscribe(Self);

    /// <summary>
    /// Akka drops a message that names a node other than by its advertised address, so names are resolved, and anew
    /// each time.
    /// </summary>
    private static string? Resolved(DnsEndPoint seed)
    {
        try
        {
            return Dns.GetHostAddresses(seed.Host).MinBy(address => address.AddressFamily) is { } address
                ? $"{new IPEndPoint(address, seed.Port)}"
                : null;
        }
        catch (SocketException)
        {
            return null;
        }
    }

    /// <summary>Akka lets the node found a cluster if it is the first of these and no other answers.</summary>
    private string[] Candidates()
    {
        var self = _cluster.SelfAddress.HostAndPort();
        var seeds = _options.Seeds.Select(Resolved).ToList();
        var signedIn = SignedIn()?.Except([self]).ToList();
        var isEntitled = seeds.Count == 0 || seeds[0] == self || (_options.WasMember && _options.IsCoordinator);
        var mayFound = isEntitled && signedIn is [] && TakesTurnToFound(self);
        return [.. mayFound ? (string[])[self] : [], .. seeds.OfType<string>().Union(signedIn ?? []).Except([self])];
    }

    /// <summary>Coordinators that look at once all find nobody signed in, and each would found a cluster.</summary>
    private bool TakesTurnToFound(string self) =>
        _tables?.TryTake(ClusterTables.Founding, self, Membership.SignInTerm) ?? true;

    /// <summary>Null while the store is away.</summary>
    private List<string>? SignedIn()
    {
        try
        {
            return _tables?.Owners(ClusterTables.SignedIn) ?? [];
        }
        catch (StoreException)
        {
            return null;
        }
    }

    private sealed record Look;
}

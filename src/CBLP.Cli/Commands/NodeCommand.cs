using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Nodes;
using CBLP.Formats;
using CBLP.Node.Hosting;
using CBLP.Node.Security;
using CBLP.Node.Settings;
using static CBLP.Cli.Commands.Addresses;

namespace CBLP.Cli.Commands;

internal sealed class NodeCommand : Command
{
    private const string DefaultListen = "127.0.0.1:4053";

    private readonly Option<string> _listen =
            new("--listen")
            {
                HelpName = "HOST:PORT",
                Description = $"Where other nodes reach this one; {DefaultListen} by default.",
            },
        _advertise =
            new("--advertise")
            {
                HelpName = "HOST",
                Description =
                    "The address that they know it by, when it listens on 0.0.0.0; by default that of its host name.",
            },
        _api = new("--api") { HelpName = "HOST:PORT", Description = $"Where it serves HTTP; {DefaultApi} by default." },
        _store =
            new("--store")
            {
                HelpName = "FILE|postgres://…",
                Description = "Where a coordinator keeps the jobs; or set CBLP_STORE. A worker needs none.",
            },
        _discover =
            new("--discover")
            {
                HelpName = "kubernetes",
                Description = "Find the other nodes through the Kubernetes API, instead of --join.",
            },
        _tokenFile =
            new("--token-file")
            {
                HelpName = "FILE",
                Description = $"The token that opens the API; or set {ApiToken.Variable}.",
            },
        _tls =
            new("--tls")
            {
                HelpName = "FOLDER",
                Description = "Mutual TLS between nodes, from ca.crt, tls.crt and tls.key in this folder.",
            };

    private readonly Option<string[]> _join =
            new("--join")
            {
                HelpName = "HOST:PORT",
                Description = "The --listen address of a node to join; may be repeated.",
            },
        _role = new("--role") { HelpName = "coordinator|worker", Description = "What the node does; both by default." };

    private readonly Option<int?> _threads = Values.Threads();
    private readonly Option<TimeSpan?> _keep = Values.Keep();

    private readonly Option<bool> _apiTls =
            new("--api-tls") { Description = "Serve the API over TLS, with the certificate of --tls." },
        _insecure = new("--insecure") { Description = "Allow an address other than loopback without a token and TLS." };

    public NodeCommand()
        : base("node", "Run a node of a cluster, until it is stopped.")
    {
        Array.ForEach<Option>(
            [
                _listen,
                _api,
                _store,
                _join,
                _role,
                _threads,
                _keep,
                _advertise,
                _discover,
                _tokenFile,
                _tls,
                _apiTls,
                _insecure,
            ],
            Add
        );
        SetAction(
            async (parsed, _) =>
            {
                var settings = ReadSettings(parsed);
                settings.Check();
                return (int)await RunAsync(settings);
            }
        );
    }

    /// <summary>Runs a node whose settings have been checked, until a signal stops it.</summary>
    public static async Task<ExitCode> RunAsync(NodeSettings settings)
    {
        using var store = settings.Cluster.IsCoordinator ? Stores.At(settings.Store!) : null;
        using var stop = new CancellationTokenSource();
        using var signals = new StopSignals(() => _ = stop.CancelAsync());
        var ending = await NodeHost.RunAsync(settings, store, stop.Token);
        return ending.Kind == NodeEndingKind.Refused
            ? Messages.Fail(ExitCode.BadInput, $"this node is refused: {ending.Cause}")
            : ExitCode.Success;
    }

    private NodeSettings ReadSettings(ParseResult parsed)
    {
        var place = ReadPlace(parsed);
        var api = Bound(_api, parsed.OrVariable(_api) ?? DefaultApi);

        // On a network of IPv6, "every address" must take that in too. The socket then serves both kinds.
        if (api.Address.Equals(IPAddress.Any) && place.Listen.AddressFamily == AddressFamily.InterNetworkV6)
            api = new IPEndPoint(IPAddress.IPv6Any, api.Port);
        return new(place, api, parsed.OrVariable(_store))
        {
            Token = ApiToken.Find(parsed.OrVariable(_tokenFile)),
            Certificates = parsed.OrVariable(_tls) is { } folder ? new NodeCertificates(folder) : null,
            ApiUsesTls = parsed.GetValue(_apiTls),
            IsInsecure = parsed.GetValue(_insecure),
        };
    }

    private NodeOptions ReadPlace(ParseResult parsed)
    {
        var roles = parsed.GetValue(_role) is [_, ..] given ? given : [Roles.Coordinator, Roles.Worker];
        if (roles.Except([Roles.Coordinator, Roles.Worker]).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException(
                _role.Name,
                "",
                $"must be {Roles.Coordinator} or {Roles.Worker}, but is \"{unknown}\""
            );
        }

        var (discovery, seeds) = (parsed.OrVariable(_discover), parsed.GetValue(_join) ?? []);
        if (discovery is not (null or "kubernetes") || (discovery is not null && seeds.Length > 0))
            throw new BadInputException(_discover.Name, "", "must be kubernetes, and does not go with --join");

        var listen = Bound(_listen, parsed.OrVariable(_listen) ?? DefaultListen);
        var isWildcard = listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any);
        var advertised = (parsed.OrVariable(_advertise) ?? (isWildcard ? Dns.GetHostName() : null)) is { } host
            ? Resolved(_advertise, host)
            : listen.Address;
        return new NodeOptions(
            listen,
            advertised,
            roles.Contains(Roles.Coordinator),
            roles.Contains(Roles.Worker) ? parsed.GetValue(_threads) ?? Environment.ProcessorCount : 0
        )
        {
            Seeds = [.. seeds.Select(seed => HostAndPort(_join, seed))],
            IsDiscovered = discovery is not null,
            Keep = parsed.GetValue(_keep),
        };
    }
}

using System.CommandLine;
using System.Net;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Cluster.Nodes;
using CBLP.Cluster.Storage;
using CBLP.Formats;
using CBLP.Node.Hosting;
using CBLP.Node.Security;
using CBLP.Node.Settings;
using Microsoft.Extensions.Logging;

namespace CBLP.Cli.Commands;

/// <summary>A cluster of one node that needs no settings, and says little more than where its page is.</summary>
internal sealed class ServeCommand : Command
{
    private readonly Option<string> _api = new("--api")
    {
        HelpName = "HOST:PORT",
        Description = $"Where the page is served; {Addresses.DefaultApi} by default, or a free port if that is taken.",
    };

    private readonly Option<string> _store = new("--store")
    {
        HelpName = "FILE|postgres://…",
        Description = "Where the jobs are kept; a file in your data folder by default.",
    };

    private readonly Option<string> _tokenFile = new("--token-file")
    {
        HelpName = "FILE",
        Description = $"A token that the browser asks for as the password; or set {ApiToken.Variable}.",
    };

    private readonly Option<bool> _insecure = new("--insecure")
    {
        Description = "Allow an address other than loopback without a token.",
    };

    private readonly Option<int?> _threads = Values.Threads();
    private readonly Option<TimeSpan?> _keep = Values.Keep();

    public ServeCommand()
        : base("serve", "Serve a page on which to solve, watch and download in a browser, until it is stopped.")
    {
        Array.ForEach<Option>([_api, _store, _threads, _keep, _tokenFile, _insecure], Add);
        SetAction(async (parsed, _) => (int)await RunAsync(parsed));
    }

    private static void Announce(IPEndPoint api, string store)
    {
        var isWildcard = api.Address.Equals(IPAddress.Any) || api.Address.Equals(IPAddress.IPv6Any);
        Messages.Print($"Open http://{(isWildcard ? $"localhost:{api.Port}" : api)}/ in your browser.");
        if (isWildcard)
            Messages.Print($"On another device, open port {api.Port} of this machine, {Dns.GetHostName()}.");
        Console.Error.WriteLine(Messages.Printable($"Ctrl-C stops it. The jobs stay in {store}."));
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed)
    {
        try
        {
            return await NodeCommand.RunAsync(ReadSettings(parsed));
        }
        catch (AddressException taken)
        {
            return Messages.Fail(ExitCode.Unavailable, $"{taken.Message}. Name another address with --api.");
        }
    }

    private NodeSettings ReadSettings(ParseResult parsed)
    {
        var api = ReadApi(parsed);
        var token = ApiToken.Find(parsed.OrVariable(_tokenFile));
        if (!IPAddress.IsLoopback(api.Address) && token is null && !parsed.GetValue(_insecure))
        {
            throw new BadInputException(
                _api.Name,
                "",
                $"{api} is open to the network, so it needs a token ({ApiToken.Variable} or --token-file); "
                    + "or give --insecure"
            );
        }

        var address = parsed.GetValue(_store) ?? JobStore.DefaultAddress;
        using var store = Stores.At(address);
        var storeName = store.Name;

        // No other machine joins, so the actors' port stays on loopback wherever the page is served.
        var listen = Addresses.OrAnyFree(new IPEndPoint(IPAddress.Loopback, 0));
        var threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount;
        var place = new NodeOptions(listen, listen.Address, IsCoordinator: true, threads)
        {
            Keep = parsed.GetValue(_keep),
        };
        return new NodeSettings(place, api, address)
        {
            Token = token,
            ShowsLocalJobs = true,
            LeastLogged = LogLevel.Warning,
            OnReady = () => Announce(api, storeName),
        };
    }

    private IPEndPoint ReadApi(ParseResult parsed)
    {
        if (parsed.GetValue(_api) is { } given)
            return Addresses.Bound(_api, given);
        var usual = IPEndPoint.Parse(Addresses.DefaultApi);
        var free = Addresses.OrAnyFree(usual);
        if (free.Port != usual.Port)
            Messages.Note($"{usual} is taken, so port {free.Port} is used");
        return free;
    }
}

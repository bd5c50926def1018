using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using CBLP.Formats;

namespace CBLP.Cli.Commands;

/// <summary>The addresses that a node's options name.</summary>
internal static class Addresses
{
    public const string DefaultApi = "127.0.0.1:9110";

    public static DnsEndPoint HostAndPort(Option option, string text) =>
        Uri.TryCreate($"node://{Bracketed(text)}", UriKind.Absolute, out var url)
        && url is { Port: > 0, PathAndQuery: "/", UserInfo: "", IdnHost.Length: > 0 }
            ? new DnsEndPoint(url.IdnHost, url.Port)
            : throw new BadInputException(option.Name, "", $"must be HOST:PORT, but is \"{text}\"");

    public static IPAddress Resolved(Option option, string host)
    {
        try
        {
            return IPAddress.TryParse(host, out var literal)
                ? literal
                : Dns.GetHostAddresses(host).OrderBy(address => address.AddressFamily).First();
        }
        catch (Exception fault) when (fault is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new BadInputException(option.Name, "", $"the name \"{host}\" has no address");
        }
    }

    public static IPEndPoint Bound(Option option, string text) =>
        new(Resolved(option, HostAndPort(option, text).Host), HostAndPort(option, text).Port);

    /// <summary>This address, or if its port is taken, one whose port the system chooses. Port 0 asks for that.</summary>
    public static IPEndPoint OrAnyFree(IPEndPoint wanted)
    {
        try
        {
            using var listener = new TcpListener(wanted);
            listener.Start();
            return (IPEndPoint)listener.LocalEndpoint;
        }
        catch (SocketException) when (wanted.Port != 0)
        {
            return OrAnyFree(new IPEndPoint(wanted.Address, 0));
        }
    }

    /// <summary>A manifest that says $(POD_IP):4053 cannot know whether the address needs brackets.</summary>
    private static string Bracketed(string text)
    {
        var colon = text.LastIndexOf(':');
        return text.IndexOf(':') < colon && !text.StartsWith('[') ? $"[{text[..colon]}]{text[colon..]}" : text;
    }
}

using System.CommandLine;
using System.Net;
using CBLP.Cli.Commands;
using CBLP.Cluster.Nodes;
using CBLP.Node.Api;
using CBLP.Node.Settings;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CBLP.Tests.Serve;

public sealed class GateTests
{
    private const int OwnPort = 9110;

    [Theory]
    [InlineData("http://cblp.test:9110", "cblp.test:9110", null, 200)]
    [InlineData("http://cblp.test:8080", "cblp.test", null, 200)]
    [InlineData("https://cblp.test", "cblp.test:443", null, 200)]
    [InlineData("https://cblp.test", "CBLP.test:8080", null, 200)]
    [InlineData("https://cblp.test", "10.0.0.7:9110", "same-origin", 200)]
    [InlineData("http://cblp.test", "cblp.test:9110", null, 403)]
    [InlineData("http://cblp.test:81", "cblp.test:8080", null, 403)]
    [InlineData("https://cblp.test:81", "cblp.test", "same-site", 403)]
    [InlineData("http://page.test", "cblp.test", null, 403)]
    [InlineData("null", "cblp.test", null, 403)]
    public async Task A_proxy_may_drop_or_add_the_port(string origin, string host, string? site, int status)
    {
        await using var services = new ServiceCollection().AddLogging().BuildServiceProvider();
        var http = new DefaultHttpContext { RequestServices = services, Connection = { LocalPort = OwnPort } };
        (http.Request.Method, http.Request.Host) = ("POST", new HostString(host));
        (http.Request.Headers.Origin, http.Request.Headers["Sec-Fetch-Site"]) = (origin, site);
        var node = new NodeOptions(new IPEndPoint(IPAddress.Loopback, 1), IPAddress.Loopback, true, 1);
        await new Gate(new NodeSettings(node, new IPEndPoint(IPAddress.Any, OwnPort), null)).PassAsync(http, _ =>
            Task.CompletedTask
        );
        Assert.Equal(status, http.Response.StatusCode);
    }

    [Theory]
    [InlineData("fd00::2:4053", "[fd00::2]:4053")]
    [InlineData("[fd00::2]:4053", "[fd00::2]:4053")]
    [InlineData("10.0.0.2:4053", "10.0.0.2:4053")]
    public void The_address_of_a_pod_needs_no_brackets(string text, string address) =>
        Assert.Equal(IPEndPoint.Parse(address), Addresses.Bound(new Option<string>("--listen"), text));
}

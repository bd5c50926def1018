using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using CBLP.Cli.Commands;
using CBLP.Cluster.Messages;
using CBLP.Node.Api;
using CBLP.Tests.EndToEnd;

namespace CBLP.Tests.Serve;

/// <summary>The command and its routes, with no browser.</summary>
public sealed class ServeTests : IDisposable
{
    private const string Cables = "Cable,Diameter (mm),Qty\npower,9.6,4\ndata,6.2,30\n";

    private readonly Scratch _scratch = new();

    public ServeTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These send signals.");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task It_shares_the_default_store_with_solve_and_keeps_all_jobs_over_ctrl_c()
    {
        _scratch.Write("typed.csv", Cables);
        JobView running;
        using (var first = await ServeProcess.StartAsync(_scratch))
        {
            (await first.Http.PutAsync("v1/jobs/mine/files", Form(("time", "1h")))).EnsureSuccessStatusCode();
            var solved = await CblpProcess.RunAsync(_scratch, "solve", "typed.csv", "--units", "1", "--threads", "1");
            Assert.Equal(0, solved.Code);
            Assert.DoesNotContain("warning", solved.Errors);
            running = await Eventually.Get(() => GetAsync<JobView>(first, "v1/jobs/mine"), job => job.Value > 0);
            (await first.Http.PutAsJsonAsync("v1/jobs/mine/name", new { name = "Loom" })).EnsureSuccessStatusCode();
            Assert.Equal(0, await first.PressCtrlCAsync());
        }

        using var second = await ServeProcess.StartAsync(_scratch);
        var kept = Assert.Single(await Eventually.Get(() => GetAsync<JobView[]>(second, "v1/jobs")));
        Assert.Equal((JobPhase.Running, "Loom"), (kept.State, kept.Name));
        Assert.True(kept.Value <= running.Value);
        var report = await second.Http.GetStringAsync("v1/jobs/mine/exports/html");
        Assert.Contains("<dd>dropped.csv</dd></div><div><dt>Flags</dt><dd>--time 1h</dd>", report);
        Assert.DoesNotContain("<dd>not recorded</dd>", report);

        var local = Assert.Single(await GetAsync<JobView[]>(second, "v1/local-jobs"));
        Assert.Equal("typed", local.Name);
        Assert.Contains("<dd>typed.csv</dd>", await second.Http.GetStringAsync($"v1/jobs/{local.Id}/exports/html"));
        Assert.Equal(HttpStatusCode.NotFound, (await second.Http.DeleteAsync($"v1/jobs/{local.Id}")).StatusCode);
    }

    [Fact]
    public async Task It_refuses_strangers_and_bad_uploads_and_makes_no_job_of_them()
    {
        using var serve = await ServeProcess.StartAsync(_scratch);
        async Task Refused(int status, string cause, string route, HttpContent? body, params string[] header)
        {
            var words = route.Split(' ');
            using var request = new HttpRequestMessage(new HttpMethod(words[0]), words[1]) { Content = body };
            if (header is [var name, var value])
                request.Headers.Add(name, value);
            using var answer = await serve.Http.SendAsync(request);
            Assert.Contains(cause, await answer.Content.ReadAsStringAsync());
            Assert.Equal(status, (int)answer.StatusCode);
        }

        foreach (var route in (string[])["POST v1/readings", "PUT v1/jobs/a/files"])
        {
            await Refused(403, "another origin", route, Form(), "Origin", "https://page.test");
            await Refused(403, "answers only to", route, Form(), "Host", "page.test");
            await Refused(400, "multipart/form-data", route, JsonContent.Create(1));
            var oversized = new MultipartFormDataContent { { new ByteArrayContent(new byte[64 << 20]), "file", "a" } };
            await Refused(413, "over the limit of 65,536 KB", route, oversized, "Expect", "100-continue");
            await Refused(400, "cannot be read", route, Form([.. Enumerable.Repeat(("column", ""), 40)]));
        }

        await Refused(400, "sheet: is over the limit", "PUT v1/jobs/a/files", Form(("sheet", new string('a', 2001))));
        await Refused(400, "time: must be a time", "PUT v1/jobs/a/files", Form(("time", "soon")));
        await Refused(404, "there is no job b", "PUT v1/jobs/a/files", Form(("from", "b")));
        await Refused(404, "there is no job b", "PUT v1/jobs/a/files", Form(("parent", "b")));
        await Refused(404, "there is no job a", "PUT v1/jobs/a/name", JsonContent.Create(new { name = "b" }));
        await Refused(400, "1 to 200 characters", "PUT v1/jobs/a/name", JsonContent.Create(new { name = " " }));
        Assert.Empty(await GetAsync<JobView[]>(serve, "v1/jobs"));

        // A probe of Kubernetes may name any host.
        using var probe = new HttpRequestMessage(HttpMethod.Get, "health/live") { Headers = { Host = "page.test" } };
        Assert.Equal(HttpStatusCode.OK, (await serve.Http.SendAsync(probe)).StatusCode);
        Assert.Equal(["DENY"], (await serve.Http.GetAsync("")).Headers.GetValues("X-Frame-Options"));
        Assert.Contains("/v1/readings", await serve.Http.GetStringAsync("openapi.json"));

        const string TooNarrow = """{"container": {"shape": "cylinder", "diameter": 1}, "objective": "radius"}""";
        (await serve.Http.PutAsync("v1/jobs/a/files", Form(("rules", TooNarrow)))).EnsureSuccessStatusCode();
        await Refused(409, "has no layout", "GET v1/jobs/a/exports/step", null);
        await Refused(404, "they are html, svg", "GET v1/jobs/a/exports/pdf", null);
    }

    [Fact]
    public async Task A_taken_port_is_refused_if_it_was_asked_for_and_otherwise_passed_over()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var address = (IPEndPoint)taken.LocalEndpoint;

        var ended = await CblpProcess.RunAsync(_scratch, "serve", "--api", $"{address}");
        Assert.Equal(3, ended.Code);
        Assert.Matches($"^error: {address} cannot be listened on: .*Name another address with --api.\n$", ended.Errors);
        Assert.NotEqual(address.Port, Addresses.OrAnyFree(address).Port);
    }

    [Fact]
    public async Task Off_loopback_it_needs_a_token()
    {
        var ended = await CblpProcess.RunAsync(_scratch, "serve", "--api", $"0.0.0.0:{Ports.Free()}");
        Assert.Equal(2, ended.Code);
        Assert.Contains("is open to the network, so it needs a token", ended.Errors);
    }

    private static async Task<T> GetAsync<T>(ServeProcess serve, string path) =>
        (await serve.Http.GetFromJsonAsync<T>(path, ApiJson.Options))!;

    private static MultipartFormDataContent Form(params (string Name, string Value)[] fields)
    {
        var form = new MultipartFormDataContent { { new StringContent(Cables), "file", "folder/dropped.csv" } };
        foreach (var (name, value) in fields)
            form.Add(new StringContent(value), name);
        return form;
    }
}

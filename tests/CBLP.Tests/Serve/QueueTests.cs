using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CBLP.Formats.Files;
using CBLP.Tests.EndToEnd;

namespace CBLP.Tests.Serve;

/// <summary>Priorities, tags, filters, removal and studies, on one real node with one worker.</summary>
public sealed class QueueTests : IDisposable
{
    private static readonly string Stack = Problems.ExamplePath("stack");

    private readonly Scratch _scratch = new();

    public QueueTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These start the server through env.");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task An_urgent_job_passes_the_queue_and_a_filter_finds_cancels_and_deletes_the_others()
    {
        using var serve = await ServeProcess.StartAsync(_scratch);
        var sent = await Cblp(
            serve,
            $"solve {Stack} {Stack} {Stack} --detach --time 1h --id slow --tag red --tag blue --priority -1"
        );
        await Cblp(serve, $"solve {Stack} --detach --units 2 --id urgent --priority 5 --tag blue");
        var urgent = await Until(serve, "urgent", "finished");

        Assert.Equal("slow-1\nslow-2\nslow-3\n", sent.Output);
        Assert.True((DateTimeOffset)urgent["begun"]! <= (DateTimeOffset)urgent["ended"]!);
        Assert.Equal(["slow-1", "slow-2", "slow-3"], await Ids(serve, HttpMethod.Get, "?tag=red&tag=blue"));
        Assert.Equal(["urgent"], await Ids(serve, HttpMethod.Get, "?state=finished,failed"));

        using var page = await serve.Http.GetAsync("v1/jobs?limit=3&order=newest");
        var next = page.Headers.GetValues("Link").Single().Split('<', '>')[1];
        Assert.Equal(["slow-1"], await Ids(serve, HttpMethod.Get, next["jobs".Length..]));

        await CblpProcess.RunAsync(
            _scratch,
            "console",
            serve.Api,
            "job",
            "set",
            "--id",
            "slow-3",
            "--tag",
            "green",
            "--priority",
            "2"
        );
        Assert.Equal(["slow-1", "slow-2"], await Ids(serve, HttpMethod.Post, "/cancel?tag=red&dryRun=true"));
        Assert.Empty(await Ids(serve, HttpMethod.Get, "?state=cancelled"));
        var cancelled = await CblpProcess.RunAsync(_scratch, "console", serve.Api, "job", "cancel", "--tag", "red");
        Assert.Contains("2 cancelled", cancelled.Output);
        Assert.Equal(["slow-1", "slow-2", "urgent"], await Ids(serve, HttpMethod.Delete, "?name=STACK"));
        Assert.Equal(["slow-3"], await Ids(serve, HttpMethod.Get, ""));
        await Eventually.Get(
            () => serve.Http.GetStringAsync("metrics"),
            text =>
                Regex.IsMatch(text, "cblp_jobs_ended_total{.*cancelled.*} 2")
                && text.Contains("cblp_work_waiting_seconds")
        );
    }

    [Fact]
    public async Task A_request_that_makes_no_sense_takes_no_job_and_names_no_type()
    {
        using var serve = await ServeProcess.StartAsync(_scratch);
        (HttpMethod Method, string Path, string? Body, string Cause)[] requests =
        [
            (HttpMethod.Delete, "", null, "is needed"),
            (HttpMethod.Delete, "?tag=", null, "tag: must be a word"),
            (HttpMethod.Delete, "?state=finished&tga=red", null, "the query takes only"),
            (HttpMethod.Delete, "?state=finished&dryRun=maybe", null, "dryRun: must be true or false"),
            (HttpMethod.Get, "?state=done", null, "state: must be one of"),
            (HttpMethod.Get, "?limit=0", null, "limit: must be"),
            (HttpMethod.Put, "/a", "{\"problem\": {}, \"priority\": \"high\"}", "$.priority"),
            (HttpMethod.Put, "/a", "{\"problem\": {}, \"prio\": 1}", "no such key"),
            (HttpMethod.Patch, "/a", "{\"tags\": [\"a,b\"]}", "no comma"),
        ];
        foreach (var (method, path, body, cause) in requests)
        {
            using var answer = await serve.Http.SendAsync(
                new(method, $"v1/jobs{path}")
                {
                    Content = body is null ? null : new StringContent(body, null, "application/json"),
                }
            );
            var text = await answer.Content.ReadAsStringAsync();
            Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
            Assert.Contains(cause, text);
            Assert.DoesNotMatch(@"System\.|CBLP\.|Nullable", text);
        }
    }

    [Fact]
    public async Task An_ended_job_goes_when_it_is_old_and_an_open_one_stays()
    {
        using var serve = await ServeProcess.StartAsync(_scratch, program: null, "--keep", "1s");
        await Cblp(serve, $"solve {Stack} --detach --time 1h --id long");
        await Cblp(serve, $"solve {Stack} --detach --units 1 --id short --priority 1");

        await Eventually.Get(() => Ids(serve, HttpMethod.Get, ""), ids => ids is ["long"]);
    }

    [Fact]
    public async Task A_study_is_one_job_that_outlives_its_node_with_every_case_at_least_as_good()
    {
        async Task<double?[]> ValuesAsync(ServeProcess node)
        {
            var file = await Eventually.Get(() => node.Http.GetStreamAsync("v1/jobs/gaps/result"));
            return [.. ResultFile.ReadFrom(file, "result").Cases.Select(found => found.Best?.Value)];
        }

        double?[] before;
        using (var first = await ServeProcess.StartAsync(_scratch))
        {
            await Cblp(first, $"study {Stack} --vary clearance=0.2,0.1,0 --time 1h --detach --id gaps");
            before = await Eventually.Get(() => ValuesAsync(first), values => !values.Contains(null));
            await first.PressCtrlCAsync();
        }

        using var second = await ServeProcess.StartAsync(_scratch);
        Assert.Equal(3, (int)(await Until(second, "gaps", "running"))["cases"]!);
        await second.Http.PostAsync("v1/jobs/gaps/cancel", null);
        await Until(second, "gaps", "cancelled");

        var after = await ValuesAsync(second);
        Assert.All(before.Zip(after), pair => Assert.True(pair.Item2 <= pair.Item1));
        Assert.Equal(after.OrderDescending(), after);
        Assert.Matches(
            @"^clearance,status,value.*\s+0.2,feasible",
            await second.Http.GetStringAsync("v1/jobs/gaps/exports/csv")
        );
        Assert.Contains("ISO-10303-21", await second.Http.GetStringAsync("v1/jobs/gaps/exports/step?layout=3"));
    }

    private static Task<JsonNode> Until(ServeProcess serve, string id, string state) =>
        Eventually.Get(
            async () => (await serve.Http.GetFromJsonAsync<JsonNode>($"v1/jobs/{id}"))!,
            job => (string?)job["state"] == state
        );

    private static async Task<string[]> Ids(ServeProcess serve, HttpMethod method, string rest)
    {
        using var answer = await serve.Http.SendAsync(new(method, $"v1/jobs{rest}"));
        var jobs = await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonArray>();
        return [.. jobs!.Select(job => (string)job!["id"]!)];
    }

    private async Task<CblpProcess.Ending> Cblp(ServeProcess serve, string line)
    {
        var ending = await CblpProcess.RunAsync(_scratch, [.. line.Split(' '), "--cluster", serve.Api]);
        Assert.True(ending.Code == 0, ending.Errors);
        return ending;
    }
}

using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CBLP.Cluster.Messages;
using CBLP.Formats.Json;
using CBLP.Node.Operations;
using Microsoft.Data.Sqlite;

namespace CBLP.Tests.Nodes;

/// <summary>In each of these something must happen in time, so they take no lane and have the machine alone.</summary>
public sealed class DeadlineTests : ClusterTest
{
    private static readonly TimeSpan LongestTakeover = TimeSpan.FromSeconds(30);

    [Fact]
    public async Task A_job_outlives_a_killed_worker_and_then_a_killed_coordinator_which_later_rejoins()
    {
        var store = Own(new Postgres()).Url;
        var first = Start(store);
        var (second, worker) = (Start(store, first), Start(null, first, WorkerOnly));
        var job = await WatchedJob.StartAsync(first);
        await AllWorkAsync(first, second, worker);

        worker.Kill();
        await AllWorkAsync(first, second);
        await Eventually.Get(() => first.Client.ClusterAsync(default), view => view.Members.Length == 2);

        // The lower address dies, which a majority vote would not survive.
        await job.LookAsync(first);
        first.Kill();
        var clock = Stopwatch.StartNew();
        await job.AdvancesAsync(second);
        Assert.InRange(clock.Elapsed, TimeSpan.Zero, LongestTakeover);

        // It has no --join, and finds the cluster through the store.
        await AllWorkAsync(second, first.Start());
        await job.FinishesAsync(first);
    }

    [Fact]
    public async Task With_all_cores_saturated_and_100_000_objects_on_the_wire_no_node_is_unreachable()
    {
        // Together they have three times as many workers as there are cores.
        string[] threads = ["--threads", $"{Math.Min(Environment.ProcessorCount, 8)}"];
        var first = Start(Own(new Postgres()).Url, null, threads);
        NodeProcess[] nodes =
        [
            first,
            Start(null, first, [.. WorkerOnly, .. threads]),
            Start(null, first, [.. WorkerOnly, .. threads]),
        ];
        await Task.WhenAll(nodes.Select(node => node.ReadyAsync()));
        var job = await new WatchedJob(Problems.Stack(100_000, 20)).SubmitAsync(nodes[1]);
        await AllWorkAsync(nodes);
        await job.FinishesAsync(nodes[2]);
        Assert.All(nodes, node => Assert.DoesNotContain("UNREACHABLE", node.Log));
    }

    [Fact]
    public async Task Jobs_that_wait_get_their_time_from_their_first_work_and_a_waiting_command_goes_first()
    {
        var node = Start(Scratch["jobs.db"]);
        var problem = JsonElement.Parse(ProblemWriter.ToUtf8(Problems.Stack(60, 2)));
        await Eventually.Get(() => node.Client.JobsAsync(default));
        await node.Client.SubmitAsync("warm-up", new Submission(problem, Seconds: 600, Units: 2), default);
        await Eventually.Get(() => node.Client.JobAsync("warm-up", default), job => job.State == JobPhase.Finished);

        // As any program would, with nothing but the route and the body.
        using var http = new HttpClient { BaseAddress = node.Url };
        var body = new { problem, seconds = 1 };
        for (var number = 0; number < 12; number++)
            (await http.PutAsJsonAsync($"v1/jobs/job-{number}", body)).EnsureSuccessStatusCode();
        string[] solve = ["solve", Problems.ExamplePath("stack"), "--cluster", node.Api, "--time"];
        var detached = (await Run([.. solve, "1s", "--detach"])).Output.Trim();
        var last = await node.Client.JobAsync(detached, default);
        Assert.Equal((JobPhase.Queued, 1), (last.State, last.SecondsLeft));
        Assert.Equal(0, (await Run([.. solve, "4s"])).Code);

        HashSet<string> begun = [];
        var jobs = await Eventually.Get(
            () => node.Client.JobsAsync(default),
            jobs =>
            {
                Assert.DoesNotContain(jobs, job => job.State == JobPhase.Queued && begun.Contains(job.Id));
                begun.UnionWith(jobs.Where(job => job.State != JobPhase.Queued).Select(job => job.Id));
                return jobs.All(job => job.State == JobPhase.Finished);
            }
        );
        Assert.All(jobs, job => Assert.NotNull(job.Value));
    }

    [Fact]
    public async Task A_run_does_not_wait_for_a_store_that_another_program_has_locked()
    {
        string[] solve = ["solve", Problems.ExamplePath("stack"), "--threads", "1", "--store", "jobs.db"];
        await Run([.. solve, "--units", "1"]);
        using var other = new SqliteConnection($"Data Source={Scratch["jobs.db"]};Pooling=false");
        other.Open();
        using var locked = other.BeginTransaction();
        var ended = await Run([.. solve, "--time", "3s"]);
        Assert.Equal(0, ended.Code);
        Assert.Contains("the job store does not have the latest of this run", ended.Errors);
    }

    [Fact]
    public async Task A_very_long_name_reaches_every_node_and_a_problem_too_large_to_send_is_refused()
    {
        static Submission Named(string name)
        {
            var file = JsonNode.Parse(ProblemWriter.ToUtf8(Problems.Stack(50, 2)))!.AsObject();
            file["name"] = "NAME";
            return new(JsonElement.Parse(file.ToJsonString().Replace("NAME", name)), Seconds: 600);
        }

        var node = Start(Scratch["jobs.db"]);
        var other = Start(null, node, WorkerOnly);
        await Eventually.Get(() => other.Client.JobsAsync(default));

        // Each of these letters takes six bytes as JSON between nodes.
        var name = new string('<', JsonLimits.MostTextMegabytes << 20);
        using var http = new HttpClient { BaseAddress = other.Url };
        var body = $$"""{"seconds": 600, "problem": {{Named(name).Problem.GetRawText()}}}""";
        (
            await http.PutAsync("v1/jobs/long", new StringContent(body, null, "application/json"))
        ).EnsureSuccessStatusCode();
        await AllWorkAsync(other, node);
        Assert.Equal(Labels.LongestName, Assert.Single(await other.Client.JobsAsync(default)).Name.Length);
        var result = JsonNode.Parse(Encoding.UTF8.GetString(await http.GetByteArrayAsync("v1/jobs/long/problem")));
        Assert.True(name == (string)result!["name"]!);

        var refused = await Assert.ThrowsAsync<RefusedException>(() =>
            other.Client.SubmitAsync("longer", Named(new string('n', 41 << 20)), default)
        );
        Assert.Equal(RefusalKind.Invalid, refused.Refusal.Kind);
        Assert.Contains("for a text", refused.Message, StringComparison.Ordinal);

        var wordy = Enumerable.Range(0, 200_000).Select(i => new LayoutObject($"{i}".PadLeft(200, 'n'), 1, 1, 1));
        var tooLarge = ProblemWriter.ToUtf8(new Problem(new Cylinder([1]), Objective.Radius, wordy));
        refused = await Assert.ThrowsAsync<RefusedException>(() =>
            other.Client.SubmitAsync("larger", new(JsonElement.Parse(tooLarge), Seconds: 600), default)
        );
        Assert.Contains("40 MB", refused.Message, StringComparison.Ordinal);
    }
}

using CBLP.Cluster.Messages;
using CBLP.Formats.Json;
using CBLP.Tests.EndToEnd;

namespace CBLP.Tests.Nodes;

[Collection(typeof(Lanes.First))]
public sealed class FailureTests : ClusterTest
{
    [Fact]
    public async Task Nodes_join_and_leave_in_the_middle_of_a_job()
    {
        var store = Own(new Postgres()).Url;
        var first = Start(store);
        var job = await WatchedJob.StartAsync(first);
        var (second, worker) = (Start(store, first), Start(null, first, [.. WorkerOnly, "--threads", "2"]));
        await AllWorkAsync(first, second, worker);
        var regions = await worker.Client.RegionsAsync(default);
        Assert.Equal(
            [(first.Listen, 1), (second.Listen, 1), (worker.Listen, 2)],
            regions.Select(region => (region.Address, region.Shards.Values.Sum()))
        );

        await job.LookAsync(first);
        first.Signal("TERM");
        Assert.Equal(0, await first.ExitCodeAsync());
        await job.AdvancesAsync(second);

        Assert.Equal(0, (await Run("console", second.Api, "cluster", "leave", "-a", worker.Listen)).Code);
        Assert.Equal(0, await worker.ExitCodeAsync());
        await AllWorkAsync(second);
        await job.FinishesAsync(second);
        Assert.DoesNotContain("SBR is downing", second.Log);
    }

    [Fact]
    public async Task Every_node_is_killed_and_started_again_under_a_waiting_command()
    {
        var store = Own(new Postgres()).Url;
        var first = Start(store);
        NodeProcess[] nodes = [first, Start(store, first), Start(null, first, WorkerOnly)];
        var job = await WatchedJob.StartAsync(first);
        await AllWorkAsync(nodes);
        using var solve = new CblpProcess(
            Scratch,
            ["solve", Problems.ExamplePath("stack"), "--cluster", first.Api, "--time", "1h", "--out", "r.json"]
        );
        var announced = double.Parse(
            (await solve.AwaitLineAsync("radius 3.")).Split("radius ")[1].Split(' ')[0],
            provider: null
        );

        await job.LookAsync(first);
        Array.ForEach(nodes, node => node.Kill());
        await solve.AwaitLineAsync("trying again");
        Array.ForEach(nodes, node => node.Start());
        await AllWorkAsync(nodes);
        await job.FinishesAsync(nodes[2]);

        Signals.Send("INT", solve.Id);
        Assert.Equal(0, (await solve.EndAsync()).Code);
        Assert.InRange(
            ResultReader.ReadVerified(Scratch["r.json"], Problems.Example("stack")).ValidValue(),
            3,
            announced + 1e-7
        );
        Assert.Equal(
            [JobPhase.Finished, JobPhase.Cancelled],
            (await first.Client.JobsAsync(default)).Select(view => view.State)
        );
    }

    [Fact]
    public async Task While_PostgreSQL_is_away_nothing_is_announced_and_a_majority_outlives_a_worker()
    {
        var postgres = Own(new Postgres());
        var first = Start(postgres.Url);
        var (second, worker) = (Start(postgres.Url, first), Start(null, first, WorkerOnly));
        var job = await WatchedJob.StartAsync(first);
        await AllWorkAsync(first, second, worker);

        // Once its lease has run out, the coordinator cannot know that no other has taken over.
        postgres.Stop();
        worker.Kill();
        await Eventually.Get(() => second.Client.ClusterAsync(default), view => view.Members.Length == 2);
        foreach (
            var ask in new[] { job.LookAsync(second), first.Client.SteerAsync(job.Id, JobAction.Pause, null, default) }
        )
        {
            var refusal = (await Assert.ThrowsAsync<RefusedException>(() => ask)).Refusal;
            Assert.Equal(RefusalKind.Unavailable, refusal.Kind);
            Assert.Contains("the job store is away", refusal.Cause);
        }

        await AllWorkAsync(first, second);
        postgres.Start();
        await job.AdvancesAsync(second);
        await job.FinishesAsync(second);
        Assert.DoesNotContain("This node leaves the cluster", first.Log + second.Log);
        Assert.DoesNotContain(postgres.Password, first.Log + second.Log);
    }

    [Fact]
    public async Task A_coordinator_that_wakes_after_a_takeover_neither_announces_nor_writes()
    {
        var postgres = Own(new Postgres());
        var frozen = Start($"{postgres.Url}?Application%20Name=frozen");
        var standby = Start($"{postgres.Url}?Application%20Name=standby", frozen);
        var job = await WatchedJob.StartAsync(frozen);
        await AllWorkAsync(frozen, standby);
        var writers = new JournalWriters(postgres, "current_setting('application_name')");
        await job.AdvancesAsync(frozen);

        frozen.Signal("STOP");
        await Eventually.Get(() => standby.Client.ClusterAsync(default), view => view.Coordinator == standby.Listen);
        await job.AdvancesAsync(standby);

        // This question is the first thing that it finds on waking.
        var woken = Eventually.Get(() => job.LookAsync(frozen));
        frozen.Signal("CONT");
        await woken;
        await AllWorkAsync(standby, frozen);
        await job.FinishesAsync(frozen);
        Assert.Equal(["frozen", "standby"], writers.InTurn());
        Assert.Contains($"{standby.Listen} has removed this node", frozen.Log);
    }

    [Fact]
    public async Task A_killed_solve_resumes_from_PostgreSQL()
    {
        string[] solve = ["solve", Problems.ExamplePath("stack"), "--store", Own(new Postgres()).Url];
        using var killed = new CblpProcess(Scratch, [.. solve, "--time", "1h"]);
        await killed.AwaitLineAsync("radius 3.2");
        Signals.Send("KILL", killed.Id);
        await killed.EndAsync();
        Assert.Matches(
            @"^resumed after \d+ units: radius 3\.2",
            (await Run([.. solve, "--resume", "--units", "1"])).Errors
        );
    }
}

using System.CommandLine;
using System.Diagnostics;
using System.Net;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;

namespace CBLP.Benchmarks.Nodes;

internal sealed class ClusterCommand : Command
{
    /// <summary>For each worker: the units that only warm up, and those that are timed after them.</summary>
    private const int WarmUnits = 20,
        TimedUnits = 120;

    private readonly Option<string> _cblp =
            new("--cblp")
            {
                Description = "The published program.",
                DefaultValueFactory = _ => "artifacts/cblp/cblp",
                Recursive = true,
            },
        _problem = new("--problem") { DefaultValueFactory = _ => "examples/stack.json", Recursive = true };

    private readonly Option<int> _workers = new("--workers") { DefaultValueFactory = _ => 3000 },
        _minutes = new("--minutes") { DefaultValueFactory = _ => 15 };

    private readonly Option<double?> _unitSeconds = new("--unit-seconds")
    {
        Description = "Let each unit take this long, to find how many a second get through.",
    };

    public ClusterCommand()
        : base("cluster", "Measure real nodes on this machine, which needs Linux, PostgreSQL and two cores.")
    {
        Array.ForEach([_cblp, _problem], Add);
        AddTrial("scaling", "Units a second, once warm: local solve, one node and two.", ScaleAsync);
        AddTrial("crowd", "How busy a coordinator keeps simulated workers.", CrowdAsync, _workers, _unitSeconds);
        AddTrial("takeover", "How long work stops when the coordinator is killed.", TakeOverAsync);
        AddTrial("soak", "Memory and the journal, minute by minute.", SoakAsync, _minutes);
        Add(new QueueCommand(_cblp, _problem));
        Add(new FaultsCommand(_cblp));
        Add(new UpgradeCommand(_cblp));
    }

    /// <summary>
    /// Two runs from one seed start alike, so their difference leaves out the start-up and the warming.
    /// </summary>
    private static async Task<double> RateAsync(int workers, Func<int, Task> run)
    {
        async Task<double> SecondsAsync(int units)
        {
            var clock = Stopwatch.StartNew();
            await run(workers * units);
            return clock.Elapsed.TotalSeconds;
        }
        await SecondsAsync(WarmUnits);
        return workers * TimedUnits / (await SecondsAsync(WarmUnits + TimedUnits) - await SecondsAsync(WarmUnits));
    }

    private static async Task ScaleAsync(Setup setup)
    {
        string[] solve = [.. BenchNode.OnCore(0), setup.Cblp, "solve", setup.Problem, "--threads", "1", "--seed", "1"];
        var local = await RateAsync(1, units =>
            Task.Run(() => Shell.Run([.. solve, "--store", setup.Store, "--units", $"{units}"]))
        );
        using var first = setup.Coordinator(0, null);
        async Task<double> OnNodesAsync(int count)
        {
            await first.AwaitWorkersAsync(count);
            return await RateAsync(count, async units =>
                await first.AwaitJobAsync(await first.SubmitAsync(setup.Problem, units), job =>
                    job.State == JobPhase.Finished
                )
            );
        }
        var one = await OnNodesAsync(1);
        using var second = setup.Worker(1, first);
        var two = await OnNodesAsync(2);
        Console.WriteLine(
            $"Units a second: local {local:F2}; one node {one:F2}, {one / local:P1} of local; "
                + $"two nodes {two:F2}, {two / one:F2} times one."
        );
    }

    private static async Task TakeOverAsync(Setup setup)
    {
        using var first = setup.Coordinator(0, null);
        await first.AwaitWorkersAsync(1);
        using var second = setup.Coordinator(1, first);
        await second.AwaitWorkersAsync(2);
        var id = await second.SubmitAsync(setup.Problem);
        await second.AwaitJobAsync(id, job => job.UnitsDone > WarmUnits);

        var clock = Stopwatch.StartNew();
        first.Kill();
        var found = await second.AwaitJobAsync(id, _ => true);
        await second.AwaitJobAsync(id, job => job.UnitsDone > found.UnitsDone);
        Console.WriteLine($"New work was in the store {clock.Elapsed.TotalSeconds:F1} s after the kill.");
        await second.Client.SteerAsync(id, JobAction.Cancel, null, default);
    }

    private void AddTrial(string name, string description, Func<Setup, Task> run, params Option[] options)
    {
        var command = new Command(name, description);
        Array.ForEach(options, command.Add);
        command.SetAction(
            async (parsed, _) =>
            {
                using var store = new Postgres();
                await run(
                    new Setup(parsed.GetRequiredValue(_cblp), parsed.GetRequiredValue(_problem), store.Url, parsed)
                );
            }
        );
        Add(command);
    }

    private async Task CrowdAsync(Setup setup)
    {
        var count = setup.Parsed.GetValue(_workers);
        TimeSpan? unitTime = setup.Parsed.GetValue(_unitSeconds) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;
        using var coordinator = setup.Coordinator(0, null, NodePlan.CoordinatorOnly);
        await coordinator.AwaitWorkersAsync(0);
        await using var crowd = new Crowd(IPEndPoint.Parse(coordinator.Listen), count, unitTime);
        await coordinator.AwaitWorkersAsync(count);
        var id = await coordinator.SubmitAsync(setup.Problem);
        await coordinator.AwaitJobAsync(id, job => job.UnitsDone > WarmUnits * count / 4);

        var (before, clock) = (coordinator.Process.TotalProcessorTime, Stopwatch.StartNew());
        var window = await crowd.WatchAsync(TimeSpan.FromSeconds(40));
        var coreShare = (coordinator.Process.TotalProcessorTime - before) / clock.Elapsed;
        Console.WriteLine(
            $"{count} workers were {100 * window.BusyShare:F1}% busy, with {window.UnitsInSecond:F0} units a second. "
                + $"The coordinator took {coreShare:F2} cores, and the node of the workers {window.Cores:F2}."
        );
        await coordinator.Client.SteerAsync(id, JobAction.Cancel, null, default);
    }

    private async Task SoakAsync(Setup setup)
    {
        using var first = setup.Coordinator(0, null);
        using var second = setup.Worker(1, first);
        await first.AwaitWorkersAsync(2);
        var id = await first.SubmitAsync(setup.Problem);
        using var store = JobStore.At(setup.Store);
        Console.WriteLine("minute,units,coordinator MB,worker MB,journal rows,snapshots,tables kB");
        for (var minute = 1; minute <= setup.Parsed.GetValue(_minutes); minute++)
        {
            await Task.Delay(TimeSpan.FromMinutes(1));
            Array.ForEach([first, second], node => node.Process.Refresh());
            var stored = store.Query(
                "SELECT concat_ws(',', (SELECT count(*) FROM journal), (SELECT count(*) FROM snapshot), "
                    + "(pg_total_relation_size('journal') + pg_total_relation_size('snapshot')) / 1000)"
            );
            Console.WriteLine(
                $"{minute},{(await first.Client.JobAsync(id, default)).UnitsDone},"
                    + $"{first.Process.WorkingSet64 / 1e6:F0},{second.Process.WorkingSet64 / 1e6:F0},{stored[0]}"
            );
        }
        await first.Client.SteerAsync(id, JobAction.Cancel, null, default);
    }

    private sealed record Setup(string Cblp, string Problem, string Store, ParseResult Parsed)
    {
        public NodeProcess Coordinator(int core, NodeProcess? seed, params string[] arguments) =>
            (On(core, seed) with { Store = Store, Arguments = arguments }).Start();

        public NodeProcess Worker(int core, NodeProcess seed) =>
            (On(core, seed) with { Arguments = NodePlan.WorkerOnly }).Start();

        private NodePlan On(int core, NodeProcess? seed) =>
            new(Cblp) { Launcher = BenchNode.OnCore(core), Seeds = seed is null ? [] : [seed.Listen] };
    }
}

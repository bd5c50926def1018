using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using CBLP.Cluster.Messages;
using CBLP.Node.Operations;

namespace CBLP.Benchmarks.Nodes;

internal sealed class QueueCommand : Command
{
    private const int Burst = 200,
        AtOnce = 50;

    public QueueCommand(Option<string> cblp, Option<string> problem)
        : base("queue", "A burst of jobs, an urgent one, and a long history, on one node with SQLite.")
    {
        Option<int> stored = new("--stored") { DefaultValueFactory = _ => 10_000 };
        Add(stored);
        SetAction(
            (parsed, _) =>
                RunAsync(
                    parsed.GetRequiredValue(cblp),
                    JsonElement.Parse(File.ReadAllText(parsed.GetRequiredValue(problem))),
                    parsed.GetValue(stored)
                )
        );
    }

    private static async Task RunAsync(string cblp, JsonElement problem, int stored)
    {
        using var scratch = new Scratch();
        using var node = new NodePlan(cblp) { Store = scratch["jobs.db"] }.Start();
        await node.ReadyAsync();
        var withNone = await RestartAsync(node);
        var job = new Submission(problem, Seconds: 30, Tags: ["old"]);
        Console.WriteLine("| What | Measured |\n| --- | --: |");

        var clock = Stopwatch.StartNew();
        var accepted = await SubmitAsync(node, "burst", Burst, job);
        Console.WriteLine(
            $"| {Burst} submissions, {AtOnce} at a time | {accepted} accepted in {clock.Elapsed.TotalSeconds:F1} s |"
        );

        clock.Restart();
        await node.Client.SubmitAsync("urgent", job with { Seconds = 2, Priority = 1, Tags = ["urgent"] }, default);
        await node.AwaitJobAsync("urgent", view => view.State == JobPhase.Finished);
        Console.WriteLine(
            $"| A 2 s job of a higher priority, behind them | ended after {clock.Elapsed.TotalSeconds:F1} s |"
        );

        for (var count = accepted + 1; count <= stored; )
        {
            await node.Client.SteerAllAsync(new JobQuery(Tag: ["old"]), JobAction.Cancel, isDryRun: false, default);
            count += Math.Max(1, await SubmitAsync(node, $"old{count}", Math.Min(Burst, stored - count), job));
        }

        var withAll = await RestartAsync(node);
        List<double> pages = [];
        for (var trial = 0; trial < 5; trial++)
        {
            clock.Restart();
            await node.Client.FindJobsAsync(
                new JobQuery(Tag: ["old"], State: ["cancelled"], Limit: "50", Order: "newest"),
                default
            );
            pages.Add(clock.Elapsed.TotalSeconds);
        }

        Console.WriteLine(
            $"| A filtered page among {stored:N0} jobs | {pages.Average():F3} s, at worst {pages.Max():F3} s |"
        );
        Console.WriteLine(
            $"| From a start until the node serves them | {withAll:F1} s, against {withNone:F1} s with none |"
        );
    }

    /// <returns>How many were accepted at the first try.</returns>
    private static async Task<int> SubmitAsync(NodeProcess node, string prefix, int count, Submission job)
    {
        var accepted = 0;
        await Parallel.ForAsync(
            0,
            count,
            new ParallelOptions { MaxDegreeOfParallelism = AtOnce },
            async (number, cancellation) =>
            {
                try
                {
                    await node.Client.SubmitAsync($"{prefix}-{number}", job, cancellation);
                    Interlocked.Increment(ref accepted);
                }
                catch (RefusedException refused)
                {
                    Console.Error.WriteLine(refused.Message);
                }
            }
        );
        return accepted;
    }

    /// <returns>The seconds until its new board answers.</returns>
    private static async Task<double> RestartAsync(NodeProcess node)
    {
        node.Signal("TERM");
        await node.ExitCodeAsync();
        var clock = Stopwatch.StartNew();
        node.Start();
        await Eventually.Get(() => node.Client.FindJobsAsync(new JobQuery(Limit: "1"), default));
        return clock.Elapsed.TotalSeconds;
    }
}

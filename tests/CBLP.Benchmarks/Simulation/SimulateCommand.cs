using System.CommandLine;
using CBLP.Benchmarks.Race;
using CBLP.Ipopt;
using CBLP.Solver.Rules;

namespace CBLP.Benchmarks.Simulation;

/// <summary>
/// A search stretches to its time, so the time to a value is found by trying longer and longer limits until a run gets
/// there. Each simulation takes one core.
/// </summary>
internal sealed class SimulateCommand : Command
{
    private const double LimitGrowth = 1.5;

    private readonly Argument<string[]> _problems = new("PROBLEMS")
    {
        Description = $"Files, or names. {NamedProblems.Forms}",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<double> _seconds = new("--seconds")
    {
        Description = "The value to reach is what one worker has after this time.",
        DefaultValueFactory = _ => 60,
    };
    private readonly Option<int[]> _workers = new("--workers")
    {
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [2, 4, 8, 16, 32, 64, 128, 256],
    };
    private readonly Option<double?> _limit = new("--only") { Description = "Try only this limit, in seconds." };
    private readonly Option<string> _plot = new("--plot")
    {
        Description = "An SVG file for the first problem's time against the workers.",
    };

    public SimulateCommand()
        : base("simulate", "Find how soon more workers than this machine has would reach a value. It needs Linux.")
    {
        Add(_problems);
        Array.ForEach<Option>([_seconds, _workers, _limit, _plot], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        using var ipopt = new IpoptPool();
        var problems = parsed.GetRequiredValue(_problems).Select(given => new SolverProblem(NamedProblems.Find(given)));
        var (longest, crowds) = (parsed.GetValue(_seconds), parsed.GetRequiredValue(_workers));
        var alone = Cores.Map([.. problems], problem =>
        {
            // Nodes that have been up for a while have their code compiled.
            Simulate(problem, workers: 1, seconds: 2, ipopt);
            return (Problem: problem, Mark: Simulate(problem, workers: 1, longest, ipopt).Values[^1]);
        });
        var arrivals = Cores.Map(
            [.. from first in alone from workers in crowds select (first.Problem, first.Mark.Value, Workers: workers)],
            trial =>
            {
                var limits = parsed.GetValue(_limit) is { } only ? [only] : Limits(longest, trial.Workers);
                return Reach(trial.Problem, trial.Workers, trial.Value, limits, ipopt);
            }
        );

        Console.WriteLine($"| Problem | 1 worker, {longest} s | {string.Join(" | ", crowds)} workers |");
        Console.WriteLine($"| --- | --: |{string.Concat(crowds.Select(_ => " --: |"))}");
        foreach (var ((problem, mark), row) in alone.Zip(arrivals.Chunk(crowds.Length)))
            Console.WriteLine($"| {problem.Problem.Name} | {mark.Value:G7} | {string.Join(" | ", row)} |");
        if (parsed.GetValue(_plot) is not { } file)
            return;
        var (plotted, (time, value)) = alone[0];
        var times = crowds
            .Zip(arrivals, (workers, arrival) => (workers, arrival.Seconds))
            .Prepend((1, time.TotalSeconds));
        File.WriteAllText(file, ScalingPlot.Svg($"{plotted.Problem.Name}: the time to {value:G6}", times));
    }

    private static Arrival Reach(
        SolverProblem problem,
        int workers,
        double target,
        IEnumerable<double> limits,
        IProgramSolver ipopt
    )
    {
        var arrival = new Arrival(Seconds: null, Gap: double.PositiveInfinity, Limit: 0, Busy: 0);
        foreach (var limit in limits.TakeWhile(_ => arrival.Seconds is null))
        {
            var run = Simulate(problem, workers, limit, ipopt);
            var gap = run.Values is [.., var last] ? last.Value / target - 1 : double.PositiveInfinity;
            arrival = new Arrival(run.SecondsTo(target), gap, limit, run.BusyShare);
        }

        return arrival;
    }

    private static VirtualCluster Simulate(SolverProblem problem, int workers, double seconds, IProgramSolver ipopt)
    {
        var run = new VirtualCluster(problem, workers, TimeSpan.FromSeconds(seconds), seed: 1, ipopt).Run();
        Console.Error.WriteLine(
            $"{problem.Problem.Name}, {workers} workers, {seconds:G3} s: {run.Values.LastOrDefault().Value:G8}; "
                + $"the workers were {run.BusyShare:P0} busy "
                + $"and the coordinator {run.CoordinatorsTime.TotalSeconds / seconds:P0}"
        );
        return run;
    }

    /// <summary>From a perfect speed-up, or from what 32 workers would need with one, to the longest.</summary>
    private static IEnumerable<double> Limits(double longest, int workers)
    {
        for (var limit = longest / Math.Min(workers, 32); limit < longest; limit *= LimitGrowth)
            yield return limit;
        yield return longest;
    }

    /// <param name="Seconds">When the value was reached, if it was.</param>
    /// <param name="Gap">How far above it the last try ended.</param>
    /// <param name="Limit">That try's limit.</param>
    /// <param name="Busy">The share of that time for which the workers had units.</param>
    private sealed record Arrival(double? Seconds, double Gap, double Limit, double Busy)
    {
        public override string ToString() =>
            (Seconds is { } time ? $"{time:G3} s" : $"{RaceTable.Percent(Gap)} after {Limit:G3} s")
            + $", {100 * Busy:F0}% busy";
    }
}

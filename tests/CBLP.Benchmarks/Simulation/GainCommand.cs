using System.CommandLine;
using CBLP.Benchmarks.Race;
using CBLP.Ipopt;
using CBLP.Solver.Rules;

namespace CBLP.Benchmarks.Simulation;

/// <summary>A small problem's value depends on luck, so the gain from more workers shows only over several seeds.</summary>
internal sealed class GainCommand : Command
{
    private readonly Argument<string[]> _problems = new("PROBLEMS")
    {
        Description = $"Files, or names. {NamedProblems.Forms}",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<double> _seconds = new("--seconds") { DefaultValueFactory = _ => 2 };
    private readonly Option<int> _seeds = new("--seeds") { DefaultValueFactory = _ => 3 };
    private readonly Option<int[]> _workers = new("--workers")
    {
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [1, 4, 32],
    };

    public GainCommand()
        : base(
            "gain",
            "Simulate how the value at one time improves with the workers, over several seeds. It needs Linux."
        )
    {
        Add(_problems);
        Array.ForEach<Option>([_seconds, _seeds, _workers], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        using var ipopt = new IpoptPool();
        var (limit, crowds) = (TimeSpan.FromSeconds(parsed.GetValue(_seconds)), parsed.GetRequiredValue(_workers));
        double ValueOf(SolverProblem problem, int workers, int seed) =>
            new VirtualCluster(problem, workers, limit, seed, ipopt).Run().Values is [.., var last]
                ? last.Value
                : double.PositiveInfinity;

        Console.WriteLine($"| Problem | Best | {string.Join(" | ", crowds)} workers |");
        Console.WriteLine($"| --- | --: |{string.Concat(crowds.Select(_ => " --: |"))}");
        foreach (
            var problem in parsed
                .GetRequiredValue(_problems)
                .Select(given => new SolverProblem(NamedProblems.Find(given)))
        )
        {
            // Nodes that have been up for a while have their code compiled.
            ValueOf(problem, workers: 1, seed: 0);
            var seeds = parsed.GetValue(_seeds);
            var values = Cores.Map(
                [.. from workers in crowds from seed in Enumerable.Range(1, seeds) select (workers, seed)],
                trial => ValueOf(problem, trial.workers, trial.seed)
            );
            var best = values.Min();
            var cells = values
                .Chunk(seeds)
                .Select(cell =>
                    $"{RaceTable.Percent(cell.Average() / best - 1)} ({RaceTable.Percent(cell.Max() / best - 1)})"
                );
            Console.WriteLine($"| {problem.Problem.Name} | {best:G7} | {string.Join(" | ", cells)} |");
        }
    }
}

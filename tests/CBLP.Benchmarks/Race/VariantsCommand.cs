using System.CommandLine;
using CBLP.Formats.Files;
using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Benchmarks.Race;

internal sealed class VariantsCommand : Command
{
    private const int Clearances = 8;

    /// <summary>From one clearance to the next, in mean radii.</summary>
    private const double Step = 0.02;

    public VariantsCommand()
        : base(
            "variants",
            "A study of eight clearances against separate runs with twice the time, and three alternatives."
        )
    {
        Argument<string[]> problems = new("PROBLEMS")
        {
            Description = $"Files, or names. {NamedProblems.Forms}",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<double> seconds = new("--seconds")
        {
            Description = "For each case. The alternatives get 20.",
            DefaultValueFactory = _ => 2,
        };
        Add(problems);
        Add(seconds);
        SetAction(
            async (parsed, _) =>
            {
                Console.WriteLine(
                    "| Problem | Study is monotone | Against separate runs | Worst case | Partitions among 3 alternatives | The last of them |"
                );
                Console.WriteLine("| --- | --- | --: | --: | --: | --: |");
                foreach (var problem in parsed.GetRequiredValue(problems).Select(NamedProblems.Find))
                {
                    Console.WriteLine(
                        $"| {problem.Name} | {await StudyAsync(problem, parsed.GetValue(seconds))} | {await AlternativesAsync(problem)} |"
                    );
                }
            }
        );
    }

    private static SolveOptions For(double seconds, int alternatives = 1) =>
        new()
        {
            Time = TimeSpan.FromSeconds(seconds),
            Seed = 1,
            Alternatives = alternatives,
        };

    private static double ValueOf(Result result) => result.Best?.Value ?? double.PositiveInfinity;

    private static async Task<string> StudyAsync(Problem problem, double seconds)
    {
        var step = Step * problem.Objects.Average(item => item.Radius);
        var study = Variations.Vary(
            problem,
            ("clearance", [.. Enumerable.Range(0, Clearances).Select(count => $"{count * step:G3}")])
        );
        List<double> alone = [];
        foreach (var one in study.Cases)
            alone.Add(ValueOf(await LayoutSolver.SolveAsync(one.Problem, For(2 * seconds))));
        double[] together = [.. (await LayoutSolver.StudyAsync(study, For(seconds))).Cases.Select(ValueOf)];
        double[] losses = [.. together.Zip(alone, (own, other) => own / other - 1)];
        return $"{(together.Order().SequenceEqual(together) ? "yes" : "no")} | {RaceTable.Percent(losses.Average())} | {RaceTable.Percent(losses.Max())}";
    }

    private static async Task<string> AlternativesAsync(Problem problem)
    {
        var found = (await LayoutSolver.SolveAsync(problem, For(seconds: 20, alternatives: 3))).Variants;
        var partitions = found.Select(one => one.Best?.Layout.Partition).Distinct().Count();
        return $"{partitions} | {RaceTable.Percent(ValueOf(found[^1]) / ValueOf(found[0]) - 1)}";
    }
}

using CBLP.Solver.Work;

namespace CBLP.Solver.Search;

/// <summary>How much work each annealing run gets, and whether it starts anew.</summary>
/// <param name="problem">The problem.</param>
/// <param name="unitsDone">A resumed job has had its short runs.</param>
internal sealed class RunLengths(ScaledProblem problem, long unitsDone)
{
    private const double Growth = 4, Cap = 1e4, ReheatShare = 0;
    private const double R0 = 0.3, R1 = 0.7, Short = 0.03;

    private readonly double _longest = Cap * Math.Pow(problem.Count, 3);
    private double _work = Math.Max(20_000.0 * problem.Count, (double)unitsDone * AnnealingRun.UnitEffort), _longestStarted;

    public static double ReheatedProgress(Rng rng) => rng.Between(R0, R1);

    /// <param name="horizon">The run's share of what is left of the job.</param>
    /// <param name="rng">The source of chance.</param>
    public (double Work, bool Reheats) Next(Horizon horizon, Rng rng)
    {
        var left = horizon.UnitsOf(AnnealingRun.UnitEffort) * AnnealingRun.UnitEffort;
        var work = Math.Min(_work < Short * left ? _work : Math.Max(left, _work), Math.Max(_longest, 20_000.0 * problem.Count));
        var reheats = left < _longestStarted / 2 || rng.Chance(ReheatShare);
        (_work, _longestStarted) = (Math.Min(_work * Growth, double.MaxValue), Math.Max(_longestStarted, Math.Min(work, left)));
        return (work, reheats);
    }
}

using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Planning;

/// <summary>
/// When a run goes on cold from the incumbent. Many boxes are denser in rows than any annealing leaves them, and a warm
/// run would melt the rows, so those are only refined. So is a large lattice of equal discs.
/// </summary>
internal sealed class Refinements(SolverProblem problem, Findings findings)
{
    /// <summary>Where such a run starts.</summary>
    public const double Progress = 0.93;

    /// <summary>From the first of these numbers of objects on a shelf to the second, the share of such runs goes from none to all.</summary>
    private const double FewOnShelf = 40,
        ManyOnShelf = 160;

    /// <summary>Rows waste the corners around each disc, so boxes must have this share of the area.</summary>
    private const double LeastBoxShare = 0.7;

    /// <summary>A layout that covers less of its ground than this has no rows worth keeping.</summary>
    private const double LeastCover = 0.8;

    private readonly double _share =
        problem.Objective.MovesWall
        && (
            AreaOfBoxes(problem) >= LeastBoxShare * problem.Area
            || (problem.HasOneRadius && PatchSuitability.IsLarge(problem))
        )
            ? ((double)problem.Count / problem.ShelfCount - FewOnShelf) / (ManyOnShelf - FewOnShelf)
            : 0;

    private bool _hasRefined;

    /// <returns>The shelves that the next run is to refine; none if it is to be another kind.</returns>
    public ImmutableArray<ShelfLayout> Next(Rng rng)
    {
        if (_share <= 0 || findings.Incumbent is null)
            return [];

        // Rows that have not been refined yet would lose to the first short run.
        var isDue = !_hasRefined || rng.Chance(_share);
        _hasRefined = true;
        return isDue ? DenseIncumbent() : [];
    }

    /// <summary>Likewise, for a job that has one long run.</summary>
    public ImmutableArray<ShelfLayout> ForOnlyRun() => _share >= 0.5 ? DenseIncumbent() : [];

    private ImmutableArray<ShelfLayout> DenseIncumbent()
    {
        if (findings.Incumbent is not { } best)
            return [];
        var ground = problem.ShelfCount * problem.Grounds.Area.Within(problem.Objective.Scale(best.Value));
        return problem.Area >= LeastCover * ground ? ShelfLayout.Of(problem, best.Layout) : [];
    }

    private static double AreaOfBoxes(SolverProblem problem) =>
        problem.AreaOf(problem.LargestFirst.Where(item => problem.Outlines?[item].IsBox == true));
}

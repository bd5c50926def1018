using CBLP.Solver.Numerics;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;

namespace CBLP.Solver.Planning;

/// <summary>Which problems are cooled in patches, and what their patches hold.</summary>
internal static class PatchSuitability
{
    /// <summary>With no more objects than these, on one or two shelves and on more, each worker makes runs of its own.</summary>
    private const int MostOnFewShelves = 1_000,
        MostOnManyShelves = 600;

    /// <summary>Shelves with fewer objects than this are not cut into pieces.</summary>
    private const int LeastToCut = 300;

    /// <summary>On fewer discs, single moves gain more than breathing alone.</summary>
    private const int LeastOnShelf = 150;

    /// <summary>Fewer discs in all make too few patches, and a run of its own on each worker does better.</summary>
    private const int LeastOnLoneShelf = 400,
        LeastOnSeveral = 1_000;

    /// <summary>
    /// With fewer sizes than this, discs of about one size do better as a crystal, and small ones must be moved into the
    /// holes between far larger ones.
    /// </summary>
    private const int ManySizes = 200;

    /// <summary>Patches take all objects to be in each other's way, which may waste this share of the ground.</summary>
    private const double MostSharedGround = 0.002;

    /// <summary>Each object that is held still wastes a little ground, so no more than this share may be tethered.</summary>
    private const double MostTethered = 0.01;

    /// <summary>Patches can mend a balance that zones have put off by up to this share of the wall.</summary>
    private const double MostLopsided = 0.02;

    /// <summary>Whether all workers share one layout, whatever its objects are.</summary>
    public static bool IsLarge(SolverProblem problem) =>
        problem.Count > (problem.ShelfCount > 2 ? MostOnManyShelves : MostOnFewShelves);

    public static bool CutsShelves(SolverProblem problem) =>
        problem.ShelfCount <= 2 || problem.Count >= LeastToCut * problem.ShelfCount;

    /// <summary>The loose discs, if the narrowest cylinder is sought for many in one layer, with a target on the axis.</summary>
    public static LooseDiscs? DiscsForSlots(SolverProblem problem)
    {
        if (problem.Count < LeastOnLoneShelf)
            return null;
        var isNarrowest = problem is { Objective.MovesWall: true, Box.Distances.Least: 0 };
        var hasOneLayer = !problem.Hanging.HasChoice && problem.FullestLayerShare >= 1 - MostSharedGround;
        if (!isNarrowest || !hasOneLayer || problem.Distances?.Net.Items.Length > MostTethered * problem.Count)
            return null;

        var discs = new LooseDiscs(problem);
        var leastInAll = Math.Min(LeastOnLoneShelf * problem.ShelfCount, LeastOnSeveral);
        if (discs.Count < Math.Max(LeastOnShelf * problem.ShelfCount, leastInAll))
            return null;

        var ratio = discs.Smallest / discs.Largest;
        var sizesSuit = discs.SizeCount >= ManySizes || ratio is >= Bands.LeastRatio and < 1 / Crystals.OneSize;
        return sizesSuit && (problem.Design is null || !discs.LeaveOthersToPlace) ? discs : null;
    }

    /// <summary>Whether every shelf is well filled, the zones leave the shelves about balanced, and no limit on the inertia binds.</summary>
    public static bool SuitsSlots(SolverProblem problem, LooseDiscs discs, ImmutableArray<ShelfLayout> shelves, Rng rng)
    {
        if (shelves.Any(shelf => shelf.Items.Count(discs.Include) < LeastOnShelf / 2))
            return false;
        var mayBeLopsided = problem.Grounds.Zones.Length > 0 && !problem.Box.IsUnbounded;
        if (!problem.LimitsInertia && !mayBeLopsided)
            return true;

        ShelfLayout[] spirals =
        [
            .. shelves.Select(shelf => StartPoints.Spiral(problem, shelf, SlotStarts.Density, rng)),
        ];
        var moments = ShelfMeasure.Total(ShelfMeasure.Of(problem, spirals));
        bool IsLopsided(ShelfLayout shelf) =>
            double.Hypot(shelf.X.Average(), shelf.Y.Average()) > MostLopsided * ShelfMeasure.Of(problem, shelf).Wall;
        return problem.LimitExcess(moments, rule => rule.NeedsAllMoments) == 0
            && !(mayBeLopsided && spirals.Any(IsLopsided));
    }
}

using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Starts;

/// <summary>
/// Places the objects that a run in patches holds still. Boxes go in rows around the axis, since many boxes waste less
/// there than any annealing would leave. Tethered objects are then moved until they keep their distances.
/// </summary>
internal static class FixtureStart
{
    /// <summary>Tethers are drawn in by this where they can be, so that hardening may move their ends a little.</summary>
    private const double Margin = 0.3;

    /// <summary>They keep this far from the wall, in mean radii, as it moves in while the shelves cool.</summary>
    private const double WallGap = 3;

    /// <summary>No shelf ends more covered than this.</summary>
    private const double MostDensity = 0.92;

    /// <summary>Overlaps and stretches whose squares sum to less than this are left to the hardening.</summary>
    private const double Unseen = 0.01;

    private const double Jitter = 1e-3;
    private const int MostSteps = 1_000;

    /// <param name="problem">The problem.</param>
    /// <param name="shelves">All of them, with only the objects to be placed.</param>
    /// <param name="rng">The random numbers.</param>
    /// <returns>Null if the distances could not be kept.</returns>
    public static ImmutableArray<ShelfLayout>? Place(SolverProblem problem, IEnumerable<ShelfLayout> shelves, Rng rng)
    {
        ImmutableArray<ShelfLayout> rows = [.. shelves.Select(shelf => NarrowestRows.Of(problem, shelf))];
        if (problem.Distances is not { Net: var net })
            return rows;

        var packings = ShelfPackings.Load(problem, rows);
        TetheredStart.Arrange(problem, packings, otherEnds: [], rng);
        foreach (var packing in packings)
        {
            // Objects of one row would be pushed along it, and never off it.
            for (var slot = 0; slot < packing.Count; slot++)
                packing.MoveTo(slot, packing.X[slot] + Jitter * rng.Bell(), packing.Y[slot] + Jitter * rng.Bell());
        }

        var expectedWall = problem.Grounds.Area.WallFor(problem.Area / problem.ShelfCount / MostDensity);
        ShelfPackings.SetWall(packings, Math.Max(expectedWall - WallGap, packings.Max(packing => packing.Wall)));
        var forces = new Forces { Moments = new OnlyTethers(new Tethers(net, []) { Margin = Margin }) };
        var stop = new StopRule(Tolerance: 1e-12) { GoodEnough = Unseen / 100, MostSteps = MostSteps };
        var energy = Kernel.Create(problem.Obstacles, CancellationToken.None).Relax(packings, forces, stop).Enthalpy;
        return energy < Unseen ? ShelfPackings.Export(problem, packings) : null;
    }

    private sealed class OnlyTethers(Tethers tethers) : IMomentEnergy
    {
        public bool NeedsAllMoments => false;

        public Tethers Tethers => tethers;

        public double Evaluate(in MassMoments own, ref MomentSlope slope) => 0;
    }
}

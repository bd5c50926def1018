using CBLP.Solver.Finishing;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Starts;

/// <summary>
/// Starts for objects of about one size. Their best packings are a hexagonal lattice, rings along the wall, or rings
/// around a lattice, or for boxes rows, and annealing seldom grows such order by itself. So many are built and relaxed, and the best is
/// kept.
/// </summary>
internal sealed class Crystals(SolverProblem problem, Kernel kernel, Rng rng)
{
    /// <summary>Radii within this factor of each other are of one size.</summary>
    public const double OneSize = 1.1;

    /// <summary>A run on this many objects always starts from a crystal, and one on fewer in proportion.</summary>
    private const double AlwaysObjects = 200,
        AlwaysBoxes = 40;

    /// <summary>The best packings of few equal discs are symmetric, so this share of the crystals is.</summary>
    private const double SymmetricShare = 0.5;

    /// <summary>The share of the crystals that have rings, and the most that they have.</summary>
    private const double RingedShare = 0.6;
    private const int MostRings = 6;

    /// <summary>In half of the crystals of boxes, this share of the rows have them turned.</summary>
    private const double TurnedShare = 0.3;

    /// <summary>The crystals are compared at this softness, each after up to this many steps.</summary>
    private const double Softness = 0.01;
    private const int Steps = 300;

    private const int MostTries = 100;

    /// <summary>A site of the lattice of unit discs, the middle between two, and the middle between three.</summary>
    private static readonly (double X, double Y)[] SymmetryCenters = [(0, 0), (1, 0), (1, 1 / Math.Sqrt(3))];

    /// <summary>Whether the objects are of one size, in one layer, and more than a thin ring around a hub.</summary>
    public bool Suit(ShelfLayout shelf)
    {
        var radii = shelf.Items.Select(item => problem.Radius[item]);
        return shelf.Items.Length > 1
            && (BoxOf(shelf) is not { } box || shelf.Items.All(item => problem.Outlines![item] == box))
            && radii.Max() <= OneSize * radii.Min()
            && problem.FullestLayerShare > 0.9
            && problem.Grounds[shelf.Shelf].CoreRadius < radii.Max() * Math.Sqrt(shelf.Items.Length);
    }

    public bool StartsRun(ShelfLayout shelf) =>
        Suit(shelf) && rng.Chance(shelf.Items.Length / (BoxOf(shelf) is null ? AlwaysObjects : AlwaysBoxes));

    /// <summary>The narrowest of as many crystals as this much work for each object allows.</summary>
    public ShelfLayout Best(ShelfLayout shelf, double workPerObject)
    {
        var tries = (int)Math.Min(workPerObject / Steps, MostTries);
        var radius = shelf.Items.Max(item => problem.Radius[item]);
        if (tries < 2)
            return Build(shelf, radius, rings: 0);
        var point = SchedulePoint.Of(problem, problem.RadiusFor(shelf.Items.Length * radius * radius), Softness);
        (ShelfPacking Packing, double Enthalpy) Relaxed(int _)
        {
            var rings = rng.Chance(RingedShare) ? 1 + rng.Below(MostRings) : 0;
            var packings = ShelfPackings.Load(problem, [Build(shelf, radius, rings)]);
            kernel.SortSlots(packings[0]);
            var stop = new StopRule(Hardening.Tolerance(point, shelf.Items.Length)) { MostSteps = Steps };
            return (packings[0], kernel.Relax(packings, point.Pressing(shelves: 1, moments: null), stop).Enthalpy);
        }

        var best = Enumerable.Range(0, tries).Select(Relaxed).MinBy(relaxed => relaxed.Enthalpy);
        return ShelfPackings.Export(problem, [best.Packing])[0];
    }

    /// <summary>Any of the shelf's boxes.</summary>
    private Outline? BoxOf(ShelfLayout shelf) =>
        shelf.Items.Select(item => problem.Outlines?[item]).FirstOrDefault(outline => outline is { IsBox: true });

    private RowStyle AnyRowStyle() =>
        new(IsCrosswise: rng.Chance(TurnedShare), LongestFirst: false)
        {
            Offset = rng.Chance(SymmetricShare) ? rng.Below(2) / 2.0 : rng.Unit(),
            TurnedShare = rng.Chance(0.5) ? TurnedShare : 0,
            Seed = rng.Bits(),
        };

    private ShelfLayout Build(ShelfLayout shelf, double radius, int rings)
    {
        if (BoxOf(shelf) is not null)
            return NarrowestRows.Of(problem, shelf, AnyRowStyle());
        if (!problem.Boundary.IsRound)
            return new Lattices(problem, shelf, radius).Any(rng);

        var count = shelf.Items.Length;
        var hub = problem.Grounds[shelf.Shelf].CoreRadius / radius;
        List<(double X, double Y)> sites = [];

        // Rings of unit discs are between √3 and 2 apart, and the outermost is that of a packing of about this density.
        var ring = Math.Sqrt(hub * hub + count / rng.Between(0.76, 0.86)) - 1;
        var spacing = rng.Between(Math.Sqrt(3), 2);
        for (; rings > 0 && ring > hub + 1.5; rings--, ring -= spacing)
        {
            var onRing = Math.Min(count - sites.Count, (int)Math.Round(Math.PI / Math.Asin(1 / ring)));
            var phase = rng.Between(0, Math.Tau);
            sites.AddRange(
                Enumerable.Range(0, onRing).Select(i => Boundary.Round.At(ring, phase + Math.Tau * i / onRing))
            );
        }

        sites.AddRange(Lattice(count - sites.Count, hub));
        return shelf with
        {
            X = [.. sites.Select(site => radius * site.X)],
            Y = [.. sites.Select(site => radius * site.Y)],
        };
    }

    /// <summary>The sites of a lattice of unit discs that are nearest to the axis, but for those in the hub.</summary>
    private IEnumerable<(double X, double Y)> Lattice(int count, double hub)
    {
        var reach = (int)Math.Sqrt(count + hub * hub) + 3;
        var shift = rng.Chance(SymmetricShare) ? SymmetryCenters[rng.Below(SymmetryCenters.Length)] : rng.InDisc(1);
        var sites =
            from row in Enumerable.Range(-reach, 2 * reach)
            from column in Enumerable.Range(-reach, 2 * reach)
            let x = 2 * column + (row & 1) + shift.X
            let y = Math.Sqrt(3) * row + shift.Y
            let distance = double.Hypot(x, y)
            where hub == 0 || distance > hub + 0.5
            orderby distance
            select (x, y);
        return sites.Take(count);
    }
}

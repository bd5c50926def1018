using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>The shares of all the area that stand on a shelf, and that hang above it.</summary>
internal readonly record struct Cover(double Standing, double Hanging)
{
    public static Cover operator +(Cover a, Cover b) => new(a.Standing + b.Standing, a.Hanging + b.Hanging);

    public static Cover operator -(Cover a, Cover b) => new(a.Standing - b.Standing, a.Hanging - b.Hanging);
}

/// <summary>
/// What makes one admissible partition more promising than another before any packing, in shares of the total mass or
/// area.
/// </summary>
internal sealed class PartitionAim
{
    /// <summary>Overfilling a shelf must cost more than the height or the inertia that it gains.</summary>
    private const double OverflowWeight = 4;

    /// <summary>Missing a given height must cost more than the fill that it saves.</summary>
    private const double ShortfallWeight = 4;

    /// <summary>The ground along the wall that objects leave bare is as wide as this share of their radius.</summary>
    private const double WallLoss = 0.2;

    /// <summary>What it costs to hang an object that is as tall as its compartment, for each unit of its area.</summary>
    private const double TallWeight = 0.5;

    /// <summary>The spread of the logarithm of the weight that a draw gives to room.</summary>
    private const double Uncertainty = 1;

    private readonly SolverProblem _problem;

    /// <summary>From 0 to 1: how much ground is spared when as much hangs as stands, if the search can see to that.</summary>
    private readonly double _sharing;

    private readonly double _capacity;
    private readonly double _evenness;
    private readonly bool _scoresHeight;

    /// <param name="problem">The problem.</param>
    /// <param name="density">The share of a shelf that objects are expected to cover at most.</param>
    /// <param name="seeksAnyLayout">Whether limits on the spread, and the room, come before the objective.</param>
    /// <param name="rng">With it, each draw weighs room against the spread a little differently, as both are only estimates.</param>
    public PartitionAim(SolverProblem problem, double density, bool seeksAnyLayout = false, Rng? rng = null)
    {
        _problem = problem;
        _sharing = problem.Hanging.HasChoice ? 2 * (1 - problem.FullestLayerShare) : 0;
        var ground = problem.Grounds.Area.Within(problem.Wall);
        _capacity = Math.Max(density * ground / problem.FullestLayerShare / problem.Area, EvenShare());

        var gathersMass = problem.Objective.GathersMass && !seeksAnyLayout;

        // A shelf with a share a of the objects has a² times the polar moment that all would have on one.
        var allOnOne = problem.Area * problem.FullestLayerShare / SolverProblem.PackingDensity / 2;
        var unit = 2 * allOnOne / problem.ShelfCount + problem.TypicalRise * problem.TypicalRise;

        var spread = new SpreadAim(problem, unit, gathersMass, density);
        Spread = spread.IsIdle ? null : spread;
        _scoresHeight = problem.HeightIsScored && !(seeksAnyLayout && Spread is not null);
        _evenness =
            _scoresHeight ? 0
            : gathersMass ? allOnOne / unit
            : problem.ShelfCount / 2.0;
        if (rng is not null && Spread is not null)
            _evenness *= Math.Exp(Uncertainty * rng.Bell());
    }

    /// <summary>Null where it does not matter how far the mass is spread out.</summary>
    public SpreadAim? Spread { get; }

    /// <summary>
    /// If it is set, the center of mass is to come this near to the target's height and no nearer, with the fullest
    /// shelf as empty as can be.
    /// </summary>
    public double? HeightDistance { get; init; }

    /// <summary>Whether the objective would rather fill some shelves than spread the objects evenly.</summary>
    private bool FillsShelves => _scoresHeight || Spread is { Gathers: true };

    /// <summary>An object's share of all the area. Where the container narrows it counts for more.</summary>
    public double Area(int item, int shelf) => AreaWithin(item, _problem.LeastInset(item, shelf));

    public Cover CoverOf(int item, Seat seat)
    {
        var area = AreaWithin(item, _problem.Inset(item, seat));
        return seat.Hangs ? new Cover(0, area) : new Cover(area, 0);
    }

    /// <summary>Least when the shelves are evenly covered, and none is overfull.</summary>
    public double ShelfCost(Cover cover)
    {
        var (sum, difference) = (cover.Standing + cover.Hanging, cover.Standing - cover.Hanging);
        var area = sum + _sharing * Math.Abs(difference);
        if (HeightDistance is null)
        {
            // The width follows the fuller layer, and the polar moment both.
            var squared = Spread is { Gathers: true } ? sum * sum + _sharing * difference * difference : area * area;
            return _evenness * squared + (FillsShelves ? OverflowWeight * double.MaxNative(0, area - _capacity) : 0);
        }

        // The 16th power of the fill stands for its maximum.
        var fill = area / _capacity;
        for (var squarings = 0; squarings < 4; squarings++)
            fill *= fill;
        return _capacity * fill / 16;
    }

    /// <summary>Where only room counts, the short ones are to hang.</summary>
    public double SeatCost(int item, Seat seat)
    {
        if (_sharing == 0 || !seat.Hangs || FillsShelves)
            return 0;
        var tallness = _problem.Problem.Objects[item].Height / _problem.Problem.Container.Shelves[seat.Shelf];
        return TallWeight * tallness * Area(item, seat.Shelf);
    }

    public double HeightCost(double offset)
    {
        if (HeightDistance is { } distance)
            return ShortfallWeight * double.MaxNative(0, Math.Abs(offset) - distance) / _problem.TypicalRise;
        return _scoresHeight ? Math.Abs(offset) / _problem.TypicalRise : 0;
    }

    private double AreaWithin(int item, double inset)
    {
        var lostAtWall = inset + WallLoss * _problem.Radius[item];
        var radius = _problem.Radius[item] / (1 - lostAtWall / _problem.Wall);
        return radius * radius / _problem.Area;
    }

    /// <summary>
    /// The <see cref="Area"/> on each shelf when all are equally full. No lower capacity can be kept.
    /// </summary>
    private double EvenShare()
    {
        var typical = _problem.LargestFirst[_problem.Count / 2];
        var ownShare = _problem.Radius[typical] * _problem.Radius[typical] / _problem.Area;
        return 1 / Enumerable.Range(0, _problem.ShelfCount).Sum(shelf => ownShare / Area(typical, shelf));
    }
}

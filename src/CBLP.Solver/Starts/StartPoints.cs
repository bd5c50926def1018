using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Starts;

/// <summary>Positions that are built directly. They keep to the free ground, but only <see cref="Rows"/> heed pins.</summary>
internal static class StartPoints
{
    /// <summary>
    /// More objects than this take long to even out from random places, or to test against each other.
    /// </summary>
    private const int MostAtRandom = 500;

    /// <summary>The share of its ground that a spiral for annealing covers.</summary>
    private const double SpiralDensity = 0.9;

    /// <summary>A circle that takes no disc in this many tries grows by this factor.</summary>
    private const int TriesBeforeGrowing = 20;
    private const double Growth = 1.01;

    /// <summary>An object whose center is nearer than this to a zone tries so many other angles, the last half each a step farther out.</summary>
    private const double ClearOfZones = 0.1,
        StepOutward = 0.2;
    private const int TriesOffZones = 50;

    private static readonly double GoldenAngle = Math.PI * (3 - Math.Sqrt(5));

    /// <summary>A start at about the final density, overlaps allowed.</summary>
    public static ShelfLayout ForAnnealing(SolverProblem problem, ShelfLayout shelf, Rng rng) =>
        shelf.Items.Length > MostAtRandom || problem.Objective.GathersMass
            ? Spiral(problem, shelf, SpiralDensity, rng)
            : Strewn(problem, shelf, rng);

    /// <summary>A shelf with no overlap, however wide it has to be.</summary>
    public static ShelfLayout Valid(SolverProblem problem, ShelfLayout shelf, Rng rng) =>
        !HasOnlyLooseDiscs(problem, shelf) ? NarrowestRows.Of(problem, shelf)
        : Lattices.Suit(problem) && new Lattices(problem, shelf, problem.Radius[0]).Narrowest() is { } lattice ? lattice
        : Bands.Suit(problem, shelf) ? Bands.Of(problem, shelf, problem.Grounds[shelf.Shelf], rng)
        : problem.Boundary.IsRound ? Rings(problem, shelf, rng)
        : NarrowestRows.Of(problem, shelf);

    /// <summary>Whether a shelf has no box, no pin and no zone.</summary>
    public static bool HasOnlyLooseDiscs(SolverProblem problem, ShelfLayout shelf) =>
        problem.Grounds[shelf.Shelf].Zones.Length == 0
        && !shelf.Items.Any(item => problem.Pins.Holds(item) || problem.Outlines?[item].IsBox == true);

    /// <summary>Rings around the axis, the largest objects inside, with no overlap. It covers about three quarters.</summary>
    private static ShelfLayout Rings(SolverProblem problem, ShelfLayout shelf, Rng rng)
    {
        int[] items = [.. Shuffled(shelf, rng).OrderByDescending(item => problem.OuterRadius[item])];
        var positions = new (double X, double Y)[items.Length];
        var startsOnAxis = items.Length > 0 && problem.LeastDistance(items[0]) == 0;
        var reach = startsOnAxis ? problem.OuterRadius[items[0]] : problem.Grounds[shelf.Shelf].CoreRadius;
        for (var next = startsOnAxis ? 1 : 0; next < items.Length; )
        {
            // Each disc keeps to its own wedge of the ring.
            var ring = reach + problem.OuterRadius[items[next]];
            var phase = rng.Between(0, Math.Tau);
            reach = ring + problem.OuterRadius[items[next]];
            for (double used = 0; next < items.Length; next++)
            {
                var half = Math.Asin(problem.OuterRadius[items[next]] / ring);
                used += 2 * half;
                if (used > Math.Tau)
                    break;
                positions[next] = Boundary.Round.At(ring, phase + used - half);
            }
        }

        return Placed(shelf, items, positions);
    }

    /// <summary>
    /// A sunflower's spiral that covers this share of its ground, or more where the container is too narrow.
    /// </summary>
    public static ShelfLayout Spiral(SolverProblem problem, ShelfLayout shelf, double density, Rng rng) =>
        Spiral(problem, shelf, problem.Grounds[shelf.Shelf], density, rng);

    /// <summary>Likewise, on a ground that has more obstacles than the shelf's own.</summary>
    public static ShelfLayout Spiral(SolverProblem problem, ShelfLayout shelf, Ground ground, double density, Rng rng)
    {
        if (shelf.Items.IsEmpty)
            return shelf;
        double AreaOf(int item) => problem.Radius[item] * problem.Radius[item];

        var items = Shuffled(shelf, rng);
        if (problem.Objective.GathersMass)
            items = [.. items.OrderByDescending(problem.Density)];
        var room = problem.Objective.MovesWall
            ? double.PositiveInfinity
            : items.Average(item => problem.Wall - problem.Inset(item, shelf.SeatOf(problem, item)));
        var spread = Math.Clamp(ground.Area.Within(room) / items.Sum(AreaOf), 0, problem.FullestLayerShare / density);
        var phase = rng.Between(0, Math.Tau);
        var positions = new (double X, double Y)[items.Length];
        double covered = 0;
        foreach (var (i, item) in items.Index())
        {
            positions[i] = OffZones(
                ground,
                ground.Area.WallFor(spread * (covered + AreaOf(item) / 2)),
                phase + i * GoldenAngle,
                rng
            );
            covered += AreaOf(item);
        }

        return AlongSides(problem, Placed(shelf, items, positions), rng);
    }

    /// <summary>
    /// Each object, largest first, at a random free spot of a circle that grows when there seems to be none.
    /// </summary>
    public static ShelfLayout Scattered(SolverProblem problem, ShelfLayout shelf, Rng rng)
    {
        if (shelf.Items.Length > MostAtRandom)
            return Valid(problem, shelf, rng);
        int[] items = [.. shelf.Items.OrderByDescending(item => problem.OuterRadius[item])];
        var ground = problem.Grounds[shelf.Shelf];
        var wall =
            Math.Sqrt(items.Sum(item => 2 * problem.OuterRadius[item] * problem.OuterRadius[item])) + ground.CoreRadius;
        List<Disc> placed = [];
        for (var tries = 1; placed.Count < items.Length; tries++)
        {
            var radius = problem.OuterRadius[items[placed.Count]];
            var (x, y) = ground.Boundary.Anywhere(wall - radius, rng);
            var disc = new Disc(
                x,
                ground.Boundary is StripBoundary strip ? y * Math.Max(0, 1 - radius / strip.HalfWidth) : y,
                radius
            );
            if (ground.IsFree(disc) && placed.TrueForAll(other => other.GapTo(disc) > 0))
            {
                placed.Add(disc);
                tries = 0;
            }
            else if (tries % TriesBeforeGrowing == 0)
            {
                wall *= Growth;
            }
        }

        return Placed(shelf, items, [.. placed.Select(disc => (disc.X, disc.Y))]);
    }

    /// <summary>Each object anywhere in the ring that the shelf will cover.</summary>
    private static ShelfLayout Strewn(SolverProblem problem, ShelfLayout shelf, Rng rng)
    {
        var wall = problem.RadiusFor(shelf.Items.Sum(item => problem.Radius[item] * problem.Radius[item]));
        (double, double) Anywhere(int item)
        {
            var inner = problem.Grounds[shelf.Shelf].LeastDistance(problem.Radius[item]);
            var outer = wall - problem.Radius[item];
            var distance = problem.Boundary.WallOf(
                rng.Between(problem.Boundary.Area(inner), problem.Boundary.Area(outer))
            );
            return OffZones(problem.Grounds[shelf.Shelf], distance, rng.Between(0, Math.Tau), rng);
        }

        return AlongSides(problem, Placed(shelf, [.. shelf.Items], [.. shelf.Items.Select(Anywhere)]), rng);
    }

    /// <summary>Inside straight sides, each box lies along the nearest one or across it.</summary>
    private static ShelfLayout AlongSides(SolverProblem problem, ShelfLayout shelf, Rng rng)
    {
        if (problem.Boundary.IsRound || problem.Outlines is null)
            return shelf;

        var wall = problem.RadiusFor(problem.AreaOf(shelf.Items));
        return shelf with
        {
            Angles =
            [
                .. shelf.X.Zip(shelf.Y, (x, y) => problem.Boundary.AngleAlong(x, y, wall) + rng.Below(2) * Math.PI / 2),
            ],
        };
    }

    /// <summary>
    /// The point at this distance and angle or, if a zone has that, at another angle. From deep inside zones that overlap,
    /// a descent would find no way out.
    /// </summary>
    private static (double X, double Y) OffZones(Ground ground, double distance, double angle, Rng rng)
    {
        var (x, y) = ground.Boundary.At(distance, angle);
        var triesLeft = ground.Zones.Length > 0 ? TriesOffZones : 0;
        for (; triesLeft > 0 && !ground.IsFree(new Disc(x, y, ClearOfZones)); triesLeft--)
        {
            distance += triesLeft < TriesOffZones / 2 ? StepOutward : 0;
            (x, y) = ground.Boundary.At(distance, rng.Between(0, Math.Tau));
        }

        return (x, y);
    }

    private static int[] Shuffled(ShelfLayout shelf, Rng rng)
    {
        int[] items = [.. shelf.Items];
        rng.Shuffle<int>(items);
        return items;
    }

    private static ShelfLayout Placed(ShelfLayout shelf, int[] items, (double X, double Y)[] positions) =>
        new(shelf.Shelf, [.. items], [.. positions.Select(at => at.X)], [.. positions.Select(at => at.Y)])
        {
            Hung = shelf.Hung,
        };
}

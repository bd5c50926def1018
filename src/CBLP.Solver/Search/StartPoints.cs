using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Search;

/// <summary>Positions that are built directly. They leave the hub clear, and take no heed of pins.</summary>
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

    private static readonly double GoldenAngle = Math.PI * (3 - Math.Sqrt(5));

    /// <summary>A start at about the final density, overlaps allowed.</summary>
    public static ShelfLayout ForAnnealing(SolverProblem problem, ShelfLayout shelf, Rng rng) =>
        shelf.Items.Length > MostAtRandom || problem.Objective.GathersMass
            ? Spiral(problem, shelf, SpiralDensity, rng)
            : Strewn(problem, shelf, rng);

    public static (double X, double Y) Polar(double distance, double angle) =>
        (distance * Math.Cos(angle), distance * Math.Sin(angle));

    /// <summary>
    /// Rings around the axis, the largest objects inside, with no overlap. It covers about three quarters.
    /// </summary>
    public static ShelfLayout Rings(SolverProblem problem, ShelfLayout shelf, Rng rng)
    {
        int[] items = [.. Shuffled(shelf, rng).OrderByDescending(item => problem.OuterRadius[item])];
        var positions = new (double X, double Y)[items.Length];
        var startsOnAxis = items.Length > 0 && problem.LeastDistance(items[0]) == 0;
        var reach = startsOnAxis ? problem.OuterRadius[items[0]] : problem.Grounds[shelf.Shelf].HubRadius;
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
                positions[next] = Polar(ring, phase + used - half);
            }
        }

        return Placed(shelf, items, positions);
    }

    /// <summary>
    /// A sunflower's spiral that covers this share of its ground, or more where the container is too narrow.
    /// </summary>
    public static ShelfLayout Spiral(SolverProblem problem, ShelfLayout shelf, double density, Rng rng)
    {
        if (shelf.Items.IsEmpty)
            return shelf;
        double AreaOf(int item) => problem.Radius[item] * problem.Radius[item];

        var items = Shuffled(shelf, rng);
        if (problem.Objective.GathersMass)
            items = [.. items.OrderByDescending(problem.Density)];
        var ground = problem.Grounds[shelf.Shelf].Area;
        var room = problem.Objective.MovesWall
            ? double.PositiveInfinity
            : items.Average(item => problem.Wall - problem.Inset(item, shelf.SeatOf(problem, item)));
        var spread = Math.Clamp(ground.Within(room) / items.Sum(AreaOf), 0, problem.FullestLayerShare / density);
        var phase = rng.Between(0, Math.Tau);
        var positions = new (double X, double Y)[items.Length];
        double covered = 0;
        foreach (var (i, item) in items.Index())
        {
            positions[i] = Polar(ground.WallFor(spread * (covered + AreaOf(item) / 2)), phase + i * GoldenAngle);
            covered += AreaOf(item);
        }

        return Placed(shelf, items, positions);
    }

    /// <summary>
    /// Each object, largest first, at a random free spot of a circle that grows when there seems to be none.
    /// </summary>
    public static ShelfLayout Scattered(SolverProblem problem, ShelfLayout shelf, Rng rng)
    {
        if (shelf.Items.Length > MostAtRandom)
            return Rings(problem, shelf, rng);
        int[] items = [.. shelf.Items.OrderByDescending(item => problem.OuterRadius[item])];
        var hub = problem.Grounds[shelf.Shelf].HubRadius;
        var wall = Math.Sqrt(items.Sum(item => 2 * problem.OuterRadius[item] * problem.OuterRadius[item])) + hub;
        List<Disc> placed = [];
        for (var tries = 1; placed.Count < items.Length; tries++)
        {
            var radius = problem.OuterRadius[items[placed.Count]];
            var (x, y) = rng.InDisc(wall - radius);
            var disc = new Disc(x, y, radius);
            var clearsHub = hub == 0 || double.Hypot(x, y) > hub + radius;
            if (clearsHub && placed.TrueForAll(other => other.GapTo(disc) > 0))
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
            return Polar(Math.Sqrt(rng.Between(inner * inner, outer * outer)), rng.Between(0, Math.Tau));
        }

        return Placed(shelf, [.. shelf.Items], [.. shelf.Items.Select(Anywhere)]);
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

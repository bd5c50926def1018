using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Joint;

/// <summary>Where to put objects before a descent.</summary>
internal static class Spots
{
    private static readonly double GoldenAngle = Math.PI * (3 - Math.Sqrt(5));

    /// <summary>A sunflower's spiral around the hub that covers this share of its ground, or more where the container is too narrow.</summary>
    public static ShelfLayout Spiral(ScaledProblem problem, ShelfLayout shelf, double density, Rng rng)
    {
        int[] items = [.. shelf.Items];
        rng.Shuffle<int>(items);
        if (problem.Problem.Objective == Objective.Inertia)
            items = [.. items.OrderByDescending(item => problem.Mass[item] / Math.Pow(problem.Radius[item], 2))];
        double hub = Math.Pow(Math.Max(0, Hub.RadiusOf(problem)), 2), phase = rng.Between(0, Math.Tau), area = items.Sum(item => Math.Pow(problem.Radius[item], 2)), covered = 0;
        var room = problem.MinimizesRadius || items.Length == 0 ? double.PositiveInfinity : items.Average(item => problem.Wall - problem.Inset(item, shelf.Shelf));
        var spread = Math.Clamp((room * room - hub) / area, 0, 1 / density);
        var (x, y) = (new double[items.Length], new double[items.Length]);
        foreach (var (i, item) in items.Index())
        {
            var own = Math.Pow(problem.Radius[item], 2);
            var distance = Math.Sqrt(hub + spread * (covered + own / 2));
            (x[i], y[i], covered) = (distance * Math.Cos(phase + i * GoldenAngle), distance * Math.Sin(phase + i * GoldenAngle), covered + own);
        }
        return new ShelfLayout(shelf.Shelf, [.. items], [.. x], [.. y]);
    }

    /// <summary>The least crowded of some random spots on an object's shelf. Its own place counts as taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double X, double Y) Hole(Scene scene, int item, int probes, Rng rng)
    {
        var (problem, shelf, point) = (scene.Problem, scene.ShelfOf[item], scene.Point);
        var others = CollectionsMarshal.AsSpan(scene.Members[shelf]);
        double inner = problem.Reach(item) - problem.Radius[item], outer = Math.Max(inner, scene.Room(item));
        (double X, double Y, double Crowding) best = (0, 0, double.PositiveInfinity);
        scene.AddWork((long)probes * (others.Length + 8) / 4);
        for (var probe = 0; probe < probes && best.Crowding > 0; probe++)
        {
            var ((sin, cos), distance) = (Math.SinCos(rng.Between(0, Math.Tau)), Math.Sqrt(rng.Between(inner * inner, outer * outer)));
            double x = distance * cos, y = distance * sin, crowding = 0;
            foreach (var other in others)
            {
                double dx = x - point[2 * other], dy = y - point[2 * other + 1], contact = problem.Radius[item] + problem.Radius[other];
                if (dx * dx + dy * dy < contact * contact && problem.Hanging.Collide(item, other, shelf))
                    crowding += Math.Pow(contact - Math.Sqrt(dx * dx + dy * dy), 2);
            }
            if (crowding < best.Crowding)
                best = (x, y, crowding);
        }
        return (best.X, best.Y);
    }
}

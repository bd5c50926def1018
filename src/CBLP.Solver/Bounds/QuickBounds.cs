using CBLP.Model;
using CBLP.Solver.Partitions;
using static System.FormattableString;

namespace CBLP.Solver.Bounds;

/// <summary>What can be proved at any size without a search: from counting, area, pigeonholes and heights.</summary>
internal static class QuickBounds
{
    public static Proof Prove(ScaledProblem problem)
    {
        if (Contradiction(problem) is { } reason)
            return new Proof(0, reason);

        var relaxation = new Relaxation(problem);
        var offsets = Offsets(problem);
        var radius = problem.FixedPartition?.Shelves().Max(items => Pigeonhole(problem, items, 1)) ?? Pigeonhole(problem, problem.LargestFirst, problem.ShelfCount);
        var bound = problem.UnscaleValue(relaxation.Value(radius, Relaxation.Distance(offsets)));
        return new Proof(bound, HeightFault(problem, relaxation, offsets) ?? RoomFault(problem, relaxation, radius));
    }

    private static string? Contradiction(ScaledProblem problem)
    {
        var shelves = Enumerable.Range(0, problem.ShelfCount).ToArray();
        foreach (var (index, item) in problem.Problem.Objects.Index())
        {
            if (shelves.Any(shelf => problem.Fits(index, shelf)))
                continue;
            return shelves.Any(shelf => problem.FitsHeight(index, shelf))
                ? Invariant($"{item.Id} fits no compartment: with a radius of {item.Radius} it is too wide for each one that is tall enough")
                : Invariant($"{item.Id} fits no compartment: it is {item.Height} tall, and the tallest is {problem.Problem.Container.Shelves.Max()}");
        }

        if (problem.Count < problem.ShelfCount)
            return $"no shelf may be empty, but there are fewer objects ({problem.Count}) than shelves ({problem.ShelfCount})";
        if (problem.FixedPartition is { } given)
            return Admissibility.Fault(problem, given) is { } fault ? $"in the given partition, {fault}" : null;
        return new ShelfMatching(problem, problem.LargestFirst).StarvedShelves switch
        {
            [] => null,
            [var shelf] => $"no shelf may be empty, but no object fits compartment {shelf + 1}",
            var starved => $"no shelf may be empty, but too few objects ({starved.Length - 1}) fit compartments {string.Join(", ", starved.Select(shelf => shelf + 1))}",
        };
    }

    private static (double Lowest, double Highest) Offsets(ScaledProblem problem)
    {
        if (!problem.HeightMatters)
            return (0, 0);
        var loads = problem.FixedPartition?.Shelves().Select(items => items.Sum(item => problem.Mass[item])).ToArray();
        return new HeightRange(problem).Offsets(loads ?? new double[problem.ShelfCount], loads is null ? 1 : 0);
    }

    /// <summary>Of the (k − 1) m + 1 largest objects, some shelf has k; at best they are the k smallest of those.</summary>
    private static double Pigeonhole(ScaledProblem problem, int[] items, int shelves)
    {
        var radii = items.Select(item => problem.Radius[item]).OrderDescending().ToArray();
        var bound = Math.Sqrt(radii.Sum(radius => radius * radius) / shelves);
        for (var k = 1; k <= EnclosingRadius.MostDiscs && (k - 1) * shelves < radii.Length; k++)
            bound = Math.Max(bound, EnclosingRadius.WithLast(radii.AsSpan((k - 1) * shelves + 1 - k, k)));
        return bound;
    }

    private static string? HeightFault(ScaledProblem problem, Relaxation relaxation, (double Lowest, double Highest) offsets)
    {
        if (Relaxation.Distance(offsets) <= relaxation.HeightTolerance)
            return null;
        var (side, offset) = offsets.Lowest > 0 ? ("below", offsets.Lowest) : ("above", offsets.Highest);
        return Invariant($"the center of mass cannot go {side} z = {(problem.TargetZ + offset) * problem.Length:G6}, which is outside its tolerance");
    }

    private static string? RoomFault(ScaledProblem problem, Relaxation relaxation, double radius)
    {
        var widest = problem.Problem.Container.WidestRadius;
        if (radius > relaxation.WallWithSlack)
            return Invariant($"the objects need a radius of at least {radius * problem.Length:G6}, but the container's is {widest}");
        if (problem.Radius.Sum(item => item * item) > Enumerable.Range(0, problem.ShelfCount).Sum(shelf => Math.Pow(relaxation.Room(shelf), 2)))
            return "the objects cover more area than the shelves have";
        return relaxation.RadiusForBalance > relaxation.WallWithSlack
            ? Invariant($"the center of mass cannot get far enough from the axis to meet its tolerance in a container of radius {widest}")
            : null;
    }
}

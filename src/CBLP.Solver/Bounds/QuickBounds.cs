using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Grounds;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using static System.FormattableString;

namespace CBLP.Solver.Bounds;

/// <summary>What can be proved at any size without a search: from counting, area, pigeonholes and heights.</summary>
internal sealed class QuickBounds(SolverProblem problem)
{
    private readonly Relaxation _relaxation = new(problem);

    public static Proof Prove(SolverProblem problem)
    {
        var eased = problem.ForProofs();
        if (Contradictions.First(eased) is { } reason)
            return new Proof(0, reason);

        var proof = new QuickBounds(eased).Prove();
        return proof with { LowerBound = Simplification.BoundOn(problem.Problem, proof.LowerBound) };
    }

    private Proof Prove()
    {
        var offsets = HeightOffsets();
        var radius = LeastRadius();
        var bound = problem.Objective.Unscale(_relaxation.Value(radius, offsets.Excess(0)));
        var hasNoPlaces = problem is { Grounds.AreBare: true, Pins.Items: [], Box.Distances.Least: 0 };
        if (problem.Objective.MovesWall && hasNoPlaces && NormalPatterns.Of(problem.Problem) is { } patterns)
            bound = patterns.Raised(bound);
        return new Proof(bound, HeightFault(offsets) ?? RoomFault(radius));
    }

    private DistanceRange HeightOffsets()
    {
        if (!problem.HeightMatters)
            return default;
        var range = new HeightRange(problem);
        if (problem.FixedPartition is not { } given)
            return range.Offsets(new double[problem.ShelfCount], unplaced: 1, lift: 0);
        double[] loads = [.. given.Shelves().Select(items => items.Sum(item => problem.Mass[item]))];
        var lift = given
            .ShelfOf.Select((shelf, item) => problem.Mass[item] * problem.Hanging.LeastLift(item, shelf))
            .Sum();
        return range.Offsets(loads, unplaced: 0, lift);
    }

    private double LeastRadius()
    {
        var together = problem.FixedPartition is { } given
            ? given.Shelves().Select((items, shelf) => Pigeonhole(items, shelves: 1, problem.Grounds[shelf].Area)).Max()
            : Pigeonhole(problem.LargestFirst, problem.ShelfCount, problem.Grounds.Area);
        var forArea = problem.Grounds.Area.WallFor(problem.Area * problem.FullestLayerShare / problem.ShelfCount);
        return Math.Max(Math.Max(together, forArea), problem.LargestFirst.Max(problem.LeastWall));
    }

    /// <summary>
    /// Of the (k − 1) m + 1 largest objects of a layer, some shelf has k; at best the k smallest of those.
    /// </summary>
    private double Pigeonhole(int[] items, int shelves, AreaProfile ground)
    {
        double bound = 0;
        foreach (var layer in problem.Layers.Of(items))
        {
            var radii = layer.Select(item => problem.InnerRadius[item]).OrderDescending().ToArray();
            var area = layer.Sum(item => problem.Radius[item] * problem.Radius[item]);
            bound = Math.Max(bound, ground.WallFor(area / shelves));
            for (var k = 1; k <= EnclosingRadius.MostDiscs && (k - 1) * shelves < radii.Length; k++)
            {
                bound = Math.Max(
                    bound,
                    EnclosingRadius.WallFor(problem.Boundary, radii.AsSpan((k - 1) * shelves + 1 - k, k))
                );
            }
        }

        return bound;
    }

    private string? HeightFault(DistanceRange offsets)
    {
        if (offsets.Excess(0) <= problem.ToleranceZ)
            return null;
        var side = offsets.Least > 0 ? "below" : "above";
        var height = problem.UnscaleHeight(offsets.Least > 0 ? offsets.Least : offsets.Most);
        return Invariant($"the center of mass cannot go {side} z = {height:G6}, which is outside its tolerance");
    }

    private string? RoomFault(double radius)
    {
        var container = problem.Problem.Container;
        var takers = Contradictions.RoomTakers(problem);
        var hasOneSize =
            container is not (Prism { Corners.IsEmpty: false } or Box { Width: not null })
            || problem.Objective.MovesWall;
        if (radius > _relaxation.Wall && !hasOneSize)
        {
            return Invariant(
                $"the objects{takers} need a container that is at least {100 * (radius / problem.Wall - 1):G3}% larger each way"
            );
        }
        if (radius > _relaxation.Wall)
        {
            var (size, radii) = container.IsGivenByDiameter
                ? ("diameter", 2)
                : (container is Box ? "length" : "radius", 1);
            return Invariant($"the objects need a {size} of at least {radii * problem.SizeOf(radius):G6}{takers}, ")
                + Invariant($"but the container's is {radii * container.Size}");
        }

        double FreeOn(int shelf) => problem.Grounds[shelf].Area.Within(_relaxation.Room(shelf));
        if (problem.Area * problem.FullestLayerShare > Enumerable.Range(0, problem.ShelfCount).Sum(FreeOn))
            return $"the objects{takers} cover more area than the shelves have";
        return _relaxation.RadiusForBalance > _relaxation.Wall
            ? "the center of mass cannot get far enough from the axis to meet its tolerance "
                + (
                    container.Wall is null
                        ? Invariant($"in a container of radius {container.Size}")
                        : "in this container"
                )
            : null;
    }
}

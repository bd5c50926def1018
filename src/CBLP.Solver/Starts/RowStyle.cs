using System.Numerics;
using CBLP.Solver.Finishing;
using CBLP.Solver.Grounds;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Starts;

/// <summary>An object in a row: its angle, and the rectangle that it takes there.</summary>
/// <param name="Angle">In the solver's terms.</param>
/// <param name="Length">Along the row.</param>
/// <param name="Depth">Across it.</param>
internal readonly record struct Pose(double Angle, double Length, double Depth)
{
    private const int ManySizes = 12;
    private const double PlayInOverlaps = 5;

    public static Pose Of(SolverProblem problem, int item, double wantedAngle, Complex direction)
    {
        var pose = At(problem, item, wantedAngle, direction);
        if (problem.Boundary is not StripBoundary strip || pose.Length <= 2 * strip.HalfWidth)
            return pose;

        // One that is too long at every angle gets a row all the same, and is left for the verifier to refuse.
        var angles = problem.Outlines?[item] is { IsHeld: true } held ? held.Angles : [0];
        var shortest = angles.Select(angle => At(problem, item, angle, direction)).MinBy(other => other.Length);
        return shortest with { Length = Math.Min(shortest.Length, 2 * strip.HalfWidth) };
    }

    /// <summary>Many sizes fill a row across a strip to the last hair. No margin could then part its objects after a run.</summary>
    private static double PlayIn(SolverProblem problem) =>
        problem is { Boundary: StripBoundary strip, Count: > Settling.MostToForce, SizeCount: > ManySizes }
            ? PlayInOverlaps
                * Settling.FinestOverlap(strip.Farthest(problem.RadiusFor(problem.Area / problem.ShelfCount)))
            : 0;

    private static Pose At(SolverProblem problem, int item, double wantedAngle, Complex direction)
    {
        var angle = problem.Outlines?[item].Allowed(wantedAngle) ?? 0;
        var shape = problem.FootprintOf(item, 0, 0, angle);
        var (along, across) = (shape.Extent(direction), shape.Extent(direction * Complex.ImaginaryOne));
        return new Pose(angle, 2 * (along + shape.Rounding) + PlayIn(problem), 2 * (across + shape.Rounding));
    }
}

/// <summary>One way to lay a shelf out in rows.</summary>
/// <param name="IsCrosswise">Whether the boxes stand across their rows, and do not lie along them.</param>
/// <param name="LongestFirst">Whether the longest go in the middle. If not, the deepest do.</param>
internal readonly record struct RowStyle(bool IsCrosswise, bool LongestFirst)
{
    /// <summary>
    /// The share of the first row's depth that lies below the axis. With none, it is the one at which the most objects
    /// like the first would fit.
    /// </summary>
    public double? Offset { get; init; }

    /// <summary>This share of the rows, drawn with the seed, have their boxes turned by a quarter.</summary>
    public double TurnedShare { get; init; }

    public ulong Seed { get; init; }
}

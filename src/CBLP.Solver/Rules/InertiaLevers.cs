using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>About how fast a second moment changes as all objects move by 1, which turns its excess into a length.</summary>
internal static class InertiaLevers
{
    /// <summary>The least lever of a product with z, in mean radii, and that of objects which all have one height.</summary>
    private const double LeastLever = 0.002,
        LevelLever = 0.05;

    /// <summary>
    /// About how far the objects are from the center of mass: by their size, their pins and the target.
    /// </summary>
    public static double Across(ScaledProblem problem)
    {
        var ofPins = Math.Sqrt(OfPins(problem));
        var fromStructure =
            (1 - problem.Leverage)
            * (
                Math.Min(problem.Box.TargetDistance, problem.Boundary.Farthest(problem.Wall))
                + problem.StructureCenter.Magnitude
            );
        return 1 + Math.Sqrt(problem.Area / problem.ShelfCount) + ofPins + fromStructure;
    }

    /// <summary>Σ m (x² + y²) over the pinned objects.</summary>
    public static double OfPins(ScaledProblem problem)
    {
        double SquaredDistance(LayoutObject item) =>
            item.Position is var (x, y) ? Math.Pow(problem.Scale(x, y).Magnitude, 2) : 0;
        return problem.Problem.Objects.Zip(problem.Mass, (item, mass) => mass * SquaredDistance(item)).Sum();
    }

    /// <summary>
    /// The root mean square of the heights about the center of mass, with the objects spread over the shelves.
    /// </summary>
    public static double Along(ScaledProblem problem)
    {
        var heights = problem
            .Mass.Select(
                (_, item) =>
                    problem.CenterHeight(
                        item,
                        problem.Problem.SeatOn(
                            item,
                            item % problem.ShelfCount,
                            ratherHangs: item / problem.ShelfCount % 2 == 1
                        )
                    ) - problem.HeightOrigin
            )
            .ToArray();
        var center = problem.Leverage * heights.Zip(problem.Mass, (z, mass) => z * mass).Sum();
        var spread = Math.Sqrt(heights.Zip(problem.Mass, (z, mass) => mass * (z - center) * (z - center)).Sum());
        return spread > 1e-6 ? Math.Max(LeastLever, spread) : LevelLever;
    }
}

using CBLP.Solver.Rules;

namespace CBLP.Solver.Bounds;

/// <summary>The parts that every bound is made of.</summary>
/// <param name="problem">
/// From <see cref="SolverProblem.ForProofs"/>, so that what is ruled out here the verifier refuses too.
/// </param>
internal sealed class Relaxation(SolverProblem problem)
{
    /// <summary>
    /// The radius that it takes to bring the center of mass into its box, as each center is a radius inside the wall.
    /// </summary>
    public double RadiusForBalance { get; } =
        problem.Boundary.WallReaching(
            problem.Box.Distances.Least + problem.Mass.Zip(problem.InnerRadius, (mass, radius) => mass * radius).Sum()
        );

    /// <summary>The container's widest radius, with room for rounding.</summary>
    public double Wall => problem.Wall + problem.Allowances.Width;

    /// <summary>The radius of a compartment's widest section that an object can touch.</summary>
    public double Room(int shelf)
    {
        if (!problem.Boundary.IsRound)
            return Math.Max(0, Wall);

        var container = problem.Problem.Container;
        var atFloor = container.SectionRadius(container.Floor(shelf));
        var atCeiling = container.SectionRadius(container.Floor(shelf) + container.Shelves[shelf]);
        var section = problem.Hanging.Exist ? Math.Max(atFloor, atCeiling) : atFloor;
        return Math.Max(0, problem.Scale(section - problem.Lining) + problem.Allowances.Width);
    }

    /// <summary>
    /// The objective's least value, given the least radius and the least distance from the target height.
    /// </summary>
    public double Value(double radius, double heightDistance) =>
        problem.Objective.Bound(Math.Max(radius, RadiusForBalance), heightDistance);
}

using CBLP.Model;

namespace CBLP.Solver.Bounds;

/// <summary>The parts that every bound is made of. They allow the verifier's whole slack, so that what they rule out it would refuse too.</summary>
internal sealed class Relaxation(ScaledProblem problem)
{
    /// <summary>The center of mass is at most this much nearer to the axis than the wall, as each center is a radius inside it.</summary>
    private readonly double _meanRadius = problem.Mass.Zip(problem.Radius, (mass, radius) => mass * radius).Sum();

    /// <summary>The radius that it takes to bring the center of mass into its box.</summary>
    public double RadiusForBalance => problem.Eccentricity.Least + _meanRadius;

    public double HeightTolerance => problem.ToleranceZ + 2 * problem.HeightSlack;

    /// <summary>Several overlaps within the slack can add up across a shelf.</summary>
    public double WallWithSlack => problem.Wall * (1 + 100 * Limits.Slack);

    /// <summary>The radius of a compartment's widest section.</summary>
    public double Room(int shelf)
    {
        var container = problem.Problem.Container;
        return problem.MinimizesRadius ? WallWithSlack : problem.Scale(container.SectionRadius(container.Floor(shelf))) + (WallWithSlack - problem.Wall);
    }

    public static double Distance((double Lowest, double Highest) offsets) => Math.Max(0, Math.Max(offsets.Lowest, -offsets.Highest));

    /// <summary>The objective's least value, given the least radius and the least distance from the target height.</summary>
    public double Value(double radius, double heightDistance)
    {
        if (problem.MinimizesRadius)
            return Math.Max(radius, RadiusForBalance) * (1 - ScaledProblem.Rounding);
        var sideways = Math.Max(0, problem.TargetDistance * (1 - ScaledProblem.Rounding) - (problem.Wall * (1 + Limits.Slack) - _meanRadius));
        return sideways * sideways + (problem.HeightIsScored ? heightDistance * heightDistance : 0);
    }
}

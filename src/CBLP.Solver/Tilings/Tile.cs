using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Tilings;

/// <summary>One way for an object to lie, and the rectangle that it then takes with half of the clearance.</summary>
/// <param name="Degrees">Its angle.</param>
/// <param name="Length">Along x.</param>
/// <param name="Width">Along y.</param>
/// <param name="Shift">From the object's middle to the rectangle's.</param>
internal readonly record struct Lie(double Degrees, double Length, double Width, Complex Shift);

/// <summary>The shape of objects for a tiling, in the user's units. Those that lie alike have the same one.</summary>
/// <param name="Lies">One or two.</param>
internal sealed record Tile(Lie[] Lies)
{
    /// <summary>Boxes that can lie at right angles must have this share of the area.</summary>
    private const double LeastBoxShare = 0.7;

    /// <summary>A construction looks at each shape for each object, and may do that this many times.</summary>
    private const double MostLooks = 1e7;

    /// <summary>In a wall that is no rectangle there is no construction, and more objects would take too long.</summary>
    private const int MostWithoutSkyline = 3_000;

    public double Area { get; } = Lies[0].Length * Lies[0].Width;

    public double Shortest { get; } = Lies.Min(lie => Math.Min(lie.Length, lie.Width));

    public double Longest { get; } = Lies.Max(lie => Math.Max(lie.Length, lie.Width));

    /// <summary>Whether a problem has mostly boxes that can lie at right angles, and a wall or an objective that rewards it.</summary>
    public static bool Suit(SolverProblem problem)
    {
        var (given, isRectangle) = (problem.Problem, problem.Boundary.IsRectangle);
        if (problem.Outlines is null || !(given.Aim.Chooses || (isRectangle && !given.Aim.IsMaximized)))
            return false;

        bool LiesSquare(int item) =>
            given.Objects[item] is { IsBox: true } box
            && (box.Angles.IsEmpty || box.Angles.Any(angle => angle % 90 == 0));
        return problem.AreaOf(problem.LargestFirst.Where(LiesSquare)) >= LeastBoxShare * problem.Area
            && problem.FixedPartition is null
            && (
                isRectangle
                    ? (double)problem.Count * problem.SizeCount <= MostLooks
                    : problem.Count <= MostWithoutSkyline
            );
    }

    /// <summary>Each object's.</summary>
    public static Tile[] Of(SolverProblem problem)
    {
        var tiles = problem
            .Outlines!.Index()
            .DistinctBy(own => own.Item)
            .ToDictionary(own => own.Item, own => Of(problem.Problem, own.Index));
        return Array.ConvertAll(problem.Outlines!, outline => tiles[outline]);
    }

    private static Tile Of(Problem problem, int item)
    {
        var own = problem.Objects[item];
        Lie At(double degrees)
        {
            var ground = own.GroundAt(0, 0, degrees);
            var rim = 2 * ground.Rounding + problem.Clearance.Objects;
            return new Lie(
                degrees,
                2 * ground.Extent(1) + rim,
                2 * ground.Extent(Complex.ImaginaryOne) + rim,
                ground.Center
            );
        }

        var lies = (own.Angles.IsEmpty ? [0, 90] : own.Angles).Select(At).DistinctBy(lie => (lie.Length, lie.Width));
        return new Tile([.. lies.OrderBy(lie => lie.Degrees % 90 != 0).Take(2)]);
    }
}

using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>Lower bounds on the second moments of <see cref="InertiaForm"/>, each by itself.</summary>
internal static class InertiaBound
{
    /// <summary>
    /// The range of heights is cut into as many bands as this many looks at an object on a shelf allow.
    /// </summary>
    private const long Looks = 4_000_000;

    private const long MostBands = 2_000;

    /// <summary>S(x, x) + S(y, y).</summary>
    public static double Across(SolverProblem problem)
    {
        double Nearest(int item) => Math.Max(0, problem.LeastDistance(item) - problem.Allowances.Width);

        // About the axis the hub and the pins count too, but the center of mass may be off the axis.
        var eachAtItsNearest = problem.LargestFirst.Sum(item => problem.Mass[item] * Math.Pow(Nearest(item), 2));
        var aboutAxis = Math.Max(eachAtItsNearest, Melted(problem, problem.Grounds[0].CoreRadius));
        var range = problem.Pins.CenterRange();
        var farthest = Math.Min(problem.Box.Distances.Most, double.Hypot(range.X, range.Y) + range.Radius);

        // With their center at c and the structure's at s, the sum is theirs about c, plus (1 − leverage) |c − s|².
        var (share, offAxis) = (1 - problem.Leverage, problem.StructureCenter.Magnitude);
        var ofStructure = share * Math.Pow(Math.Max(0, offAxis - farthest), 2);
        var ofCenter =
            problem.Leverage * farthest * farthest + (offAxis > 0 ? share * offAxis * (2 * farthest - offAxis) : 0);
        return Math.Max(Math.Max(0, Melted(problem, 0)) + ofStructure, aboutAxis - ofCenter);
    }

    /// <summary>
    /// S(z, z): wherever the center of mass is, each object is at best on the shelf that brings it nearest.
    /// </summary>
    public static double Along(SolverProblem problem)
    {
        if ((long)problem.Count * problem.ShelfCount > Looks)
            return 0;
        var structureMass = 1 / problem.Leverage - 1;
        var structureZ = problem.Scale(problem.Problem.Container.Structure.Z);
        double[][] heights = [.. Enumerable.Range(0, problem.Count).Select(item => HeightsOf(problem, item))];
        double Center(Index pick) =>
            problem.Leverage
            * (structureMass * structureZ + heights.Select((own, item) => problem.Mass[item] * own[pick]).Sum());

        var target = problem.Scale(problem.UnscaleHeight(0));
        var tolerance = problem.Leverage * problem.ToleranceZ;
        var lowest = Math.Max(Center(0), target - tolerance);
        var span = Math.Max(0, Math.Min(Center(^1), target + tolerance) - lowest);
        var bands = span == 0 ? 1 : (int)Math.Min(MostBands, Looks / problem.Count / problem.ShelfCount);

        double WithCenterIn(int band)
        {
            var centers = new DistanceRange(lowest + span * band / bands, lowest + span * (band + 1) / bands);
            var sum = structureMass * Math.Pow(centers.Excess(structureZ), 2);
            for (var item = 0; item < heights.Length; item++)
            {
                var least = double.PositiveInfinity;
                foreach (var z in heights[item])
                    least = Math.Min(least, centers.Excess(z));
                sum += problem.Mass[item] * least * least;
            }

            return sum;
        }

        return (1 - ScaledProblem.Rounding) * Enumerable.Range(0, bands).Min(WithCenterIn);
    }

    /// <summary>
    /// Σ m d² at the least: no layout is more compact than the objects melted into rings around a hole, the densest
    /// inside, evenly over all shelves and layers. A ring between the squared radii a and b has the polar moment
    /// m (a + b) / 2, of which an object has some by itself.
    /// </summary>
    public static double Melted(SolverProblem problem, double hole)
    {
        double levels = problem.ShelfCount * problem.Layers.Count;
        double inner = hole * hole,
            sum = 0;
        foreach (var item in problem.LargestFirst.OrderByDescending(problem.Density))
        {
            var area = problem.Radius[item] * problem.Radius[item];
            sum += problem.Mass[item] * (inner + area / levels / 2 - MostOwnMoment(problem, item));
            inner += area / levels;
        }

        return sum;
    }

    /// <summary>For a unit mass: r² / 2 for a disc, and for a box no more than the rectangle around it has.</summary>
    private static double MostOwnMoment(SolverProblem problem, int item) =>
        problem.Outlines?[item] is { IsBox: true } box
            ? (Math.Pow(box.HalfLength + box.Rounding, 2) + Math.Pow(box.HalfWidth + box.Rounding, 2)) / 3
            : problem.Radius[item] * problem.Radius[item] / 2;

    /// <summary>The heights that an object's center can have, lowest first.</summary>
    private static double[] HeightsOf(SolverProblem problem, int item) =>
        [.. problem.SeatsOf(item).Select(seat => problem.CenterHeight(item, seat)).Order()];
}

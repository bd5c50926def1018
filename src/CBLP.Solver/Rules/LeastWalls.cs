using CBLP.Model;

namespace CBLP.Solver.Rules;

internal static class LeastWalls
{
    /// <summary>No wall that is less holds an object, even alone. It is infinite for one that is wider than a strip.</summary>
    public static double Of(SolverProblem problem, int item)
    {
        var (boundary, outline, nearest) = (problem.Boundary, problem.Outlines?[item], problem.LeastDistance(item));

        // A box extends the least from the axis when it lies along a circle around that.
        var reach = outline is null
            ? nearest + problem.Radius[item]
            : double.Hypot(nearest + outline.HalfWidth, outline.HalfLength) + outline.Rounding;
        if (boundary.IsRound)
            return reach;

        var slack = problem.Allowances.Width;
        double AtPin(Footprint shape) =>
            boundary.Overhang(shape) > slack ? double.PositiveInfinity : boundary.WallAround(shape);
        var betweenSides =
            problem.Pins.Holds(item) ? problem.Pins.Footprints(item).Min(AtPin)
            : outline is { IsHeld: true }
                ? outline.Angles.Min(angle => boundary.LeastWallFor(outline.At(0, 0, angle), slack))
            : boundary.LeastWallFor(Footprint.OfDisc(0, 0, problem.InnerRadius[item]), slack);
        return Math.Max(betweenSides, boundary.WallReaching(reach));
    }
}

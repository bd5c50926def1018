using System.Numerics;
using CBLP.Model;

namespace CBLP.Benchmarks.Race;

/// <summary>What came of a heat.</summary>
/// <param name="Heat">Which.</param>
/// <param name="Value">Recomputed from the layout; infinitely bad if that is not valid, or there is none.</param>
/// <param name="Status">The result's own, or "invalid", or "unverified" for a program that reports only values.</param>
/// <param name="Seconds">From the start of the process to its end.</param>
/// <param name="Megabytes">The peak resident memory of the process, without its children.</param>
/// <param name="Curve">Each improvement that it reported.</param>
internal sealed record Finish(
    Heat Heat,
    double Value,
    string Status,
    double Seconds,
    double Megabytes,
    (double Seconds, double Value)[] Curve
)
{
    /// <summary>A published value may be rounded by this share.</summary>
    private const double ReferenceRounding = 1e-5;

    /// <summary>The layout, if it is valid.</summary>
    public Layout? Layout { get; init; }

    /// <summary>Its result file, unless that is not valid.</summary>
    public string? ResultText { get; init; }

    /// <summary>It claims that no layout has a better value.</summary>
    public double? Bound { get; init; }

    /// <summary>The value as something of which less is better.</summary>
    public double Loss => Heat.Problem.Aim.Loss(Value);

    public bool HasFailed => Status is "invalid" or "failed";

    /// <summary>The share of the shelves' area that the placed objects cover; null where the wall is not upright.</summary>
    public double? Cover
    {
        get
        {
            var problem = Heat.Problem;
            var size = problem.Aim.MovesWall ? Value : problem.Container.Size;
            if (!problem.Container.IsUpright || !double.IsFinite(Value) || !double.IsFinite(size))
                return null;

            var shelf = problem.Container.Wall is { } wall ? AreaWithin(wall.CornersAt(size)) : Math.PI * size * size;
            return problem.ObjectsBut(Layout?.LeftOut ?? []).Sum(item => item.Area) / problem.ShelfCount / shelf;
        }
    }

    /// <summary>The share of a value by which it is worse than that.</summary>
    public double GapTo(double reference) => Heat.Gap(Value, reference);

    /// <summary>Whether its proof rules out a value that a layout is known to have.</summary>
    public bool Denies(double reference) =>
        Status == "infeasible" || (Bound is { } bound && Heat.Gap(bound, reference) > ReferenceRounding);

    private static double AreaWithin(Complex[] corners) =>
        corners.Zip([.. corners[1..], corners[0]], (from, to) => (Complex.Conjugate(from) * to).Imaginary).Sum() / 2;
}

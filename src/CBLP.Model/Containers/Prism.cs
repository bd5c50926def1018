using System.Numerics;

namespace CBLP.Model.Containers;

/// <summary>A container whose section is a convex polygon, such as the hexagonal bus of a satellite.</summary>
public sealed class Prism : Container
{
    private readonly double _reach;

    /// <summary>A regular polygon around the axis, with the middle of a side on +x.</summary>
    /// <param name="shelves">Compartment heights, bottom first.</param>
    /// <param name="sides">From 3 to 64.</param>
    /// <param name="radius">
    /// From the axis to the middle of a side. Under <see cref="Objective.Radius"/> it is an optional upper limit.
    /// </param>
    public Prism(IEnumerable<double> shelves, int sides, double? radius = null)
        : base(shelves)
    {
        Require.That(
            sides is >= 3 and <= Limits.MaxSides,
            "sides",
            $"must be from 3 to {Limits.MaxSides}, but is {sides}"
        );
        Sides = sides;
        Radius = radius is { } given ? Require.Positive(given, "radius") : null;
        Wall = new StraightWall([
            .. Enumerable.Range(0, sides).Select(side => new Side(Footprint.HeadingOf(360.0 * side / sides), 0, 1)),
        ]);
        _reach = Wall.ReachAt(Size);
    }

    /// <summary>Any convex polygon. The axis need not be inside it.</summary>
    /// <param name="shelves">Compartment heights, bottom first.</param>
    /// <param name="corners">Up to 64, in either order.</param>
    /// <exception cref="InvalidProblemException">They are no convex polygon.</exception>
    public Prism(IEnumerable<double> shelves, IEnumerable<(double X, double Y)> corners)
        : base(shelves)
    {
        (double X, double Y)[] given = [.. corners.Take(Limits.MaxSides + 2)];
        var count = given.Length > 1 && given[0] == given[^1] ? given.Length - 1 : given.Length;
        Require.That(count <= Limits.MaxSides, "corners", $"are over the limit of {Limits.MaxSides}");
        Complex[] points =
        [
            .. given.Select(
                (at, index) =>
                    new Complex(
                        Require.Finite(at.X, $"corners[{index}].x"),
                        Require.Finite(at.Y, $"corners[{index}].y")
                    )
            ),
        ];
        var polygon = ConvexPolygon.Of(points, "corners");
        Corners = [.. points.Intersect(polygon).Select(corner => (corner.Real, corner.Imaginary))];
        Sides = polygon.Length;
        Wall = new StraightWall(ConvexPolygon.SidesOf(polygon));
        _reach = polygon.Max(corner => corner.Magnitude);
    }

    /// <summary>How many it has.</summary>
    public int Sides { get; }

    /// <summary>From the axis to the middle of a side; null if it is left open, or the corners are given.</summary>
    public double? Radius { get; }

    /// <summary>As they were given, without repeats and points on a straight side; empty for a regular polygon.</summary>
    public ImmutableArray<(double X, double Y)> Corners { get; } = [];

    internal override StraightWall Wall { get; }

    internal override double Size => Corners.IsEmpty ? Radius ?? double.PositiveInfinity : _reach;

    internal override string SizeKey => Corners.IsEmpty ? "radius" : "corners";

    /// <inheritdoc/>
    public override double SectionRadius(double z) => _reach;
}

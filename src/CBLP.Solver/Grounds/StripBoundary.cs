using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Solver.Grounds;

/// <summary>
/// A box of a given width, whose ends move. Its area is straight in the wall, and touches the circle's at the size that
/// the objects are expected to need.
/// </summary>
internal sealed class StripBoundary : Boundary
{
    private readonly Side _end;
    private readonly double _expected;

    /// <param name="halfWidth">Positive.</param>
    /// <param name="expected">The radius of a circle with the area that a shelf will have.</param>
    public StripBoundary(double halfWidth, double expected)
        : base(SidesOf(halfWidth, expected)) => (_end, HalfWidth, _expected) = (Sides[0], halfWidth, expected);

    public double HalfWidth { get; }

    public override double Stiffness => _end.Rate;

    public override double Area(double wall) => Math.Max(0, _expected * (2 * wall - _expected));

    public override double WallOf(double area) => (area / _expected + _expected) / 2;

    public override double Farthest(double wall) => double.Hypot(Math.Max(0, _end.At(wall)), HalfWidth);

    public override double WallReaching(double distance) =>
        (Math.Sqrt(Math.Max(0, (distance - HalfWidth) * (distance + HalfWidth))) - _end.Offset) / _end.Rate;

    public override (double X, double Y) At(double wall, double angle)
    {
        var halfTurns = angle / Math.PI - 2 * Math.Floor(angle / Math.Tau);
        var sign = halfTurns < 1 ? 1 : -1;
        return (sign * Math.Max(0, _end.At(wall)), sign * HalfWidth * (2 * (halfTurns % 1) - 1));
    }

    public override Stretch StretchOf(double wall, double factor) =>
        new(_end.At(wall) > 0 && double.IsFinite(wall) ? Math.Max(0, _end.At(factor * wall)) / _end.At(wall) : 1, 1);

    public override double LeastWallFor(in Footprint shape, double slack) =>
        Overhang(shape) > slack ? double.PositiveInfinity : WallAround(shape);

    private static Side[] SidesOf(double halfWidth, double expected)
    {
        var rate = Math.PI * expected / (2 * halfWidth);
        var (end, flank) = (new Side(1, -rate * expected / 2, rate), new Side(Complex.ImaginaryOne, halfWidth, 0));
        return [end, flank, end with { Normal = -1 }, flank with { Normal = -Complex.ImaginaryOne }];
    }
}

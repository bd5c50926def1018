using System.Numerics;

namespace CBLP.Rig.Planting;

/// <summary>An outline as its corners, counterclockwise, and a radius. It is measured from segment to segment and not by separating axes.</summary>
internal sealed record PlainShape(Complex[] Corners, double Radius)
{
    public double Reach => Corners.Max(corner => corner.Magnitude) + Radius;

    private IEnumerable<(Complex From, Complex To)> Sides => Corners.Zip([.. Corners[1..], Corners[0]]);

    public static PlainShape Of(double x, double y, double? radius, double? length, double? width, double degrees)
    {
        if (length is null)
            return new PlainShape([new Complex(x, y)], radius!.Value);
        var half = new Complex(length.Value, width!.Value) / 2;
        Complex[] offsets = [half, -Complex.Conjugate(half), -half, Complex.Conjugate(half)];
        var turn = Complex.FromPolarCoordinates(1, degrees * Math.PI / 180);
        return new PlainShape([.. offsets.Select(offset => new Complex(x, y) + turn * offset)], 0);
    }

    /// <summary>Whether the two are nearer than this gap, which may be a little under 0.</summary>
    public bool IsWithin(double gap, PlainShape other)
    {
        var needed = gap + Radius + other.Radius;
        if (needed <= 0)
            return Shrunk(-needed).Meets(other);
        return Meets(other) || Math.Min(CornersTo(other), other.CornersTo(this)) < needed;
    }

    /// <summary>The distance between the two; 0 or less where they meet.</summary>
    public double GapTo(PlainShape other) =>
        (Meets(other) ? 0 : Math.Min(CornersTo(other), other.CornersTo(this))) - Radius - other.Radius;

    /// <summary>The distance to the outline of a convex polygon around it; negative if it is not all inside.</summary>
    public double GapWithin(PlainShape wall) =>
        Corners.Min(corner => (wall.Holds(corner) ? 1 : -1) * wall.Sides.Min(side => Distance(corner, side))) - Radius;

    /// <summary>How far it extends from the axis in a direction.</summary>
    public double Toward(double degrees) =>
        Corners.Max(corner => (corner / Complex.FromPolarCoordinates(1, degrees * Math.PI / 180)).Real) + Radius;

    private static double Cross(Complex one, Complex other) => one.Real * other.Imaginary - one.Imaginary * other.Real;

    private static bool Straddles((Complex From, Complex To) side, (Complex From, Complex To) other) =>
        Cross(side.To - side.From, other.From - side.From) * Cross(side.To - side.From, other.To - side.From) < 0;

    private static double Distance(Complex point, (Complex From, Complex To) side)
    {
        var along = side.To - side.From;
        var share = along == 0 ? 0 : Math.Clamp(((point - side.From) / along).Real, 0, 1);
        return (point - side.From - share * along).Magnitude;
    }

    private PlainShape Shrunk(double length)
    {
        Complex Inward(int corner, int step) => Corners[(corner + step) % 4] - Corners[corner];
        Complex Unit(Complex step) => step / step.Magnitude;
        return Corners.Length == 1
            ? this
            : this with
            {
                Corners = [.. Corners.Select((at, i) => at + length * (Unit(Inward(i, 1)) + Unit(Inward(i, 3))))],
            };
    }

    private bool Holds(Complex point) =>
        Corners.Length > 1 && Sides.All(side => Cross(side.To - side.From, point - side.From) > 0);

    private bool Meets(PlainShape other) =>
        Holds(other.Corners[0])
        || other.Holds(Corners[0])
        || Sides.Any(side => other.Sides.Any(crossing => Straddles(side, crossing) && Straddles(crossing, side)));

    private double CornersTo(PlainShape other) =>
        Corners.Min(corner => other.Sides.Min(side => Distance(corner, side)));
}

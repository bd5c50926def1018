using System.Numerics;

namespace CBLP.Model;

/// <summary>
/// An object or a zone seen from above: all points within a radius of a rectangle. A disc's rectangle is a point, and a
/// box's radius is 0.
/// </summary>
/// <param name="Center">Of the rectangle.</param>
/// <param name="HalfLength">Along its heading.</param>
/// <param name="HalfWidth">Across it.</param>
/// <param name="Heading">A unit vector.</param>
/// <param name="Rounding">The radius.</param>
internal readonly record struct Footprint(
    Complex Center,
    double HalfLength,
    double HalfWidth,
    Complex Heading,
    double Rounding
)
{
    public bool IsRound => HalfLength == 0 && HalfWidth == 0;

    public int CornerCount => IsRound ? 1 : 4;

    /// <summary>The smallest disc that holds it.</summary>
    public Disc Around => new(Center.Real, Center.Imaginary, double.Hypot(HalfLength, HalfWidth) + Rounding);

    /// <summary>The distance from the axis to its farthest point.</summary>
    public double Reach
    {
        get
        {
            var axis = Center * Complex.Conjugate(Heading);
            return double.Hypot(Math.Abs(axis.Real) + HalfLength, Math.Abs(axis.Imaginary) + HalfWidth) + Rounding;
        }
    }

    public static Footprint OfDisc(double x, double y, double radius) => new(new Complex(x, y), 0, 0, 1, radius);

    public static Footprint OfBox(double x, double y, double length, double width, double degrees) =>
        new(new Complex(x, y), length / 2, width / 2, HeadingOf(degrees), 0);

    /// <summary>The unit vector at an angle. Quarter turns are exact.</summary>
    public static Complex HeadingOf(double degrees)
    {
        var (sin, cos) = double.SinCosPi(Math.IEEERemainder(degrees, 360) / 180);
        return new Complex(cos, sin);
    }

    /// <summary>Where a corner is from the center, before the turn. They go counterclockwise.</summary>
    public Complex Offset(int corner) =>
        new(corner is 0 or 3 ? HalfLength : -HalfLength, corner < 2 ? HalfWidth : -HalfWidth);

    public Complex Corner(int corner) => Center + Heading * Offset(corner);

    /// <summary>The least distance between the two; where they overlap, minus the depth.</summary>
    public double GapTo(in Footprint other) => SeparationFrom(other).Gap;

    /// <summary>
    /// The gap, and the unit vector from this one to the other along which it is measured. That is the normal of a
    /// side, or joins two corners.
    /// </summary>
    /// <param name="other">The other.</param>
    /// <param name="enough">A gap that is at least this may be given as less than it is, but not as less than this.</param>
    public (double Gap, Complex Direction) SeparationFrom(in Footprint other, double enough = double.PositiveInfinity)
    {
        var (gap, direction) = (double.NegativeInfinity, Complex.One);
        var between = other.Center - Center;
        foreach (var side in (ReadOnlySpan<Complex>)[Heading, other.Heading])
        {
            Try(side, other, ref gap, ref direction);
            Try(side * Complex.ImaginaryOne, other, ref gap, ref direction);
        }

        var cornersCount = gap >= 0 && gap - Rounding - other.Rounding < enough;
        for (var pair = 0; cornersCount && pair < CornerCount * other.CornerCount; pair++)
        {
            var join =
                between + other.Heading * other.Offset(pair / CornerCount) - Heading * Offset(pair % CornerCount);
            if (join != 0)
                Try(join / join.Magnitude, other, ref gap, ref direction);
        }

        return (gap - Rounding - other.Rounding, direction);
    }

    /// <summary>How far the rectangle extends from its center along a unit vector.</summary>
    public double Extent(Complex direction)
    {
        var turned = direction * Complex.Conjugate(Heading);
        return HalfLength * Math.Abs(turned.Real) + HalfWidth * Math.Abs(turned.Imaginary);
    }

    private void Try(Complex axis, in Footprint other, ref double widest, ref Complex direction)
    {
        var apart = ((other.Center - Center) * Complex.Conjugate(axis)).Real;
        var gap = Math.Abs(apart) - Extent(axis) - other.Extent(axis);
        if (gap > widest)
            (widest, direction) = (gap, apart < 0 ? -axis : axis);
    }
}

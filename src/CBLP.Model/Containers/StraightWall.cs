using System.Numerics;

namespace CBLP.Model.Containers;

/// <summary>One side of a convex polygon, which keeps a point p to normal · p ≤ offset + rate · size.</summary>
/// <param name="Normal">A unit vector that points outward.</param>
/// <param name="Offset">Its distance from the origin at a size of 0.</param>
/// <param name="Rate">How fast it moves out as the size grows; 0 if it stays.</param>
internal readonly record struct Side(Complex Normal, double Offset, double Rate)
{
    /// <summary>Its distance from the origin. The size may be infinite.</summary>
    public double At(double size) => Rate == 0 ? Offset : Offset + Rate * size;

    public double Along(Complex point) => Normal.Real * point.Real + Normal.Imaginary * point.Imaginary;

    /// <summary>How far out a footprint extends.</summary>
    public double Along(in Footprint shape) => Along(shape.Center) + shape.Extent(Normal) + shape.Rounding;
}

/// <summary>A convex polygon whose sides may move with one size.</summary>
/// <param name="sides">Counterclockwise.</param>
internal sealed class StraightWall(ImmutableArray<Side> sides)
{
    public ImmutableArray<Side> Sides => sides;

    /// <summary>Counterclockwise, each at the end of the side with its number.</summary>
    /// <param name="size">A finite one.</param>
    public Complex[] CornersAt(double size) =>
        [.. sides.Select((side, index) => Meeting(side, sides[(index + 1) % sides.Length], size))];

    /// <summary>The distance from the origin to the farthest corner.</summary>
    public double ReachAt(double size) =>
        double.IsFinite(size) ? CornersAt(size).Max(corner => corner.Magnitude) : size;

    /// <summary>From a footprint to the nearest side; negative if it crosses one.</summary>
    public double GapOf(in Footprint shape, double size)
    {
        var gap = double.PositiveInfinity;
        foreach (var side in sides)
            gap = Math.Min(gap, side.At(size) - side.Along(shape));
        return gap;
    }

    /// <summary>The least size at which the sides that move are a gap away from a footprint.</summary>
    public double SizeAround(in Footprint shape, double gap)
    {
        double size = 0;
        foreach (var side in sides)
            size = side.Rate > 0 ? Math.Max(size, (side.Along(shape) + gap - side.Offset) / side.Rate) : size;
        return size;
    }

    private static Complex Meeting(Side one, Side next, double size)
    {
        var sine = (Complex.Conjugate(one.Normal) * next.Normal).Imaginary;
        return Complex.ImaginaryOne * (next.At(size) * one.Normal - one.At(size) * next.Normal) / sine;
    }
}

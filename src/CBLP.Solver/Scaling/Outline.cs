using System.Numerics;
using CBLP.Model;

namespace CBLP.Solver.Scaling;

/// <summary>
/// An object's ground wherever it is, in mean radii and grown by half of the clearance. The solver's angles are in
/// radians and are those of the longer side, so that a box which takes another's place lies as that one did.
/// </summary>
internal sealed class Outline
{
    /// <summary>From the user's length to the longer side.</summary>
    private readonly double _quarterTurn;

    /// <summary>The angles that it may have, in the user's degrees and in the solver's terms; none for any.</summary>
    private readonly ImmutableArray<double> _listed;
    private readonly double[] _angles;

    /// <param name="item">The object.</param>
    /// <param name="growth">Half of the clearance, in the user's units.</param>
    /// <param name="scale">Gives a length in the solver's units.</param>
    /// <param name="shrink">Gives what is left of such a length for the problem's purpose.</param>
    public Outline(LayoutObject item, double growth, Func<double, double> scale, Func<double, double> shrink)
    {
        var ground = item.GroundAt(0, 0, 0);
        var (length, width) = (2 * ground.HalfLength, 2 * ground.HalfWidth);
        IsBox = item.IsBox;
        HalfLength = IsBox ? shrink(scale(Math.Max(length, width) / 2)) : 0;
        HalfWidth = IsBox ? shrink(scale(Math.Min(length, width) / 2)) : 0;
        Rounding = IsBox ? scale(growth) : shrink(scale(ground.Rounding + growth));
        HalfDiagonal = double.Hypot(HalfLength, HalfWidth);
        Elongation = item.KeepClear.IsNone
            ? (HalfLength * HalfLength - HalfWidth * HalfWidth) / 6
            : scale(scale(width > length ? -item.Elongation : item.Elongation));
        _quarterTurn = width > length ? Math.PI / 2 : 0;
        _listed = item.Angles;
        _angles = [.. _listed.Select(FromDegrees)];
    }

    public bool IsBox { get; }

    public double HalfLength { get; }

    public double HalfWidth { get; }

    public double Rounding { get; }

    public double HalfDiagonal { get; }

    /// <summary>See <see cref="LayoutObject.Elongation"/>.</summary>
    public double Elongation { get; }

    /// <summary>Whether it is a box that may have any angle.</summary>
    public bool TurnsFreely => IsBox && _angles.Length == 0;

    /// <summary>Whether it is a box that may have only some angles.</summary>
    public bool IsHeld => _angles.Length > 0;

    /// <summary>Those angles.</summary>
    public IReadOnlyList<double> Angles => _angles;

    /// <summary>The radius of a disc with the area of a rectangle that has grown by this much.</summary>
    public static double EqualAreaRadius(double halfLength, double halfWidth, double rounding) =>
        Math.Sqrt(rounding * rounding + 4 * (halfLength * halfWidth + rounding * (halfLength + halfWidth)) / Math.PI);

    /// <summary>The nearest angle that it may have. A half turn changes nothing.</summary>
    public double Allowed(double angle) => IsHeld ? _angles[Nearest(angle)] : angle;

    public double FromDegrees(double degrees) => double.DegreesToRadians(degrees) + _quarterTurn;

    /// <summary>The user's angle: one that is listed, or one from 0 to 180.</summary>
    public double ToDegrees(double angle)
    {
        if (!TurnsFreely)
            return IsHeld ? _listed[Nearest(angle)] : 0;
        var degrees = double.RadiansToDegrees(angle - _quarterTurn);
        return degrees - 180 * Math.Floor(degrees / 180);
    }

    public Footprint At(double x, double y, double angle)
    {
        var (sin, cos) = IsBox ? Math.SinCos(Allowed(angle)) : (0, 1);
        return new Footprint(new Complex(x, y), HalfLength, HalfWidth, new Complex(cos, sin), Rounding);
    }

    /// <summary>What its angle adds to the second moments, for this mass.</summary>
    public MassMoments TurnedMoments(double mass, double angle)
    {
        var (sin, cos) = Math.SinCos(2 * Allowed(angle));
        var size = mass * Elongation;
        return new MassMoments
        {
            Xx = size * cos,
            Yy = -size * cos,
            Xy = size * sin,
        };
    }

    private int Nearest(double angle)
    {
        var (nearest, least) = (0, double.PositiveInfinity);
        for (var index = 0; index < _angles.Length; index++)
        {
            var halfTurns = (angle - _angles[index]) / Math.PI;
            var distance = Math.Abs(halfTurns - Math.Round(halfTurns));
            if (distance < least)
                (nearest, least) = (index, distance);
        }

        return nearest;
    }
}

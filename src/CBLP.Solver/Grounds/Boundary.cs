using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Grounds;

/// <summary>
/// The outer edge of every shelf's <see cref="Ground"/>, in mean radii. It grows with one number, the wall. That is the
/// radius of a circle, and otherwise that of the circle with the same area, so that one pressure suits all shapes.
/// </summary>
internal abstract class Boundary(Side[] sides)
{
    public static Boundary Round { get; } = new Circle();

    /// <summary>Each is at its offset plus its rate times the wall; none for a circle.</summary>
    public Side[] Sides => sides;

    public bool IsRound => sides.Length == 0;

    /// <summary>Whether it is a rectangle around the axis, with its sides along x and y.</summary>
    public bool IsRectangle =>
        sides
            is [
                { Normal: { Real: 1 } } right,
                { Normal: { Imaginary: 1 } } top,
                { Normal: { Real: -1 } } left,
                { Normal: { Imaginary: -1 } } bottom,
            ]
        && (right.Rate, top.Rate) == (left.Rate, bottom.Rate);

    /// <summary>How many times as hard as a circle's the objects resist a step of the wall.</summary>
    public virtual double Stiffness => 1;

    /// <summary>Over π.</summary>
    public virtual double Area(double wall) => wall * wall;

    /// <summary>The inverse of <see cref="Area"/>.</summary>
    public virtual double WallOf(double area) => Math.Sqrt(area);

    /// <summary>The distance from the axis to its farthest point.</summary>
    public abstract double Farthest(double wall);

    /// <summary>The inverse of <see cref="Farthest"/>.</summary>
    public abstract double WallReaching(double distance);

    /// <summary>A point of the part that moves. Equal steps of the angle sweep equal areas as the wall grows.</summary>
    public abstract (double X, double Y) At(double wall, double angle);

    /// <summary>The factors on x and y that take it along when the wall is multiplied by a factor.</summary>
    public virtual Stretch StretchOf(double wall, double factor) => new(factor, factor);

    /// <summary>No wall that is less holds a footprint at its angle, wherever that is put; infinite if none does.</summary>
    /// <param name="shape">It is around the axis.</param>
    /// <param name="slack">By this much it may cross a side that stays.</param>
    public abstract double LeastWallFor(in Footprint shape, double slack);

    /// <summary>Uniform inside a wall.</summary>
    public virtual (double X, double Y) Anywhere(double wall, Rng rng) =>
        At(WallOf(Area(wall) * rng.Unit()), rng.Between(0, Math.Tau));

    /// <summary>The least wall that holds a footprint where it is, but for the sides that stay.</summary>
    public double WallAround(in Footprint shape)
    {
        var wall = IsRound ? shape.Reach : 0;
        foreach (var side in sides)
            wall = side.Rate > 0 ? Math.Max(wall, (side.Along(shape) - side.Offset) / side.Rate) : wall;
        return wall;
    }

    /// <summary>How far a footprint is over the sides that stay; 0 if it is inside them.</summary>
    public double Overhang(in Footprint shape)
    {
        double depth = 0;
        foreach (var side in sides)
            depth = side.Rate == 0 ? Math.Max(depth, side.Along(shape) - side.Offset) : depth;
        return depth;
    }

    /// <summary>The side that is nearest to a point. It needs straight sides.</summary>
    public Side NearestSide(Complex point, double wall) => sides.MinBy(side => side.At(wall) - side.Along(point));

    /// <summary>The angle that lies along the wall at a place.</summary>
    public double AngleAlong(double x, double y, double wall) =>
        IsRound ? Math.Atan2(x, -y) : NearestSide(new Complex(x, y), wall).Normal.Phase + Math.PI / 2;

    /// <summary>The part of a row that is inside straight sides through its whole depth. It is empty if it ends first.</summary>
    /// <param name="wall">The wall.</param>
    /// <param name="direction">The row's, as a unit vector.</param>
    /// <param name="across">Its least and its most distance from the axis, to the left of that.</param>
    /// <param name="margin">It stays this far inside each side.</param>
    public (double From, double To) Chord(double wall, Complex direction, (double, double) across, double margin)
    {
        const double Parallel = 1e-12;
        var (from, to) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (var side in sides)
        {
            var normal = side.Normal * Complex.Conjugate(direction);
            var room =
                side.At(wall) - margin - Math.Max(normal.Imaginary * across.Item1, normal.Imaginary * across.Item2);
            if (normal.Real > Parallel)
                to = Math.Min(to, room / normal.Real);
            else if (normal.Real < -Parallel)
                from = Math.Max(from, room / normal.Real);
            else if (room < 0)
                return (0, -1);
        }

        return (from, to);
    }

    /// <summary>How far it extends along a unit vector.</summary>
    public double Extent(double wall, Complex direction) =>
        IsRound
            ? wall
            : new StraightWall([.. sides]).CornersAt(wall).Max(corner => new Side(direction, 0, 0).Along(corner));

    /// <summary>The largest disc or rectangle around the axis that stays a margin inside the sides that move; null if there is none.</summary>
    public Footprint? Inscribed(double wall, double margin)
    {
        double Half(Side side) => side.Rate > 0 ? side.At(wall) - margin : side.Offset + margin;
        var nearest = IsRound ? wall - margin : sides.Min(Half);
        return nearest <= 0 ? null
            : IsRectangle ? new Footprint(0, Half(sides[0]), Half(sides[1]), 1, Rounding: 0)
            : Footprint.OfDisc(0, 0, nearest);
    }

    private sealed class Circle() : Boundary([])
    {
        public override double Farthest(double wall) => wall;

        public override double WallReaching(double distance) => distance;

        public override (double X, double Y) At(double wall, double angle) =>
            (wall * Math.Cos(angle), wall * Math.Sin(angle));

        public override double LeastWallFor(in Footprint shape, double slack) => shape.Reach;

        public override (double X, double Y) Anywhere(double wall, Rng rng) => rng.InDisc(wall);
    }
}

/// <summary>Factors on x and on y.</summary>
internal readonly record struct Stretch(double X, double Y)
{
    public static implicit operator Stretch(double factor) => new(factor, factor);

    public Stretch Inverse => new(1 / X, 1 / Y);

    /// <summary>The factor on the radius of a disc that keeps its share of the ground.</summary>
    public double Mean => X == Y ? X : Math.Sqrt(X * Y);

    public Complex Of(Complex point) => new(X * point.Real, Y * point.Imaginary);
}

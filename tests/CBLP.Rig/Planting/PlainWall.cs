using System.Numerics;
using CBLP.Model.Containers;

namespace CBLP.Rig.Planting;

/// <summary>A container's wall straight from its definition.</summary>
/// <param name="Container">Which.</param>
/// <param name="Size">Its radius or, for a box, its length.</param>
internal sealed record PlainWall(Container Container, double Size)
{
    /// <summary>The distance from the axis to its farthest point.</summary>
    public double Reach => Outline?.Reach ?? Math.Max(Section(0), Section(Container.Shelves.Sum()));

    /// <summary>Null if it is round.</summary>
    private PlainShape? Outline { get; } =
        Container switch
        {
            Box box => PlainShape.Of(0, 0, null, Size, box.Width ?? Size, 0),
            Prism { Corners.IsEmpty: true } prism => Regular(prism.Sides, Size),
            Prism prism => Through([.. prism.Corners.Select(at => new Complex(at.X, at.Y))]),
            _ => null,
        };

    public static PlainWall AsGiven(Container container) => new(container, GivenSize(container));

    /// <summary>The least that leaves a gap around these shapes, or the given one if that is less.</summary>
    public static PlainWall Around(Container container, IEnumerable<PlainShape> shapes, double gap)
    {
        double Farthest(int sides) =>
            gap + shapes.Max(shape => Enumerable.Range(0, sides).Max(side => shape.Toward(360.0 * side / sides)));
        var needed = container switch
        {
            Box box => 2 * Farthest(box.Width is null ? 4 : 2),
            Prism prism => Farthest(prism.Sides),
            _ => gap + shapes.Max(shape => shape.Reach),
        };
        return new PlainWall(container, Math.Min(needed, GivenSize(container)));
    }

    /// <summary>From a body between two heights to the wall; negative if it crosses.</summary>
    public double GapOf(PlainShape shape, double bottom, double top) =>
        Outline is null ? Math.Min(Section(bottom), Section(top)) - shape.Reach : shape.GapWithin(Outline);

    private static double GivenSize(Container container) =>
        container switch
        {
            Box box => box.Length,
            Prism prism => prism.Radius,
            Cylinder cylinder => cylinder.Radius,
            Paraboloid paraboloid => paraboloid.Radius,
            _ => ((Cone)container).BottomRadius,
        } ?? double.PositiveInfinity;

    private static PlainShape Regular(int sides, double inner)
    {
        var half = Math.PI / sides;
        Complex Corner(int index) => Complex.FromPolarCoordinates(inner / Math.Cos(half), (2 * index + 1) * half);
        return new PlainShape([.. Enumerable.Range(0, sides).Select(Corner)], 0);
    }

    private static PlainShape Through(Complex[] corners)
    {
        var middle = corners.Aggregate(Complex.Add) / corners.Length;
        return new PlainShape([.. corners.OrderBy(corner => (corner - middle).Phase)], 0);
    }

    private double Section(double z) =>
        Container switch
        {
            Cone cone => Size - z / cone.Shelves.Sum() * (Size - cone.TopRadius),
            Paraboloid => Size * Math.Sqrt(Math.Max(0, 1 - z / Container.Shelves.Sum())),
            _ => Size,
        };
}

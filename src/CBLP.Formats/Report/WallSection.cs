using System.Numerics;
using System.Xml.Linq;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Report;

/// <summary>The wall as it is seen from above at one height: a circle around the axis, or a convex polygon.</summary>
internal sealed class WallSection
{
    private readonly ImmutableArray<Side> _sides;

    private WallSection(double radius, Complex[] corners)
    {
        Radius = radius;
        Corners = corners;
        _sides = ConvexPolygon.SidesOf(corners);
        var (alongX, alongY) = (RangeAlong(1), RangeAlong(Complex.ImaginaryOne));
        Extent = new Extent(alongX.Low, alongX.High, alongY.Low, alongY.High);
    }

    /// <summary>How far it reaches from the axis.</summary>
    public double Radius { get; }

    /// <summary>Counterclockwise; none if it is round.</summary>
    public Complex[] Corners { get; }

    public Extent Extent { get; }

    public bool IsRound => Corners.Length == 0;

    public double Area => IsRound ? Math.PI * Radius * Radius : ConvexPolygon.Area(Corners);

    public static WallSection At(MeasuredLayout layout, double z) => new(layout.SectionRadius(z), layout.WallCorners);

    public static WallSection Widest(MeasuredLayout layout) => new(layout.ContainerRadius, layout.WallCorners);

    /// <summary>That of an upright container, if it had another <see cref="Container.Size"/>.</summary>
    public static WallSection Sized(Container container, double size) =>
        new(container.Wall?.ReachAt(size) ?? size, container.Wall?.CornersAt(size) ?? []);

    /// <summary>From a shape to the wall; negative if it crosses.</summary>
    public double GapOf(Footprint shape) =>
        IsRound ? Radius - shape.Reach : _sides.Min(side => side.Offset - side.Along(shape));

    /// <summary>The least and the most that its points measure along a unit vector.</summary>
    public (double Low, double High) RangeAlong(Complex direction)
    {
        var along = Corners.Select(corner => (corner * Complex.Conjugate(direction)).Real);
        return IsRound ? (-Radius, Radius) : (along.Min(), along.Max());
    }

    /// <summary>The least y that is inside at an x.</summary>
    public double FrontAt(double x) =>
        IsRound
            ? -Math.Sqrt(Math.Max(0, Radius * Radius - x * x))
            : _sides
                .Where(side => side.Normal.Imaginary < 0)
                .Max(side => (side.Offset - side.Normal.Real * x) / side.Normal.Imaginary);

    public XElement Draw(double scale) =>
        IsRound ? Markup.Tag("circle", ("r", Radius * scale)) : Marks.Polygon(Corners, scale);

    /// <summary>The same as the data of a path.</summary>
    public string PathAt(double scale) =>
        IsRound ? Marks.PathOf(Footprint.OfDisc(0, 0, Radius), scale) : Marks.PathOf(Corners, scale);
}

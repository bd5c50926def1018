using System.Numerics;
using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Markup;

namespace CBLP.Formats.Report;

/// <summary>
/// What the drawings have in common. They are drawn in thousandths, since browsers round small coordinates.
/// </summary>
internal static class Marks
{
    public const double Span = 1000;

    private const string CenterColor = "#d6336c",
        TargetColor = "#e8590c",
        ZoneColor = "#a250b5";

    public static XElement Canvas(string kind, string label, double left, double top, double width, double height) =>
        Tag(
            "svg",
            ("class", kind),
            ("role", "img"),
            ("aria-label", label),
            ("viewBox", $"{left:F0} {top:F0} {width:F0} {height:F0}"),
            ("text-anchor", "middle")
        );

    /// <summary>A line that is as thick at any zoom.</summary>
    public static XElement Stroked(this XElement shape, string color, double width) =>
        shape.Set(("stroke", color), ("stroke-width", width), ("vector-effect", "non-scaling-stroke"));

    /// <summary>A circle or a polygon, as seen from above.</summary>
    public static XElement Shape(string kind, Footprint shape, double scale)
    {
        if (shape.IsRound)
        {
            var (x, y) = (shape.Center.Real * scale, -shape.Center.Imaginary * scale);
            return Tag("circle", ("class", kind), ("cx", x), ("cy", y), ("r", shape.Rounding * scale));
        }

        return Polygon(CornersOf(shape), scale).Set(("class", kind));
    }

    public static IEnumerable<Complex> CornersOf(Footprint shape) =>
        Enumerable.Range(0, shape.CornerCount).Select(shape.Corner);

    public static XElement Polygon(IEnumerable<Complex> corners, double scale)
    {
        var points = corners.Select(corner => $"{corner.Real * scale:F2},{-corner.Imaginary * scale:F2}");
        return Tag("polygon", ("points", string.Join(' ', points)));
    }

    public static string PathOf(IEnumerable<Complex> corners, double scale) =>
        $"M{string.Join('L', corners.Select(corner => $"{corner.Real * scale:F2} {-corner.Imaginary * scale:F2}"))}Z";

    /// <summary>A shape as the data of a path.</summary>
    public static string PathOf(Footprint shape, double scale)
    {
        var (center, radius) = (shape.Center * scale, shape.Rounding * scale);
        if (shape.IsRound)
        {
            return $"M{center.Real - radius:F2} {-center.Imaginary:F2}a{radius:F2} {radius:F2} 0 1 0 {2 * radius:F2} 0"
                + $"a{radius:F2} {radius:F2} 0 1 0 {-2 * radius:F2} 0Z";
        }

        return PathOf(CornersOf(shape), scale);
    }

    /// <summary>Apart in color from the hub and the tolerance, and with a dashed edge for gray print.</summary>
    public static XElement AsZone(this XElement shape, ShelfZone zone, double opacity) =>
        shape
            .Set(("fill", ZoneColor), ("fill-opacity", opacity), ("stroke-dasharray", "5 3"))
            .Stroked(ZoneColor, 1)
            .With(Tag("title").With(zone.Title));

    /// <summary>A group that shows only what is inside the wall, since a zone may reach far beyond it.</summary>
    /// <param name="id">No other element of the page has it.</param>
    /// <param name="wall">Its shape.</param>
    /// <param name="content">What is cut off at it.</param>
    public static XElement[] Inside(string id, XElement wall, IEnumerable<XElement> content) =>
        [Tag("clipPath", ("id", id)).With(wall), Tag("g", ("clip-path", $"url(#{id})")).With(content)];

    /// <summary>The target with its tolerances, and the center of mass, in a view whose second axis is y or z.</summary>
    /// <param name="layout">The layout.</param>
    /// <param name="scale">Drawing units for each of the problem's.</param>
    /// <param name="fromSide">Whether the second axis is z.</param>
    public static IEnumerable<XElement> Balance(MeasuredLayout layout, double scale, bool fromSide)
    {
        var (balance, center) = (layout.Problem.Balance, layout.CenterOfMass);
        var ground = WallSection.Widest(layout).Extent;
        var view = fromSide ? ground with { Bottom = 0, Top = layout.Problem.Container.Height } : ground;
        var (up, tolerance, centerUp) = fromSide
            ? (balance.TargetZ, balance.ToleranceZ, center.Z)
            : (balance.TargetY, balance.ToleranceY, center.Y);
        (double Low, double High) Side(double? target, double? half, double from, double to) =>
            (Math.Clamp(target - half ?? from, from, to) * scale, Math.Clamp(target + half ?? to, from, to) * scale);
        var radialFromSide = fromSide ? balance.ToleranceRadial : null;
        var toleranceX = new[] { balance.ToleranceX, radialFromSide }.Min();
        if ((toleranceX ?? tolerance) is not null)
        {
            var (across, along) = (
                Side(balance.TargetX, toleranceX, view.Left, view.Right),
                Side(up, tolerance, view.Bottom, view.Top)
            );
            var outline = $"M{across.Low:F2} {-along.Low:F2}H{across.High:F2}V{-along.High:F2}H{across.Low:F2}Z";
            yield return Tinted(Tag("path", ("class", "tolerance"), ("d", outline)));
        }
        if (!fromSide && balance.ToleranceRadial is { } radial)
            yield return Tinted(Shape("tolerance", Footprint.OfDisc(balance.TargetX, balance.TargetY, radial), scale));
        if (up is { } target && view.Holds(balance.TargetX, target))
        {
            yield return Tag(
                    "path",
                    ("class", "target"),
                    ("d", $"M{balance.TargetX * scale - 45:F2} {-target * scale:F2}h90m-45 -45v90"),
                    ("pointer-events", "none")
                )
                .Stroked(TargetColor, 1.5);
        }

        if (layout.CenterOfMassRange is var (least, most))
        {
            var (low, high) = fromSide ? (least.Z, most.Z) : (least.Y, most.Y);
            var outline =
                $"M{least.X * scale:F2} {-low * scale:F2}H{most.X * scale:F2}V{-high * scale:F2}H{least.X * scale:F2}Z";
            yield return Tag(
                    "path",
                    ("class", "center-range"),
                    ("d", outline),
                    ("fill", "none"),
                    ("pointer-events", "none")
                )
                .Stroked(CenterColor, 1);
        }

        yield return Tag(
                "circle",
                ("class", "center"),
                ("cx", center.X * scale),
                ("cy", -centerUp * scale),
                ("r", 22),
                ("fill", "none"),
                ("pointer-events", "none")
            )
            .Stroked(CenterColor, 2.5);
    }

    private static XElement Tinted(XElement tolerance) =>
        tolerance.Set(("fill", TargetColor), ("fill-opacity", 0.2), ("pointer-events", "none")).Stroked(TargetColor, 1);
}

using System.Xml.Linq;
using CBLP.Model;
using CBLP.Model.Containers;
using static CBLP.Formats.Markup;

namespace CBLP.Formats.Report;

/// <summary>The whole layout, seen along y.</summary>
internal sealed class SideView(Subject subject)
{
    /// <summary>
    /// Of a shelf with more objects than its share of these, only the nearest are drawn, as they hide the rest.
    /// </summary>
    private const int MostDrawn = 6_000;

    private const int CurveSteps = 40;

    private readonly MeasuredLayout _layout = subject.Layout;
    private readonly Container _container = subject.Problem.Container;
    private readonly WallSection _widest = WallSection.Widest(subject.Layout);
    private readonly double _scale =
        2 * Marks.Span / Math.Max(WallSection.Widest(subject.Layout).Extent.Width, subject.Problem.Container.Height);

    /// <summary>How far the wall reaches from the axis, from the bottom to the top.</summary>
    public static IEnumerable<(double Radius, double Z)> Profile(MeasuredLayout layout)
    {
        // A paraboloid bends most at its tip, where the steps are shortest.
        var steps = layout.Problem.Container is Paraboloid ? CurveSteps : 1;
        return Enumerable
            .Range(0, steps + 1)
            .Select(step => layout.Problem.Container.Height * (1 - Math.Pow(1 - (double)step / steps, 2)))
            .Select(z => (layout.SectionRadius(z), z));
    }

    /// <summary>Whether it is so low and long that it needs the page's whole width.</summary>
    public static bool IsWide(Subject subject) =>
        subject.Frame is { IsWide: true, IsAlongX: true }
        && WallSection.Widest(subject.Layout).Extent.Width > 4 * subject.Problem.Container.Height;

    public static XElement Draw(Subject subject) => new SideView(subject).Drawing();

    private XElement Drawing()
    {
        var (ground, height) = (_widest.Extent.Times(_scale), _container.Height * _scale);
        var objects = _layout
            .Layout.Partition.Shelves()
            .SelectMany(items => DepthOrder.FarthestFirst(_layout, Nearest(items)));
        var floors = Enumerable.Range(0, _container.Shelves.Length).Select(_container.Floor);
        return Marks
            .Canvas("side", "From the side", ground.Left - 50, -height - 50, ground.Width + 100, height + 100)
            .With(
                Wall().Set(("fill", "currentColor"), ("fill-opacity", 0.05)).Stroked("currentColor", 1.5),
                Hub(),
                ShelfZone.AllOf(_container).Any() ? Marks.Inside("wall", Wall(), Zones()) : null,
                objects.SelectMany(Part),
                Tag("path", ("d", string.Concat(floors.Select(ShelfLine)))).Stroked("currentColor", 1.5),
                subject.Basis.HasMasses ? Marks.Balance(_layout, _scale, fromSide: true) : null
            );
    }

    /// <summary>Those of a shelf's objects that are drawn, from the farthest center to the nearest.</summary>
    private IEnumerable<int> Nearest(int[] items)
    {
        var most = MostDrawn / _container.Shelves.Length;
        double Depth(int item) =>
            _layout.Layout.Y[item] - (items.Length > most ? _widest.FrontAt(_layout.Layout.X[item]) : 0);
        return items.OrderByDescending(Depth).TakeLast(most);
    }

    private XElement Wall()
    {
        var levels = Profile(_layout).Select(point => (WallSection.At(_layout, point.Z).Extent, point.Z)).ToArray();
        var right = levels.Select(level => (X: level.Extent.Right, level.Z));
        var left = levels.Reverse().Select(level => (X: level.Extent.Left, level.Z));
        var points = right.Concat(left).Select(at => $"{at.X * _scale:F1},{-at.Z * _scale:F1}");
        return Tag("polygon", ("points", string.Join(' ', points)));
    }

    /// <summary>The axis may be near a straight wall, or beyond it.</summary>
    private XElement[] Hub()
    {
        if (_container.Hub is not { } hub || _widest.GapOf(Footprint.OfDisc(0, 0, 0)) < -hub.Radius)
            return [];
        var column = Rectangle(Footprint.OfDisc(0, 0, hub.Radius), 0, _container.Height)
            .Set(("fill", "currentColor"), ("fill-opacity", 0.2));
        return _widest.IsRound ? [column] : Marks.Inside("hub", Wall(), [column]);
    }

    private IEnumerable<XElement> Zones() =>
        ShelfZone
            .AllOf(_container)
            .Select(zone => Rectangle(zone.Ground, zone.Floor, zone.Height).AsZone(zone, opacity: 0.12));

    /// <summary>A box that shows two of its sides has a line at the edge between them.</summary>
    private IEnumerable<XElement> Part(int index)
    {
        var item = subject.Problem.Objects[index];
        var ground = _layout.Footprint(index);
        var bottom = _layout.Center(index).Z - item.Height / 2;
        yield return Rectangle(ground, bottom, item.Height)
            .Set(("fill", subject.Fill(index)), ("fill-opacity", 0.88))
            .Stroked("currentColor", 0.4)
            .With(Tag("title").With(item.Id));
        if (ground.Heading is { Real: 0 } or { Imaginary: 0 })
            yield break;
        var edge = Enumerable.Range(0, ground.CornerCount).Select(ground.Corner).MinBy(corner => corner.Imaginary);
        var line = $"M{edge.Real * _scale:F2} {-bottom * _scale:F2}v{-item.Height * _scale:F2}";
        yield return Tag("path", ("d", line), ("pointer-events", "none")).Stroked("currentColor", 0.4);
    }

    private XElement Rectangle(Footprint ground, double bottom, double height)
    {
        var halfWidth = DepthOrder.HalfWidth(ground);
        return Tag(
            "rect",
            ("x", (ground.Center.Real - halfWidth) * _scale),
            ("y", -(bottom + height) * _scale),
            ("width", 2 * halfWidth * _scale),
            ("height", height * _scale)
        );
    }

    private string ShelfLine(double z)
    {
        var shelf = WallSection.At(_layout, z).Extent.Times(_scale);
        return $"M{shelf.Left:F1} {-z * _scale:F1}h{shelf.Width:F1}";
    }
}

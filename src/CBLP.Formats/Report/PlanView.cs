using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Markup;

namespace CBLP.Formats.Report;

/// <summary>
/// Each shelf from above, all to one scale. What hangs has a view apart from what stands, as the two may overlap from
/// above. The page's script builds its 3D view from these shapes too.
/// </summary>
/// <param name="subject">The layout.</param>
/// <param name="numbersSmallParts">Whether a part too small for its name gets a number, for a key beside the view.</param>
internal sealed class PlanView(Subject subject, bool numbersSmallParts = false)
{
    /// <summary>With more objects, names show only under the pointer.</summary>
    private const int MostLabeled = 3_000;

    /// <summary>About 8 pixels, or 6 points, where a view is as wide as a phone or as half of an A4 page.</summary>
    private const double SmallestLegible = 52;

    /// <summary>In one view. A longer key would outgrow the drawing.</summary>
    private const int MostCallouts = 60;

    private readonly MeasuredLayout _layout = subject.Layout;
    private readonly ImmutableArray<LayoutObject> _objects = subject.Problem.Objects;
    private readonly Figures _figures = subject.Figures;
    private readonly double _scale = Marks.Span / subject.Layout.ContainerRadius;

    private readonly PlanMarks _marks = new(subject, Marks.Span / subject.Layout.ContainerRadius);

    /// <summary>Numbers run on from one view to the next.</summary>
    private int _lastNumber;

    private bool HasLabels => _objects.Length <= MostLabeled;

    public IEnumerable<Plan> Views()
    {
        foreach (var (shelf, items) in _layout.Layout.Partition.Shelves().Index())
        {
            var hanging = Array.FindAll(items, item => _layout.SeatOf(item).Hangs);
            var standing = Array.FindAll(items, item => !_layout.SeatOf(item).Hangs);
            var name = subject.Basis.IsBundle ? "Cross-section" : $"Shelf {shelf + 1}";
            var showsHanging = hanging.Length > 0 || _marks.HasGhostsOn(new Seat(shelf, Hangs: true));
            if (!showsHanging || standing.Length > 0 || _marks.HasGhostsOn(new Seat(shelf, Hangs: false)))
                yield return View(showsHanging ? $"{name}, standing" : name, shelf, standing, hangs: false);
            if (showsHanging)
                yield return View($"{name}, hanging", shelf, hanging, hangs: true);
        }
    }

    private Plan View(string name, int shelf, int[] items, bool hangs)
    {
        var caption = $"{name}: {Figures.Objects(items.Length)}";
        if (subject.Basis.HasMasses)
            caption += $", mass {_figures.Mass(items.Sum(item => _objects[item].Mass))}";
        var numbers = CalloutsOf(items);
        IEnumerable<XElement> LabelOf(int item) =>
            (numbers.TryGetValue(item, out var number) ? NumberOn(item, number) : NameOn(item)).Draw(subject.Ink(item));
        var labels = Tag("g", ("class", "names"), ("pointer-events", "none"), ("dominant-baseline", "central"));
        var drawing = Marks
            .Canvas("plan", caption, -1.03 * Marks.Span, -1.03 * Marks.Span, 2.06 * Marks.Span, 2.16 * Marks.Span)
            .Set(("data-shelf", shelf))
            .With(
                Container(shelf, hangs),
                Zones(shelf, hangs),
                _marks.KeptClear(items),
                items.Select(Part),
                _marks.Overlays(new Seat(shelf, hangs), items),
                HasLabels ? labels.With(items.SelectMany(LabelOf)) : null,
                subject.Basis.HasMasses ? Marks.Balance(_layout, _scale, fromSide: false) : null,
                ScaleBar()
            );
        var callouts = numbers.Select(entry => (Number: entry.Value, _objects[entry.Key].Id));
        return new Plan(caption, drawing, [.. callouts.OrderBy(callout => callout.Number)]);
    }

    /// <summary>A number for each object whose name would be too small to read, where a number is larger.</summary>
    private Dictionary<int, int> CalloutsOf(int[] items)
    {
        if (!numbersSmallParts || !HasLabels)
            return [];
        var longestNumber = _lastNumber + Math.Min(items.Length, MostCallouts);
        var small = Array.FindAll(items, item =>
            NameOn(item).Size < Math.Min(SmallestLegible, NumberOn(item, longestNumber).Size)
        );
        return small.Length > MostCallouts ? [] : small.ToDictionary(item => item, _ => ++_lastNumber);
    }

    private Label NameOn(int item) => Label.OfName(_objects[item].Id, _layout.Footprint(item), _scale);

    private Label NumberOn(int item, int number) => Label.OfNumber(number, _layout.Footprint(item), _scale);

    /// <summary>The wall's radius at a compartment's two ends, in the drawing's units.</summary>
    private (double AtFloor, double AtCeiling) Wall(int shelf)
    {
        var container = subject.Problem.Container;
        var floor = container.Floor(shelf);
        var ceiling = floor + container.Shelves[shelf];
        return (_layout.SectionRadius(floor) * _scale, _layout.SectionRadius(ceiling) * _scale);
    }

    /// <summary>The wall where the objects are fixed, the wall at the compartment's other end, and the hub.</summary>
    private IEnumerable<XElement> Container(int shelf, bool hangs)
    {
        var container = subject.Problem.Container;
        var (atFloor, atCeiling) = Wall(shelf);
        yield return Tag("circle", ("r", hangs ? atCeiling : atFloor), ("fill", "currentColor"), ("fill-opacity", 0.05))
            .Stroked("currentColor", 1.5);
        if (atCeiling != atFloor)
        {
            yield return Tag(
                    "circle",
                    ("r", hangs ? atFloor : atCeiling),
                    ("fill", "none"),
                    ("stroke-dasharray", "2 4")
                )
                .Stroked("currentColor", 1)
                .With(Tag("title").With(hangs ? "The wall at the floor" : "The wall at the ceiling"));
        }

        if (container.Hub is { } hub)
        {
            yield return Tag("circle", ("r", hub.Radius * _scale), ("fill", "currentColor"), ("fill-opacity", 0.25))
                .With(Tag("title").With("Hub"));
        }
    }

    private XElement[] Zones(int shelf, bool hangs)
    {
        ShelfZone[] zones = [.. ShelfZone.On(subject.Problem.Container, shelf)];
        if (zones.Length == 0)
            return [];
        var (atFloor, atCeiling) = Wall(shelf);
        var wall = Math.Max(atFloor, atCeiling);
        var shapes = zones.Select(zone => Marks.Shape("zone", zone.Ground, _scale).AsZone(zone, opacity: 0.22));
        var names = zones.SelectMany(zone => ZoneLabel.Of(zone, wall / _scale, _scale)?.Draw("currentColor") ?? []);
        var labels = Tag("g", ("class", "zones"), ("pointer-events", "none"), ("dominant-baseline", "central"));
        return Marks.Inside(
            $"wall-{shelf + 1}-{(hangs ? "hanging" : "standing")}",
            Tag("circle", ("r", wall)),
            [.. shapes, labels.With(names)]
        );
    }

    private XElement Part(int index)
    {
        var item = _objects[index];
        var (x, y, z) = _layout.Center(index);
        var shape = Marks
            .Shape("object", _layout.Footprint(index), _scale)
            .Set(("fill", subject.Fill(index)), ("data-z", z * _scale), ("data-height", item.Height * _scale));
        var isPinned = item.Position is not null;
        if (isPinned || HasLabels)
            shape.Stroked("currentColor", isPinned ? 3 : 0.4);
        var size = item is { Length: { } length, Width: { } width }
            ? $"{Figures.WithUnit(Figures.Sides(length, width), subject.Problem.Units.Length)} "
                + $"at {Figures.Angle(_layout.Layout.AngleOf(index))}"
            : $"diameter {_figures.Length(2 * item.Radius)}";
        var facts =
            $"x {_figures.Coordinate(x)}, y {_figures.Coordinate(y)}, {size}"
            + (subject.Basis.HasMasses ? $", mass {_figures.Mass(item.Mass)}" : "")
            + (_layout.SeatOf(index).Hangs ? ", hanging" : "")
            + (isPinned ? ", pinned" : "");
        return shape.With(Tag("title").With($"{item.Id}\n{facts}"));
    }

    private XElement ScaleBar()
    {
        var longest = _layout.ContainerRadius / 2;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(longest)));
        var length = decade * ((int[])[5, 2, 1]).FirstOrDefault(step => step * decade <= longest, 1);
        return Tag("g", ("fill", "currentColor"))
            .With(
                Tag("path", ("d", $"M-1000 1070v25h{length * _scale:F1}v-25"), ("fill", "none"))
                    .Stroked("currentColor", 1),
                Tag("text", ("x", -1000 + length * _scale / 2), ("y", 1060), ("font-size", 60))
                    .With(_figures.Length(length)),
                Tag("text", ("x", 1000), ("y", 1095), ("font-size", 60), ("text-anchor", "end")).With("x → y ↑")
            );
    }
}

/// <summary>One view from above.</summary>
/// <param name="Caption">What it shows.</param>
/// <param name="Drawing">As SVG.</param>
/// <param name="Callouts">The objects that bear a number instead of their name.</param>
internal sealed record Plan(string Caption, XElement Drawing, ImmutableArray<(int Number, string Name)> Callouts);

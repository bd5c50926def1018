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

    /// <summary>Likewise, where a view has the page's whole width.</summary>
    private const double SmallestLegibleAcrossPage = 36;

    /// <summary>In one view. A longer key would outgrow the drawing.</summary>
    private const int MostCallouts = 60;

    /// <summary>Of the mean radius.</summary>
    private const double OutlineShare = 0.04;

    private readonly MeasuredLayout _layout = subject.Layout;
    private readonly ImmutableArray<LayoutObject> _objects = subject.Problem.Objects;
    private readonly Figures _figures = subject.Figures;
    private readonly PlanFrame _frame = subject.Frame;
    private readonly double _scale = subject.Frame.Scale;
    private readonly PlanMarks _marks = new(subject, subject.Frame.Scale);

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

    private static string IdOf(string kind, Seat seat, int piece) =>
        $"{kind}-{seat.Shelf + 1}-{(seat.Hangs ? "hanging" : "standing")}{(piece > 0 ? $"-{piece + 1}" : "")}";

    private Plan View(string name, int shelf, int[] items, bool hangs)
    {
        var caption = $"{name}: {Figures.Objects(items.Length)}";
        if (subject.Basis.HasMasses)
            caption += $", mass {_figures.Mass(items.Sum(item => _objects[item].Mass))}";
        if (_frame.Pieces > 1)
        {
            caption +=
                $"; drawn in {_frame.Pieces} pieces of {_figures.Length(_frame.PieceLength)}, "
                + $"in the order of {(_frame.IsAlongX ? 'x' : 'y')}";
        }

        var (seat, numbers) = (new Seat(shelf, hangs), CalloutsOf(items));
        var pieces = Enumerable
            .Range(0, _frame.Pieces)
            .Select(piece =>
                _frame.Cut(piece, IdOf("piece", seat, piece), Piece(seat, piece, items, numbers).OfType<XElement>())
            );
        var drawing = _frame.Canvas(caption).Set(("data-shelf", shelf)).With(pieces, ScaleBar());
        var callouts = numbers.Select(entry => (Number: entry.Value, _objects[entry.Key].Id));
        return new Plan(caption, drawing, [.. callouts.OrderBy(callout => callout.Number)]);
    }

    private XElement?[] Piece(Seat seat, int piece, int[] all, Dictionary<int, int> numbers)
    {
        var items = Array.FindAll(all, item => _frame.Shows(piece, _layout.Ground(item)));
        IEnumerable<XElement> LabelOf(int item) =>
            (numbers.TryGetValue(item, out var number) ? NumberOn(item, number) : NameOn(item)).Draw(subject.Ink(item));
        var labels = Tag("g", ("class", "names"), ("pointer-events", "none"), ("dominant-baseline", "central"));
        return
        [
            .. Container(seat, piece),
            .. Zones(seat, piece),
            _marks.KeptClear(items),
            .. Parts(items, piece),
            .. _marks.Overlays(seat, items),
            HasLabels ? labels.With(items.SelectMany(LabelOf)) : null,
            .. subject.Basis.HasMasses ? Marks.Balance(_layout, _scale, fromSide: false) : [],
        ];
    }

    /// <summary>A number for each object whose name would be too small to read, where a number is larger.</summary>
    private Dictionary<int, int> CalloutsOf(int[] items)
    {
        if (!numbersSmallParts || !HasLabels)
            return [];
        var longestNumber = _lastNumber + Math.Min(items.Length, MostCallouts);
        var small = Array.FindAll(items, item =>
            NameOn(item).Size
            < Math.Min(_frame.IsWide ? SmallestLegibleAcrossPage : SmallestLegible, NumberOn(item, longestNumber).Size)
        );
        return small.Length > MostCallouts ? [] : small.ToDictionary(item => item, _ => ++_lastNumber);
    }

    private Label NameOn(int item) => Label.OfName(_objects[item].Id, _layout.Footprint(item), _scale);

    private Label NumberOn(int item, int number) => Label.OfNumber(number, _layout.Footprint(item), _scale);

    /// <summary>The wall where the objects are fixed, and at the compartment's other end.</summary>
    private (WallSection Near, WallSection Far) Wall(Seat seat)
    {
        var container = subject.Problem.Container;
        var floor = WallSection.At(_layout, container.Floor(seat.Shelf));
        var ceiling = WallSection.At(_layout, container.Floor(seat.Shelf) + container.Shelves[seat.Shelf]);
        return seat.Hangs ? (ceiling, floor) : (floor, ceiling);
    }

    /// <summary>The wall at both ends, and the hub.</summary>
    private IEnumerable<XElement> Container(Seat seat, int piece)
    {
        var (near, far) = Wall(seat);
        yield return near.Draw(_scale)
            .Set(("fill", "currentColor"), ("fill-opacity", 0.05))
            .Stroked("currentColor", 1.5);
        if (far.Radius != near.Radius)
        {
            yield return far.Draw(_scale)
                .Set(("fill", "none"), ("stroke-dasharray", "2 4"))
                .Stroked("currentColor", 1)
                .With(Tag("title").With(seat.Hangs ? "The wall at the floor" : "The wall at the ceiling"));
        }

        if (subject.Problem.Container.Hub is not { } hub)
            yield break;
        var column = Tag("circle", ("r", hub.Radius * _scale), ("fill", "currentColor"), ("fill-opacity", 0.25))
            .With(Tag("title").With("Hub"));

        // The axis may be near a straight wall, or beyond it.
        foreach (
            var element in near.IsRound ? [column] : Marks.Inside(IdOf("hub", seat, piece), near.Draw(_scale), [column])
        )
        {
            yield return element;
        }
    }

    /// <summary>Each piece has them all, and the 3D view takes those of the first.</summary>
    private XElement[] Zones(Seat seat, int piece)
    {
        ShelfZone[] zones = [.. ShelfZone.On(subject.Problem.Container, seat.Shelf)];
        if (zones.Length == 0)
            return [];
        var (near, far) = Wall(seat);
        var wall = near.Radius >= far.Radius ? near : far;
        var shapes = zones.Select(zone =>
            Marks.Shape(piece == 0 ? "zone" : "cut-zone", zone.Ground, _scale).AsZone(zone, opacity: 0.22)
        );
        var names = zones.SelectMany(zone => ZoneLabel.Of(zone, wall, _scale)?.Draw("currentColor") ?? []);
        var labels = Tag("g", ("class", "zones"), ("pointer-events", "none"), ("dominant-baseline", "central"));
        return Marks.Inside(IdOf("wall", seat, piece), wall.Draw(_scale), [.. shapes, labels.With(names)]);
    }

    /// <summary>
    /// Very many have no outlines of their own. Boxes that touch would then merge, so they share a thin one.
    /// </summary>
    private IEnumerable<XElement> Parts(int[] items, int piece)
    {
        var parts = items.Select(item => Part(item, piece));
        if (HasLabels || !subject.Problem.HasBoxes)
            return parts;
        var width = OutlineShare * _objects.Average(item => item.Radius) * _scale;
        return [Tag("g", ("stroke", "currentColor"), ("stroke-width", width)).With(parts)];
    }

    /// <summary>One that lies across a cut counts as an object only in the piece that has its middle.</summary>
    private XElement Part(int index, int piece)
    {
        var item = _objects[index];
        var (x, y, z) = _layout.Center(index);
        var ground = _layout.Footprint(index);
        var shape = Marks
            .Shape(_frame.PieceAt(ground.Center) == piece ? "object" : "cut-object", ground, _scale)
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
            + (subject.Basis.HasWorths ? $", worth {Figures.Exact(item.Worth)}" : "")
            + (_layout.SeatOf(index).Hangs ? ", hanging" : "")
            + (isPinned ? ", pinned" : "");
        return shape.With(Tag("title").With($"{item.Id}\n{facts}"));
    }

    private XElement ScaleBar()
    {
        var (left, right, bottom, _) = _frame.Drawn;
        var longest = _frame.Drawn.Width / 4 / _scale;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(longest)));
        var length = decade * ((int[])[5, 2, 1]).FirstOrDefault(step => step * decade <= longest, 1);
        return Tag("g", ("fill", "currentColor"))
            .With(
                Tag("path", ("d", $"M{left:F0} {70 - bottom:F0}v25h{length * _scale:F1}v-25"), ("fill", "none"))
                    .Stroked("currentColor", 1),
                Tag("text", ("x", left + length * _scale / 2), ("y", 60 - bottom), ("font-size", 60))
                    .With(_figures.Length(length)),
                Tag("text", ("x", right), ("y", 95 - bottom), ("font-size", 60), ("text-anchor", "end")).With("x → y ↑")
            );
    }
}

/// <summary>One view from above.</summary>
/// <param name="Caption">What it shows.</param>
/// <param name="Drawing">As SVG.</param>
/// <param name="Callouts">The objects that bear a number instead of their name.</param>
internal sealed record Plan(string Caption, XElement Drawing, ImmutableArray<(int Number, string Name)> Callouts);

using System.Numerics;
using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Markup;

namespace CBLP.Formats.Report;

/// <summary>
/// What a view from above shows around the objects: ground that is kept clear, distances, and where parts were.
/// </summary>
internal sealed class PlanMarks(Subject subject, double scale)
{
    private const string ClearColor = "#12999e",
        DistanceColor = "#8a6d1d",
        ChangeColor = "#e03131";

    private readonly MeasuredLayout _layout = subject.Layout;

    private readonly ILookup<Seat, PartChange> _ghosts = (subject.Comparison?.Parts ?? [])
        .Where(part => part.Move is not null || part.Item is null || part.IsResized)
        .ToLookup(part => part.Place!.SeatOf(part.Before!));

    private readonly HashSet<int> _changed =
    [
        .. subject.Comparison?.Parts.Select(part => part.Item).OfType<int>() ?? [],
    ];

    public bool HasGhostsOn(Seat seat) => _ghosts.Contains(seat);

    /// <summary>It goes under the objects.</summary>
    public XElement? KeptClear(int[] items)
    {
        XElement Ground(int item) =>
            Marks
                .Shape("clear", _layout.Ground(item), scale)
                .Set(("fill", ClearColor), ("fill-opacity", 0.22), ("stroke-dasharray", "3 2"))
                .Stroked(ClearColor, 1)
                .With(Tag("title").With($"Kept clear for {_layout.Problem.Objects[item].Id}"));

        return Layer("keep-clear", items.Where(item => !_layout.Problem.Objects[item].KeepClear.IsNone).Select(Ground));
    }

    /// <summary>These go over them.</summary>
    public XElement?[] Overlays(Seat seat, int[] items) =>
        [
            Layer("distances", Distances(seat)),
            Layer("own-centers", items.Where(item => _layout.Problem.Objects[item].MassOffset != 0).Select(OwnCenter)),
            Layer("changes", _ghosts[seat].SelectMany(Ghost).Concat(items.Where(_changed.Contains).Select(Highlight))),
        ];

    private static XElement? Layer(string name, IEnumerable<XElement> shapes) =>
        shapes.ToList() is [_, ..] content ? Tag("g", ("class", name)).With(content) : null;

    private XElement Line(string kind, Complex from, Complex to) =>
        Tag(
            "path",
            ("class", kind),
            (
                "d",
                $"M{from.Real * scale:F2} {-from.Imaginary * scale:F2}L{to.Real * scale:F2} {-to.Imaginary * scale:F2}"
            )
        );

    private Complex At(int item) => new(_layout.Layout.X[item], _layout.Layout.Y[item]);

    /// <summary>One whose other end is in another view is dotted.</summary>
    private IEnumerable<XElement> Distances(Seat seat)
    {
        foreach (
            var ((first, second), (limit, distance)) in _layout.Problem.DistanceEnds.Zip(
                LimitedDistance.Measure(_layout)
            )
        )
        {
            var endsHere = new[] { first, second }.Count(item => _layout.SeatOf(item) == seat);
            if (endsHere == 0)
                continue;

            yield return Line("distance", At(first), At(second))
                .Set(("stroke-dasharray", endsHere == 1 ? "1.5 3" : null), ("stroke-opacity", 0.8))
                .Stroked(DistanceColor, 1)
                .With(Tag("title").With($"{limit.First} to {limit.Second}: {subject.Figures.Length(distance)}"));
        }
    }

    private XElement OwnCenter(int item)
    {
        var (x, y, _) = _layout.MassCenter(item);
        return Tag("circle", ("cx", x * scale), ("cy", -y * scale), ("r", 9), ("fill", "currentColor"))
            .With(Tag("title").With($"Center of mass of {_layout.Problem.Objects[item].Id}"));
    }

    /// <summary>The old outline, with a line to where the part is now if that is in the same view.</summary>
    private IEnumerable<XElement> Ghost(PartChange part)
    {
        var place = part.Place!;
        yield return Marks
            .Shape("ghost", part.Before!.FootprintAt(place.X, place.Y, place.Angle), scale)
            .Set(("fill", "none"), ("stroke-dasharray", "4 3"))
            .Stroked(ChangeColor, 1.3)
            .With(Tag("title").With($"{part.Id} was here"));
        if (part is { Item: { } item, Move: { } move } && move.From == move.To)
            yield return Line("way", new Complex(place.X, place.Y), At(item)).Stroked(ChangeColor, 1.3);
    }

    private XElement Highlight(int item) =>
        Marks
            .Shape("touched", _layout.Footprint(item), scale)
            .Set(("fill", "none"), ("pointer-events", "none"))
            .Stroked(ChangeColor, 2.5);
}

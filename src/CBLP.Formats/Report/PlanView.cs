using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Markup;

namespace CBLP.Formats.Report;

/// <summary>Each shelf from above, all to one scale. The page's script builds its 3D view from these circles too.</summary>
internal sealed class PlanView(MeasuredLayout layout)
{
    /// <summary>With more objects, names show only under the pointer.</summary>
    private const int MostLabeled = 3_000;

    private const int LongestLabel = 16;

    private readonly Figures _figures = new(layout);
    private readonly MassPalette _palette = new(layout.Problem);
    private readonly int[][] _shelves = layout.Layout.Partition.Shelves();
    private readonly double _scale = Marks.Span / layout.ContainerRadius;

    public string Caption(int shelf) => $"Shelf {shelf + 1}: {Figures.Objects(_shelves[shelf].Length)}, load {_figures.Mass(layout.Loads[shelf])}";

    public IEnumerable<XElement> Shelves() => _shelves.Select(Draw);

    private XElement Draw(int[] items, int shelf)
    {
        var (container, objects) = (layout.Problem.Container, layout.Problem.Objects);
        double floor = container.Floor(shelf), below = layout.SectionRadius(floor) * _scale, above = layout.SectionRadius(floor + container.Shelves[shelf]) * _scale;
        int[] ordered = [.. items.OrderBy(item => objects[item].Mount)];
        return Marks.Canvas("plan", Caption(shelf), -1.03 * Marks.Span, -1.03 * Marks.Span, 2.06 * Marks.Span, 2.16 * Marks.Span)
            .Set(("data-floor", floor * _scale), ("data-radius", below))
            .With(
                Tag("circle", ("r", below), ("fill", "currentColor"), ("fill-opacity", 0.05)).Stroked("currentColor", 1.5),
                above == below ? null : Tag("circle", ("r", above), ("fill", "none"), ("stroke-dasharray", "2 4")).Stroked("currentColor", 1).With(Tag("title").With("The wall at the ceiling")),
                container.HubRadius == 0 ? null : Tag("circle", ("r", container.HubRadius * _scale), ("fill", "currentColor"), ("fill-opacity", 0.25)).With(Tag("title").With("Hub")),
                ordered.Select(Circle),
                objects.Length > MostLabeled ? null : Tag("g", ("pointer-events", "none"), ("dominant-baseline", "central")).With(ordered.Select(item => Label(item, items))),
                Marks.Balance(layout, _scale, fromSide: false),
                ScaleBar());
    }

    private XElement Circle(int index)
    {
        var (item, (x, y, z)) = (layout.Problem.Objects[index], layout.Center(index));
        var circle = Tag(
            "circle", ("class", "object"), ("cx", x * _scale), ("cy", -y * _scale), ("r", item.Radius * _scale), ("fill", _palette.Fill(item.Mass)),
            ("data-z", z * _scale), ("data-height", item.Height * _scale), ("fill-opacity", item.Hangs ? 0.72 : null), ("stroke-dasharray", item.Hangs ? "5 3" : null));
        if (item.Hangs || item.Position is not null || layout.Problem.Objects.Length <= MostLabeled)
            circle.Stroked("currentColor", item.Position is not null ? 3 : item.Hangs ? 1.2 : 0.4);
        return circle.With(Tag("title").With(
            $"{item.Id}\nx {_figures.Coordinate(x)}, y {_figures.Coordinate(y)}, radius {_figures.Length(item.Radius)}, mass {_figures.Mass(item.Mass)}{(item.Hangs ? ", hanging" : "")}{(item.Position is null ? "" : ", pinned")}"));
    }

    /// <summary>Where one object hangs over another, its name goes up and the other's down.</summary>
    private XElement Label(int index, int[] neighbors)
    {
        var (objects, (x, y, _)) = (layout.Problem.Objects, layout.Center(index));
        var (item, letters) = (objects[index], OneLine(objects[index].Id).EnumerateRunes().ToArray());
        var text = letters.Length <= LongestLabel ? string.Concat(letters) : string.Concat(letters.Take(LongestLabel - 1)) + "…";
        var size = Math.Min(70, item.Radius * _scale * Math.Min(0.75, 2.9 / Math.Min(letters.Length, LongestLabel)));
        var shared = neighbors.Where(other => objects[other].Mount != item.Mount && Math.Abs(layout.Layout.Y[other] - y) * _scale < 1.2 * size)
            .Any(other => Math.Abs(layout.Layout.X[other] - x) < 0.7 * (item.Radius + objects[other].Radius));
        return Tag("text", ("x", x * _scale), ("y", -y * _scale + (shared ? (item.Hangs ? -0.8 : 0.8) * size : 0)), ("font-size", size), ("fill", _palette.Ink(item.Mass)), ("font-style", item.Hangs ? "italic" : null)).With(text);
    }

    private XElement ScaleBar()
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(layout.ContainerRadius / 2)));
        var length = decade * ((int[])[5, 2, 1]).FirstOrDefault(step => step * decade <= layout.ContainerRadius / 2, 1);
        return Tag("g", ("fill", "currentColor")).With(
            Tag("path", ("d", $"M-1000 1070v25h{length * _scale:F1}v-25"), ("fill", "none")).Stroked("currentColor", 1),
            Tag("text", ("x", -1000 + length * _scale / 2), ("y", 1060), ("font-size", 60)).With(_figures.Length(length)),
            Tag("text", ("x", 1000), ("y", 1095), ("font-size", 60), ("text-anchor", "end")).With("x → y ↑"));
    }
}

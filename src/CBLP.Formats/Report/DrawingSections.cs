using System.Text.Json;
using System.Xml.Linq;
using CBLP.Model;
using CBLP.Model.Containers;
using static CBLP.Formats.Markup;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>The drawings, with their legends and controls.</summary>
internal sealed class DrawingSections(Subject subject)
{
    /// <summary>The table of parts has the rest.</summary>
    private const int MostTypes = 24;

    private readonly Figures _figures = subject.Figures;

    /// <summary>A flat layout's one drawing, beside its figures and its types of cable or part.</summary>
    public XElement OnlyPlan(XElement figures) =>
        Group(
            "pair wide bundle",
            Section(subject.Basis.IsBundle ? "Cross-section" : "From above", Legend(), Views()),
            Group(
                "stack",
                figures,
                subject.Types is { } types
                    ? Section(subject.Basis.IsOfCables ? "Cable types" : "Part types", Types(types))
                    : null
            )
        );

    public XElement Plans() =>
        Section("From above", Legend(), Views(), subject.Types is { } types ? Types(types) : null)
            .Set(("class", "long"));

    public XElement Solid()
    {
        var slider = Tag("input", ("class", "apart"), ("type", "range"), ("max", 1), ("step", 0.05), ("value", 0));
        return Section(
            "In 3D",
            Group(
                "controls",
                subject.Problem.ShelfCount == 1 ? null : Tag("label").With("Pull apart", slider),
                Tag("label").With(Tag("input", ("class", "wall"), ("type", "checkbox"), ("checked", "")), "Container"),
                Tag("span", ("class", "pointed")).With("Drag to turn.")
            ),
            Tag("div", ("class", "solid"), ("data-scene", Scene())),
            Tag("canvas", ("class", "still"))
        );
    }

    private static XElement Key(string kind, string label) =>
        Tag("span").With(Tag("i", ("class", $"key {kind}")), label);

    private static XElement Figure(Plan plan)
    {
        var callouts = plan.Callouts.Select(callout =>
            Tag("span").With(Tag("b").With($"{callout.Number}"), $"\u00a0{callout.Name}")
        );
        var key = plan.Callouts.IsEmpty ? null : Group("callouts", callouts);
        return Tag("figure").With(plan.Drawing, Tag("figcaption").With(plan.Caption, key));
    }

    private string Scene()
    {
        var layout = subject.Layout;
        var container = subject.Problem.Container;
        var (scale, section) = (subject.Frame.Scale, WallSection.Widest(layout));

        // A polygon's corners are given from its middle, and a radius of 1 keeps them where they are.
        var middle = section.IsRound ? 0 : ConvexPolygon.Centroid(section.Corners) * scale;
        var corners = section
            .Corners.Select(corner => corner * scale - middle)
            .Select(at => new[] { at.Real, at.Imaginary });
        double RadiusAt(double height) => section.IsRound ? layout.SectionRadius(height) * scale : 1;
        var (x, y, z) = layout.CenterOfMass;
        var floors = Enumerable.Range(0, subject.Problem.ShelfCount).Select(container.Floor);
        return JsonSerializer.Serialize(
            new
            {
                ground = new
                {
                    x = middle.Real,
                    y = middle.Imaginary,
                    corners = section.IsRound ? null : corners,
                },
                wall = SideView.Profile(layout).Select(point => new[] { RadiusAt(point.Z), point.Z * scale }),
                shelves = floors.Select(floor => new { floor = floor * scale, radius = RadiusAt(floor) }),
                hub = container.Hub?.Radius * scale ?? 0,
                center = subject.Basis.HasMasses ? new[] { x * scale, y * scale, z * scale } : null,
            }
        );
    }

    private XElement Views() =>
        Group(
            subject.Frame.IsWide ? "plans wide" : "plans",
            new PlanView(subject, numbersSmallParts: true).Views().Select(Figure)
        );

    /// <summary>The default target is on the axis, which a polygon may be far from.</summary>
    private bool ShowsTarget()
    {
        var balance = subject.Problem.Balance;
        return (balance.ToleranceX ?? balance.ToleranceY ?? balance.ToleranceRadial) is not null
            || WallSection.Widest(subject.Layout).Extent.Holds(balance.TargetX, balance.TargetY);
    }

    private XElement Legend()
    {
        var prompt = subject.Basis.IsOfCables ? "Find a cable" : "Find a part";
        var masses = Tag("span")
            .With(
                _figures.Mass(subject.Masses.Lightest),
                Tag("i", ("class", "key masses"), ("style", $"background: {MassPalette.Gradient}")),
                _figures.Mass(subject.Masses.Heaviest)
            );
        var search = Tag(
            "input",
            ("class", "find"),
            ("type", "search"),
            ("placeholder", prompt),
            ("aria-label", prompt)
        );
        return Group(
            "legend",
            subject.Types is null ? masses : null,
            subject.Basis.HasMasses ? Key("center", "center of mass") : null,
            subject.Basis.HasMasses && ShowsTarget() ? Key("target", "target and tolerance") : null,
            subject.Problem.Objects.Any(item => item.Position is not null) ? Key("pinned", "pinned") : null,
            ShelfZone.AllOf(subject.Problem.Container).Any() ? Key("keep-out", "keep-out zone") : null,
            subject.Problem.Objects.Any(item => !item.KeepClear.IsNone) ? Key("kept-clear", "kept clear") : null,
            subject.Problem.Distances.IsEmpty ? null : Key("tie", "limit on a distance"),
            subject.Comparison is null ? null : Key("touched", "changed"),
            subject.Comparison is null ? null : Key("ghost", "as it was"),
            Tag("span", ("class", "controls")).With(search, "Click a drawing to zoom.")
        );
    }

    private XElement[] Types(TypePalette palette)
    {
        var (hasBoxes, leftOut) = (subject.Result.Problem.HasBoxes, subject.Layout.Layout.LeftOut);
        string Size(LayoutObject item) => hasBoxes ? Figures.SizeOf(item) : Figures.Exact(2 * item.Radius);
        object[] Row(PartType type) =>
            [
                Tag("span")
                    .With(
                        Tag("i", ("class", "key"), ("style", $"background: {palette.Fill(type.Items[0])}")),
                        type.Name
                    ),
                Size(type.Sample),
                Figures.Share(type.Items.Count(item => leftOut.BinarySearch(item) < 0), type.Items.Length),
            ];
        var table = Table(
            "types",
            [
                "Type",
                Titled(hasBoxes ? "Size" : "Diameter", subject.Problem.Units.Length),
                leftOut.IsEmpty ? "Count" : "Placed",
            ],
            palette.Types.Take(MostTypes).Select(Row)
        );
        var others = palette.Types.Length - MostTypes;
        return others > 0 ? [table, Note($"The table below has {others:N0} more.")] : [table];
    }
}

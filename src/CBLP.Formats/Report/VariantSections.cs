using System.Xml.Linq;
using CBLP.Formats.Json;
using CBLP.Model;
using static CBLP.Formats.Markup;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>Several layouts side by side: the alternatives of a result, or the cases of a study.</summary>
internal static class VariantSections
{
    /// <summary>With more objects in all, the page would be too large to open.</summary>
    private const int MostDrawn = 60_000;

    public static XElement? Alternatives(Result result)
    {
        if (result.Alternatives.IsEmpty)
            return null;
        var (figures, best) = (new Figures(result), result.Best!);
        string Loss(Result other) =>
            best.Value > 0 ? $"{100 * (other.Best!.Value / best.Value - 1):+0.00;−0.00;0.00}%" : "";
        var rows = result.Variants.Select(
            (other, index) =>
                new[]
                {
                    $"#{index + 1}",
                    figures.Value(other.Best!.Value),
                    index == 0 ? "the best" : Loss(other),
                    index == 0 ? "" : Difference(best, other.Best),
                }
        );
        return Section(
                "Alternatives",
                Table("variants", ["Layout", $"{result.Problem.Objective}", "Against the best", "Differs by"], rows),
                SideBySide(result.Variants, index => $"#{index + 1}")
            )
            .Set(("class", "long"));
    }

    public static XElement[] OfStudy(Result result)
    {
        var study = result.Study!;
        var rows = result.Cases.Select(
            (found, index) =>
                (string?[])
                    [
                        $"#{index + 1}",
                        .. study.Cases[index].Values,
                        ResultWriter.Spelled(found.Status),
                        found.Best is { } best ? new Figures(found).Value(best.Value) : found.Reason,
                        found.Best is null ? "" : new Figures(found).Bound,
                    ]
        );
        var bound = result.Cases.Select(found => Figures.NameOfBound(found.Problem.Aim)).Distinct().ToArray()
            is [var only]
            ? only
            : "Bound";
        var table = Table("variants", ["Case", .. study.Keys, "Status", StudyPlot.ValueTitle(result), bound], rows);
        return
        [
            Group("pair", Section("Trade-off", new StudyPlot(result).Draw()), Section("Cases", table)),
            Section("Layouts", SideBySide(result.Cases, index => $"#{index + 1}: {study.NameOf(index)}"))
                .Set(("class", "long")),
        ];
    }

    private static string Difference(MeasuredLayout best, MeasuredLayout other)
    {
        var seats = best.Problem.Objects.Index().ToDictionary(item => item.Item.Id, item => best.SeatOf(item.Index));
        var shared = other.Problem.Objects.Index().Where(item => seats.ContainsKey(item.Item.Id)).ToArray();
        var reseated = shared.Count(item => seats[item.Item.Id] != other.SeatOf(item.Index));
        (int Count, string Change)[] changes =
        [
            (other.Problem.Objects.Length - shared.Length, "taken in"),
            (seats.Count - shared.Length, "left out"),
            (reseated, "on another shelf"),
        ];
        var made = changes.Where(kind => kind.Count > 0).Select(kind => $"{Figures.Objects(kind.Count)} {kind.Change}");
        return string.Join(", ", made.DefaultIfEmpty("other neighbors"));
    }

    private static XElement SideBySide(ImmutableArray<Result> results, Func<int, string> titleOf)
    {
        if (results.Sum(result => result.Problem.Objects.Length) > MostDrawn)
            return Note("There are too many objects to draw here. Export a layout by its number.");
        var columns = results.Select(
            (result, index) =>
                Group(
                    "variant",
                    Tag("h3").With(titleOf(index)),
                    result.Best is null ? Note("No layout.") : Plans(new Subject(result), index)
                )
        );
        var isWide = results.Any(result => result.Best is { } layout && new PlanFrame(layout).IsWide);
        return Group(isWide ? "side-by-side wide" : "side-by-side", columns);
    }

    private static XElement[] Plans(Subject subject, int index) =>
        [
            Note(subject.Figures.Value(subject.Layout.Value)),
            .. new PlanView(subject)
                .Views()
                .Select(plan =>
                    Tag("figure").With(SetApart(plan.Drawing, index), Tag("figcaption").With(plan.Caption))
                ),
        ];

    /// <summary>
    /// The page's script takes each plan for a part of the one layout, and an id may stand only once in a page.
    /// </summary>
    private static XElement SetApart(XElement drawing, int index)
    {
        foreach (var attribute in drawing.Descendants().Attributes())
        {
            if (attribute.Name == "id")
                attribute.Value = $"v{index}-{attribute.Value}";
            else if (attribute.Name == "class")
                attribute.Value = attribute.Value is "object" or "cut-object" or "zone" ? "" : attribute.Value;
            else if (attribute.Value.StartsWith("url(#", StringComparison.Ordinal))
                attribute.Value = attribute.Value.Insert("url(#".Length, $"v{index}-");
        }

        return drawing.Set(("class", "small-plan"));
    }
}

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
        string Loss(Result other) => best.Value > 0 ? $"+{100 * (other.Best!.Value / best.Value - 1):F2}%" : "";
        int Reseated(Result other) =>
            Enumerable.Range(0, best.Layout.X.Length).Count(item => best.SeatOf(item) != other.Best!.SeatOf(item));
        var rows = result.Variants.Select(
            (other, index) =>
                new[]
                {
                    $"#{index + 1}",
                    figures.Value(other.Best!.Value),
                    index == 0 ? "the best" : Loss(other),
                    index == 0 ? ""
                    : Reseated(other) > 0 ? $"{Figures.Objects(Reseated(other))} on another shelf"
                    : "other neighbors",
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
                        found.Best is null ? "" : new Figures(found).Value(found.LowerBound),
                    ]
        );
        var table = Table(
            "variants",
            ["Case", .. study.Keys, "Status", StudyPlot.ValueTitle(result), "Lower bound"],
            rows
        );
        return
        [
            Group("pair", Section("Trade-off", new StudyPlot(result).Draw()), Section("Cases", table)),
            Section("Layouts", SideBySide(result.Cases, index => $"#{index + 1}: {study.NameOf(index)}"))
                .Set(("class", "long")),
        ];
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
        return Group("side-by-side", columns);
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

    /// <summary>The page's script takes each plan for a part of the one layout, and an id may stand only once in a page.</summary>
    private static XElement SetApart(XElement drawing, int index)
    {
        foreach (var attribute in drawing.Descendants().Attributes())
        {
            if (attribute.Name == "id")
                attribute.Value = $"v{index}-{attribute.Value}";
            else if (attribute.Name == "class")
                attribute.Value = attribute.Value is "object" or "zone" ? "" : attribute.Value;
            else if (attribute.Value.StartsWith("url(#", StringComparison.Ordinal))
                attribute.Value = attribute.Value.Insert("url(#".Length, $"v{index}-");
        }

        return drawing.Set(("class", "small-plan"));
    }
}

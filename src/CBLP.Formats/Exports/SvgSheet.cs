using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using CBLP.Formats.Report;
using CBLP.Model;
using static CBLP.Formats.Markup;

namespace CBLP.Formats.Exports;

/// <summary>The report's plans and its side view on one sheet.</summary>
internal static class SvgSheet
{
    private const int Panel = 420,
        WidePanel = 1260,
        WidestLetter = 11,
        Caption = 30,
        Gap = 20,
        Heading = 44;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static void Write(Stream stream, Result result)
    {
        var subject = new Subject(result);
        var layout = subject.Layout;
        var plans = new PlanView(subject).Views().Select(plan => (plan.Caption, plan.Drawing));
        (string Title, XElement Drawing)[] panels = subject.Basis.IsFlat
            ? [.. plans]
            : [.. plans, ("From the side", SideView.Draw(subject))];
        var (isWide, heading) = (subject.Frame.IsWide, HeadingOf(subject));
        var columns =
            isWide ? 1
            : panels.Length <= 3 ? panels.Length
            : (int)Math.Ceiling(Math.Sqrt(panels.Length));
        var panelWidth = isWide ? WidePanel : Panel;
        var rows = panels
            .Chunk(columns)
            .Select(row => (Panels: row, Height: isWide ? WideHeightOf(row[0].Drawing) : Panel))
            .ToArray();
        int width = Math.Max(
                Gap + columns * (panelWidth + Gap),
                2 * Gap + WidestLetter * Math.Min(heading.Length, 100)
            ),
            height = Heading + rows.Sum(row => row.Height + Caption + Gap);
        var sheet = Tag(
                "svg",
                ("width", width),
                ("height", height),
                ("viewBox", $"0 0 {width} {height}"),
                ("font-family", "system-ui, sans-serif"),
                ("color", "#1c2430")
            )
            .With(
                Tag("title").With(layout.Problem.Name),
                Tag("rect", ("width", width), ("height", height), ("fill", "#fff")),
                Tag("text", ("x", Gap), ("y", 30), ("font-size", 18), ("font-weight", 600)).With(heading)
            );
        var y = Heading;
        foreach (var row in rows)
        {
            foreach (var (column, (title, drawing)) in row.Panels.Index())
            {
                var x = Gap + column * (panelWidth + Gap);
                sheet.Add(
                    Tag("text", ("x", x), ("y", y + 20), ("font-size", 14)).With(title),
                    drawing.Set(("x", x), ("y", y + Caption), ("width", panelWidth), ("height", row.Height))
                );
            }

            y += row.Height + Caption + Gap;
        }

        foreach (var element in sheet.DescendantsAndSelf())
            element.Name = Svg + element.Name.LocalName;
        using var xml = XmlWriter.Create(stream, Verbatim);
        sheet.Save(xml);
    }

    private static string HeadingOf(Subject subject)
    {
        var (layout, problem) = (subject.Layout, subject.Problem);
        var size = problem.Container.Wall is null
            ? $"radius {subject.Figures.Length(layout.ContainerRadius)}"
            : ContainerText.Built(layout, subject.Figures);
        var (name, text) = new Headlines(subject).Leading;
        var value = problem.Aim.IsMaximized ? $"; {name.ToLowerInvariant()} {text}" : "";
        return $"{OneLine(problem.Name)}: {size}{value}";
    }

    /// <summary>What a drawing needs at the sheet's whole width, up to two panels.</summary>
    private static int WideHeightOf(XElement drawing)
    {
        var box = Array.ConvertAll(drawing.Attribute("viewBox")!.Value.Split(' '), side =>
            double.Parse(side, CultureInfo.InvariantCulture)
        );
        return (int)Math.Min(2 * Panel, Math.Ceiling(WidePanel * box[3] / box[2]));
    }
}

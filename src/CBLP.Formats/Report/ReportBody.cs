using System.Text;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using CBLP.Formats.Json;
using CBLP.Model;
using static CBLP.Formats.Markup;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>
/// The report on a result, as one element for the file and for a node's live page. report.js brings its charts and
/// controls to life.
/// </summary>
internal static class ReportBody
{
    public static string Html(Result result)
    {
        if (result.Study is not null)
            return HtmlOfStudy(result);
        var basis = Basis.Of(result);
        object findings =
            result.Best is null ? Section("No layout", Note(result.Reason!), Explained(result), Advice(result.Problem))
            : basis.IsFlat ? OfFlat(new Subject(result))
            : OfModule(new Subject(result));
        var report = Tag("article", ("class", "report"))
            .With(
                Header(result, basis),
                findings,
                VariantSections.Alternatives(result),
                new InputsSection(result, basis).Draw(),
                new PartsSection(result, basis).Draw(),
                result.Best is null ? null : Convergence(result)
            );
        return Text(report);
    }

    /// <summary>Only how a result differs from its <see cref="Result.Earlier"/>.</summary>
    public static string HtmlOfChanges(Result result)
    {
        var subject = new Subject(result);
        var (before, after) = (result.Earlier!.Problem.Name, result.Problem.Name);
        var header = Tag("header")
            .With(Tag("h1").With(before == after ? $"{after}: what changed" : $"From {before} to {after}"));
        return Text(
            Tag("article", ("class", "report")).With(header, Changes(subject), new DrawingSections(subject).Plans())
        );
    }

    private static string HtmlOfStudy(Result result)
    {
        var header = Tag("header")
            .With(
                Tag("h1").With(result.Problem.Name),
                Note($"A study of {result.Cases.Length} cases, seed {result.Seed}")
            );
        return Text(Tag("article", ("class", "report")).With(header, VariantSections.OfStudy(result)));
    }

    private static string Text(XElement report)
    {
        var html = new StringBuilder();
        using (var writer = XmlWriter.Create(html, Verbatim))
            report.WriteTo(writer);
        return html.ToString();
    }

    private static XElement[] Changes(Subject subject) =>
        subject.Comparison is { } comparison ? [new ChangeSections(comparison, subject.Figures).Draw()] : [];

    private static IEnumerable<XElement> Explained(Result result)
    {
        var words = new Wording(result.Problem.Units, Figures.Exact, ", ");
        foreach (var (heading, entries) in result.Explanation?.Paragraphs(words) ?? [])
        {
            yield return Note(heading);
            yield return Tag("ul", ("class", "conflict")).With(entries.Select(entry => Tag("li").With($"{entry}.")));
        }
    }

    private static XElement? Advice(Problem problem) =>
        LeftOutSection.CouldChoose(problem)
            ? Note("If not all objects have to go in, the objective “worth” finds the most that fits.")
            : null;

    private static XElement Header(Result result, Basis basis)
    {
        var problem = result.Problem;
        var status = ResultWriter.Spelled(result.Status);
        var placed = result.Best is { Layout.LeftOut.IsEmpty: false } some
            ? $"{some.Problem.Objects.Length:N0} of "
            : "";
        var place =
            basis.IsOfCables ? "in a bundle"
            : problem.ShelfCount == 1 ? "on 1 shelf"
            : $"on {problem.ShelfCount} shelves";
        return Tag("header")
            .With(
                Tag("h1").With(problem.Name),
                Tag("span", ("class", $"status {status}")).With(status),
                Note($"{placed}{Figures.Objects(problem.Objects.Length)} {place}, seed {result.Seed}")
            );
    }

    private static XElement[] OfFlat(Subject subject)
    {
        var (drawings, figures) = (new DrawingSections(subject), new Headlines(subject).Draw());
        XElement[] first = subject.Frame.IsWide ? [figures, drawings.Plans()] : [drawings.OnlyPlan(figures)];
        return
        [
            .. first,
            .. LeftOutSection.Draw(subject),
            .. Changes(subject),
            new RulesSection(subject).Draw(),
            .. BudgetSections.Draw(subject),
            .. RangeSection.Draw(subject),
        ];
    }

    private static XElement?[] OfModule(Subject subject)
    {
        var drawings = new DrawingSections(subject);
        XElement[] sums =
        [
            .. BudgetSections.Draw(subject),
            .. subject.Basis.HasMasses ? [new TensorSection(subject).Draw()] : Array.Empty<XElement>(),
            .. RangeSection.Draw(subject),
        ];
        return
        [
            new Headlines(subject).Draw(),
            .. Changes(subject),
            Group(
                SideView.IsWide(subject) ? "stack low" : "pair wide",
                drawings.Solid(),
                Section("From the side", SideView.Draw(subject))
            ),
            drawings.Plans(),
            .. LeftOutSection.Draw(subject),
            new RulesSection(subject).Draw(),
            .. sums.Chunk(2).Select(pair => Group("pair", pair)),
        ];
    }

    private static XElement Convergence(Result result)
    {
        if (result.History.IsEmpty)
            return Section("Convergence", Note("The result has no history."));
        var curve = new
        {
            seconds = result.History.Select(point => point.Seconds),
            values = result.History.Select(point => point.Value),
            name = ResultWriter.Spelled(result.Problem.Objective),
        };
        return Section("Convergence", Tag("div", ("class", "curve"), ("data-curve", JsonSerializer.Serialize(curve))));
    }
}

using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Model;
using Spectre.Console;

namespace CBLP.Cli.Display;

/// <summary>What <c>study</c> prints at its end.</summary>
internal static class StudyDisplay
{
    public static void Write(TextWriter writer, Result result, TimeSpan elapsed, IReadOnlyList<string> written)
    {
        static Text Cell(string text) => new(Messages.Printable(text));
        var study = result.Study!;
        var table = new Table().Border(TableBorder.Rounded);
        foreach (var title in (string[])["Case", .. study.Keys, "Status", StudyPlot.ValueTitle(result)])
            table.AddColumn(new TableColumn(Cell(title)));
        foreach (var (index, found) in result.Cases.Index())
        {
            var amounts = new Amounts(found.Problem);
            var value = found.Best is { } best ? amounts.Value(best.Value) : amounts.Reason(found);
            string[] cells = [$"#{index + 1}", .. study.Cases[index].Values, ResultWriter.Spelled(found.Status), value];
            table.AddRow(cells.Select(Cell));
        }

        Messages.ConsoleOn(writer).Write(table);
        var files =
            written.Count > 0 ? $"written to {string.Join(", ", written)}" : "add --out STUDY.html for the layouts";
        writer.WriteLine(Messages.Printable($"{elapsed.TotalSeconds:F1} s, seed {result.Seed}; {files}"));
    }
}

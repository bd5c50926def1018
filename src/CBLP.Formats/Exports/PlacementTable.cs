using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CBLP.Formats.Json;
using CBLP.Model;
using CsvHelper;

namespace CBLP.Formats.Exports;

/// <summary>A row for each object, with where it is. Those that are left out come last, and have no place.</summary>
internal static partial class PlacementTable
{
    /// <summary>The byte order mark tells Excel that the file is UTF-8.</summary>
    public static void WriteCsv(Stream stream, MeasuredLayout layout) => WriteCsv(stream, Rows(layout));

    /// <inheritdoc cref="WriteCsv(Stream, MeasuredLayout)"/>
    /// <param name="stream">Where to.</param>
    /// <param name="rows">The titles first.</param>
    /// <param name="marksEncoding">A spreadsheet needs the mark for letters beyond ASCII, but a script may take it for text.</param>
    public static void WriteCsv(Stream stream, IEnumerable<object?[]> rows, bool marksEncoding = true)
    {
        var writer = new StreamWriter(stream, new UTF8Encoding(marksEncoding), leaveOpen: true);
        using var csv = new CsvWriter(writer, CultureInfo.InvariantCulture);
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                if (cell is string text)
                    WriteText(csv, text);
                else
                    csv.WriteField(Convert.ToString(cell, CultureInfo.InvariantCulture));
            }

            csv.NextRecord();
        }
    }

    public static void WriteXlsx(Stream stream, MeasuredLayout layout)
    {
        List<XlsxFile.Sheet> sheets = [new("Placements", Rows(layout))];
        if (!layout.Problem.Distances.IsEmpty)
            sheets.Add(new("Distances", new DistanceTable(layout).Rows()));
        XlsxFile.Write(stream, sheets);
    }

    /// <summary>The quotes keep a text in one cell, whichever separator the spreadsheet splits at.</summary>
    private static void WriteText(CsvWriter csv, string text)
    {
        var guarded = FormulaStart().IsMatch(text) ? $"'{text}" : text;
        csv.WriteField(guarded, shouldQuote: !Plain().IsMatch(guarded));
    }

    private static IEnumerable<object?[]> Rows(MeasuredLayout layout)
    {
        Column[] columns = [.. Columns(layout)];
        yield return [.. columns.Select(column => column.Title)];
        foreach (var (at, item) in layout.Placements.Zip(layout.Problem.Objects))
            yield return Array.ConvertAll(columns, column => column.Cell(at, item));
        foreach (var item in layout.LeftOut)
            yield return Array.ConvertAll(columns, column => column.Cell(null, item));
    }

    /// <summary>Those after the mount are there only if the problem needs them.</summary>
    private static IEnumerable<Column> Columns(MeasuredLayout layout)
    {
        yield return new("id", (_, item) => item.Id);
        yield return new("shelf", (at, _) => at?.Shelf);
        yield return new("x", (at, _) => at?.Center.X);
        yield return new("y", (at, _) => at?.Center.Y);
        yield return new("z", (at, _) => at?.Center.Z);
        yield return new("radius", (_, item) => item.IsBox ? null : item.Radius);
        yield return new("height", (_, item) => item.Height);
        yield return new("mass", (_, item) => item.Mass);
        yield return new("mount", (at, item) => ResultWriter.Spelled(at?.Mount ?? item.Mount));
        if (layout.Whole.HasBoxes)
        {
            yield return new("length", (_, item) => item.Length);
            yield return new("width", (_, item) => item.Width);
            yield return new("angle", (at, _) => at?.Angle);
        }

        if (layout.Whole.LeavesMountsOpen)
            yield return new("givenMount", (_, item) => ResultWriter.Spelled(item.Mount));
        if (!layout.Problem.Distances.IsEmpty)
        {
            var distances = new DistanceTable(layout).Cells();
            yield return new("distances", (_, item) => distances.GetValueOrDefault(item.Id));
        }

        foreach (var key in Catalog.Amounts.Where(key => key.IsGivenIn(layout.Whole)))
            yield return new(key.Name, (_, item) => key.Of(item));
        foreach (var column in DetailColumns(layout.Whole))
            yield return column;
        if (layout.Whole.Aim.Chooses)
        {
            yield return new("worth", (_, item) => item.Worth);
            yield return new("required", (_, item) => item.IsRequired ? "yes" : "no");
            yield return new("placed", (at, _) => at is null ? "no" : "yes");
        }
    }

    /// <summary>Their titles are those that a table of objects has.</summary>
    private static IEnumerable<Column> DetailColumns(Problem problem)
    {
        if (problem is { HasAngles: true, HasBoxes: false })
            yield return new("angle", (at, _) => at?.Angle);

        if (problem.Objects.Any(item => item.CenterOfMass != default))
        {
            yield return new("cogX", (_, item) => item.CenterOfMass.X);
            yield return new("cogY", (_, item) => item.CenterOfMass.Y);
            yield return new("cogZ", (_, item) => item.CenterOfMass.Z);
        }

        if (problem.Objects.Any(item => item.MassMargin > 0))
            yield return new("massMargin (%)", (_, item) => Rounding.Clean(100 * item.MassMargin));
        foreach (
            var (side, name) in problem.Objects.All(item => item.KeepClear.IsNone) ? [] : KeepClear.SideNames.Index()
        )
        {
            yield return new($"keepClear {name}", (_, item) => item.KeepClear.Sides[side]);
        }
    }

    /// <summary>
    /// OWASP's list. A text with apostrophes before such a start gets one more too, so that no two names become one.
    /// </summary>
    [GeneratedRegex(@"\A'*(?:[\t\r\n\0]|[\s\p{Cf}]*[-=+@＝＋－＠])")]
    private static partial Regex FormulaStart();

    [GeneratedRegex(@"\A[\w#.-]+\z")]
    private static partial Regex Plain();

    /// <param name="Title">Its first cell.</param>
    /// <param name="Cell">A text, a number, or null where the column does not apply.</param>
    private sealed record Column(string Title, Func<Placement?, LayoutObject, object?> Cell);
}

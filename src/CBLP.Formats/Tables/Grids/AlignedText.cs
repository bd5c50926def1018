using System.Text;
using System.Text.RegularExpressions;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Reads a table whose cells have only spaces between them.</summary>
internal static partial class AlignedText
{
    private const int TabWidth = 8;
    private const int LinesMeasured = 200;

    /// <summary>Each word is a cell, with a unit in brackets after it. Quotes hold words together.</summary>
    public static Sheet ReadWords(SheetBuilder sheet, string text) =>
        Read(sheet, text, Separation.Spaces, line =>
            [.. Word().Matches(line).Select(word => new Cell(word.Groups["text"].Value))]
        );

    /// <summary>Two spaces or more end a cell. Where a line has too few, the places of its words say which.</summary>
    public static Sheet ReadColumns(SheetBuilder sheet, string text)
    {
        text = text.Replace('\u00a0', ' ');
        var columns = Measure(text);
        return Read(sheet, text, Separation.Alignment, line =>
        {
            var fields = Field().Matches(line);
            var isProse = fields is [{ Index: 0 } only] && !char.IsDigit(only.ValueSpan[^1]);
            return isProse || fields.Count >= columns.Length
                ? [.. fields.Select(field => new Cell(field.Value))]
                : ByPlace(line, columns);
        });
    }

    private static Sheet Read(SheetBuilder sheet, string text, Separation separation, Func<string, Cell[]> split)
    {
        var number = 0;
        foreach (var written in text.AsSpan().EnumerateLines())
        {
            number++;
            if (written.IsWhiteSpace() || RuledText.IsRule(written))
                continue;

            // A comment may be the header, and a space stands in for its mark so that the places stay.
            var line = WithoutTabs(written);
            var isHeader = sheet.Count == 0 || !line.AsSpan().ContainsAnyInRange('0', '9');
            var mark = CommentMark().Match(line);
            if (!mark.Success)
                sheet.Add(number, split(line));
            else if (!isHeader)
                sheet.Add(number, [new Cell(line)]);
            else if (split(new string(' ', mark.Length) + line[mark.Length..]) is [var first, .. var rest])
                sheet.Add(number, [new Cell($"# {first.Text}"), .. rest]);
        }

        return sheet.Build(separation);
    }

    /// <summary>Where each column starts and ends, over the lines that have the most cells.</summary>
    private static (int Start, int End)[] Measure(string text)
    {
        (int Start, int End)[] columns = [];
        var measured = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.IsWhiteSpace() || RuledText.IsRule(line))
                continue;
            var plain = CommentMark().Replace(WithoutTabs(line), mark => new string(' ', mark.Length));
            (int Start, int End)[] fields = [.. Field().Matches(plain).Select(at => (at.Index, at.Index + at.Length))];
            if (fields.Length > columns.Length)
                columns = fields;
            else if (fields.Length == columns.Length)
                columns = [.. columns.Zip(fields, (a, b) => (Math.Min(a.Start, b.Start), Math.Max(a.End, b.End)))];
            if (++measured == LinesMeasured)
                break;
        }

        return columns;
    }

    private static Cell[] ByPlace(string line, (int Start, int End)[] columns)
    {
        var cells = new Cell[columns.Length];
        var column = 0;
        foreach (Match word in Word().Matches(line))
        {
            int Overlap(int at) =>
                Math.Min(columns[at].End, word.Index + word.Length) - Math.Max(columns[at].Start, word.Index);
            while (column + 1 < columns.Length && Overlap(column + 1) > Overlap(column))
                column++;
            cells[column] = new Cell($"{cells[column].Text} {word.Value}");
        }

        return cells;
    }

    private static string WithoutTabs(ReadOnlySpan<char> line)
    {
        var expanded = new StringBuilder();
        foreach (var part in line.Split('\t'))
            expanded.Append(line[part]).Append(' ', Math.Max(2, TabWidth - expanded.Length % TabWidth));
        return expanded.ToString().TrimEnd(' ');
    }

    [GeneratedRegex(@"[^ ]+( [^ ]+)*")]
    private static partial Regex Field();

    [GeneratedRegex(@"""(?<text>[^""]*)""(?= |\z)|(?<text>[^ ]+( [(\[][^ ()\[\]]{1,10}[)\]])?)")]
    private static partial Regex Word();

    /// <summary>Not the # that is the title of a column of numbers, nor that of a wire's gauge.</summary>
    [GeneratedRegex(@"\A *(#+ (?! )|#+(?=\p{L})|//)")]
    private static partial Regex CommentMark();
}

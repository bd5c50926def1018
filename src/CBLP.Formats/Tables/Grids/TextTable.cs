using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Reads a text file as cells, in whichever way of telling them apart makes the most sense of it.</summary>
internal static partial class TextTable
{
    /// <summary>No text has it, so each line is one cell.</summary>
    public const char NoDelimiter = '\u001f';

    private const int LongestSample = 1 << 19;
    private const string NoText = "has a zero byte, and so is neither text nor a workbook";

    /// <summary>Of two that make as much sense, the earlier is taken.</summary>
    private static readonly Reader[] Readers =
    [
        .. $"{NoDelimiter}\t;,|".Select(Delimited),
        (sheet, text, _) => AlignedText.ReadColumns(sheet, text),
        (sheet, text, _) => AlignedText.ReadWords(sheet, text),
    ];

    private delegate Sheet Reader(SheetBuilder sheet, string text, bool isSample);

    /// <inheritdoc cref="GridFile.Read"/>
    public static Sheet Read(InputFile file, TableOptions options, Func<Sheet, int> rate)
    {
        var (text, note) = TextEncodings.Decode(file, options.Encoding);
        RefuseWhatIsNoTable(file.Path, text);

        // A table that is copied from a chat or a README comes between fences. Their lines stay, to keep the count.
        text = text.Contains("```", StringComparison.Ordinal) ? Fence().Replace(text, "") : text;
        SheetBuilder NewSheet() => new(file.Path, new GridLimits(file.Path, options.Cancellation));
        var sheet = Split(NewSheet, text, rate);
        return note is null ? sheet : sheet with { Notes = [note] };
    }

    private static Reader Delimited(char delimiter) =>
        (sheet, text, isSample) => DelimitedText.Read(sheet, text, delimiter, isSample);

    private static Sheet Split(Func<SheetBuilder> newSheet, string text, Func<Sheet, int> rate)
    {
        // Excel does not count the line that names the delimiter as a row.
        if (SeparatorLine().Match(text) is { Success: true } named)
            return DelimitedText.Read(newSheet(), text[named.Length..], named.Groups[1].Value[0]);

        var sample = Sample().Match(text, 0, Math.Min(text.Length, LongestSample)).Value;
        if (RuledText.IsOne(sample))
            return RuledText.Read(newSheet(), text);
        int Rating(Reader read)
        {
            try
            {
                return rate(read(newSheet(), sample, isSample: true));
            }
            catch (BadInputException)
            {
                return int.MinValue;
            }
        }

        return Readers.MaxBy(Rating)!(newSheet(), text, isSample: false);
    }

    private static void RefuseWhatIsNoTable(string path, string text)
    {
        if (MarkupStart().Match(text, 0, Math.Min(text.Length, 1000)) is { Success: true } markup)
        {
            var kind = markup.Groups["xml"].Success ? "XML" : "a web page (HTML)";
            throw new BadInputException(path, "", $"is {kind}; open it in a spreadsheet program, and save it as XLSX");
        }

        // A parser would hold a whole line, and a record for each of its cells, before it could be asked.
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.Contains('\0'))
                throw new BadInputException(path, $"line {number}", NoText);
            if (line.Length > GridLimits.LongestLine)
                throw GridLimits.TooWide(path, number);
            if (number > GridLimits.MostCells)
                throw GridLimits.TooLong(path);
        }
    }

    /// <summary>The first 200 lines that have more than delimiters.</summary>
    [GeneratedRegex(@"\A(?>(?:[ \t;,]*[\r\n])*[^\r\n]+){0,200}")]
    private static partial Regex Sample();

    [GeneratedRegex(@"^```\w*(?=\r?$)", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex("""(?i)\A"?sep=([^\r\n"])"?[;,\t]*(\r\n|\r|\n)""")]
    private static partial Regex SeparatorLine();

    [GeneratedRegex(
        @"(?i)\A\s*(<(!doctype html|!--|(html|head|body|meta|table|style|div)\b)|mime-version:|(?<xml><\?xml))"
    )]
    private static partial Regex MarkupStart();
}

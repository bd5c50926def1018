using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Reads CSV and TSV.</summary>
internal static class DelimitedText
{
    private const string OpenQuote = "has a quote that is not closed";

    private static readonly Dictionary<char, Separation> Separations = new()
    {
        [TextTable.NoDelimiter] = Separation.Lines,
        [';'] = Separation.Semicolons,
        [','] = Separation.Commas,
    };

    /// <summary>A sample may break off inside a quote.</summary>
    public static Sheet Read(SheetBuilder sheet, string text, char delimiter, bool isSample = false)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{delimiter}",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],

            // An inch mark in a cell is text, but a quote that is never closed has swallowed the rows after it.
            BadDataFound = bad =>
            {
                if (!isSample && bad.RawRecord.TrimEnd().AsSpan().ContainsAny('\n', '\r'))
                    throw new BadInputException(sheet.Source, $"row {bad.Context.Parser!.Row}", OpenQuote);
            },
        };
        var cells = new Cell[GridLimits.MostColumns];
        using var parser = new CsvParser(new StringReader(text), settings);
        for (long start = 0; parser.Read(); start = parser.CharCount)
        {
            var isTooWide = parser.Count > GridLimits.MostColumns || parser.CharCount - start > GridLimits.LongestLine;
            if (isTooWide && isSample)
                break;
            if (isTooWide)
                throw GridLimits.TooWide(sheet.Source, parser.Row);
            for (var column = 0; column < parser.Count; column++)
                cells[column] = new Cell(parser[column]);
            sheet.Add(parser.Row, cells.AsSpan(0, parser.Count));
        }

        return sheet.Build(Separations.GetValueOrDefault(delimiter, Separation.Other));
    }
}

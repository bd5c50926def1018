using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Roles;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>With no header, only a list of radii explains itself, down a column or along a row.</summary>
internal static partial class BareList
{
    public static bool IsOne(Sheet sheet, TableOptions options)
    {
        if (ItemsOf(sheet, options) is not [var first, ..] items || !WrittenNumber.IsOne(first.First))
            return false;
        var isUnsplit = sheet.Separation is Separation.Lines or Separation.Cells || items.Count > sheet.Rows.Count;
        return !options.Columns.Values.Any(name => ColumnRoles.IndexOfLetters(name) >= first.Cells.Length)
            && items.TrueForAll(row => row.Filled == 1 && (isUnsplit || row.Cells.Length == first.Cells.Length))
            && 2 * items.Count(row => WrittenNumber.IsOne(row.First)) >= items.Count;
    }

    public static Table Read(Sheet sheet, TableOptions options, TableReading reading)
    {
        var items = ItemsOf(sheet, options);
        var comments = sheet.Rows.Where(Labels.IsComment).ToList();
        reading.LeaveOut(comments, Omission.Remark);
        if (sheet.Separation == Separation.Lines && items.Count > 1)
            items = WeighTwoColumns(items, options, reading);

        var isOfDiameters = items.TrueForAll(row => WrittenNumber.Of(row.First) is null or { Symbol: Role.Diameter });
        var title = new Title("") { Role = isOfDiameters ? Role.Diameter : Role.Radius, Score = Score.Plain };
        Title[] titles = [.. Enumerable.Repeat(new Title(""), items[0].Cells.Length - 1), title];
        return Table.Of(null, titles, items, comments);
    }

    /// <summary>A row for each number.</summary>
    private static List<Row> ItemsOf(Sheet sheet, TableOptions options)
    {
        var rows = sheet.Rows.Where(row => !Labels.IsComment(row)).Select(WithoutComment).ToList();
        if (rows is not [var only] || options.Columns.Values.Any(name => ColumnRoles.IndexOfLetters(name) > 0))
            return rows;
        var cells = only is { Cells: [{ Number: null } line] }
            ? Split(line, options).Select(word => new Cell(word))
            : only.Cells;
        return [.. cells.Where(cell => !cell.IsEmpty).Select(cell => new Row(only.Number, [cell]))];
    }

    private static Row WithoutComment(Row row) =>
        row.Cells is [{ Number: null } cell] && TrailingComment().Match(cell.Text) is { Success: true } comment
            ? new Row(row.Number, [new Cell(cell.Text[..comment.Index])])
            : row;

    private static string[] Split(Cell line, TableOptions options)
    {
        // One object of radius 100,200,150 is not what anyone means, while 1,5 is one number.
        var isOneNumber =
            WrittenNumber.Of(line) is { } number
            && (number.Unit is not null || number.IsFraction || !line.Text.Contains(' '))
            && (line.Text.Count(',') < 2 || options.DecimalMark is not null);
        return isOneNumber ? [line.Text]
            : ListSeparator().Split(line.Text) is [_, _, ..] words ? words
            : line.Text.Split(',');
    }

    /// <summary>"2 150" and "20,3" are each one number, or two.</summary>
    private static List<Row> WeighTwoColumns(List<Row> items, TableOptions options, TableReading reading)
    {
        var pairs = items.ConvertAll(row => Pair().Match(row.First.Text));
        if (!pairs.TrueForAll(pair => pair.Success && pair.Groups[2].Value == pairs[0].Groups[2].Value))
            return items;
        var (example, isComma) = (Quote.Of(items[0].First.Text), pairs[0].Groups[2].Value == ",");
        if (isComma && options.DecimalMark is not null)
            return items;

        var isNumbered = pairs.Index().All(pair => pair.Item.Groups[1].Value == $"{pair.Index + 1}");
        if (isNumbered && !isComma)
        {
            reading.Warn($"{example} is read as a row's number and a radius");
            return [.. items.Zip(pairs, (row, pair) => new Row(row.Number, [default, new Cell(pair.Groups[3].Value)]))];
        }

        var mark = isComma ? "a decimal comma; give --decimal comma if that is right" : "a space between its thousands";
        const string OtherWay = "if these are two columns, give --column radius=A --column count=B, or as they are";
        reading.Warn($"{example} is read as one radius, with {mark}; {OtherWay}");
        return items;
    }

    [GeneratedRegex(@"\s*;\s*|,?\s+")]
    private static partial Regex ListSeparator();

    [GeneratedRegex(@"\s(#|//)")]
    private static partial Regex TrailingComment();

    [GeneratedRegex(@"\A([1-9][0-9]*)([, ])([1-9][0-9]*)\z")]
    private static partial Regex Pair();
}

using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>What one cell leaves open, such as 1,250, its column settles, or else the whole table.</summary>
internal sealed class DecimalMarks(IReadOnlyList<Row> rows, ColumnSet columns, Separation separation, char? given)
{
    private readonly Dictionary<int, char[]> _seen = [];
    private char[]? _seenAnywhere;

    /// <summary>The first cell whose point was taken for a decimal one with nothing to go by.</summary>
    public string? Assumed { get; private set; }

    /// <summary>The one that the user has given, if any.</summary>
    public char? Given => given;

    /// <summary>The one that the table's numbers show, if they agree.</summary>
    public char? Shown => SeenAnywhere is [var only] ? only : null;

    private char[] SeenAnywhere => _seenAnywhere ??= [.. columns.Numeric.SelectMany(SeenIn).Distinct()];

    /// <returns>Null if nothing settles it.</returns>
    public double? Settle(WrittenNumber number, Cell cell, Column column) =>
        !number.IsAmbiguous
            ? number.Likely
            : (given ?? Infer(number, cell, column)) switch
            {
                '.' => number.WithPoint,
                ',' => number.WithComma,
                _ => null,
            };

    /// <summary>As it is written, whatever its unit. Null if the cell has no number.</summary>
    public double? NumberIn(Row row, Column? column) =>
        column is not null && SizeCells.NumberIn(row, column) is { } number
            ? Settle(number, row[column.Index], column) ?? number.Likely
            : null;

    /// <summary>Likewise, a cylinder's radius or diameter, or else a side of a box.</summary>
    public double? SizeIn(Row row) =>
        columns.Sizes.Select(size => NumberIn(row, size)).FirstOrDefault(size => size is not null);

    private char? Infer(WrittenNumber number, Cell cell, Column column)
    {
        var isWholeWithPoint = double.IsInteger(number.WithPoint!.Value);
        if (column.Role == Role.Count && isWholeWithPoint != double.IsInteger(number.WithComma!.Value))
            return isWholeWithPoint ? '.' : ',';

        var seen = SeenIn(column) is [_, ..] own ? own : SeenAnywhere;
        if (seen.Length > 0)
            return seen is [var only] ? only : null;

        // Semicolons part the cells just where a point groups thousands. Elsewhere 1.250 is what it looks like.
        if (separation == Separation.Semicolons || !cell.Text.Contains('.'))
            return null;
        if (separation != Separation.Commas)
            Assumed ??= cell.Text;
        return '.';
    }

    private char[] SeenIn(Column column)
    {
        IEnumerable<char?> MarksIn(Row row) =>
            column.Role == Role.Dimensions
                ? DimensionCell.Of(row[column.Index])?.Numbers.Select(number => number.Mark) ?? []
            : column.Role == Role.Worth && WorthValues.MoneyIn(row[column.Index]).Number is { } money ? [money.Mark]
            : [WrittenNumber.WithRemark(row[column.Index])?.Mark];
        if (!_seen.TryGetValue(column.Index, out var marks))
            _seen[column.Index] = marks = [.. rows.SelectMany(MarksIn).OfType<char>().Distinct()];
        return marks;
    }
}

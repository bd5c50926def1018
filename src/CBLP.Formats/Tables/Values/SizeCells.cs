using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>What the cells of sizes have in common, whether they hold one number or several.</summary>
internal static class SizeCells
{
    public static bool HasSize(Row row, ImmutableArray<Column> sizes) =>
        sizes.Any(column => row[column.Index].Number is not null || NumberIn(row, column) is not null);

    /// <summary>Of several in one cell, the largest.</summary>
    public static WrittenNumber? NumberIn(Row row, Column column) =>
        column.Role == Role.Dimensions && DimensionCell.Of(row[column.Index]) is { } cell
            ? cell.Numbers.MaxBy(number => number.Likely)
            : WrittenNumber.WithRemark(row[column.Index]);

    /// <summary>Where boxes and cylinders share a table, people strike through the cells that do not apply.</summary>
    public static bool IsBlank(Row row, Column column) =>
        row[column.Index].IsEmpty
        || (column.IsForSomeRows && row[column.Index].Text is "-" or "--" or "–" or "—" or "/" or "n/a" or "N/A")
        || (column.IsZeroBlank && WrittenNumber.Of(row[column.Index]) is { Likely: 0 });

    /// <summary>Whether it has a number other than 0.</summary>
    public static bool IsFilled(Cell cell) => WrittenNumber.WithRemark(cell) is { Likely: not 0 };
}

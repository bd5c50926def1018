using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>
/// A column of numbers with no unit that are not negative. A mass margin may be in percent, and becomes a share.
/// </summary>
internal sealed class PlainValues : ColumnValues
{
    public PlainValues(Column column, IReadOnlyList<Row> rows, DecimalMarks marks)
        : base(column, rows, marks)
    {
        var isMargin = column.Role == Role.MassMargin;
        var cells = rows.Select(row => Read(row, isMargin)).ToList();
        var saysPercent = column.Title.Contains('%') || WordsOf(column).Any(word => word is "percent" or "pct");
        var bare = cells.Where(cell => cell is { Number: > 0, Whole: null }).ToList();

        // A margin of 1 or more can only be in percent, and then all are.
        var isPercent = isMargin && (saysPercent || bare.Exists(cell => cell.Number >= 1));
        if (isMargin && !saysPercent && bare.Count > 0)
        {
            Findings.Warn(
                $"is read {(isPercent ? "in percent" : "as shares, so that 0.05 is 5%")}; "
                    + "put (%) in its title for percent",
                column
            );
        }

        foreach (var (index, (number, whole)) in cells.Index())
        {
            Numbers[index] = number is { } given ? Rounding.Clean(given / (whole ?? (isPercent ? 100 : 1))) : null;
            if (Numbers[index] < 0 || (isMargin && Numbers[index] >= 1))
            {
                Refuse(
                    rows[index],
                    $"must be {(isMargin ? "from 0 to under 100%" : "0 or more")}, "
                        + $"but is {Quote.Of(rows[index][column.Index].Text)}"
                );
            }
        }
    }

    private static string[] WordsOf(Column column) =>
        column.Title.ToLowerInvariant().Split(' ', '(', ')', '[', ']', '_');

    /// <returns>Its number and, if the cell itself says it, the number that would be the whole.</returns>
    private (double? Number, double? Whole) Read(Row row, bool isMargin)
    {
        var cell = row[Column.Index];

        // A workbook keeps 5% as 0.05. A percent sign in quotes is only shown beside the number.
        if (isMargin && cell is { Number: { } stored, Marks.Format: { } format } && format.Contains('%'))
            return (stored, format.Contains("\\%") || format.Contains("%\"") ? 100 : 1);

        var bare = isMargin
            ? cell.Text.Replace("+/-", "").TrimStart('±', ' ').TrimEnd('%', ' ', '\u00a0', '\u202f')
            : cell.Text;
        if (ReadCell(row, bare == cell.Text ? null : WrittenNumber.Of(new Cell(bare))) is not var (written, value))
            return default;
        if (written.Unit is not null)
            Refuse(row, $"must have no unit, but is {Quote.Of(cell.Text)}");
        return (value, isMargin && cell.Text.EndsWith('%') ? 100 : null);
    }
}

using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>A column of the numbers of copies.</summary>
internal sealed class Counts : ColumnValues
{
    public Counts(Column column, IReadOnlyList<Row> rows, DecimalMarks marks)
        : base(column, rows, marks)
    {
        if (column.Unit is { } unit && IsMeasure(unit))
        {
            Refuse(null, NoCount(unit));
            return;
        }

        for (var index = 0; index < rows.Count; index++)
            Numbers[index] = Read(rows[index]);
        if (!column.IsChosen && rows.FirstOrDefault(IsOfLots) is { } lots)
            Findings.Warn($"each {Quote.Of(UnitBeside(lots)!)} is taken for one object", column, lots.Number);

        int[] empty = [.. rows.Where(row => row[column.Index].IsEmpty).Select(row => row.Number)];
        var verbs = empty.Length == 1 ? "has no quantity, and is" : "have no quantity, and are each";
        if (empty.Length > 0)
            Findings.Warn($"{RowRanges.Listed(empty)} {verbs} taken once");
    }

    private double? Read(Row row)
    {
        if (Column.EndColumn is not null && CountCells.RangesIn(row, Column) is [_, ..] ranges)
            return ranges.Size();
        if (Column.EndColumn is not null && !row[Column.Index].IsEmpty)
            Refuse(row, "must start a range of whole numbers that the next column ends");
        if (ReadCell(row) is not var (written, value))
            return null;
        var isPlain =
            written is { Excess: 0, Symbol: null } && (Column.IsChosen || UnitNames.Counts(written.Unit ?? "pcs"));
        if ((written.Unit ?? UnitBeside(row)) is { } unit && IsMeasure(unit))
            Refuse(row, NoCount(unit));
        else if (!isPlain)
            Refuse(row, $"must be a plain number, but is {Quote.Of(row[Column.Index].Text)}");
        else if (!double.IsInteger(value) || value < 0)
            Refuse(row, $"must be a whole number that is not negative, but is {value}");
        else
            return value;
        return null;
    }

    /// <summary>Such as rolls, packs or pairs.</summary>
    private bool IsOfLots(Row row) => UnitBeside(row) is { } unit && !UnitNames.CountsPieces(unit);

    private bool IsMeasure(string unit) =>
        !Column.IsChosen && (UnitNames.SizeOf(unit) is not null || UnitNames.IsOfRuns(unit));

    private string NoCount(string unit) =>
        $"is a quantity in {unit}, and no number of copies; give {Role.Count.FlagForNone()} to take each row once, "
        + $"or {Column.FlagFor(Role.Count)} if it does count them";
}

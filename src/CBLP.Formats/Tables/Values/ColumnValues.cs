using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>The numbers of one column, row by row, with all that is wrong with its cells.</summary>
internal abstract class ColumnValues(Column column, IReadOnlyList<Row> rows, DecimalMarks marks)
{
    private readonly List<(int Row, string Text)> _remarks = [];

    public Column Column { get; } = column;

    /// <summary>They are held back until it is known that the column is used.</summary>
    public TableReading Findings { get; } = new(column.Title);

    protected IReadOnlyList<Row> Rows { get; } = rows;

    protected double?[] Numbers { get; } = new double?[rows.Count];

    /// <summary>Null where the cell is empty or bad.</summary>
    public double? this[int index] => Numbers[index];

    public void Report(TableReading reading)
    {
        reading.Take(Findings);
        if (_remarks is not [var (row, text), .. var rest])
            return;
        var others = rest is [] ? "" : $", nor are those in {RowRanges.Listed(rest.ConvertAll(other => other.Row))}";
        reading.Warn($"the remark {Quote.Of(text)} is not read{others}", Column, row);
    }

    /// <summary>With no row, it is a fault of the whole column.</summary>
    protected void Refuse(Row? row, string cause) => Findings.Refuse(cause, Column, row?.Number);

    /// <summary>Reads the whole cell, or one part of a cell that has several numbers.</summary>
    /// <returns>Null if the cell is empty or bad.</returns>
    protected (WrittenNumber Written, double Value)? ReadCell(Row row, WrittenNumber? part = null)
    {
        var cell = row[Column.Index];
        if (SizeCells.IsBlank(row, Column))
            return null;
        if ((part ?? WrittenNumber.WithRemark(cell)) is not { } written)
        {
            var content = cell.Text == Cell.UnsavedFormula ? cell.Text : Quote.Of(cell.Text);
            Refuse(row, $"must be a number, but is {(cell.Text.StartsWith('#') ? "the error " : "")}{content}");
            return null;
        }

        if (written.Remark is { Length: > 0 } remark && !Remarks.SaysEach(remark))
            _remarks.Add((row.Number, remark));
        if (marks.Settle(written, cell, Column) is { } value)
            return (written, value);
        var (withPoint, withComma) = (written.WithPoint!.Value, written.WithComma!.Value);
        var doubt = $"\"{cell.Text}\" could be {Math.Min(withPoint, withComma)} or {Math.Max(withPoint, withComma)}";
        Refuse(row, $"{doubt}, and nothing in the table settles it; give --decimal point or --decimal comma");
        return null;
    }

    /// <summary>What the row has in the column of units that goes with this one.</summary>
    protected string? UnitBeside(Row row) =>
        Column.UnitColumn is { } index && row[index].Text is { Length: > 0 } text and not "-"
            ? UnitNames.Spelled(text) ?? text
            : null;
}

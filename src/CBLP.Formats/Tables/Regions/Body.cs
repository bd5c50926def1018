using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>The shape of the rows under a header: which have a size, and where the gaps are.</summary>
internal sealed class Body
{
    private readonly bool[] _hasSize;
    private readonly int[] _filledCells;

    public Body(IReadOnlyList<Row> rows, ColumnSet columns)
    {
        Rows = rows;
        Columns = columns;
        _hasSize = [.. rows.Select(row => SizeCells.HasSize(row, columns.Sizes))];
        LastSized = Array.LastIndexOf(_hasSize, true);
        SizedCount = _hasSize.AsSpan().Count(true);

        var sized = rows.Where((_, index) => _hasSize[index]);
        _filledCells = [.. columns.Used.Select(column => sized.Count(row => !row[column.Index].IsEmpty))];
        Width = sized.FirstOrDefault()?.Filled ?? 0;
        Gaps = Enumerable.Range(1, Math.Max(0, LastSized)).Count(IsAfterGap);
    }

    public IReadOnlyList<Row> Rows { get; }

    public ColumnSet Columns { get; }

    /// <summary>The index of the last row with a size; -1 if there is none.</summary>
    public int LastSized { get; }

    public int SizedCount { get; }

    /// <summary>How many cells a row of an object has.</summary>
    public int Width { get; }

    /// <summary>How often empty rows part the rows up to the last with a size.</summary>
    public int Gaps { get; }

    public bool HasSize(int index) => index < _hasSize.Length && _hasSize[index];

    public bool IsAfterGap(int index) => index > 0 && Rows[index].Number > Rows[index - 1].Number + 1;

    public bool EndsSection(int index) => !HasSize(index + 1) || IsAfterGap(index + 1);

    /// <summary>The row's name, or else its first text.</summary>
    public string LabelOf(Row row) =>
        Columns[Role.Name] is { } names
        && row[names.Index] is { IsEmpty: false, Number: null } name
        && name.Text.Any(char.IsLetter)
            ? name.Text
            : Labels.Of(row);

    public bool HasNoNumbers(Row row) => Columns.Numeric.All(column => row[column.Index].IsEmpty);

    /// <summary>One text, or one after a section's number.</summary>
    public bool IsLoneText(Row row) =>
        (row.Filled == 1 && !Labels.HasNumber(row))
        || (row.Filled == 2 && Width > 3 && Labels.SectionNumber().IsMatch(row.First.Text) && HasNoNumbers(row));

    /// <summary>Whether half of the rows with a size, or more, have a cell in this column.</summary>
    public bool IsUsuallyFilled(Column? column) =>
        column is not null && 2 * _filledCells[Columns.Used.IndexOf(column)] >= SizedCount;

    /// <summary>Whether the row lacks a number that most objects have.</summary>
    public bool LacksNumbers(int index) =>
        Columns.Numeric.Any(at => Rows[index][at.Index].IsEmpty && !at.IsForSomeRows && IsUsuallyFilled(at));
}

namespace CBLP.Formats.Tables.Grids;

/// <summary>Merged cells. Rows count from 1 and columns from 0.</summary>
internal readonly record struct Merge(int FirstRow, int LastRow, int Column, int LastColumn);

/// <summary>Makes a sheet of rows that come in order, within the limits.</summary>
internal sealed class SheetBuilder(string source, GridLimits limits)
{
    private static readonly Comparer<Row> ByNumber = Comparer<Row>.Create((a, b) => a.Number.CompareTo(b.Number));

    private readonly List<Row> _rows = [];
    private readonly List<int> _hiddenColumns = [];
    private int _hiddenRows;

    public string Source => source;

    public int Count => _rows.Count;

    public List<Merge> Merges { get; } = [];

    public HashSet<int> TableStarts { get; } = [];

    /// <inheritdoc cref="Sheet.Warning"/>
    public string? Warning { get; set; }

    /// <summary>They come from left to right.</summary>
    public void HideColumns(int first, int last)
    {
        first = Math.Max(first, _hiddenColumns.LastOrDefault(-1) + 1);
        for (var column = first; column <= Math.Min(last, GridLimits.MostColumns); column++)
            _hiddenColumns.Add(column);
    }

    /// <summary>An empty row is passed over.</summary>
    public void Add(int number, ReadOnlySpan<Cell> cells, bool isHidden = false)
    {
        var width = cells.Length;
        while (cells is [.. var before, { IsEmpty: true }])
            cells = before;
        if (cells.IsEmpty)
            return;
        if (cells.Length > GridLimits.MostColumns)
            throw GridLimits.TooWide(source, number);
        if (_rows.Count == GridLimits.MostRows)
            throw GridLimits.TooLong(source);
        _rows.Add(new Row(number, cells.ToArray()) { Width = width });
        limits.Count(cells.Length, _rows[^1].Cells.Sum(cell => (long)cell.Length));
        _hiddenRows += isHidden ? 1 : 0;
    }

    public Sheet Build(Separation separation = Separation.Cells)
    {
        Merges.ForEach(Spread);
        return new Sheet(source, _rows, separation)
        {
            HiddenColumns = _hiddenColumns.ToHashSet(),
            Notes = _hiddenRows > 0 ? [$"its hidden rows ({_hiddenRows}) are read like the others"] : [],
            Warning = Warning,
            TableStarts = TableStarts,
        };
    }

    /// <summary>Gives a merged cell's content to those that it reaches down over.</summary>
    private void Spread(Merge merge)
    {
        var top = _rows.BinarySearch(new Row(merge.FirstRow, []), ByNumber);
        if (top < 0 || merge.Column < 0 || _rows[top][merge.Column] is not { IsEmpty: false } anchor)
            return;
        if (merge.LastColumn > merge.Column)
            _rows[top].Cells[merge.Column] = anchor with { Marks = anchor.Marks with { IsMergedAcross = true } };

        var copy = anchor with { Marks = anchor.Marks with { IsMergedFromAbove = true } };
        for (var index = top + 1; index < _rows.Count && _rows[index].Number <= merge.LastRow; index++)
        {
            var cells = _rows[index].Cells;
            limits.Count(Math.Max(1, merge.Column + 1 - cells.Length), copy.Length);
            Array.Resize(ref cells, Math.Max(cells.Length, merge.Column + 1));
            cells[merge.Column] = copy;
            _rows[index] = new Row(_rows[index].Number, cells);
        }
    }
}

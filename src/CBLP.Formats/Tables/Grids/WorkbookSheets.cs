namespace CBLP.Formats.Tables.Grids;

/// <summary>Gathers the sheets of a workbook to be looked at: the one that is wanted, or else all that are visible.</summary>
internal sealed class WorkbookSheets(string path, string? wanted, CancellationToken cancellation)
{
    private readonly List<string> _names = [];
    private readonly List<Sheet> _sheets = [];

    public GridLimits Limits { get; } = new(path, cancellation);

    /// <exception cref="BadInputException">There is none.</exception>
    public IReadOnlyList<Sheet> ToList()
    {
        var sought = wanted is null ? "visible sheet" : $"sheet \"{wanted}\"";
        var others = _names.Count > 0 ? $"; its sheets are {string.Join(", ", _names.Select(Quote.Of))}" : "";
        return _sheets.Count > 0 ? _sheets : throw new BadInputException(path, "", $"has no {sought}{others}");
    }

    /// <summary>Takes the file's next sheet, and has it filled. It returns false for one that is passed over.</summary>
    public bool Offer(string name, bool isVisible, Action<SheetBuilder> fill)
    {
        _names.Add(name);
        if (!(wanted?.Equals(name, StringComparison.OrdinalIgnoreCase) ?? isVisible))
            return false;
        var sheet = new SheetBuilder($"{path}, sheet {Quote.Of(name)}", Limits);
        fill(sheet);
        _sheets.Add(sheet.Build() with { Name = name });
        return true;
    }

    /// <summary>Puts a cell into a row. Empty cells may reach to the edge of the sheet, and are not built.</summary>
    public void Place(List<Cell> row, int number, long column, Cell cell)
    {
        if (cell.IsEmpty)
            return;
        if (column >= GridLimits.MostColumns)
            throw GridLimits.TooWide(path, number);
        while (row.Count <= column)
            row.Add(default);
        row[(int)column] = cell;
    }
}

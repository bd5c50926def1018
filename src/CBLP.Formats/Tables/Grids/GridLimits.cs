namespace CBLP.Formats.Tables.Grids;

/// <summary>Counts the cells of one file as they are read, and stops at the first that is too many.</summary>
internal sealed class GridLimits(string path, CancellationToken cancellation)
{
    public const int MostRows = 250_000;
    public const int MostColumns = 16_384;
    public const int LongestCell = 100_000;
    public const int LongestLine = MostColumns + LongestCell;
    public const int MostCells = 15_000_000;

    /// <summary>A workbook stores a text once, and may repeat it in any number of cells.</summary>
    private const int MostCharacters = 200_000_000;

    private long _cells;
    private long _characters;

    public static BadInputException TooWide(string source, int row)
    {
        var limit = $"{MostColumns:N0} cells or {LongestCell:N0} characters";
        return new(source, $"row {row}", $"is over the limit of {limit}, or has a quote that is not closed");
    }

    public static BadInputException TooLong(string source) =>
        new(source, "", $"has more rows than the limit of {MostRows:N0}");

    /// <summary>For what is held only until the sheets are built.</summary>
    public GridLimits Anew() => new(path, cancellation);

    public void Count(long cells, long characters = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        _cells += cells;
        _characters += characters;
        if (_cells > MostCells)
            throw new BadInputException(path, "", $"has more cells than the limit of {MostCells:N0}");
        if (_characters > MostCharacters)
            throw new BadInputException(path, "", $"has more characters than the limit of {MostCharacters:N0}");
    }
}

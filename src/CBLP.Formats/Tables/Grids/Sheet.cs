namespace CBLP.Formats.Tables.Grids;

/// <summary>A row that is not empty.</summary>
/// <param name="number">As a spreadsheet shows it, from 1.</param>
/// <param name="cells">Up to the last that is not empty.</param>
internal sealed class Row(int number, Cell[] cells)
{
    public int Number { get; } = number;

    public Cell[] Cells { get; } = cells;

    /// <summary>How many cells it was written with, the empty ones at its end included.</summary>
    public int Width { get; init; } = cells.Length;

    /// <summary>How many of its cells are not empty.</summary>
    public int Filled => Cells.Count(cell => !cell.IsEmpty);

    /// <summary>The first of those.</summary>
    public Cell First => Array.Find(Cells, cell => !cell.IsEmpty);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : default;
}

/// <summary>How the cells of a sheet were told apart.</summary>
internal enum Separation
{
    /// <summary>The format has cells of its own.</summary>
    Cells,

    /// <summary>Each line is one cell.</summary>
    Lines,
    Semicolons,
    Commas,

    /// <summary>Tabs, bars, or a character that the file names.</summary>
    Other,

    /// <summary>Runs of spaces that line the columns up.</summary>
    Alignment,

    /// <summary>Any space.</summary>
    Spaces,
}

/// <summary>A table as cells, from any kind of file. Its source names the file and the sheet, for messages.</summary>
internal sealed record Sheet(string Source, IReadOnlyList<Row> Rows, Separation Separation = Separation.Cells)
{
    /// <summary>In its workbook.</summary>
    public string Name { get; init; } = "";

    /// <summary>What was inferred in reading it.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>What may have been missed in reading it.</summary>
    public string? Warning { get; init; }

    public HashSet<int> HiddenColumns { get; init; } = [];

    /// <summary>The rows at which a drawn table begins, where a page has several.</summary>
    public HashSet<int> TableStarts { get; init; } = [];
}

using System.Globalization;

namespace CBLP.Formats.Tables.Grids;

/// <summary>What a cell has beside its content. Most cells have none of it.</summary>
internal sealed record CellMarks
{
    public static CellMarks None { get; } = new();

    /// <summary>Its number format, as Excel writes it: <c>0.0" kg"</c>.</summary>
    public string? Format { get; init; }

    public bool IsStruck { get; init; }

    /// <summary>It has an error, or a formula with no saved value. Its text says which.</summary>
    public bool IsError { get; init; }

    /// <summary>It reaches over the cells to its right.</summary>
    public bool IsMergedAcross { get; init; }

    /// <summary>Its content is that of a cell above, which reaches down over it.</summary>
    public bool IsMergedFromAbove { get; init; }
}

/// <summary>A cell of a table. It is kept small, as there may be millions.</summary>
internal readonly struct Cell
{
    public const string UnsavedFormula = "a formula with no saved value";

    private static readonly CellMarks Struck = new() { IsStruck = true };

    private readonly string? _text;
    private readonly double _number;
    private readonly CellMarks? _marks;

    public Cell(string text) => _text = text.Trim();

    public Cell(double number)
    {
        _number = number;
        _marks = CellMarks.None;
    }

    /// <summary>Trimmed. For a number that a workbook stores, its digits.</summary>
    public string Text => _text ?? Number?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>Its value, where a workbook stores it as a number.</summary>
    public double? Number => _text is null && _marks is not null ? _number : null;

    public CellMarks Marks
    {
        get => _marks ?? CellMarks.None;
        init
        {
            // With no text, having marks is what tells a number from an empty cell.
            _text ??= _marks is null ? "" : null;
            _marks = value;
        }
    }

    /// <summary>That of its text; 0 for a number.</summary>
    public int Length => _text?.Length ?? 0;

    public bool IsEmpty => _text is null ? _marks is null : _text.Length == 0;

    public static Cell Error(string text) => new(text) { Marks = new CellMarks { IsError = true } };

    public static Cell Date(string day) => new($"the date {day}");

    public static Cell Date(DateTime day) => Date(day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));

    /// <summary>A cell of which a part is struck out has been corrected, and holds the rest.</summary>
    public static Cell Corrected(string kept, string struck) =>
        string.IsNullOrWhiteSpace(kept) && struck.Length > 0 ? new Cell(struck) { Marks = Struck } : new Cell(kept);
}

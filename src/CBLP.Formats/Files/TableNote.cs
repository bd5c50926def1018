using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Files;

/// <summary>What a note on a table is about.</summary>
public enum TableNoteKind
{
    /// <summary>Something was inferred, with little doubt.</summary>
    Inference,

    /// <summary>A row is not an object.</summary>
    RowLeftOut,

    /// <summary>Someone should check this, as it would change the layout.</summary>
    Warning,

    /// <summary>The table cannot be used.</summary>
    Fault,
}

/// <summary>What the reader says of a cell, a row, a column or the whole table.</summary>
public sealed class TableNote
{
    private readonly Finding _finding;

    private TableNote(TableNoteKind kind, Finding finding)
    {
        Kind = kind;
        _finding = finding;
    }

    /// <summary>What it is about.</summary>
    public TableNoteKind Kind { get; }

    /// <summary>The row, as a spreadsheet numbers it; null if it is not about one.</summary>
    public int? Row => _finding.Row;

    /// <summary>The column's letters; null if it is not about one.</summary>
    public string? Column => _finding.Column?.Letters;

    /// <summary>The note without its place. Its advice names the command line's flags.</summary>
    public string Text => _finding.Text;

    /// <summary>The note with its place.</summary>
    public override string ToString() => _finding.ToString();

    internal static ImmutableArray<TableNote> NotesOf(TableReading reading) =>
        [
            .. reading.Warnings.Select(finding => new TableNote(TableNoteKind.Warning, finding)),
            .. reading.Notes.Select(finding => new TableNote(TableNoteKind.Inference, finding)),
            .. reading.RowsLeftOut.Select(row => new TableNote(TableNoteKind.RowLeftOut, new(row.Why.Reason, row.Row))),
        ];

    internal static ImmutableArray<TableNote> FaultsOf(TableReading reading) =>
        [.. reading.Faults.Select(finding => new TableNote(TableNoteKind.Fault, finding))];
}

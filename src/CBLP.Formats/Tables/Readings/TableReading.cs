using CBLP.Model;

namespace CBLP.Formats.Tables.Readings;

/// <summary>Why a row is not an object.</summary>
internal sealed record Omission(string Reason)
{
    public static readonly Omission Title = new("above the header"),
        Heading = new("a section heading"),
        RepeatedHeader = new("the header again"),
        Total = new("a total"),
        Figure = new("a figure about the table"),
        Remark = new("a remark"),
        Blank = new("not filled in"),
        NoSize = new("having no size"),
        Continuation = new("merged with the row above"),
        NoCopies = new("a quantity of 0"),
        StruckOut = new("struck out"),
        CommentedOut = new("commented out"),
        Withdrawn = new("withdrawn"),
        InsideAssembly = new("a part inside an assembly"),
        OtherTable = new("a part of another table"),
        NotChosen = new("not among --rows");
}

/// <summary>A row as a spreadsheet numbers it, with what it is taken for, and its first text.</summary>
internal sealed record RowLeftOut(int Row, Omission Why, string Label);

/// <summary>Something to be said of a cell, a row, a column or the whole table.</summary>
internal sealed record Finding(string Text, int? Row = null, Column? Column = null)
{
    private string RowName => Column is null ? $"row {Row}: " : $"row {Row}, ";

    public override string ToString() => (Row is null ? "" : RowName) + (Column is null ? "" : $"{Column}: ") + Text;
}

/// <summary>How a table was read, as far as that went. Each stage of the reader adds its part.</summary>
/// <param name="source">The file, and the sheet in it.</param>
internal sealed class TableReading(string source)
{
    public const int MostFaults = 20;

    private readonly List<Finding> _faults = [];

    public string Source { get; } = source;

    /// <summary>One for each table that was read. A table with no header has no row.</summary>
    public List<(int? Row, ColumnSet Columns)> Headers { get; } = [];

    public List<RowLeftOut> RowsLeftOut { get; } = [];

    /// <summary>What was inferred, with little doubt.</summary>
    public List<Finding> Notes { get; } = [];

    /// <summary>What the user should check, as it would change the layout.</summary>
    public List<Finding> Warnings { get; } = [];

    /// <summary>The first reasons why the table cannot be used.</summary>
    public IReadOnlyList<Finding> Faults => _faults;

    /// <summary>With those beyond <see cref="MostFaults"/>.</summary>
    public int FaultCount { get; private set; }

    /// <summary>The rows that gave objects.</summary>
    public int Entries { get; set; }

    public IReadOnlyList<LayoutObject> Objects { get; set; } = [];

    /// <summary>Of the objects: the problem's, or else the table's.</summary>
    public Units Units { get; set; } = new();

    /// <summary>If not, the objects' heights only stand in for them.</summary>
    public bool GivesHeights { get; set; }

    /// <summary>Likewise.</summary>
    public bool GivesMasses => Headers.Exists(header => header.Columns.Mass is not null);

    /// <inheritdoc cref="TableOptions.Cancellation"/>
    public CancellationToken Cancellation { get; init; }

    public void Note(string text, Column? column = null, int? row = null) => Notes.Add(new Finding(text, row, column));

    public void Warn(string text, Column? column = null, int? row = null) => Warnings.Add(new(text, row, column));

    /// <summary>For a guess that is worth a warning only in some cases.</summary>
    public void Tell(bool warns, string text, Column column) => (warns ? Warnings : Notes).Add(new(text, null, column));

    public void Refuse(string cause, Column? column = null, int? row = null)
    {
        FaultCount++;
        _faults.Insert(_faults.FindLastIndex(fault => (fault.Row ?? 0) <= (row ?? 0)) + 1, new(cause, row, column));
        if (_faults.Count > MostFaults)
            _faults.RemoveAt(MostFaults);
    }

    /// <summary>Takes all that was found in a part of the table.</summary>
    public void Take(TableReading part)
    {
        part._faults.ForEach(fault => Refuse(fault.Text, fault.Column, fault.Row));
        FaultCount += part.FaultCount - part._faults.Count;
        Notes.AddRange(part.Notes);
        Warnings.AddRange(part.Warnings);
    }

    /// <exception cref="BadTableException">There is one.</exception>
    public void StopAtFaults()
    {
        if (FaultCount > 0)
            throw new BadTableException(this);
    }

    /// <summary>Adds a fault after which nothing more can be read.</summary>
    public BadTableException Refusal(string cause, Column? column = null, int? row = null)
    {
        Refuse(cause, column, row);
        return new BadTableException(this);
    }
}

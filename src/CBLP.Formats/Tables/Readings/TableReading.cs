using CBLP.Model;

namespace CBLP.Formats.Tables.Readings;

/// <summary>Why a row is not an object.</summary>
internal enum Omission
{
    Title,
    Heading,
    RepeatedHeader,
    Total,
    Figure,
    Remark,
    Blank,
    NoSize,
    Continuation,
    NoCopies,
    StruckOut,
    CommentedOut,
    Withdrawn,
    InsideAssembly,
    OtherTable,
    NotChosen,
}

/// <summary>A row as a spreadsheet numbers it, with what it is taken for, and its first text.</summary>
internal sealed record RowLeftOut(int Row, Omission Why, string Label)
{
    public string Reason => ReasonFor(Why);

    public static string ReasonFor(Omission why) =>
        why switch
        {
            Omission.Title => "above the header",
            Omission.Heading => "a section heading",
            Omission.RepeatedHeader => "the header again",
            Omission.Total => "a total",
            Omission.Figure => "a figure about the table",
            Omission.Remark => "a remark",
            Omission.Blank => "not filled in",
            Omission.NoSize => "having no size",
            Omission.Continuation => "merged with the row above",
            Omission.NoCopies => "a quantity of 0",
            Omission.StruckOut => "struck out",
            Omission.CommentedOut => "commented out",
            Omission.Withdrawn => "withdrawn",
            Omission.InsideAssembly => "a part inside an assembly",
            Omission.OtherTable => "a part of another table",
            _ => "not among --rows",
        };
}

/// <summary>Something to be said of a cell, a row, a column or the whole table.</summary>
internal sealed record Finding(string Text, int? Row = null, Column? Column = null)
{
    public override string ToString() =>
        (Row, Column) switch
        {
            (null, null) => Text,
            (_, null) => $"row {Row}: {Text}",
            (null, _) => $"{Column}: {Text}",
            _ => $"row {Row}, {Column}: {Text}",
        };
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

    public void Refuse(string cause, Column? column = null, int? row = null)
    {
        if (_faults.Count == MostFaults && row >= _faults[^1].Row)
            FaultCount++;
        else
            Refuse([new Finding(cause, row, column)], 1);
    }

    /// <summary>Takes the first faults of a kind, and how many there are of it.</summary>
    public void Refuse(IEnumerable<Finding> first, int count)
    {
        Finding[] earliest = [.. _faults.Concat(first).OrderBy(fault => fault.Row).Take(MostFaults)];
        _faults.Clear();
        _faults.AddRange(earliest);
        FaultCount += count;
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

using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Tables.Readings;
using CBLP.Solver;

namespace CBLP.Node.Uploads;

/// <summary>Files and choices as a form sends them. Its fields are named as the flags of <c>solve</c> are.</summary>
internal sealed class Upload
{
    public const string FileField = "file",
        RulesField = "rules",
        ColumnField = "column",
        FromField = "from",
        LeastChangeField = "least-change",
        FitField = "fit",
        ParentField = "parent";

    private const int LongestRules = 1_000_000,
        LongestFlag = 2_000;

    /// <summary>Those that have one value, in the order in which a report lists them.</summary>
    private static readonly string[] FlagFields =
    [
        "rows",
        "sheet",
        "encoding",
        "decimal",
        "time",
        "seed",
        "strategy",
        "stop-at",
    ];

    private readonly Dictionary<string, List<string>> _fields;

    /// <param name="files">A table, a problem file, or one of each.</param>
    /// <param name="fields">All other fields. An empty one counts as left out.</param>
    /// <param name="cancellation">Ends the reading of a table, as when the client has left.</param>
    public Upload(
        IReadOnlyList<InputFile> files,
        IEnumerable<(string Name, string Text)> fields,
        CancellationToken cancellation = default
    )
    {
        Files = files;
        _fields = fields
            .Where(field => field.Text.Length > 0)
            .GroupBy(field => field.Name, field => field.Text)
            .Where(IsInOrder)
            .ToDictionary(field => field.Key, field => field.ToList());
        Table = new TableOptions
        {
            Cancellation = cancellation,
            Columns = ReadColumns(),
            Rows = Parsed("rows", RowRanges.Form, RowRanges.Parse),
            Sheet = Text("sheet"),
            Encoding = Text("encoding"),
            DecimalMark = Parsed("decimal", TableOptions.DecimalMarkForm, TableOptions.ParseDecimalMark),
        };
        IsLeastChange = IsOn(LeastChangeField);
        CountsCopies = IsOn(FitField);
        if (IsLeastChange && From is null)
            Faults.Add(new Remark("needs a layout to go on from", LeastChangeField));
        Time = Parsed("time", Quantities.DurationForm, text => Quantities.Duration(text, JobLimits.LongestTime));
        Seed = Parsed("seed", "a whole number", text => Quantities.Number(text, long.MinValue, long.MaxValue));
        Strategy = Parsed("strategy", "search or paper", ParseStrategy) ?? Strategy.Search;
        StopAt = Parsed("stop-at", "a number that is not negative", text =>
            Quantities.Number(text, 0, double.MaxValue)
        );
    }

    public static IEnumerable<string> TextFields =>
        [RulesField, ColumnField, .. FlagFields, FromField, LeastChangeField, FitField, ParentField];

    public IReadOnlyList<InputFile> Files { get; }

    /// <summary>What is wrong with the fields. A faulty one counts as left out.</summary>
    public List<Remark> Faults { get; } = [];

    /// <summary>A problem file without its objects. It replaces the rules of an uploaded one.</summary>
    public string? Rules => Text(RulesField);

    public TableOptions Table { get; }

    public TimeSpan? Time { get; }

    public long? Seed { get; }

    public Strategy Strategy { get; }

    public double? StopAt { get; }

    /// <summary>The id of a job whose layout the search goes on from.</summary>
    public string? From => Text(FromField);

    /// <summary>Whether as few objects as can be are to leave their places in that layout.</summary>
    public bool IsLeastChange { get; }

    /// <summary>Whether the one object is to have as many copies as fit, as for <c>cblp fit</c>.</summary>
    public bool CountsCopies { get; }

    /// <summary>The id of a job that this one is a change of.</summary>
    public string? Parent => Text(ParentField) ?? (IsLeastChange ? From : null);

    public IEnumerable<(string Name, string Value)> Flags =>
        FlagFields.Where(name => Text(name) is not null).Select(name => ($"--{name}", Text(name)!));

    private static Strategy? ParseStrategy(string text) =>
        text switch
        {
            "search" => Strategy.Search,
            "paper" => Strategy.Paper,
            _ => null,
        };

    private string? Text(string name) => _fields.GetValueOrDefault(name)?[0];

    private bool IsOn(string name) =>
        Parsed(name, "true or false", text => bool.TryParse(text, out var isOn) ? isOn : default(bool?)) ?? false;

    /// <summary>Notes the fault of one that is not.</summary>
    private bool IsInOrder(IGrouping<string, string> field)
    {
        var longest = field.Key == RulesField ? LongestRules : LongestFlag;
        var fault =
            !TextFields.Contains(field.Key) ? $"is no text field; they are {string.Join(", ", TextFields)}"
            : field.Key != ColumnField && field.Count() > 1 ? "is given twice"
            : field.Any(text => text.Length > longest) ? $"is over the limit of {longest:N0} characters"
            : null;
        if (fault is not null)
            Faults.Add(new Remark(fault, Quote.Shortened(field.Key)));
        return fault is null;
    }

    private Dictionary<Role, string> ReadColumns()
    {
        Dictionary<Role, string> columns = [];
        foreach (var text in _fields.GetValueOrDefault(ColumnField, []))
        {
            if (ColumnChoices.Add(columns, text) is { } fault)
                Faults.Add(new Remark(fault, ColumnField));
        }

        return columns;
    }

    private T? Parsed<T>(string name, string expected, Func<string, T?> parse)
        where T : struct
    {
        if (Text(name) is not { } text)
            return null;
        var value = parse(text.Trim());
        if (value is null)
            Faults.Add(new Remark($"must be {expected}, but is {Quote.Of(text)}", name));
        return value;
    }
}

using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>The columns of a table while they get their roles.</summary>
internal sealed class Candidates(IReadOnlyList<Title> titles, IReadOnlyList<Row> rows, TableReading reading)
{
    private readonly Column[] _columns = ColumnsOf(titles);
    private readonly HashSet<Role> _settled = [];

    public TableReading Reading => reading;

    /// <summary>Those whose values count as evidence.</summary>
    public IReadOnlyList<Row> Rows { get; set; } = rows;

    public IReadOnlyList<Column> All => _columns;

    public IEnumerable<Column> Unused => _columns.Where(column => column.Role is null);

    public IReadOnlyList<Title> Titles { get; } = titles;

    public Column? Round => this[Role.Diameter] ?? this[Role.Radius];

    public Column? Size => Round ?? this[Role.Length] ?? this[Role.Dimensions];

    public ImmutableArray<Column> Sizes => [.. _columns.Where(column => column.Role?.IsSize() == true)];

    public bool HasBoxes => Array.Exists(_columns, column => column.Role?.IsOfBox() == true);

    public Column? this[Role role] => Array.Find(_columns, column => column.Role == role);

    /// <summary>Those of its title, with its unit and all that is in brackets.</summary>
    public static List<string> WordsOf(Column column) =>
        Vocabulary.WordsOf(TitleReader.Parted(Quote.Shortened(column.Title)));

    public static string? GaugeOf(Column column) => WordsOf(column).Find(UnitNames.IsGauge);

    public static double? NumberIn(Row row, Column column) =>
        column.EndColumn is null
            ? WrittenNumber.WithRemark(row[column.Index])?.Likely
            : Math.Max(1, CountCells.RangesIn(row, column).Size());

    public Title TitleOf(Column column) => Titles[column.Index];

    public int ScoreOf(Column column) => TitleOf(column).Score;

    /// <summary>The unused columns whose titles speak for a role, the best first; none if it is settled.</summary>
    public List<Column> For(Role role)
    {
        var titled = Unused.Where(column => TitleOf(column).Role == role && column.Objection is null);
        return IsSettled(role) ? [] : [.. titled.OrderByDescending(ScoreOf)];
    }

    /// <summary>Whether it is in meters or feet, while the sizes are not.</summary>
    public bool IsOfRun(Column column) => UnitNames.IsOfRuns(column.Unit) && !UnitNames.IsOfRuns(Size!.Unit);

    public bool IsSettled(Role role) => _settled.Contains(role);

    public void Settle(Role role) => _settled.Add(role);

    public void Assign(Column column, Role role) => Update(column with { Role = role, Objection = null });

    /// <summary>With no size so far, cells that say what they are give it, under any title.</summary>
    public void TakeSizeByCells(Role role, Func<Column, bool> holds)
    {
        if (Size is null && !IsSettled(role) && Unused.Where(holds).ToList() is [var only])
            Assign(only, role);
    }

    public void Reject(Column column, string why) => Update(column with { Role = null, Objection = why });

    public void RejectEach(IEnumerable<Column> rivals, Func<Column, string?> objection)
    {
        foreach (var column in rivals)
        {
            if (objection(column) is { } why)
                Reject(column, why);
        }
    }

    /// <summary>For a role that the column's title does not plainly give.</summary>
    public void WarnOfGuess(Column column, Role role) =>
        Reading.Warn($"is taken for the {role.Spelled()}; if it is something else, give {role.FlagForNone()}", column);

    public void RejectAloud(Column column, string why, string advice = "")
    {
        Reject(column, why);
        Reading.Warn($"is not used, as {why}{advice}", column);
    }

    public void Update(Column column) => _columns[column.Index] = column;

    /// <summary>Those that are not empty.</summary>
    public IEnumerable<Cell> Cells(Column column)
    {
        Reading.Cancellation.ThrowIfCancellationRequested();
        return Rows.Select(row => row[column.Index]).Where(cell => !cell.IsEmpty);
    }

    public IEnumerable<double> Numbers(Column column) =>
        Cells(column).Select(cell => WrittenNumber.WithRemark(cell)?.Likely).OfType<double>();

    /// <summary>The numbers of two columns, in the rows that have both.</summary>
    public IEnumerable<(double First, double Second)> Pairs(Column first, Column second) =>
        from row in Rows
        let pair = (First: NumberIn(row, first), Second: NumberIn(row, second))
        where pair is (not null, not null)
        select (pair.First!.Value, pair.Second!.Value);

    private static Column[] ColumnsOf(IReadOnlyList<Title> titles)
    {
        var alike = titles.ToLookup(title => title.Text, StringComparer.OrdinalIgnoreCase);
        Column ColumnOf(Title title, int index) =>
            new(index, title.Text)
            {
                Unit = title.Unit,
                Objection = title.Objection,
                IsInferred = title.Score < Score.Plain || title.IsEmphatic,
                IsPerCopy = title is { Role: Role.Mass, IsEmphatic: true },
                MayBeHeight = title.Role == Role.Height,
                Orders = title.Orders,
                SharesTitle = alike[title.Text].Count() > 1,
            };
        return [.. titles.Select(ColumnOf)];
    }
}

using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>What the text of a row suggests that it is.</summary>
internal static partial class Labels
{
    private const string TotalWords =
        "(grand[ -]?|sub-? ?)?totals?|sums?|(zwischen|gesamt|end)?summe|gesamt|insgesamt|somme|"
        + "sous-total|totale|totaal|suma|итого?|подытог|всего|σ|∑|合计|小计";

    private const string Statistics =
        "average|avg|mean|median|max(imum)?|min(imum)?|largest|smallest|count|mittelwert|durchschnitt|среднее";

    private const int LongestName = 5;

    private static readonly HashSet<string> FigureWords = WordLists.Set("figures");
    private static readonly HashSet<string> Withdrawn = WordLists.Set("withdrawn");

    public static string Of(Row row) => Array.Find(row.Cells, cell => !cell.IsEmpty && !WrittenNumber.IsOne(cell)).Text;

    public static void LeaveOut(this TableReading reading, IEnumerable<Row> rows, Omission why) =>
        reading.RowsLeftOut.AddRange(rows.Select(row => new RowLeftOut(row.Number, why, Of(row))));

    public static bool HasNumber(Row row) => Array.Exists(row.Cells, WrittenNumber.IsOne);

    /// <summary>A number, or a cell such as 120 x 80 x 40.</summary>
    public static bool HasMeasure(Row row) => Array.Exists(row.Cells, IsMeasure);

    /// <summary>Likewise, but for what may be a title.</summary>
    public static bool HasValues(Row row) => Array.Exists(row.Cells, cell => IsMeasure(cell) && !IsCode(cell));

    /// <summary>D1 may be a diameter of 1, or what a drawing calls a measure.</summary>
    public static bool IsCode(Cell cell) =>
        cell.Length > 1 && cell.Text is ['D' or 'd' or 'R' or 'r', >= '0' and <= '9', ..];

    /// <summary>Not a wire's gauge (#12), a title (#, # of runs) or an error (#REF!).</summary>
    public static bool IsComment(Row row) => Comment().IsMatch(row[0].Text);

    /// <summary>Some cell says "Total" and no more. Most cells are numbers, which are spared the search.</summary>
    public static bool IsTotal(Row row) =>
        Array.Exists(row.Cells, cell => cell.Length > 0 && !IsPlainNumber(cell.Text) && Total().IsMatch(cell.Text));

    /// <summary>"Total with margin", but also "Total station".</summary>
    public static bool MentionsTotal(string label) => TotalWord().IsMatch(label);

    /// <summary>Likewise, or "All cables".</summary>
    public static bool MayMeanTotal(string label) => MentionsTotal(label) || AllWord().IsMatch(label);

    public static bool IsStatistic(string label) => Statistic().IsMatch(label);

    /// <summary>Of the container, or worked out from the table. Under a table it is unlikely to be a part.</summary>
    public static bool SuggestsFigure(string label) =>
        IsFigure(label) || NamesQuantity(label) || MentionsTotal(label) || FigureWords.OccurIn(label);

    /// <summary>"Tray width" and "Fill ratio", but not "fill line".</summary>
    public static bool NamesQuantity(string label) => Quantity().IsMatch(label);

    /// <summary>Plainly no part, wherever it stands.</summary>
    public static bool IsFigure(string label) => IsStatistic(label) || Figure().IsMatch(label);

    /// <summary>Some cell says that the part is no longer wanted.</summary>
    public static bool IsWithdrawn(Row row) => row.Cells.Any(cell => cell.Length > 0 && Withdrawn.Contains(cell.Text));

    public static bool IsProse(string label) => Remark().IsMatch(label) || label.Count(' ') >= LongestName;

    private static bool IsPlainNumber(string text) => !text.AsSpan().ContainsAnyExceptInRange(',', '9');

    private static bool IsMeasure(Cell cell) => WrittenNumber.IsOne(cell) || DimensionCell.Of(cell) is not null;

    [GeneratedRegex(@"\A(//|#+\s+(?!of )\S|#+\p{L}(?![A-Z/0]*[!?]\z|/A\z))")]
    private static partial Regex Comment();

    [GeneratedRegex(
        $@"(?i)\A(({TotalWords})( mass| weight| (of|for) .*)?\s*(\(.*\))?\s*:?|sub-?total\b.*|.*\bsub-?total:?)\z"
    )]
    private static partial Regex Total();

    [GeneratedRegex($@"(?i)(?<!\p{{L}})({TotalWords})(?!\p{{L}})")]
    private static partial Regex TotalWord();

    [GeneratedRegex(@"(?i)\A(all|overall|combined|together)( |:|\z)")]
    private static partial Regex AllWord();

    [GeneratedRegex($@"(?i)\A({Statistics})\.?( (od|dia\w*|radius|size|mass|weight))?\s*(\(.*\))?\s*:?\z")]
    private static partial Regex Statistic();

    [GeneratedRegex(
        @"(?i)(([:=]|\s(bore|i\.?d\.?|(inner|inside|internal) (dia\w*|radius)|fill( ratio| factor)?))\s*(\(.*\))?\s*"
            + @"|\A(bundle|container) (od|dia\w*|radius|size))\z|\A(margin|contingency|reserve|allowance)\s*[(0-9]"
            + @"|\A(number|no\.) of |\Atotal (\S+ )?area\b"
    )]
    private static partial Regex Figure();

    [GeneratedRegex(
        @"(?i)\b(size|width|depth|diameter|dia|od|radius|area|space|capacity|fill|ratio|factor|clearance|gap|limit|margin|"
            + @"result|(dry|wet|system|launch|gross|net) (mass|weight))\W*(\(.*\))?\z"
    )]
    private static partial Regex Quantity();

    [GeneratedRegex(
        @"(?i)\A([*(†]|(notes?|remarks?|source|nb|see|all|checked|prepared|approved|printed|page|end of|"
            + @"hinweis|примечание)\b)|:|\w{4}\.\z"
    )]
    private static partial Regex Remark();

    /// <summary>"2.", "B" or "IV" before a heading.</summary>
    [GeneratedRegex(@"\A([0-9]{1,3}(\.[0-9]{1,3})*|[A-Z]|[IVX]{1,4})[.)]?\z")]
    public static partial Regex SectionNumber();
}

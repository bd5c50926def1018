namespace CBLP.Formats.Tables.Readings;

/// <summary>Rows by their numbers, written as <c>3-7,10,12-</c>.</summary>
internal readonly record struct RowRanges(ImmutableArray<(int First, int Last)> Ranges)
{
    public const string Form = "rows such as 2-9,12,15-";

    private const int MostListed = 6;
    private const int LongestFlag = 300;

    public static RowRanges? Parse(string text)
    {
        List<(int First, int Last)> ranges = [];
        foreach (var part in text.Split(','))
        {
            var ends = part.Split('-', 2, StringSplitOptions.TrimEntries);
            var first = Quantities.Number(ends[0], 1, int.MaxValue);
            var last = ends is [_, ""] ? int.MaxValue : Quantities.Number(ends[^1], 1, int.MaxValue);
            if (first is null || last is null || last < first)
                return null;
            ranges.Add((first.Value, last.Value));
        }

        return new RowRanges([.. ranges]);
    }

    /// <summary>The rows from the first to the last, but for some.</summary>
    public static RowRanges Between(int first, int last, params IEnumerable<int> except)
    {
        List<(int First, int Last)> ranges = [];
        foreach (var gap in except.Order().Append(last + 1))
        {
            if (gap > first)
                ranges.Add((first, gap - 1));
            first = gap + 1;
        }

        return new RowRanges([.. ranges]);
    }

    /// <summary>For a message: "row 3", "rows 3 and 5", or the first few and how many more.</summary>
    public static string Listed(IReadOnlyList<int> rows) =>
        rows.Count switch
        {
            1 => $"row {rows[0]}",
            <= MostListed => $"rows {string.Join(", ", rows.SkipLast(1))} and {rows[^1]}",
            _ => $"rows {string.Join(", ", rows.Take(MostListed - 1))} and {rows.Count - MostListed + 1:N0} more",
        };

    public bool Contains(int row) => Ranges.Any(range => row >= range.First && row <= range.Last);

    public string Flag => Ranges.IsEmpty ? "--rows with other rows" : Quote.Shortened($"--rows {this}", LongestFlag);

    public override string ToString() =>
        string.Join(',', Ranges.Select(run => run.First == run.Last ? $"{run.First}" : $"{run.First}-{run.Last}"));
}

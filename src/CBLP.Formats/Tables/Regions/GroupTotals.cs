using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Finds totals that only have their groups' names, each above its group or each under it.</summary>
internal static class GroupTotals
{
    private const int LargestGroup = 200;

    /// <returns>Their indexes; none unless several groups make up the whole table, which chance will not do.</returns>
    public static List<int> In(Body body, IReadOnlyList<Verdict?> verdicts, DecimalMarks marks)
    {
        bool IsObject(int index) => body.HasSize(index) && verdicts[index] is null or { IsObject: true };
        int[] objects = [.. Enumerable.Range(0, verdicts.Count).Where(IsObject)];
        return Leading(objects, body, marks) ?? Leading([.. Enumerable.Reverse(objects)], body, marks) ?? [];
    }

    private static List<int>? Leading(int[] indexes, Body body, DecimalMarks marks)
    {
        List<int> totals = [];
        for (var at = 0; at < indexes.Length; at++)
        {
            var rest = indexes.Skip(at + 1).Take(LargestGroup).Select(index => body.Rows[index]);
            if (RowsSummed(body.Rows[indexes[at]], rest, new Totals(body.Columns, marks)) is not { } summed)
                return null;
            totals.Add(indexes[at]);
            at += summed;
        }

        // Rows that merely come in pairs are no groups.
        return totals.Count > 1 && indexes.Length > 2 * totals.Count ? [.. totals.Order()] : null;
    }

    private static int? RowsSummed(Row total, IEnumerable<Row> rows, Totals sums)
    {
        foreach (var row in rows)
        {
            sums.Add(row);
            if (sums.Match(total) is { HasSize: true, Filled: > 1 } match && match.Count == match.Filled)
                return sums.Rows;
        }

        return null;
    }
}

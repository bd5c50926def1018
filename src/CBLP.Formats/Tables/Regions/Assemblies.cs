using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Roles;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Finds the parts of assemblies in a bill of materials, by items such as 1.1 or by their level.</summary>
internal static partial class Assemblies
{
    /// <returns>For the index of each row that is a part of another, that one's.</returns>
    public static Dictionary<int, int> Parents(Body body)
    {
        foreach (var column in body.Columns.All.Take(3).Where(column => column.Role is null or Role.Name))
        {
            var isOfLevels = Candidates.WordsOf(column).Exists(word => word is "level" or "lvl" or "indent" or "stufe");
            var parents = isOfLevels ? ByLevel(body, column) : ByItem(body.Rows, column);
            if (parents.Count > 0)
                return parents;
        }

        return [];
    }

    private static Dictionary<int, int> ByItem(IReadOnlyList<Row> rows, Column column)
    {
        Dictionary<int, int> parents = [];
        Stack<(string Item, int Index)> open = [];
        foreach (var (index, row) in rows.Index())
        {
            var item = row[column.Index].Text;
            if (item.Length == 0 || Labels.IsTotal(row))
                continue;
            if (!Item().IsMatch(item))
                return [];
            var parent = item[..Math.Max(0, item.LastIndexOf('.'))];
            var isFirstPart = open.TryPeek(out var last) && last.Item == parent;
            while (open.TryPeek(out last) && last.Item != parent)
                open.Pop();

            // A column of measures has no parent for 2.5, or does not start with 2.1.
            var skipsFirst = parent.Length > 0 && isFirstPart && item[(parent.Length + 1)..].TrimStart('0') != "1";
            if (skipsFirst || (parent.Length > 0 && open.Count == 0))
                return [];

            if (parent.Length > 0)
                parents[index] = last.Index;
            open.Push((item, index));
        }

        return parents;
    }

    /// <summary>The levels may be a building's, unless each part is smaller than its assembly.</summary>
    private static Dictionary<int, int> ByLevel(Body body, Column column)
    {
        double? SizeAt(int index) => body.Columns.Sizes.Max(size => SizeCells.NumberIn(body.Rows[index], size)?.Likely);
        Dictionary<int, int> parents = [];
        Stack<(int Level, int Index)> open = [];
        foreach (var (index, row) in body.Rows.Index())
        {
            if (Quantities.Number(row[column.Index].Text.TrimStart('.'), 0, int.MaxValue) is not { } level)
                continue;
            (int Level, int Index) last;
            while (open.TryPeek(out last) && last.Level >= level)
                open.Pop();
            if (open.Count > 0 && (last.Level != level - 1 || SizeAt(index) > SizeAt(last.Index)))
                return [];
            if (open.Count > 0)
                parents[index] = last.Index;
            open.Push((level, index));
        }

        return body.Columns[Role.Count] is null ? [] : parents;
    }

    [GeneratedRegex(@"\A[0-9]{1,4}(\.[0-9]{1,3})*\z")]
    private static partial Regex Item();
}

using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Roles;

/// <summary>A hidden column gives only what no visible one does. Either way the user is told.</summary>
internal static class HiddenColumns
{
    /// <summary>Takes the meaning from those that have a visible rival.</summary>
    public static IReadOnlyList<Title> SetAside(IReadOnlyList<Title> titles, HashSet<int> hidden)
    {
        var visible = titles.Where((_, index) => !hidden.Contains(index));
        var given = visible.Where(title => title.IsOfBox || title.Score > Score.Doubtful).Select(KindOf).ToHashSet();
        Title Shown(Title title, int index) =>
            hidden.Contains(index) && KindOf(title) is { } kind && given.Contains(kind)
                ? new Title(title.Text) { Unit = title.Unit, Objection = "it is hidden" }
                : title;
        return [.. titles.Select(Shown)];
    }

    public static void Warn(ColumnSet columns, IReadOnlyList<Title> titles, HashSet<int> hidden, TableReading reading)
    {
        foreach (var column in columns.All.Where(column => hidden.Contains(column.Index) && !column.IsChosen))
        {
            if (column.Role is { } used and not Role.Name)
                reading.Warn($"is hidden, and gives the {used.Spelled()}; {used.FlagForNone()} leaves it out", column);
            else if (titles[column.Index].Role is { } unused and not Role.Name)
                reading.Warn($"is hidden, and is not used; to use it, give {column.FlagFor(unused)}", column);
        }
    }

    private static string? KindOf(Title title) =>
        title.Role?.IsRound() == true ? "round" : title.Side?.ToString() ?? title.Role?.ToString();
}

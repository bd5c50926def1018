using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the height. An upright part's length is one, but the length of a run of cable is not.</summary>
internal static class HeightColumn
{
    public static void Choose(Candidates columns, ProblemFrame frame)
    {
        if (columns[Role.Height] is not null)
            return;
        var mayHang =
            columns[Role.Mount] is { } mounts && columns.Cells(mounts).Any(cell => RuleCells.MayHang(cell.Text));
        var isNeeded = frame.NeedsHeights || mayHang;
        var rivals = columns.For(Role.Height);
        var isPlain = rivals.Exists(column => columns.ScoreOf(column) >= Score.Qualified);
        columns.RejectEach(isPlain ? [] : rivals, column => Objection(columns, column, frame, isNeeded));

        var contest = new Contest(columns, Role.Height, isNeeded || !frame.TakesAnyHeight);
        contest.Among(columns.For(Role.Height), columns.Size!.Unit);
        if (columns[Role.Height] is null && columns[Role.Dimensions] is null && isNeeded)
            UnusedColumns.RefuseAbsence(columns, Role.Height, "heights (height, h)");
    }

    private static string? Objection(Candidates columns, Column column, ProblemFrame frame, bool isNeeded)
    {
        var (all, sizeUnit) = (columns[Role.Dimensions], columns.Size!.Unit);
        if (all is not null && columns.Rows.All(row => DimensionCell.Of(row[all.Index])?.IsSolid == true))
            return $"column {all.Letters} gives the heights";
        if (columns.ScoreOf(column) == Score.Hint && columns.IsOfRun(column) && !isNeeded)
            return "it looks like the length of a run";
        if (!columns.Numbers(column).Any())
            return "it has no numbers";
        if (isNeeded || (column.Unit is not null && column.Unit == sizeUnit && frame.TakesAnyHeight))
            return null;
        if (frame.TakesAnyHeight)
            return "the problem needs no heights";

        // One part that is too tall is a fault of the design, while lengths of another kind are all too long.
        var factor = UnitNames.Ratio(column.Unit, frame.Units.Length);
        var fits = columns.Numbers(column).Select(length => length * factor <= frame.Container.Height).ToList();
        if (column.Unit is not null && column.Unit == sizeUnit ? fits.Contains(true) : !fits.Contains(false))
            return null;
        const string TooLong = "it has lengths beyond the compartment's height";
        columns.RejectAloud(column, TooLong, $"; if it is the height, give {column.FlagFor(Role.Height)}");
        return TooLong;
    }
}

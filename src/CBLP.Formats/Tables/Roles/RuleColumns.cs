using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;
using CBLP.Model;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the columns that say where an object may be: its shelves, its position and its mount.</summary>
internal static class RuleColumns
{
    public static void Choose(Candidates columns, ProblemFrame frame)
    {
        ChooseShelves(columns, frame.Container.Shelves.Length);
        ChoosePosition(columns);
        ChooseMount(columns);
    }

    private static void ChooseShelves(Candidates columns, int shelfCount)
    {
        foreach (var column in columns.For(Role.Shelves))
        {
            var texts = columns.Cells(column).Select(cell => cell.Text).Distinct().ToList();
            var isHint = columns.ScoreOf(column) == Score.Hint;
            var allFit = texts.TrueForAll(text => RuleCells.ShelvesIn(text, shelfCount) is not null);
            var isOfOtherThing = !allFit && (isHint || !texts.Exists(RuleCells.ListsShelves));
            var objection =
                shelfCount == 1 && (isHint || !allFit) ? "the problem has one shelf"
                : isOfOtherThing ? $"it does not list shelves from 1 to {shelfCount}"
                : null;
            if (objection is not null && isHint && shelfCount == 1)
                columns.Reject(column, objection);
            else if (objection is not null)
                columns.RejectAloud(column, objection);
        }

        new Contest(columns, Role.Shelves, isNeeded: shelfCount > 1).Among(columns.For(Role.Shelves));
        if (columns[Role.Shelves] is { IsChosen: false } taken && columns.ScoreOf(taken) == Score.Hint)
            columns.WarnOfGuess(taken, Role.Shelves);
    }

    private static void ChoosePosition(Candidates columns)
    {
        List<Column> Rivals(Role axis) =>
            columns.For(axis).FindAll(column => columns.Numbers(column).Any() || !columns.Cells(column).Any());
        bool IsGiven(Role axis) => columns[axis] is not null || Rivals(axis).Count > 0;

        var isPair = IsGiven(Role.X) && IsGiven(Role.Y);
        foreach (var (axis, other) in ((Role, Role)[])[(Role.X, Role.Y), (Role.Y, Role.X)])
        {
            if (isPair)
                new Contest(columns, axis).Among(Rivals(axis), columns.Size!.Unit);
            else if (columns[axis] is { } chosen)
                columns.Reading.Refuse($"has no column of {other.Spelled()} to go with {chosen}");
            else
                Rivals(axis).ForEach(column => columns.Reject(column, $"there is no {other.Spelled()} to go with it"));
        }
    }

    /// <summary>"Mounting" is as often a list of screws.</summary>
    private static void ChooseMount(Candidates columns)
    {
        foreach (var column in columns.For(Role.Mount))
        {
            // Beside a "floor" or a "ceiling", any other word is a bad cell. An "any" may be a kind of screw too.
            var texts = columns.Cells(column).Select(cell => cell.Text).Where(text => text != "-").ToList();
            var mounts = texts.ConvertAll(RuleCells.MountIn);
            const string Advice = "; for a part that hangs, write ceiling";
            if (mounts.Contains(null) && !mounts.Exists(mount => mount is Mount.Floor or Mount.Ceiling))
                columns.RejectAloud(column, "it does not say floor or ceiling", Advice);
        }

        new Contest(columns, Role.Mount).Among(columns.For(Role.Mount));
    }
}

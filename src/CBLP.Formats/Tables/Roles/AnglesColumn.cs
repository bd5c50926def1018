using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the angles that a box may have.</summary>
internal static class AnglesColumn
{
    private static readonly string[] Turning = ["turn", "rotat", "orient", "dreh", "поворот"];
    private static readonly string[] Radians = ["rad", "radian", "radians"];
    private static readonly HashSet<string> Angle = WordLists.Set("angle", "angles"),
        Allowed = WordLists.Set("allowed", "angles"),
        Forbidding = WordLists.Set("forbidding"),
        Fitting = WordLists.Set("angle", "angles", "allowed", "beside-angle", "neutral");

    public static void Choose(Candidates columns)
    {
        if (!columns.HasBoxes || TakeAnswers(columns) || columns.IsSettled(Role.Angles))
            return;
        var titled = columns.Unused.Where(column => NamesAngle(Vocabulary.WordsOf(column.Title))).ToList();
        var inRadians = titled.FindAll(column => Vocabulary.WordsOf(column.Title).Exists(Radians.Contains));
        inRadians.ForEach(column => columns.RejectAloud(column, "it is in radians", "; give the angles in degrees"));
        titled.RemoveAll(inRadians.Contains);

        var lists = new AngleLists(null);
        bool IsOfAllowed(Column column) =>
            Vocabulary.WordsOf(column.Title).Exists(Allowed.Contains)
            || columns.Cells(column).Any(cell => lists.In(cell.Text).Angles.Length > 1);
        if (titled.FindAll(IsOfAllowed) is [_, ..] allowed)
            new Contest(columns, Role.Angles).Among(allowed);
        else if (titled.Find(column => columns.Cells(column).Any(cell => lists.In(cell.Text).Angles is [_])) is { } one)
            TakeSingle(columns, one);
    }

    public static bool SpeaksOfTurning(Column column) =>
        Candidates.WordsOf(column).Exists(word => Turning.Any(stem => word.StartsWith(stem, StringComparison.Ordinal)));

    /// <summary>Such as the yes and no under "Rotatable", or under "Do not rotate".</summary>
    private static bool TakeAnswers(Candidates columns)
    {
        var rivals = columns.IsSettled(Role.Angles)
            ? columns.All.Where(column => column.Role == Role.Angles)
            : columns.Unused.Where(SpeaksOfTurning);
        bool HoldsAnswers(Column column) =>
            columns.Cells(column).All(cell => AngleLists.AnswerIn(cell.Text) is not null)
            && columns.Cells(column).Any(cell => cell.Text.ToLowerInvariant() is not ("0" or "-" or "any" or "free"));
        if (rivals.FirstOrDefault(HoldsAnswers) is not { } answers)
            return false;

        // The "no" of "Rotate (yes/no)" forbids nothing.
        var forbids = Candidates.WordsOf(answers).TakeWhile(word => word != "yes").Any(Forbidding.Contains);
        columns.Assign(answers with { TurnsIf = !forbids }, Role.Angles);
        var doubt = $"holds the boxes that may not turn to 0°; if they may, give {Role.Angles.FlagForNone()}";
        columns.Reading.Tell(warns: !answers.IsChosen, doubt, answers);
        return true;
    }

    /// <summary>One "Angle" may be from the table of an earlier layout, which has x, y and z.</summary>
    private static void TakeSingle(Candidates columns, Column column)
    {
        var isPinned = columns[Role.X] is not null;
        if (!isPinned && columns.Titles.Any(title => title.Words is ["z"]))
        {
            columns.Reject(column, "it is that of an earlier layout");
            return;
        }

        columns.Assign(column, Role.Angles);
        var doubt = $"holds each box to its angle; if they may turn, give {Role.Angles.FlagForNone()}";
        columns.Reading.Tell(warns: !isPinned, doubt, column);
    }

    private static bool NamesAngle(List<string> words) => words.Exists(Angle.Contains) && words.All(Fitting.Contains);
}

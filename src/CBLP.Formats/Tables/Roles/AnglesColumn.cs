using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the angles that a box may have.</summary>
internal static class AnglesColumn
{
    private static readonly string[] Turning = ["turn", "rotat", "orient", "dreh", "поворот"];

    public static void Choose(Candidates columns)
    {
        if (!columns.HasBoxes || TakeAnswers(columns) || columns.IsSettled(Role.Angles))
            return;
        var titled = columns.Unused.Where(column => NamesAngle(Vocabulary.WordsOf(column.Title))).ToList();
        var inRadians = titled.FindAll(column => Vocabulary.WordsOf(column.Title).Exists(IsRadians));
        inRadians.ForEach(column => columns.RejectAloud(column, "it is in radians", "; give the angles in degrees"));
        titled.RemoveAll(inRadians.Contains);

        var lists = new AngleLists(null);
        bool IsOfAllowed(Column column) =>
            Vocabulary.WordsOf(column.Title).Exists(SaysAllowed)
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
        bool MayBeOne(Column column) =>
            columns.IsSettled(Role.Angles)
                ? column.Role == Role.Angles
                : column.Role is null && SpeaksOfTurning(column);
        bool HoldsAnswers(Column column) =>
            MayBeOne(column)
            && columns.Cells(column).All(cell => AngleLists.AnswerIn(cell.Text) is not null)
            && columns.Cells(column).Any(cell => cell.Text.ToLowerInvariant() is not ("0" or "any" or "free"));
        if (columns.All.FirstOrDefault(HoldsAnswers) is not { } answers)
            return false;

        // The "no" of "Rotate (yes/no)" forbids nothing.
        var forbids = Candidates
            .WordsOf(answers)
            .TakeWhile(word => word != "yes")
            .Any(word => word is "no" or "not" or "non" or "fixed" or "lock" or "locked" or "keep" or "nicht");
        columns.Assign(answers with { TurnsIf = !forbids }, Role.Angles);
        var doubt =
            $"holds the boxes that may not turn to 0°; if it means something else, give {Role.Angles.FlagForNone()}";
        (answers.IsChosen ? columns.Reading.Notes : columns.Reading.Warnings).Add(new Finding(doubt, null, answers));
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
        (isPinned ? columns.Reading.Notes : columns.Reading.Warnings).Add(new Finding(doubt, null, column));
    }

    private static bool IsRadians(string word) => word is "rad" or "radian" or "radians";

    private static bool NamesAngle(List<string> words) =>
        words.Exists(IsAngle)
        && words.TrueForAll(word =>
            IsAngle(word)
            || SaysAllowed(word)
            || IsRadians(word)
            || Vocabulary.Neutral.Contains(word)
            || word is "box" or "z" or "deg" or "degree" or "degrees" or "grad" or "degres" or "grados" or "град"
        );

    private static bool IsAngle(string word) => Vocabulary.Angle.Contains(word) || Vocabulary.Angles.Contains(word);

    private static bool SaysAllowed(string word) =>
        Vocabulary.Angles.Contains(word) || Vocabulary.Allowed.Contains(word);
}

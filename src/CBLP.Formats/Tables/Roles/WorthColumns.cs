using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;
using CBLP.Model;
using static CBLP.Formats.Tables.Roles.Candidates;

namespace CBLP.Formats.Tables.Roles;

/// <summary>
/// Finds what each object is worth, and which are required. Under other objectives a "Value" or a "Required" is
/// something else, so they are sought only where objects may be left out.
/// </summary>
internal static class WorthColumns
{
    private static readonly HashSet<string> Hints = WordLists.Set("worth-hints"),
        BesideWorth = WordLists.Set("beside-worth", "currencies", "per-copy", "things", "neutral", "worth"),
        BesideRequired = WordLists.Set("beside-required", "things", "required", "optional");

    /// <exception cref="BadTableException">Two have the same role, and differ.</exception>
    public static void Choose(Candidates columns, ProblemFrame frame)
    {
        if (Aim.Of(frame.Objective).Chooses)
        {
            ChooseWorth(columns);
            ChooseRequired(columns);
        }
        if (columns[Role.Required] is { } answers)
        {
            columns.Update(
                answers with
                {
                    IsNegated =
                        WordsOf(answers).Exists(RequiredValues.Optional.Contains)
                        && !WordsOf(answers).Exists(RequiredValues.Required.Contains),
                }
            );
        }
    }

    /// <summary>Once all roles are given. A price may be a cost, and a priority of 1 may be the highest.</summary>
    public static void WarnOfUnused(Candidates columns, ProblemFrame frame)
    {
        if (!Aim.Of(frame.Objective).Chooses || columns[Role.Worth] is not null || columns.IsSettled(Role.Worth))
            return;

        var near = columns
            .Unused.Where(column =>
                WordsOf(column).Exists(Hints.Contains) || WordsOf(column).Intersect(WordLists.InOrder("worth")).Any()
            )
            .ToList();
        foreach (var column in near)
        {
            columns.Reading.Warn(
                $"is not used; if it gives the worth of one copy, with more being better, give {column.FlagFor(Role.Worth)}",
                column
            );
        }
        if (near.Count == 0)
            columns.Reading.Note("has no column of worth, so each object is worth 1");
    }

    private static void ChooseWorth(Candidates columns)
    {
        List<Column> Titled(string word) =>
            [
                .. columns.Unused.Where(column =>
                    WordsOf(column).Contains(word) && WordsOf(column).All(BesideWorth.Contains)
                ),
            ];

        var rivals = WordLists.InOrder("worth").Select(Titled).FirstOrDefault(some => some.Count > 0);
        if (rivals is not null && !columns.IsSettled(Role.Worth))
            new Contest(columns, Role.Worth).Among(rivals);
    }

    private static void ChooseRequired(Candidates columns)
    {
        static bool IsTitled(Column column) =>
            WordsOf(column)
                .Exists(word => RequiredValues.Required.Contains(word) || RequiredValues.Optional.Contains(word))
            && WordsOf(column).All(BesideRequired.Contains);

        // Beside a yes or a no, any other word is a bad cell. Numbers alone may be how many are required.
        bool HoldsAnswers(Column column) =>
            columns.Cells(column).All(cell => RequiredValues.AnswerIn(cell.Text) is not null)
            || columns
                .Cells(column)
                .Any(cell => cell.Text.Any(char.IsLetter) && RequiredValues.AnswerIn(cell.Text) is not null);

        if (columns.IsSettled(Role.Required))
            return;
        var titled = columns.Unused.Where(IsTitled).ToLookup(HoldsAnswers);
        foreach (var column in titled[false])
        {
            columns.Reading.Warn("does not say yes or no, so it makes no object required", column);
        }
        new Contest(columns, Role.Required).Among([.. titled[true]]);
    }
}

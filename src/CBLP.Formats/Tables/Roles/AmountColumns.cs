using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;
using CBLP.Model;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the column of each <see cref="AmountKey"/> that the problem has a rule on.</summary>
internal static class AmountColumns
{
    /// <exception cref="BadTableException">There is none, or two differ.</exception>
    public static void Choose(Candidates columns, ProblemFrame frame)
    {
        var rules = frame.Rules.In(frame.Container);
        foreach (var (key, role) in AmountValues.Roles)
        {
            var rivals = key.Titles.Select(word => Titled(columns, key, word)).FirstOrDefault(some => some is not []);
            var advice = $"give --column {role.Spelled()}=TITLE";
            var absence = $"has no column of {key.Name}, which {key.NeededBy.Path} needs; {advice}";
            if (key.NeededBy.IsGivenIn(rules) && !columns.IsSettled(role))
                new Contest(columns, role).Among(rivals ?? throw columns.Reading.Refusal(absence));
            if (columns[role] is not { } taken || columns.All.ElementAtOrDefault(taken.Index + 1) is not { } next)
                continue;
            if (next.Role is null && columns.Cells(next).Any(cell => key.Units.ContainsKey(cell.Text)))
            {
                columns.Update(taken with { UnitColumn = next.Index });
                columns.Assign(next, Role.Unit);
            }
        }
    }

    /// <summary>Any other word may make it something else, as in "Power connector" or "Total power".</summary>
    private static List<Column> Titled(Candidates columns, AmountKey key, string word)
    {
        bool Fits(string other) =>
            key.Titles.Contains(other)
            || key.Qualifiers.Contains(other)
            || Vocabulary.Neutral.Contains(other)
            || Vocabulary.PerCopy.Contains(other);
        bool IsTitled(Title title) => title.Has(word) && title.Words.All(Fits);
        return [.. columns.Unused.Where(column => IsTitled(columns.TitleOf(column)))];
    }
}

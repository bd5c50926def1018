using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>
/// Finds the columns of an object's own center of mass, its mass margin, the ground that it keeps clear and the cost of
/// moving it. A title has to say just that, since "CoG above the base" is another thing.
/// </summary>
internal static partial class DetailColumns
{
    /// <exception cref="BadTableException">Two have the same role, and differ.</exception>
    public static void Choose(Candidates columns)
    {
        var titled = columns
            .Unused.Select(column => (Column: column, Role: RoleOf(columns.TitleOf(column))))
            .Where(found => found.Role is not null);
        foreach (var rivals in titled.GroupBy(found => found.Role!.Value, found => found.Column).ToList())
        {
            var (role, usable) = (rivals.Key, rivals.ToList());
            if (columns.IsSettled(role))
            {
                usable.ForEach(column => columns.Reject(column, $"--column settles the {role.Spelled()}"));
                continue;
            }

            foreach (
                var column in usable.Where(column => role == Role.MassMargin && UnitNames.IsMass(column.Unit)).ToList()
            )
            {
                columns.RejectAloud(column, $"it is in {column.Unit}", "; give the margin in percent");
                usable.Remove(column);
            }

            new Contest(columns, role).Among(usable);
        }
    }

    public static Role? RoleOf(Title title)
    {
        var letters = string.Concat(title.Words.Where(word => !Vocabulary.Neutral.Contains(word)));
        if (Center().Match(letters) is { Success: true } center)
            return Enum.Parse<Role>($"Cog{center.Groups["axis"]}", ignoreCase: true);
        if (Clear().Match(letters) is { Success: true } clear)
        {
            return clear.Groups["side"].Success
                ? Enum.Parse<Role>($"Clear{clear.Groups["side"]}", ignoreCase: true)
                : Role.KeepClear;
        }
        return Margin().IsMatch(letters) ? Role.MassMargin
            : letters is "movecost" or "costofmove" or "costtomove" ? Role.MoveCost
            : null;
    }

    [GeneratedRegex(
        @"\A(own)?((?<axis>[xyz])(cog|cg|com)(offset)?"
            + @"|(cog|cg|com|cent(er|re)(of)?(mass|gravity)|schwerpunkt)(offset)?(?<axis>[xyz])(offset)?)\z"
    )]
    private static partial Regex Center();

    [GeneratedRegex(
        @"\A((keep|kept)clear(?<side>front|back|left|right)?|clear(?<side>front|back|left|right)"
            + @"|(?<side>front|back|left|right)(keep)?clear)\z"
    )]
    private static partial Regex Clear();

    [GeneratedRegex(@"\A(mass|weight)(margin|contingency|uncertainty)(percent|pct)?\z")]
    private static partial Regex Margin();
}

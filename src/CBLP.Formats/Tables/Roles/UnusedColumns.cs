using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Every column that is not used, and could change the layout, is named with the flag that uses it.</summary>
internal static class UnusedColumns
{
    private const int MostNamed = 4;

    /// <summary>Once all roles are given.</summary>
    public static void Warn(Candidates columns, ProblemFrame frame)
    {
        var doubts = columns
            .Unused.Select(column => (Column: column, Role: PossibleRole(columns, column, frame)))
            .Where(doubt => doubt.Role is { } role && !columns.IsSettled(role))
            .Where(doubt => !columns.Reading.Warnings.Exists(said => said.ToString().Contains($"{doubt.Column}")));
        foreach (var (column, role) in doubts.Take(MostNamed))
        {
            var what = role == Role.Count ? "number of copies" : role!.Value.Spelled();
            var lying = role == Role.Height && !columns.HasBoxes ? $"; {Outlines.LyingAdvice}" : "";
            var flag = column.FlagFor(role!.Value);
            columns.Reading.Warn($"is not used; if it gives the {what}, give {flag}{lying}", column);
        }
    }

    /// <summary>Says that no column has a role that is needed, and which ones could.</summary>
    public static void RefuseAbsence(Candidates columns, Role role, string what, string otherWay = "")
    {
        bool CameNear(Column column) =>
            column.Objection is not null && columns.TitleOf(column).Words.Any(word => TitleReader.RoleOf(word) == role);
        var near = columns
            .Unused.Where(CameNear)
            .Take(MostNamed)
            .Select(column => $"; {column} is not taken, as {column.Objection}, but {column.FlagFor(role)} takes it");
        var flags = OfNumbers(columns)
            .Where(column => column.Objection is null && columns.TitleOf(column).Role is null)
            .Select(column => column.FlagFor(role))
            .DefaultIfEmpty($"--column {role.Spelled()}=TITLE");
        var otherTitle = $"; if one has another title, give {string.Join(" or ", flags)}";
        var advice = string.Concat(near.DefaultIfEmpty(otherTitle));
        columns.Reading.Refuse($"has no column of {what}, which this problem needs{advice}{otherWay}");
    }

    /// <summary>The first few that have numbers, and are not titled as counts, masses or shelves.</summary>
    public static List<Column> OfNumbers(Candidates columns)
    {
        bool MayBeMeasure(Column column) =>
            columns.TitleOf(column).Role is null or Role.Name or Role.X or Role.Y && Candidates.GaugeOf(column) is null;
        return [.. columns.Unused.Where(MayBeMeasure).Where(column => columns.Numbers(column).Any()).Take(MostNamed)];
    }

    private static Role? PossibleRole(Candidates columns, Column column, ProblemFrame frame)
    {
        var title = columns.TitleOf(column);
        var lacksAngles = columns.HasBoxes && columns[Role.Angles] is null;
        if (lacksAngles && column.Objection is null && AnglesColumn.SpeaksOfTurning(column))
            return columns.Cells(column).Any() ? Role.Angles : null;
        if (title.Role != Role.Name && DimensionsColumn.HoldsSolids(columns, column))
            return Role.Dimensions;
        var side = BoxTitles.OwnerAndSide(title).Side;
        if (side is null && (MayCount(columns, column) || PackageNumbers.MayBeIn(columns, column)))
            return Role.Count;
        if (!columns.Numbers(column).Any() || title.Objection is not null)
            return null;
        if (frame.NeedsMasses && title.Role is null && UnitNames.IsMass(column.Unit))
            return Role.Mass;

        // A cylinder's height may have any side's name, and matters once the compartment has one.
        if (side <= Side.Thickness && !columns.HasBoxes && columns[Role.Height] is null && !frame.TakesAnyHeight)
            return title.Words is ["w"] || columns.IsOfRun(column) ? null : Role.Height;
        Role? role = side switch
        {
            _ when columns.IsOfRun(column) => null,
            Side.Length when !columns.HasBoxes => Role.Height,
            Side.Length => Role.Length,
            Side.Width or Side.Depth => Role.Width,
            Side.Height or Side.Thickness when columns.HasBoxes => Role.Height,
            _ => null,
        };

        // With no heights in use, the problem needs none. A lone W may be watts.
        var used = role is null || (title.Words is ["w"] && column.Unit is null) ? null : columns[role.Value];
        return used is null || new Contest(columns, role!.Value).SayTheSame(used, column) ? null : role;
    }

    private static bool MayCount(Candidates columns, Column column)
    {
        var title = columns.TitleOf(column);
        var isOfOtherThing =
            Vocabulary.IsAttribute(title.Words)
            || title.Words is ["inner" or "inside" or "internal", ..]
            || (column.Objection is not null && title is not { Role: Role.Shelves, Score: Score.Hint });
        var isLikely = columns[Role.Count] is null
            ? !isOfOtherThing || CountColumn.NamesPackage(column)
            : CountColumn.CountsPackages(columns, column);
        return isLikely
            && UnitNames.SizeOf(column.Unit) is null
            && CountColumn.HoldsCounts(columns, column)
            && columns.Numbers(column).Any(number => number != 1);
    }
}

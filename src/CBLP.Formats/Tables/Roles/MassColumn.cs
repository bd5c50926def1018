using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the mass of one copy, or else that of all copies in a row.</summary>
internal static class MassColumn
{
    private const int RowsTried = 20;

    /// <summary>Each is compared with each other.</summary>
    private const int MostRivals = 20;

    public static void Choose(Candidates columns, ProblemFrame frame)
    {
        if ((columns[Role.Mass] ?? columns[Role.TotalMass]) is not null)
            return;
        columns.RejectEach(columns.For(Role.Mass).Skip(MostRivals), _ => "so many others give the mass");
        var rivals = columns.For(Role.Mass);
        columns.RejectEach(rivals, column => Objection(columns, column, rivals, frame));

        new Contest(columns, Role.Mass, frame.NeedsMasses).Among(columns.For(Role.Mass), frame.Units.Mass);
        if (columns[Role.Mass] is null && frame.NeedsMasses)
            new Contest(columns, Role.TotalMass).Among(columns.For(Role.TotalMass), frame.Units.Mass);
        const string ForOrder =
            "; only the mass order needs them, and --no-mass-order, or \"massOrder\": false, lifts it";
        var otherWay = frame.BalancesOrLimitsMass ? "" : ForOrder;
        if ((columns[Role.Mass] ?? columns[Role.TotalMass]) is null && frame.NeedsMasses)
            UnusedColumns.RefuseAbsence(columns, Role.Mass, "masses (mass, m, weight)", otherWay);
    }

    private static string? Objection(Candidates columns, Column column, List<Column> rivals, ProblemFrame frame)
    {
        if (MayBeWall(columns, column))
            return "it may be a wall thickness";
        if (rivals.Find(other => IsLineTotal(columns, column, other)) is { } each)
            return $"it is column {each.Letters} times the count";
        return columns.ScoreOf(column) < Score.Qualified && !frame.NeedsMasses ? "the problem needs no masses" : null;
    }

    /// <summary>To those who lay pipes, WT is the wall's thickness, which is less than the radius.</summary>
    private static bool MayBeWall(Candidates columns, Column column)
    {
        var size = columns.Size!;
        var hasUnit =
            column.Unit is not null
            || columns.Cells(column).Any(cell => UnitNames.IsMass(WrittenNumber.Of(cell)?.Unit));
        if (hasUnit || columns.HasBoxes || !columns.TitleOf(column).Has("wt") || columns.TitleOf(column).IsEmphatic)
            return false;

        // Beside an HT it is the weight, however it is written.
        var isInitials = !column.Title.Any(char.IsLower) && !columns.All.Any(other => columns.TitleOf(other).Has("ht"));
        var cells = columns.Rows.Take(RowsTried).SelectMany(row => row.Cells);
        var texts = cells.Select(cell => cell.Text).Concat(columns.All.Select(other => other.Title));
        var isOfPipes = texts.SelectMany(Vocabulary.WordsOf).Any(Vocabulary.Piping.Contains);
        var radii = size.Role == Role.Diameter ? 2 : 1;
        return (isInitials || isOfPipes) && columns.Pairs(column, size).All(pair => radii * pair.First < pair.Second);
    }

    private static bool IsLineTotal(Candidates columns, Column column, Column each)
    {
        if (each == column || columns[Role.Count] is not { } counts || !columns.Numbers(counts).Any(count => count > 1))
            return false;
        var factor = UnitNames.Ratio(each.Unit, column.Unit);
        return columns.Rows.All(row =>
            (Candidates.NumberIn(row, column), Candidates.NumberIn(row, each)) is ({ } total, { } mass)
            && Digits.Agree(total, mass, factor * Math.Max(0, Candidates.NumberIn(row, counts) ?? 1))
        );
    }
}

using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the columns that give a unit row by row, and the numbers that each goes with.</summary>
internal static class UnitColumns
{
    public static void Choose(Candidates columns)
    {
        // A column of nothing but units is one under any title. A "Unit" that leads the row may be a tank.
        bool FollowsNumbers(Column column) =>
            columns.All.ElementAtOrDefault(column.Index - 1)?.Role?.IsNumeric() == true;
        bool IsOne(Column column) =>
            columns.TitleOf(column).Role switch
            {
                Role.Unit => columns.All.Take(column.Index).Any(other => other.Role?.IsNumeric() == true)
                    || columns.Cells(column).Any(cell => IsUnit(cell.Text) || UnitNames.Counts(cell.Text)),
                null => FollowsNumbers(column) && columns.Cells(column).All(cell => IsUnit(cell.Text)),
                _ => false,
            };
        List<Column> all =
            columns.All.FirstOrDefault(column => column is { Role: Role.Unit, IsChosen: true }) is { } chosen ? [chosen]
            : columns.IsSettled(Role.Unit) ? []
            : [.. columns.Unused.Where(column => columns.Cells(column).Any() && IsOne(column))];

        // Each goes first with its neighbor, and only then with what is left.
        var pairs = all.SelectMany(units => Owners(columns, units), (units, owner) => (Units: units, Owner: owner));
        foreach (var (units, owner) in pairs.Where(pair => pair.Owner.Index == pair.Units.Index - 1).Concat(pairs))
        {
            columns.Update(owner with { UnitColumn = units.Index });
            columns.Assign(units, Role.Unit);
        }
    }

    /// <summary>A capital M is a size or a thread.</summary>
    private static bool IsUnit(string text) =>
        text is not [>= 'A' and <= 'Z'] && (UnitNames.Spelled(text) is not null || text is "pcs" or "ea");

    private static List<Column> Owners(Candidates columns, Column units)
    {
        var names = columns.Cells(units).Select(cell => UnitNames.Spelled(cell.Text) ?? cell.Text).ToHashSet();
        bool IsOfItsKind(Role? role) =>
            role?.IsLength() == true
                ? names.Any(UnitNames.IsLength)
                : role?.IsMass() == true && names.Any(UnitNames.StartsWithMass);
        var measures = columns.All.Where(other => other is { Unit: null, UnitColumn: null } && IsOfItsKind(other.Role));
        var counts = columns.All.Where(column => column is { Role: Role.Count, UnitColumn: null });

        // Things are bought by the piece, the meter or the kilogram, but not by the millimeter.
        var isOfSizes = names.Any(name => UnitNames.IsLength(name) && !UnitNames.IsOfRuns(name));
        var named = columns.TitleOf(units).Words.Select(TitleReader.RoleOf).FirstOrDefault();
        var neighbor = columns.All.ElementAtOrDefault(units.Index - 1);
        if (named == Role.Count || names.Any(UnitNames.CountsPieces))
            return [.. counts];
        if (isOfSizes || units.IsChosen || IsOfItsKind(neighbor?.Role))
            return [.. measures];
        if (neighbor is { Role: null } && IsOfItsKind(columns.TitleOf(neighbor).Role))
            return [];
        return named is null && columns[Role.Count] is not null ? [.. counts] : [.. measures];
    }
}

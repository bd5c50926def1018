using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Roles;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Gives columns with no unit the one that a remark states, as in "All dimensions in inches".</summary>
internal static partial class UnitRemarks
{
    private const int LongestRemark = 300;
    private const int MostRemarks = 1_000;

    private static readonly HashSet<string> GeneralWords = WordLists.Set("all-columns");

    /// <summary>A remark that stands among the objects may hold for some of them only.</summary>
    public static ColumnSet Apply(ColumnSet columns, IEnumerable<Row> remarks, List<Row> objects, TableReading reading)
    {
        columns = WithOrder(columns, remarks.Take(MostRemarks), reading);
        var statements = remarks.Take(MostRemarks).SelectMany(StatementsIn).ToList();
        foreach (var column in columns.Numeric.Where(column => column is { Unit: null, UnitColumn: null }))
        {
            // The user's choice of a column stands against a remark that gives it no usable unit.
            bool IsUsable(Statement statement) => !column.IsChosen || UnitNames.SizeOf(statement.Unit) is not null;
            var fitting = statements.FindAll(statement => statement.Fit(column) > 0 && IsUsable(statement));
            var best = fitting.FindAll(statement => statement.Fit(column) == fitting.Max(other => other.Fit(column)));
            if (best is not [var first, ..])
                continue;
            var isForSome = best.TrueForAll(said => said.Row > objects[0].Number && said.Row < objects[^1].Number);
            var isForAll = !isForSome && best.TrueForAll(statement => statement.Unit == first.Unit);
            var rows = RowRanges.Listed([.. best.Select(statement => statement.Row).Distinct()]);
            const string Advice = "put it in the title, in each cell, or in a column of units";
            if (isForAll)
                reading.Note($"is in {first.Unit}, as row {first.Row} says", column);

            // With a unit that is none, a height or a mass is dropped if it is not needed, and otherwise refused.
            if (isForAll || column.Role is Role.Height or Role.Mass)
                columns = columns.With(column with { Unit = first.Unit + (isForAll ? "" : " in some rows only") });
            else
                reading.Refuse($"has no unit, and {rows} may give one for some rows only; {Advice}", column);
        }

        return columns;
    }

    /// <summary>"All dimensions are H x W x D" holds as it would in the title.</summary>
    private static ColumnSet WithOrder(ColumnSet columns, IEnumerable<Row> remarks, TableReading reading)
    {
        static IReadOnlyList<Side[]> OrdersIn(Row row) => TitleReader.Read(row.First.Text).Orders;
        var remark = remarks.FirstOrDefault(row => OrdersIn(row).Count > 0);
        if (remark is null || columns[Role.Dimensions] is not { Orders: [] } column)
            return columns;
        reading.Note($"has the order that row {remark.Number} states", column);
        return columns.With(column with { Orders = OrdersIn(remark) });
    }

    private static IEnumerable<Statement> StatementsIn(Row row)
    {
        var text = string.Join(", ", row.Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text));
        if (text.Length > LongestRemark)
            yield break;

        // Each unit is for what has been named since the last, and "Units: mm, g" goes on being for all.
        var start = 0;
        var isGeneral = false;
        foreach (Match mention in Mention().Matches(text))
        {
            var written = mention.Groups["unit"];
            if (UnitNames.Spelled(written.Value) is not { } unit)
                continue;
            var words = Vocabulary.WordsOf(text[start..written.Index]);
            Role[] roles = [.. words.Select(RoleOf).OfType<Role>()];
            isGeneral = words.Exists(GeneralWords.Contains) || (isGeneral && roles.Length == 0);

            // With no word for what it measures, "Drawn: MM" is someone's initials.
            var standsAlone = mention.Groups["plain"].Success && unit.Length > 1 && !UnitNames.IsOfRuns(unit);
            if (roles.Length > 0 || isGeneral || standsAlone)
                yield return new Statement(row.Number, unit + mention.Groups["per"].Value, isGeneral ? [] : roles);
            start = mention.Index + mention.Length;
        }
    }

    private static Role? RoleOf(string word) =>
        word switch
        {
            "lengths" or "langen" => Role.Length,
            "widths" or "breiten" => Role.Width,
            "gewichte" or "massen" => Role.Mass,
            _ when word.Length == 1 => null,
            _ when ShapeNames.SideOf(word) == Side.Length && Vocabulary.Hints.ContainsKey(word) => Role.Length,
            _ when Vocabulary.Heads.GetValueOrDefault(word) == Role.Count => Role.Count,
            _ => TitleReader.RoleOf(word) is { } role && (role.IsLength() || role.IsMass()) ? role : null,
        };

    /// <summary>A word after "in", a colon or a bracket, or last and after no number; not the G of G.W.</summary>
    [GeneratedRegex(
        """
            (?ix) ( (?<plain> \b(in|en|в)\s+ | [(\[]\s* | \A\W*(?=\p{L}+\W*\z) )
            | [:=,;/]\s* | \b(and|und)\s+ | (?<![0-9])\s+(?=\p{L}+\W*\z) )
            (?!in\s+\p{L}) (?!\p{L}(\.\p{L}|\.\ \p{L}\.|/w\b)) (?<unit>\p{L}+) (?![\p{L}\p{N}])
            (?<per> (?<=g|lbs?) (\s*/\s*|\s+per\s+) [0-9]*\s*(k?m|k?ft|met(er|re)|foot)\b )?
            """
    )]
    private static partial Regex Mention();

    /// <summary>A unit for some roles, or with none, for all.</summary>
    private sealed record Statement(int Row, string Unit, Role[] Roles)
    {
        /// <summary>The higher, the more it is meant for this column.</summary>
        public int Fit(Column column)
        {
            var role = column.Role!.Value;
            if (role == Role.Count || Roles is [Role.Count])
                return Roles is [var only] && only == role ? 3 : 0;
            if (role.IsLength() != UnitNames.IsLength(Unit))
                return 0;
            bool IsMeant(Role named) =>
                named == role
                || (named.IsRound() && role.IsRound())
                || (named == Role.Length && (role == Role.Height || role.IsOfBox()));
            if (Array.Exists(Roles, IsMeant))
                return 3;

            // "Lengths in m" is of runs, and not of diameters.
            return Roles.Length == 0 || role.IsMass() ? 2
                : UnitNames.IsOfRuns(Unit) ? 0
                : 1;
        }
    }
}

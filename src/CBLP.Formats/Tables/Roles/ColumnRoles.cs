using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>The third stage: gives each column its role, by the user's word, its title and its values.</summary>
internal static class ColumnRoles
{
    /// <summary>Of all rows under the header, only the parts count as evidence. A total would mislead.</summary>
    /// <exception cref="BadTableException">A column that is needed is missing, or two could be it.</exception>
    public static ColumnSet Choose(Candidates columns, IEnumerable<Row> parts, ProblemFrame frame, TableOptions options)
    {
        foreach (var (role, name) in options.Columns.OrderBy(choice => choice.Key == Role.Worth))
            Obey(columns, role, name);

        DetailColumns.Choose(columns);
        AmountColumns.Choose(columns, frame);
        WorthColumns.Choose(columns, frame);
        SizeColumn.Choose(columns, parts, frame);
        var sizes = columns.Sizes;
        columns.Rows = [.. (parts.Any() ? parts : columns.Rows).Where(row => SizeCells.HasSize(row, sizes))];
        ChooseShape(columns);
        CountColumn.Choose(columns);
        if (columns[Role.Count] is { EndColumn: { } end } starts && columns.All[end] is { Role: null } ends)
            columns.Reject(ends, $"it only ends the ranges of column {starts.Letters}");
        RuleColumns.Choose(columns, frame);
        AnglesColumn.Choose(columns);
        HeightColumn.Choose(columns, frame);
        MassColumn.Choose(columns, frame);
        UnitColumns.Choose(columns);
        NameColumn.Choose(columns);
        CountColumn.TakeFromNames(columns);
        WorthColumns.WarnOfUnused(columns, frame);
        UnusedColumns.Warn(columns, frame);
        return new ColumnSet(columns.All.Select(column => columns.HasBoxes ? AmongBoxes(column, columns) : column));
    }

    /// <summary>Of a column that is named by its letters. After a $ they are never a title, such as D.</summary>
    public static int? IndexOfLetters(string name)
    {
        var (letters, longest) = name is ['$', .. var rest] ? (rest, 3) : (name, 2);
        return letters.Length > 0 && letters.Length <= longest && letters.All(char.IsAsciiLetter)
            ? letters.ToUpperInvariant().Aggregate(0, (number, letter) => 26 * number + letter - 'A' + 1) - 1
            : null;
    }

    /// <summary>The column that calls each row a box or a cylinder. A "Type" with other words holds names.</summary>
    private static void ChooseShape(Candidates columns)
    {
        static bool IsShape(Cell cell) => ShapeNames.Of(cell.Text) is not null;
        bool IsOne(Column column) =>
            columns.TitleOf(column).Words.Any(Vocabulary.Shape.Contains)
            && columns.Cells(column).Any(IsShape)
            && (columns.TitleOf(column).Role != Role.Name || columns.Cells(column).All(IsShape));
        if (columns.HasBoxes && !columns.IsSettled(Role.Shape) && columns.Unused.FirstOrDefault(IsOne) is { } shapes)
            columns.Assign(shapes, Role.Shape);
    }

    /// <summary>Each row fills only the cells of its own shape.</summary>
    private static Column AmongBoxes(Column column, Candidates columns)
    {
        var isSize = column.Role?.IsSize() == true;
        return column with
        {
            IsForSomeRows = isSize || column.Role == Role.Height,
            IsZeroBlank = isSize && (columns.Round is not null || columns.Sizes.Any(size => size.MayBeDiameter)),
        };
    }

    private static void Obey(Candidates columns, Role role, string name)
    {
        columns.Settle(role);
        if (name.Equals(TableOptions.NoColumn, StringComparison.OrdinalIgnoreCase))
        {
            if (role == Role.Mass)
                columns.Settle(Role.TotalMass);
            foreach (var column in columns.Unused.Where(column => columns.TitleOf(column).Role == role).ToList())
                columns.Reject(column, $"{role.FlagForNone()} is given");
            return;
        }

        var chosen = Named(columns, role, name);
        if (role == Role.Worth && GivesMasses(columns, chosen))
        {
            if (chosen.Role is null)
                Obey(columns, Role.Mass, name);
            columns.Update(columns.All[chosen.Index] with { IsAlsoWorth = true });
            return;
        }

        if (chosen.Role?.Spelled() is { } other)
            throw columns.Reading.Refusal($"--column gives it two roles, {other} and {role.Spelled()}", chosen);

        // The user's word also stands against a title whose brackets hold no unit for the role, but no gauge is a size.
        var isLength = role.IsLength() || role.IsOffset() || role.IsClearWidth();
        var fits = isLength ? UnitNames.IsLength(chosen.Unit) : role.IsMass() && UnitNames.IsMass(chosen.Unit);
        var unit = fits ? chosen.Unit : null;
        unit ??= role.IsRound() ? Candidates.GaugeOf(chosen) : null;
        columns.Assign(chosen with { IsChosen = true, Unit = unit }, role);
    }

    /// <summary>By the user's word, or by its title where the user has said nothing of the masses.</summary>
    private static bool GivesMasses(Candidates columns, Column column) =>
        column.Role?.IsMass() ?? (!columns.IsSettled(Role.TotalMass) && columns.For(Role.Mass).Contains(column));

    private static Column Named(Candidates columns, Role role, string name)
    {
        List<Column> Called(bool isExact) =>
            [.. columns.All.Where(column => columns.TitleOf(column).IsCalled(name, isExact))];
        var lettered = IndexOfLetters(name) is { } index ? columns.All.ElementAtOrDefault(index) : null;
        var called =
            Called(isExact: true) is [_, ..] exact ? exact
            : lettered is null ? Called(isExact: false)
            : [lettered];
        if (called is [var only])
            return only;

        var flag = $"--column {role.Spelled()}={Quote.Shortened(name)}";
        var titles = columns.All.Take(30).Select(column => $"{column.Letters} {Quote.Of(column.Title)}");
        if (called is [var first, var second, ..])
            throw columns.Reading.Refusal($"{flag} could be {first} or {second}; give the letter");
        throw columns.Reading.Refusal($"{flag} names no column; they are {string.Join(", ", titles)}");
    }
}

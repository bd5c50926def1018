using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Roles;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>The rows that name a table's columns: one, perhaps with groups above it and units under it.</summary>
/// <param name="First">The index of its first row among the sheet's.</param>
/// <param name="Last">That of its last.</param>
/// <param name="Titles">For each column, of all its rows together.</param>
internal sealed record Header(int First, int Last, IReadOnlyList<Title> Titles)
{
    private const int MostRowsUnder = 2;

    private IEnumerable<string> Texts => Titles.Select(title => title.Text);

    /// <summary>The header that a row is a part of.</summary>
    public static Header Around(IReadOnlyList<Row> rows, int index)
    {
        var header = new Header(index, index, Array.ConvertAll(rows[index].Cells, cell => TitleReader.Read(cell.Text)));
        if (index > 0 && rows[index - 1].Number == rows[index].Number - 1 && header.IsGroupedBy(rows[index - 1]))
        {
            string[] groups = [.. rows[index - 1].Cells.Select(cell => cell.Text)];
            header = new Header(index - 1, index, Joined(groups, rows[index]));
        }

        foreach (var next in rows.Skip(index + 1).Take(MostRowsUnder).TakeWhile(row => header.GoesOnIn(row)))
            header = new Header(header.First, header.Last + 1, Joined([.. header.Texts], next));
        return new Header(header.First, header.Last, BoxTitles.Together(header.Titles, Labels.SuggestsFigure));
    }

    public bool IsLike(Header other) => Texts.SequenceEqual(other.Texts, StringComparer.OrdinalIgnoreCase);

    private static bool IsBlank(string text) => text is "" or "-" or "–" or "—" or "[-]" or "(-)";

    private static bool IsTitleText(string text) => !IsBlank(text) && TitleReader.IsUnderstood(text);

    private static Title[] Joined(string[] upper, Row lower)
    {
        var titles = new Title[Math.Max(upper.Length, lower.Cells.Length)];
        var group = "";
        for (var column = 0; column < titles.Length; column++)
        {
            var above = upper.ElementAtOrDefault(column) ?? "";
            var below = IsBlank(lower[column].Text) || lower[column].Marks.IsMergedFromAbove ? "" : lower[column].Text;

            // A group's title stands over its first column only.
            if (above != "" || below == "")
                group = below == "" ? "" : above;
            titles[column] = below == "" ? TitleReader.Read(above) : Joined(group, below, isOwn: above != "");
        }

        return titles;
    }

    private static Title Joined(string above, string below, bool isOwn)
    {
        var (upper, lower) = (TitleReader.Read(above), TitleReader.Read(below));
        if (above == "")
            return lower;
        var isKnown = upper.Role is not null || upper.Objection is not null || upper.IsOfBox;
        if (isKnown && UnitNames.Spelled(below) is { } unit)
            return upper.Unit == unit ? upper : TitleReader.Read($"{above} ({unit})");

        var whole = TitleReader.Read($"{above} {below}");
        var joined = Joined(upper, lower, whole, isOwn);
        if (upper.Words.Any(word => Vocabulary.IsForeign(word, Role.Diameter)))
            return joined with { Side = null, NamesDimensions = false };
        var namesDimensions = whole.NamesDimensions || lower.NamesDimensions;
        return joined with { Side = whole.Side ?? lower.Side, NamesDimensions = namesDimensions };
    }

    private static Title Joined(Title upper, Title lower, Title whole, bool isOwn)
    {
        if (lower.Role is null || DetailColumns.RoleOf(whole) is not null)
            return whole;
        if (IsQualifiedBy(upper, lower, whole, isOwn) && Fits(whole.Unit, lower))
            return whole with { Unit = lower.Unit ?? whole.Unit };
        return lower.Unit is null && Fits(upper.Unit, lower) ? lower with { Unit = upper.Unit } : lower;
    }

    /// <summary>Whether the upper title says more of the lower, and does not only happen to stand above it.</summary>
    /// <remarks>It is its own if it stands right above it, and not to the left.</remarks>
    private static bool IsQualifiedBy(Title upper, Title lower, Title whole, bool isOwn)
    {
        // Whose diameter it is, a conductor's or a conduit's, always matters.
        if (lower.Role?.IsRound() == true)
            return whole.Role == lower.Role || whole.Objection is not null;
        if (lower.Role == Role.Name || !TitleReader.IsUnderstood(upper.Text))
            return false;
        return whole.Role == lower.Role
            ? isOwn || upper.Unit is not null || whole.IsEmphatic
            : isOwn && (whole.Role == Role.TotalMass || whole.Objection is not null);
    }

    private static bool Fits(string? unit, Title title) =>
        title.Role switch
        {
            _ when unit is null || unit == title.Unit => true,
            { } role when role.IsLength() => UnitNames.IsLength(unit),
            { } role => role.IsMass() && !UnitNames.IsLength(unit),
            null => false,
        };

    /// <summary>A title above the table stands in its first column, and groups over others.</summary>
    private bool IsGroupedBy(Row above)
    {
        static bool MayBeGroup(Cell cell) =>
            IsTitleText(cell.Text) || TitleReader.Read(cell.Text) is { Role: not null } or { Unit: not null };
        var isKeyAndValue =
            above.First.Text.EndsWith(':') || (above.Filled == 2 && TitleReader.Read(above[0].Text).Role == Role.Unit);
        if (isKeyAndValue || Labels.HasMeasure(above) || Labels.IsComment(above))
            return false;
        var isWide = above.Filled > 1 || Titles.Count(title => title.Text != "") > 1;
        return isWide && above.Cells.Skip(1).Any(MayBeGroup);
    }

    /// <summary>Whether a row has only units and more words for the columns of numbers.</summary>
    private bool GoesOnIn(Row row)
    {
        var isTitleOfTable =
            row.Filled > 1
            && Titles.Where(title => title.Text != "").ToList() is [var only]
            && (Titles.Count == 1 || only.Score < Score.Qualified);
        if (isTitleOfTable || Labels.HasMeasure(row))
            return false;
        if (Array.TrueForAll(row.Cells, cell => IsBlank(cell.Text) || cell.Marks.IsMergedFromAbove))
            return true;
        var isRepeated = row.Cells.Select(cell => cell.Text).SequenceEqual(Texts);
        var underNumbers = TextsUnder(row, title => title.Role is not (null or Role.Name) || title.Objection != null);
        var underSides = TextsUnder(row, title => title.IsOfBox);
        if (underNumbers.Count == 0 && underSides.Count > 0)
            return !isRepeated && underSides.TrueForAll(IsSideOrUnit);

        var hasUnit = underNumbers.Exists(text => UnitNames.Spelled(text) is not null);
        var isOfTitles =
            underNumbers.Count > 0 && underNumbers.TrueForAll(text => IsTitleText(text) || IsUnitText(text));
        return !isRepeated && (hasUnit || isOfTitles);
    }

    private List<string> TextsUnder(Row row, Func<Title, bool> isWanted)
    {
        var cells = row.Cells.Take(Titles.Count).Where((_, column) => isWanted(Titles[column]));
        return [.. cells.Where(cell => !IsBlank(cell.Text) && !cell.Marks.IsMergedFromAbove).Select(cell => cell.Text)];
    }

    private static bool IsSideOrUnit(string text) =>
        UnitNames.Spelled(text) is not null || (TitleReader.Read(text).IsOfBox && !text.Any(char.IsAsciiDigit));

    /// <summary>Such as "pcs" or "kg/km".</summary>
    private static bool IsUnitText(string text) =>
        UnitNames.CountsPieces(text) || (text.Split('/') is [var first, _] && UnitNames.Spelled(first) is not null);
}

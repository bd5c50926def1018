using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Roles;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>The sheet that has the objects, and the names of others that might.</summary>
internal readonly record struct ChosenSheet(Sheet Sheet, List<string> Others);

/// <summary>Chooses among the sheets of a workbook, and among the ways of splitting a text into cells.</summary>
internal static class SheetChoice
{
    private const int ForBareList = 500;
    private const int ForEvenRows = 400;
    private const int AgainstSpaces = 600;
    private const int AgainstAlignment = 150;

    /// <summary>How much sense a text makes once it is split in one way. A header over numbers is best.</summary>
    public static int Rate(Sheet sheet, TableOptions options)
    {
        var best = new HeaderSearch(sheet, options).Best();
        if (best is { IsOverNumbers: true })
            return Math.Max(ForBareList + 1, best.Rating - Against(sheet.Separation));
        var isListOfSolids = sheet.Rows.All(row => row.Filled == 1 && DimensionCell.Of(row.First) is { IsSolid: true });
        if (BareList.IsOne(sheet, options) || (isListOfSolids && sheet.Rows.Count > 0))
            return ForBareList;

        // With no title to go by, the right split gives rows of one length, with numbers in them.
        var rows = sheet.Rows.Where(row => !Labels.IsComment(row)).ToList();
        var even = rows.Where(row => row.Cells.Length > 1 && Labels.HasMeasure(row)).CountBy(row => row.Cells.Length);
        var evenness = ForEvenRows * even.Select(alike => alike.Value).DefaultIfEmpty().Max() / Math.Max(1, rows.Count);
        return Math.Min(ForBareList - 1, Math.Max(best?.Rating ?? 0, evenness));
    }

    /// <exception cref="BadInputException">Several have a table, and none stands out.</exception>
    public static ChosenSheet Choose(string path, IReadOnlyList<Sheet> sheets, TableOptions options)
    {
        if (sheets is [var only])
            return new(only, []);

        // A cover that mentions a diameter is no table, unless there is no better one.
        var rated = sheets.Select(sheet => (Sheet: sheet, Best: new HeaderSearch(sheet, options).Best())).ToList();
        var tables = rated.FindAll(sheet => sheet.Best is { IsOverNumbers: true });
        static (bool, bool) Content(Sheet sheet) => (sheet.Rows.Any(Labels.HasNumber), sheet.Rows.Count > 0);
        if (tables.Count == 0)
            return new(rated.MaxBy(sheet => (sheet.Best?.Rating, Content(sheet.Sheet))).Sheet, []);

        // A "Conduit OD" beside a sheet with a plain "OD" is a list to look things up in.
        static bool IsPlain(IReadOnlyList<Title> titles) =>
            SideColumns.AreAmong(titles)
            || titles.Any(title => title.Role?.IsRound() == true && title.Score >= Score.Qualified)
            || !titles.Any(title => title.Role?.IsRound() == true);
        var plain = tables.Count == 1 ? tables : tables.FindAll(table => IsPlain(table.Best!.Header.Titles));
        var names = tables.ConvertAll(table => table.Sheet.Name);
        if (plain is [var (chosen, _)])
            return new(chosen, names.FindAll(name => name != chosen.Name));
        var several = $"the sheets {string.Join(", ", names.Select(Quote.Of))}";
        throw new BadInputException(path, "", $"{several} each have a table of objects; name one with --sheet");
    }

    /// <summary>Spaces part the words of any table, so by chance they may name more than its true cells.</summary>
    private static int Against(Separation separation) =>
        separation == Separation.Spaces ? AgainstSpaces
        : separation == Separation.Alignment ? AgainstAlignment
        : 0;
}

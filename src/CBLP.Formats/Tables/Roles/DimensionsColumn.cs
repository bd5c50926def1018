using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the column of cells such as <c>120 x 80 x 40</c>.</summary>
internal static class DimensionsColumn
{
    private const int CellsTried = 100;

    /// <summary>It is taken only if some part has no other size.</summary>
    public static void Choose(Candidates columns, IEnumerable<Row> parts)
    {
        if (columns.IsSettled(Role.Dimensions))
            return;
        var taken = columns.All.Where(column => column.Role?.IsRound() == true);
        Column[] round = [.. taken, .. columns.For(Role.Diameter), .. columns.For(Role.Radius)];
        var sizeless = parts.Where(row => !Array.Exists(round, size => SizeCells.IsFilled(row[size.Index])));
        var rivals = columns
            .Unused.Where(column => columns.TitleOf(column).NamesDimensions)
            .Where(column => sizeless.Any(row => GivesSize(columns.Titles, column.Index, row[column.Index])));
        new Contest(columns, Role.Dimensions).Among([.. rivals]);
    }

    /// <summary>Whether most of its first cells have all the measures of a box or a cylinder.</summary>
    public static bool HoldsSolids(Candidates columns, Column column)
    {
        var cells = columns.Cells(column).Take(CellsTried);
        return column.Objection is null
            && !columns.TitleOf(column).Words.Any(word => Vocabulary.IsForeign(word, Role.Diameter))
            && 2 * cells.Count(cell => DimensionCell.Of(cell) is { IsSolid: true }) > cells.Count()
            && !IsOfCables(columns.Titles);
    }

    /// <summary>The "Size" of a cable is its cores and their area, and that of a pipe its diameter and its wall.</summary>
    public static bool GivesSize(IReadOnlyList<Title> titles, int column, Cell cell)
    {
        if (DimensionCell.Of(cell) is not { Numbers.Length: > 1 } read)
            return false;
        var isPlain = read.IsSolid || !titles[column].Has("size") || titles.Any(title => title.Side == Side.Height);
        return titles[column].Orders.Count > 0 || (isPlain && !IsOfCables(titles));
    }

    private static bool IsOfCables(IReadOnlyList<Title> titles) =>
        titles.Any(title => title.Role == Role.Name && title.Words.Any(Vocabulary.Runs.Contains));
}

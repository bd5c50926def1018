using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Roles;

namespace CBLP.Formats.Tables.Regions;

/// <summary>The rows of a sheet that have the same columns.</summary>
/// <param name="HeaderRow">As a spreadsheet numbers it; null if there is none.</param>
/// <param name="Titles">One for each column, empty where it has none.</param>
/// <param name="Rows">All under the header, whatever they are.</param>
/// <param name="Preamble">Those above the header.</param>
internal sealed record Table(int? HeaderRow, IReadOnlyList<Title> Titles, IReadOnlyList<Row> Rows, List<Row> Preamble)
{
    /// <summary>The rows that could be objects, by what shows with no roles. A tray's sides are no box.</summary>
    public IEnumerable<Row> LikelyParts(RowRanges? wanted)
    {
        var isApart = false;
        foreach (var (index, row) in Rows.Index())
        {
            var isTotal = Labels.IsTotal(row);
            isApart |= isTotal || (index > 0 && row.Number > Rows[index - 1].Number + 1);
            var isFigure = isTotal || (isApart && Labels.SuggestsFigure(Labels.Of(row)));
            if (wanted?.Contains(row.Number) ?? !(isFigure || row.First.Marks.IsStruck || Labels.IsComment(row)))
                yield return row;
        }
    }

    /// <summary>With an empty title for each column that has cells but no title.</summary>
    public static Table Of(int? headerRow, IReadOnlyList<Title> titles, IReadOnlyList<Row> rows, List<Row> preamble)
    {
        var untitled = rows.Select(row => row.Cells.Length - titles.Count).Append(0).Max();
        return new Table(headerRow, [.. titles, .. Enumerable.Repeat(new Title(""), untitled)], rows, preamble);
    }
}

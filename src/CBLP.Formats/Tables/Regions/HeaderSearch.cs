using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Roles;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>A header that names a size. The higher its rating, the more it names.</summary>
internal sealed record RatedHeader(Header Header, int Rating, bool IsOverNumbers);

/// <summary>Finds the headers of a sheet: the rows that name a size over numbers.</summary>
internal sealed class HeaderSearch(Sheet sheet, TableOptions options)
{
    public const int RowsSearched = 100;

    private const int RowsTried = 20;
    private const int ForNumbers = 1_000;
    private const int ForAllNumbers = 100;
    private const int AgainstOwnNumbers = 200;

    private readonly IReadOnlyList<Row> _rows = sheet.Rows;
    private readonly List<string> _chosenSizes = [.. options.Columns.Where(IsSizeByTitle).Select(pair => pair.Value)];

    /// <summary>Of the first rows that name a size, the one that names the most.</summary>
    public RatedHeader? Best() =>
        _rows.Take(RowsSearched).Select((row, index) => Rate(At(index), row)).MaxBy(rated => rated?.Rating);

    /// <summary>The best one and all others, from the top.</summary>
    public List<Header> All(Header best)
    {
        var sizes = SizeColumns(best);
        List<Header> headers = [];
        for (var index = 0; index < _rows.Count; index++)
        {
            var row = _rows[index];
            var header =
                index == best.First ? best
                : HasSize(row, best, sizes) || Labels.HasNumber(row) ? null
                : Another(index, best);
            if (header is null || header.First <= headers.LastOrDefault()?.Last)
                continue;
            headers.Add(header);
            index = header.Last;
        }

        return headers.Contains(best) ? headers : [best];
    }

    /// <summary>Where no row names a size, the fullest row of text above the first numbers.</summary>
    public Header? Likeliest()
    {
        var top = _rows.Take(RowsSearched).Index().Where(row => !Labels.IsComment(row.Item)).ToList();
        var width = top.Select(row => row.Item.Filled).DefaultIfEmpty().Max();
        var firstData = top.FindIndex(row => Labels.HasValues(row.Item) && 2 * row.Item.Filled > width);
        var above = top.Take(firstData).Where(row => 2 * row.Item.Filled > width).Reverse().ToList();
        return above.Count > 0 ? Header.Around(_rows, above.MaxBy(row => row.Item.Filled).Index) : null;
    }

    private Header? Another(int index, Header best)
    {
        if (At(index) is not { } header || (header.First <= best.Last && header.Last >= best.First))
            return null;
        var next = _rows.Skip(header.Last + 1).Take(2).FirstOrDefault(row => row.Filled > 1);
        var isOverNumbers = next is not null && HasSize(next, header, SizeColumns(header));
        return header.IsLike(best) || (isOverNumbers && _rows[index].Filled > 1) ? header : null;
    }

    private Header? At(int index)
    {
        bool CouldNameSize(Cell cell) =>
            (!WrittenNumber.IsOne(cell) || Labels.IsCode(cell))
            && TitleReader.Read(cell.Text) is var title
            && (IsSize(title) || title.IsOfBox || title.Words.Any(word => ShapeNames.SideOf(word) is not null));
        var header = Array.Exists(_rows[index].Cells, CouldNameSize) ? Header.Around(_rows, index) : null;
        return header is not null && SizeColumns(header).Count > 0 ? header : null;
    }

    private static bool IsSizeByTitle(KeyValuePair<Role, string> chosen) =>
        chosen.Key.IsSize() && ColumnRoles.IndexOfLetters(chosen.Value) is null;

    private bool IsSize(Title title) =>
        title.Role?.IsRound() == true || _chosenSizes.Exists(name => title.IsCalled(name, isExact: false));

    /// <summary>The sides in a table of trays or ducts are those of containers.</summary>
    private List<int> SizeColumns(Header header)
    {
        var isOfContainers = header.Titles is [{ IsOfBox: false } first, ..] && Labels.SuggestsFigure(first.Text);
        var hasSides = SideColumns.AreAmong(header.Titles);
        bool IsOfBox(Title title) =>
            !isOfContainers && (title.NamesDimensions || (hasSides && title.Side <= Side.Depth));
        var sizes = header.Titles.Index().Where(title => IsSize(title.Item) || IsOfBox(title.Item));
        return [.. sizes.Select(title => title.Index)];
    }

    private bool HasSize(Row row, Header header, List<int> sizes) =>
        sizes.Exists(column =>
            header.Titles[column] is { NamesDimensions: true } title && !IsSize(title)
                ? DimensionsColumn.GivesSize(header.Titles, column, row[column])
                : WrittenNumber.WithRemark(row[column]) is not null || DimensionCell.Of(row[column]) is not null
        );

    /// <returns>Null for a row that only mentions a size, such as a title, or a part that is called Radio.</returns>
    private RatedHeader? Rate(Header? header, Row row)
    {
        if (header is null)
            return null;
        var under = _rows.Skip(header.Last + 1).Where(next => !Labels.IsComment(next)).Take(RowsTried).ToList();

        // Where any space ends a cell, a row of another length has its cells under the wrong titles.
        bool IsAligned(Row next) => sheet.Separation != Separation.Spaces || next.Cells.Length == header.Titles.Count;
        var sizes = SizeColumns(header);
        var sized = under.Count(next => IsAligned(next) && HasSize(next, header, sizes));
        var round = header.Titles.Where(IsSize).ToList();
        var isDoubtful = round.TrueForAll(title => title is { Role: not null, Score: < Score.Qualified });
        if (sized == 0 && (isDoubtful || Labels.HasValues(row)))
            return null;

        var titled = header.Titles.Where(title => title.Role is not (null or Role.Unit)).GroupBy(title => title.Role);
        var named = titled.Sum(alike => Math.Min(Score.Plain, alike.Max(title => title.Score)));
        named += round.Count == 0 ? Score.Plain : 0;
        var numbers = sized > 0 ? ForNumbers + ForAllNumbers * sized / under.Count : 0;
        return new RatedHeader(header, named + numbers - (Labels.HasNumber(row) ? AgainstOwnNumbers : 0), sized > 0);
    }
}

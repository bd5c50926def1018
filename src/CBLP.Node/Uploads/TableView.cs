using CBLP.Formats;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Node.Uploads;

/// <summary>A table's first and last rows and those with a remark, with the role of each column.</summary>
/// <param name="Sheet">Its name in a workbook.</param>
/// <param name="Columns">The first columns, and all that are used.</param>
/// <param name="Rows">Each with a cell for each of those.</param>
/// <param name="RowCount">How many rows are not empty, shown or not.</param>
internal sealed record TableView(
    string Sheet,
    ImmutableArray<ColumnView> Columns,
    ImmutableArray<RowView> Rows,
    int RowCount
)
{
    private const int FirstRows = 200,
        LastRows = 10,
        MostRemarkedRows = 100,
        FirstColumns = 100;

    /// <param name="sheet">The cells.</param>
    /// <param name="reading">Null if a fault in the rules kept the table from being read.</param>
    internal static TableView Of(Sheet sheet, TableReading? reading)
    {
        reading ??= new TableReading(sheet.Source);
        var known = reading
            .Headers.SelectMany(header => header.Columns.All)
            .DistinctBy(column => column.Index)
            .ToDictionary(column => column.Index);
        var width = sheet.Rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        var columns = Enumerable
            .Range(0, width)
            .Select(index => known.GetValueOrDefault(index) ?? new Column(index, ""))
            .Where(column => column.Index < FirstColumns || column.Role is not null)
            .ToList();

        var headerRows = reading.Headers.Select(header => header.Row).ToHashSet();
        var remarked = reading
            .Faults.Concat(reading.Warnings)
            .Select(finding => finding.Row)
            .Take(MostRemarkedRows)
            .ToHashSet();
        var leftOut = reading.RowsLeftOut.ToLookup(row => row.Row);
        bool IsShown(Row row, int index) =>
            index < FirstRows || index >= sheet.Rows.Count - LastRows || remarked.Contains(row.Number);
        RowView View(Row row) =>
            new(
                row.Number,
                [.. columns.Select(column => Quote.Shortened(row[column.Index].Text))],
                headerRows.Contains(row.Number),
                leftOut[row.Number].FirstOrDefault()?.Why.Reason
            );
        return new TableView(
            sheet.Name,
            [.. columns.Select(ColumnView.Of)],
            [.. sheet.Rows.Where(IsShown).Select(View)],
            sheet.Rows.Count
        );
    }
}

/// <param name="Letters">As a spreadsheet names it.</param>
/// <param name="Role">Null if it is not used.</param>
/// <param name="Unit">That of its numbers, if the table says.</param>
/// <param name="Objection">Why it is not used, where its title suggests that it would be.</param>
internal sealed record ColumnView(string Letters, string? Role, string? Unit, string? Objection)
{
    /// <summary>As the reader's advice names it; empty if it has none.</summary>
    public string Title { get; init; } = "";

    internal static ColumnView Of(Column column) =>
        new(column.Letters, column.Role?.Spelled(), column.ShownUnit, column.Objection)
        {
            Title = Quote.Shortened(column.Title),
        };
}

/// <param name="Number">As a spreadsheet numbers it.</param>
/// <param name="Cells">Their texts; a long one is cut short.</param>
/// <param name="IsHeader">Whether the titles begin here.</param>
/// <param name="LeftOut">Why it gives no object, if it gives none.</param>
internal sealed record RowView(int Number, ImmutableArray<string> Cells, bool IsHeader, string? LeftOut);

using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>The second stage: finds the tables of a sheet, each with its header and what stands above that.</summary>
internal static class TableFinder
{
    /// <returns>The tables that are to be read; at least one.</returns>
    /// <exception cref="BadTableException">There is none, or the user must say which.</exception>
    public static List<Table> Find(Sheet sheet, TableOptions options, TableReading reading)
    {
        if (sheet.Rows.Count == 0)
            throw reading.Refusal("is empty");
        var search = new HeaderSearch(sheet, options);
        var best = search.Best();
        if (best is not { IsOverNumbers: true } && BareList.IsOne(sheet, options))
            return [BareList.Read(sheet, options, reading)];
        if (best is null && sheet.Rows is [var only] && !only.Cells.Any(cell => cell.Text.Any(char.IsDigit)))
            throw reading.Refusal("has no objects, as its one row has no numbers");
        if (best is null && search.Likeliest() is { } unnamed)
            return Split(sheet, [unnamed], reading, options);
        if (best is null)
            return [Table.Of(null, [], sheet.Rows, [])];
        var tables = Split(sheet, search.All(best.Header), reading, options);
        return tables.Count == 1 ? tables : Chosen(tables, options, reading);
    }

    /// <summary>Rows under the same titles make one table, however often the header is repeated.</summary>
    private static List<Table> Split(Sheet sheet, List<Header> headers, TableReading reading, TableOptions options)
    {
        List<Row> Between(int first, int end) => [.. sheet.Rows.Skip(first).Take(end - first)];
        List<(Header Header, List<Row> Preamble, List<Row> Rows)> tables = [];
        var preamble = Between(0, headers[0].First);
        foreach (var (index, header) in headers.Index())
        {
            var next = headers.ElementAtOrDefault(index + 1);
            var rows = Between(header.Last + 1, next?.First ?? sheet.Rows.Count);
            if (options.Rows is null)
                CutOffDrawnTables(sheet, rows, reading);
            RefuseSplitCells(sheet, header, rows.Where(row => options.Rows?.Contains(row.Number) != false), reading);
            reading.LeaveOut(preamble, Omission.Title);
            var (top, bottom) = (sheet.Rows[header.First], sheet.Rows[header.Last]);
            if (tables.Count > 0 && header.IsLike(tables[^1].Header))
                reading.LeaveOut([top], Omission.RepeatedHeader);
            else
                tables.Add((header, [], []));
            tables[^1].Preamble.AddRange(preamble);

            // A title that stands over later columns is joined to theirs, but may be meant for all.
            if (top.Filled == 1 && bottom.Filled > 1)
                tables[^1].Preamble.Add(top);

            var own = next is null ? rows.Count : rows.Count - TitleRows(rows);
            tables[^1].Rows.AddRange(rows[..own]);
            preamble = rows[own..];
        }

        return tables.ConvertAll(table =>
            Table.Of(sheet.Rows[table.Header.First].Number, table.Header.Titles, table.Rows, table.Preamble)
        );
    }

    /// <summary>A table that is drawn by itself, and whose titles name no size, is of something else.</summary>
    private static void CutOffDrawnTables(Sheet sheet, List<Row> rows, TableReading reading)
    {
        var start = rows.FindIndex(row => sheet.TableStarts.Contains(row.Number) && !Labels.HasMeasure(row));
        if (start <= 0)
            return;
        var all = RowRanges.Between(rows[0].Number, rows[^1].Number);
        var doubt = $"begins a table that names no size, and is left out; give {all.Flag} to read it too";
        reading.Warn(doubt, row: rows[start].Number);
        reading.LeaveOut(rows[start..], Omission.OtherTable);
        rows.RemoveRange(start, rows.Count - start);
    }

    /// <summary>How many lone texts at the end stand apart, and so belong to the header that follows.</summary>
    private static int TitleRows(List<Row> rows)
    {
        var first = rows.FindLastIndex(row => row.Filled > 1 || Labels.HasNumber(row)) + 1;
        while (first > 0 && first < rows.Count && rows[first].Number == rows[first - 1].Number + 1)
            first++;
        return rows.Count - first;
    }

    private static void RefuseSplitCells(Sheet sheet, Header header, IEnumerable<Row> rows, TableReading reading)
    {
        // A spreadsheet pads its header with empty cells, over the columns that have no title.
        var width = header.Titles.Count;
        var paddedWidth = Math.Max(width, sheet.Rows[header.Last].Width);
        foreach (var row in rows.Where(row => row.Cells.Length != width && !Labels.IsComment(row)))
        {
            var spillsOver = row.Cells.Length > width && row.Width > paddedWidth && WrittenNumber.IsOne(row.Cells[^1]);
            const string Quotes = "a number or a name with a comma in it needs quotes";
            const string Spaces = "put two spaces or a tab between its cells";
            if (sheet.Separation == Separation.Commas && spillsOver)
                reading.Refuse($"has more cells than the header; {Quotes}", row: row.Number);
            else if (sheet.Separation == Separation.Spaces && Labels.HasNumber(row) && !Labels.IsTotal(row))
                reading.Refuse($"has not one word for each title; {Spaces}", row: row.Number);
        }
    }

    /// <summary>A second table may be more objects, or as well a list of conduits to choose from.</summary>
    private static List<Table> Chosen(List<Table> tables, TableOptions options, TableReading reading)
    {
        tables = tables.FindAll(table => table.Rows.Count > 0) is [_, ..] filled ? filled : tables[..1];
        if (tables.Count == 1)
            return tables;
        if (options.Rows is not { } wanted)
        {
            var each = tables.Take(10).Select(one => RowRanges.Between(one.Rows[0].Number, one.Rows[^1].Number).Flag);
            var headers = RowRanges.Listed([.. tables.Select(table => table.HeaderRow!.Value)]);
            var all = RowRanges.Between(tables[0].Rows[0].Number, tables[^1].Rows[^1].Number);
            var advice = $"give {string.Join(" or ", each)} for one of them, or {all.Flag} for all";
            throw reading.Refusal($"has {tables.Count} tables, with headers in {headers}; {advice}");
        }

        var chosen = tables.ToLookup(table => table.Rows.Any(row => wanted.Contains(row.Number)));
        reading.LeaveOut(chosen[false].SelectMany(table => table.Rows), Omission.OtherTable);
        return chosen[true].Any() ? [.. chosen[true]] : throw reading.Refusal($"has no objects in {wanted.Flag}");
    }
}

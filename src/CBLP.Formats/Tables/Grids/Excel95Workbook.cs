using System.Globalization;
using ExcelDataReader;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Reads the XLS of Excel 5 and 95, which NPOI does not, and which some old programs still write.</summary>
internal static class Excel95Workbook
{
    public static void Read(InputFile file, WorkbookSheets book)
    {
        using var reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(file.Bytes));
        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
            book.Offer(reader.Name, reader.VisibleState == "visible", sheet => Fill(sheet, reader, book.Limits));
    }

    private static void Fill(SheetBuilder sheet, IExcelDataReader reader, GridLimits limits)
    {
        Cell CellAt(int column) =>
            reader.GetValue(column) switch
            {
                double number => new Cell(number) { Marks = new() { Format = reader.GetNumberFormatString(column) } },
                DateTime date => Cell.Date(date),
                var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture)!),
            };
        sheet.Warning = "is in the format of Excel 95, where errors and strike-through are not seen; save it as XLSX";
        limits.Count((long)reader.FieldCount * reader.RowCount);
        for (var number = 1; reader.Read(); number++)
            sheet.Add(number, [.. Enumerable.Range(0, reader.FieldCount).Select(CellAt)], reader.RowHeight == 0);
    }
}

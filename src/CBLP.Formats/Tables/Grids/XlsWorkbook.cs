using System.Runtime.InteropServices;
using System.Text;
using NPOI.HSSF.Record;
using NPOI.SS.Formula.Eval;
using NPOI.SS.UserModel;
using NPOI.SS.Util;
using OpenMcdf;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Reads XLS.</summary>
internal sealed class XlsWorkbook(XlsRecords records, WorkbookSheets book)
{
    /// <summary>No font has this index, so those after it are one further on.</summary>
    private const int SkippedFont = 4;

    private readonly ExcelStyles _styles = new();
    private SSTRecord _strings = new();

    public static void Read(InputFile file, WorkbookSheets book)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var root = RootStorage.Open(new MemoryStream(file.Bytes));
        if (root.ContainsEntry("EncryptedPackage"))
            throw new BadInputException(file.Path, "", XlsRecords.Locked);
        if (!root.TryOpenStream("Workbook", out var stream) && !root.TryOpenStream("Book", out stream))
            throw new InvalidDataException("it has no sheets");
        var bytes = new byte[Math.Min(stream.Length, file.Bytes.Length)];
        using (stream)
            stream.ReadExactly(bytes);
        using var records = new XlsRecords(new MemoryStream(bytes, 0, bytes.Length, false, publiclyVisible: true));

        // The first record has the format's version, which is 6 since Excel 97.
        if (bytes is [_, 8, _, _, _, 6, ..])
            new XlsWorkbook(records, book).ReadSheets();
        else
            Excel95Workbook.Read(file, book);
    }

    private void ReadSheets()
    {
        List<BoundSheetRecord> sheets = [];
        var fonts = 0;
        foreach (var record in records.NextPart())
        {
            if (record is FontRecord { IsStrikeout: true })
                _styles.StruckFonts.Add(fonts < SkippedFont ? fonts : fonts + 1);
            else if (record is FormatRecord format)
                _styles.Formats[format.IndexCode] = format.FormatString;
            else if (record is ExtendedFormatRecord style)
                _styles.Styles.Add((style.FontIndex, style.FormatIndex));
            else if (record is BoundSheetRecord sheet)
                sheets.Add(sheet);
            fonts += record is FontRecord ? 1 : 0;
            _strings = record as SSTRecord ?? _strings;
            _styles.CountsDaysFrom1904 |= record is DateWindow1904Record { Windowing: 1 };
        }

        foreach (var sheet in sheets.Where(sheet => sheet.PositionOfBof > 0).OrderBy(sheet => sheet.PositionOfBof))
        {
            if (!book.Offer(sheet.Sheetname, !sheet.IsHidden && !sheet.IsVeryHidden, Fill))
                _ = records.NextPart().Count();
        }
    }

    private void Fill(SheetBuilder sheet)
    {
        // Some programs write the cells column by column.
        SortedDictionary<int, List<Cell>> rows = [];
        HashSet<int> hiddenRows = [];
        var limits = book.Limits.Anew();
        CellValueRecordInterface? place = null;
        foreach (var record in records.NextPart())
        {
            // The text of a formula follows it as a record of its own.
            place = record as CellValueRecordInterface ?? place;
            if (record is RowRecord { ZeroHeight: true } row)
                hiddenRows.Add(row.RowNumber + 1);
            else if (record is ColumnInfoRecord { IsHidden: true } columns)
                sheet.HideColumns(columns.FirstColumn, columns.LastColumn);
            else if (record is MergeCellsRecord merges)
                sheet.Merges.AddRange(Enumerable.Range(0, merges.NumAreas).Select(merges.GetAreaAt).Select(MergeOf));
            if (place is null || ValueOf(record) is not { IsEmpty: false } cell)
                continue;
            rows.TryAdd(place.Row + 1, []);
            var cells = rows[place.Row + 1];
            limits.Count(Math.Max(1, place.Column + 1 - cells.Count));
            book.Place(cells, place.Row + 1, place.Column, _styles.Apply((ushort)place.XFIndex, cell));
        }

        foreach (var (number, cells) in rows)
            sheet.Add(number, CollectionsMarshal.AsSpan(cells), hiddenRows.Contains(number));
    }

    private static Merge MergeOf(CellRangeAddress area) =>
        new(area.FirstRow + 1, area.LastRow + 1, area.FirstColumn, area.LastColumn);

    private static Cell Error(int code) => Cell.Error(ErrorEval.GetText(code));

    private Cell ValueOf(Record record) =>
        record switch
        {
            NumberRecord number => new Cell(number.Value),
            LabelSSTRecord shared => TextOf(_strings.GetString(shared.SSTIndex)),
            LabelRecord label => new Cell(label.Value),
            StringRecord text => new Cell(text.String),
            BoolErrRecord { IsError: true } error => Error(error.ErrorValue),
            BoolErrRecord truth => new Cell($"{truth.BooleanValue}"),
            FormulaRecord { CachedResultType: CellType.Numeric } formula => new Cell(formula.Value),
            FormulaRecord { CachedResultType: CellType.Boolean } formula => new Cell($"{formula.CachedBooleanValue}"),
            FormulaRecord { CachedResultType: CellType.Error } formula => Error(formula.CachedErrorValue),
            _ => default,
        };

    private Cell TextOf(UnicodeString text)
    {
        if (text.FormatRunCount == 0)
            return new Cell(text.String);
        var (kept, struck) = (new StringBuilder(), new StringBuilder());
        var (run, isStruck) = (0, false);
        foreach (var (index, letter) in text.String.Index())
        {
            for (; run < text.FormatRunCount && text.GetFormatRun(run).CharacterPos <= index; run++)
                isStruck = _styles.StruckFonts.Contains(text.GetFormatRun(run).FontIndex);
            (isStruck ? struck : kept).Append(letter);
        }

        return Cell.Corrected(kept.ToString(), struck.ToString());
    }
}

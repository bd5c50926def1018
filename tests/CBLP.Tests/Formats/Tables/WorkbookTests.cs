using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using CBLP.Formats;
using CBLP.Formats.Tables;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Regions;
using ClosedXML.Excel;
using NPOI.HSSF.UserModel;
using static CBLP.Tests.Formats.Tables.TypedTable;

namespace CBLP.Tests.Formats.Tables;

public sealed class WorkbookTests
{
    private const string Header =
        "<row><c t='str'><v>Part</v></c><c t='str'><v>Dia</v></c><c t='str'><v>Qty</v></c></row>";

    /// <summary>They are one workbook, as Gnumeric saves it in each format.</summary>
    [Theory]
    [InlineData("hidden.xlsx")]
    [InlineData("hidden.xls")]
    [InlineData("hidden.ods")]
    public void A_hidden_column_gives_only_what_no_visible_one_does(string name)
    {
        var table = ReadFile(Problems.FixturePath($"workbooks/{name}"), "--mass-unit kg --length-unit mm");
        Assert.Equal("2 Gehäuse d120 m1.5; 3 pump d80 m2.5", table.Objects);
        Assert.Contains("is hidden, and is not used; to use it, give --column diameter=OD", table.Said);
        Assert.Contains("column D (Qty): is hidden, and gives the count", table.Said);
    }

    /// <summary>They are one workbook, with a chart beside a merged cell and a row that is struck out.</summary>
    [Theory]
    [InlineData("chart.xls", "2 tank d120; 2 valve d40")]
    [InlineData("write-protected.xls", "2 tank d120; 2 valve d40")]
    [InlineData("locked.xls", "is protected by a password; save it without one")]
    [InlineData("locked.ods", "is protected by a password; save it without one")]
    public void A_workbook_keeps_its_marks_beside_a_chart_and_under_write_protection(string name, string read) =>
        Assert.EndsWith(read, ReadFile(Problems.FixturePath($"workbooks/{name}")).Objects);

    [Fact]
    public void A_workbook_of_Excel_95_is_read_with_a_warning()
    {
        var table = ReadFile(
            Problems.FixturePath("workbooks/hidden-95.xls"),
            "--column diameter=B --length-unit mm --mass-unit kg"
        );
        Assert.Equal("2 Gehäuse d120 m1.5; 3 pump d80 m2.5", table.Objects);
        Assert.Contains("Excel 95", table.Said);
    }

    [Fact]
    public void A_corrected_text_in_XLS_keeps_the_rest()
    {
        using var book = new HSSFWorkbook();
        var sheet = book.CreateSheet();
        sheet.CreateRow(0).CreateCell(0).SetCellValue("Dia");
        var (text, struck) = (new HSSFRichTextString("12 14"), book.CreateFont());
        struck.IsStrikeout = true;
        text.ApplyFont(0, 2, struck);
        sheet.CreateRow(1).CreateCell(0).SetCellValue(text);
        using var bytes = new MemoryStream();
        book.Write(bytes);
        Assert.Equal("1 1 d14", Read(bytes.ToArray()).Objects);
    }

    [Theory]
    [InlineData("<calcPr fullCalcOnLoad='1'/>", "must be a number, but is a formula with no saved value")]
    [InlineData("<calcPr/>", "1 b d8")]
    public void A_formula_that_gives_0_is_believed_only_if_it_was_calculated(string settings, string read)
    {
        const string Rows =
            "<row><c t='str'><v>a</v></c><c><v>5</v></c><c><f>1-1</f><v>0</v></c></row>"
            + "<row><c t='str'><v>b</v></c><c><v>8</v></c><c><v>1</v></c></row>";
        Assert.EndsWith(read, Read(Xlsx(Header + Rows, settings)).Objects);
    }

    [Fact]
    public void A_shared_text_counts_for_each_cell_that_repeats_it()
    {
        var rows = string.Concat(Enumerable.Repeat("<row><c t='s'><v>0</v></c><c><v>5</v></c></row>", 2_100));
        var table = Read(Xlsx(Header + rows, text: new string('a', 99_000)));
        Assert.Contains("has more characters than the limit of 200,000,000", table.Said);
    }

    [Fact]
    public void A_repeated_row_counts_its_characters_each_time()
    {
        var rows = $"<row number-rows-repeated='2100'><cell><p>{new string('a', 99_000)}</p></cell></row>";
        Assert.Contains("has more characters than the limit of 200,000,000", Read(Ods(rows)).Said);
    }

    [Theory]
    [InlineData("<number display-factor='1000'/><text> kg</text>", 2500, "m2.5")]
    [InlineData("<number/><text> g</text>", 2500, "m2.5")]
    [InlineData("<text>-</text><number/><map condition='value()&gt;=0' apply-style-name='positive'/>", 2.5, "m2500")]
    public void The_format_of_a_number_in_ODS_gives_its_unit(string format, double stored, string mass)
    {
        var styles =
            "<number-style name='positive'><number/><text> t</text></number-style>"
            + $"<number-style name='shown'>{format}</number-style><style name='mass' data-style-name='shown'/>";
        var cell = $"<cell style-name='mass' value-type='float' value='{stored}'/>";
        Assert.Equal($"1 1 d5 {mass}", Read(Ods(MassTable(cell), styles), "--mass-unit kg").Objects);
    }

    [Theory]
    [InlineData("<cell formula='1/0' value-type='float' value='0'><p>#DIV/0!</p></cell>", "the error \"#DIV/0!\"")]
    [InlineData("<cell formula='2*3'/>", "a formula with no saved value")]
    public void A_formula_in_ODS_that_has_no_result_is_a_bad_cell(string cell, string content) =>
        Assert.EndsWith($"must be a number, but is {content}", Read(Ods(MassTable(cell)), "--tolerance 1").Said);

    [Fact]
    public void Boxes_and_cylinders_on_two_sheets_are_a_question()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Crates")
            .Cell("A1")
            .InsertData(
                (object[][])
                    [
                        ["Part", "Size"],
                        ["a", "12 x 8 x 4"],
                    ]
            );
        book.AddWorksheet("Drums")
            .Cell("A1")
            .InsertData(
                (object[][])
                    [
                        ["Part", "Diameter"],
                        ["b", 5],
                    ]
            );
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        Assert.Contains("\"Crates\", \"Drums\" each have a table of objects", Read(bytes.ToArray()).Said);
    }

    [Fact]
    public void A_column_of_XLSX_needs_no_width() =>
        Assert.Equal(
            "2 a d5",
            Read(
                Xlsx(
                    $"<col min='1' max='3' style='0'/>{Header}"
                        + "<row><c t='str'><v>a</v></c><c><v>5</v></c><c><v>2</v></c></row>"
                )
            ).Objects
        );

    [Theory]
    [InlineData("workbooks/marks.xlsx")]
    [InlineData("workbooks/marks.xls")]
    [InlineData("workbooks/marks.ods")]
    [InlineData("tables/deck-column.csv")]
    public void A_reading_can_be_cancelled_in_each_stage(string name)
    {
        var file = InputFile.Read(Problems.FixturePath(name));
        var cancelled = new TableOptions { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => ObjectTable.SheetsOf(file, cancelled));

        var chosen = new ChosenSheet(ObjectTable.SheetsOf(file, new TableOptions())[0], []);
        var frame = ProblemFrame.Of(Problems.Circles(1));
        Assert.Throws<OperationCanceledException>(() => ObjectTable.Read(chosen, frame, cancelled));
    }

    private static string MassTable(string mass) =>
        $"<row><cell><p>Dia</p></cell><cell><p>Mass</p></cell></row><row><cell><p>5</p></cell>{mass}</row>";

    /// <summary>A flat one. The elements of its rows and cells are written without their "table-".</summary>
    private static string Ods(string rows, string styles = "") =>
        $"<office:document xmlns:office='office'>{styles}<table name='s'>"
        + Regex.Replace(rows, "(?<=</?)(?=row|cell)", "table-")
        + "</table></office:document>";

    /// <summary>Its parts have names of their own, and backslashes in them, as some programs write.</summary>
    private static byte[] Xlsx(string rows, string settings = "", string text = "")
    {
        static string Link(string id, string type, string target) =>
            $"<Relationship Id='{id}' Type='x/{type}' Target='{target}'/>";
        Dictionary<string, string> parts = new()
        {
            [@"_rels\.rels"] = $"<r>{Link("a", "officeDocument", "/book/main.xml")}</r>",
            [@"book\main.xml"] = $"<workbook><sheets><sheet name='s' id='b'/></sheets>{settings}</workbook>",
            [@"book\_rels\main.xml.rels"] =
                $"<r>{Link("b", "worksheet", "../my%20cells.xml")}{Link("c", "sharedStrings", "texts.xml")}</r>",
            [@"book\texts.xml"] = $"<sst><si><t>{text}</t></si></sst>",
            ["my cells.xml"] = $"<worksheet><sheetData>{rows}</sheetData></worksheet>",
        };
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var part = zip.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return bytes.ToArray();
    }
}

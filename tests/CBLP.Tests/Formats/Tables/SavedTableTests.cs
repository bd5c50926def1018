using System.IO.Compression;
using System.Text;
using CBLP.Formats;
using CBLP.Formats.Tables;
using CBLP.Formats.Tables.Readings;
using ClosedXML.Excel;

namespace CBLP.Tests.Formats.Tables;

public sealed class SavedTableTests : IDisposable
{
    private const string Clean = "name,radius,height,mass,qty\ntank,180.5,1250,42,1\nbattery,90,200,6.5,2\n";

    private static readonly LayoutObject[] Expected =
    [
        new("tank", 180.5, 1250, 42),
        new("battery#1", 90, 200, 6.5),
        new("battery#2", 90, 200, 6.5),
    ];
    private static readonly ProblemFrame Stack = new("p", new Cylinder([2000, 2000, 2000]), Objective.Radius),
        Bundle = Stack with { Container = new Cylinder([1]) };

    private readonly Scratch _scratch = new();
    private readonly List<string> _notes = [];

    public SavedTableTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("name,radius,height,mass,qty\r\ntank,180.5,1250,42,1\r\nbattery,90,200,6.5,2")]
    [InlineData("name,radius,height,mass,qty\rtank,180.5,1250,42,1\rbattery,90,200,6.5,2\r")]
    [InlineData("name\tr\th\tm\tqty\ntank\t180.5\t1250\t42\t1\nbattery\t90\t200\t6.5\t2\n")]
    [InlineData("name;radius;height;mass;qty\ntank;180,5;1.250;42;1\nbattery;90;200;6,5;2\n")]
    [InlineData("name;radius;height;mass;qty\ntank;180,5;1\u00a0250,0;42;1\nbattery;9,0E1;200;6,500;2\n")]
    [InlineData("name,radius,height,mass,qty\ntank,180.5,\"1,250\",42,1\nbattery,90,200,6.5,2\n")]
    [InlineData("name,radius,height,mass,qty\ntank,\"180,5\",1'250,42,1\nbattery,90,200,\"6,5\",2\n")]
    [InlineData("sep=;\r\nname;radius;height;mass;qty\r\ntank;180.5;1250;42;1\r\nbattery;90;200;6.5;2\r\n")]
    [InlineData("name,radius,height,mass,qty\n\"tank\",\" 180.5\",'1250,=\"42\",1.0\nbattery, 90 ,200,6.5,2\n")]
    [InlineData(
        "Parts, rev. B; draft\n\nname,radius,height,mass,qty\n,,,,\ntank,180.5,1250,42,1\n\n"
            + "battery,90,200,6.5,2\nTotal,,,55,3\n\nChecked in May\n"
    )]
    [InlineData(
        "name,radius,height,mass,qty\ntank,180.5,1250,42,1\nbattery,90,200,6.5,2\n"
            + "spare,10,10,1,0\nSUM:,270.5,1450,48.5,3\n"
    )]
    [InlineData("name,radius,height,mass,qty\ntank,180.5,1250,42,1\nbattery,90,200,6.5,2\n,,,55,\n")]
    [InlineData(
        " QTY ,Supplier, Weight ,  H,Part  Name,DIAMETER,Total mass\n"
            + "1,\"Acme, 3\"\" Inc\",42,1250,tank,361,42\n2,5\" Co,6.5,200,battery,180,13\n"
    )]
    [InlineData("Part;Ø [mm];Height, mm;mass_kg;Qty.\ntank;361;1250 mm;42;1\nbattery;180;200;6,5 kg;2\n")]
    [InlineData("name,Radius (mm),d (mm),h (mm),m (kg),count\ntank,180.5,361,1250,42,1\nbattery,,180,200,6.5,2\n")]
    [InlineData("name,radius,height,mass,qty\n,mm,mm,kg,\ntank,180.5,1250,42,1\nbattery,90,200,6.5,2\n")]
    [InlineData("name,radius (mm),height,mass,qty\n-,[mm],-,kg,-\ntank,180.5,1250,42,1\nbattery,90,200,6.5,2\n")]
    public void A_table_as_people_save_it_gives_what_a_clean_one_does(string text) =>
        Assert.Equal(Expected, Read(text));

    [Theory]
    [InlineData("utf-8", false, "Бак é")]
    [InlineData("utf-8", true, "Бак é")]
    [InlineData("utf-16", true, "Бак é")]
    [InlineData("utf-16", false, "Бак é")]
    [InlineData("utf-16BE", true, "Бак é")]
    [InlineData("windows-1252", false, "Réservoir à Gehäuse Größe")]
    [InlineData("windows-1251", false, "Бак окислителя")]
    public void Names_survive_any_encoding(string name, bool marked, string id)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(
            _scratch["t.csv"],
            [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Clean.Replace("tank", id))]
        );
        Assert.Equal(id, ReadFile("t.csv")[0].Id);
        Assert.Equal(
            name.StartsWith("windows", StringComparison.Ordinal),
            _notes.Exists(note => note.Contains($"read as {name}"))
        );
    }

    [Fact]
    public void One_stray_byte_does_not_make_utf8_a_code_page()
    {
        File.WriteAllBytes(_scratch["t.csv"], [.. "name,r,h,m\nБак,1,1,1\nB"u8, 0xE9, .. ",1,1,1\n"u8]);
        Assert.Contains(
            "line 3: is not valid UTF-8",
            Assert.ThrowsAny<BadInputException>(() => ReadFile("t.csv")).Message
        );
    }

    [Fact]
    public void The_user_settles_what_the_table_does_not()
    {
        File.WriteAllBytes(_scratch["t.csv"], Encoding.GetEncoding(1250).GetBytes("name;r\nŁożysko;1,250\n"));
        Assert.Equal(
            [new LayoutObject("Łożysko", 1.25, 1, 1)],
            ReadFile("t.csv", Bundle, new TableOptions { DecimalMark = ',', Encoding = "1250" })
        );
        Assert.Equal(1250, ReadFile("t.csv", Bundle, new TableOptions { DecimalMark = '.' })[0].Radius);
    }

    [Fact]
    public void Columns_are_converted_to_the_problems_units() =>
        Assert.Equal(
            Expected,
            Read(
                "name,Radius (cm),Height (m),Mass (g),qty\ntank,18.05,1.25,42000,1\nbattery,9,0.2,6500,2\n",
                Stack with
                {
                    Units = new("mm", "kg"),
                }
            )
        );

    [Theory]
    [InlineData("1.5\n2\n30\n")]
    [InlineData("1,5\n2\n30")]
    [InlineData("radius\n1,5\n2\n30\n")]
    [InlineData("Ø\n3\n4\n60\n")]
    [InlineData("1.5,2,30\n")]
    [InlineData("1.5, 2, 30")]
    [InlineData("1,5;2;30")]
    [InlineData("1.5 2 30")]
    public void A_bare_list_is_of_radii(string text) =>
        Assert.Equal([new("1", 1.5, 1, 1), new("2", 2, 1, 1), new LayoutObject("3", 30, 1, 1)], Read(text, Bundle));

    [Fact]
    public void Columns_give_the_rules_of_each_object()
    {
        var objects = Read("id,r,h,m,shelves,x,y,mount\nA,1,1,1,\"1, 3\",-2.5,0,Ceiling\nTotal,2,1,5,2-3,,,\n");
        Assert.Equal(
            [
                [0, 2],
                [1, 2],
            ],
            objects.Select(item => item.Shelves.ToArray())
        );
        Assert.Equal(
            [("A", (-2.5, 0), Mount.Ceiling), ("Total", null, Mount.Floor)],
            objects.Select(item => (item.Id, item.Position, item.Mount))
        );
    }

    [Fact]
    public void What_is_left_out_is_noted()
    {
        var reading = TypedTable.Read("name,r,h,m,qty,Supplier\nA,1,1,1,0\nB,1,1,1,\nTotal,,,1\n").Reading!;
        Assert.Equal("Supplier", Assert.Single(reading.Headers[0].Columns.All, column => column.Role is null).Title);
        Assert.Equal([new(2, Omission.NoCopies, "A"), new RowLeftOut(4, Omission.Total, "Total")], reading.RowsLeftOut);
        Assert.Equal("row 3 has no quantity, and is taken once", Assert.Single(reading.Warnings).Text);
    }

    [Theory]
    [InlineData(
        "name,r,h,m\nA,1,\"1,250\",1\n",
        "row 2, column C (h): \"1,250\" could be 1.25 or 1250, and nothing in the table settles it"
    )]
    [InlineData("name;r;h;m\nA;1;1.250;1\n", "row 2, column C (h): \"1.250\" could be 1.25 or 1250")]
    [InlineData("name;r;h;m\nA;1.5;1,250;1,5\n", "row 2, column C (h): \"1,250\" could be")]
    [InlineData(
        "name,r,d,h,m\n\nA,1,3,1,1\n",
        "row 3, column C (d): the diameter 3 disagrees with the radius 1 in column B (r)"
    )]
    [InlineData(
        "name,r (mm),h (cm),m\nA,1,1,1\n",
        "row 2, column C (h (cm)): is in cm, but column B (r (mm)) has mm, and the problem states no unit"
    )]
    [InlineData("name,r,h,weight (N)\nA,1,1,1\n", "\"n\" is not a known unit of mass")]
    [InlineData("name,r (mm),h,m\nA,1 kg,1,1\n", "row 2, column B (r (mm)): \"kg\" is not a known unit of length")]
    [InlineData("name,r,h,m\nA,1,5,2,3\n", "row 2: has more cells than the header")]
    [InlineData("name,r,h,m\nA,1,1,1\nB\n", "row 3, column B (r): is empty")]
    [InlineData("name,r,h,m\nA,1,n/a,1\n", "row 2, column C (h): must be a number, but is \"n/a\"")]
    [InlineData("name,r,h,m\nA,1,1,-1\n", "row 2, column D (m): must be positive")]
    [InlineData(
        "name,r,h,m,qty\nA,1,1,1,2\nA#2,2,1,1,1\n",
        "row 3, column A (name): the id \"A#2\" is already used by row 2"
    )]
    [InlineData("name,r,h,m,qty\nA,1,1,1,1e9\n", "row 2, column E (qty): brings the number of objects over the limit")]
    [InlineData("name,r,h,m,qty\nA,1,1,1,1.5\n", "must be a whole number")]
    [InlineData("name,r,h,m,shelf\nA,1,1,1,4\n", "must list shelves from 1 to 3")]
    [InlineData("name,r,h,m,x,y\nA,1,1,1,4,\n", "row 2, column F (y): is empty")]
    [InlineData("name,r,h,mass,weight\nA,1,1,1,2\n", "column D (mass) and column E (weight) both give the mass")]
    [InlineData("r,h,m,name\n1,1,1,\"A\n2,1,1,B\n", "row 2: has a quote that is not closed")]
    [InlineData("name,r,h\nA,1,1\n", "has no column of masses")]
    [InlineData("A,1,1,1\nB,1,1,1\n", "has no header that names a radius or a diameter")]
    [InlineData("name,r,h,m\n", "has no objects")]
    [InlineData("name,r,h,m\nA\0,1,1,1\n", "line 2: has a zero byte")]
    [InlineData("", "is empty")]
    public void What_is_ambiguous_or_wrong_is_refused_with_its_row_column_and_cause(string text, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<BadInputException>(() => Read(text)).Message);

    [Fact]
    public void A_workbook_gives_its_formulas_saved_values_and_its_numbers_stored_as_text()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Cover").Cell("A1").Value = "Service module";
        var sheet = book.AddWorksheet("Parts");
        sheet.Range("B1:F1").Merge().Value = "Parts list";
        sheet
            .Cell("B3")
            .InsertData(
                new object[][]
                {
                    ["Part", "Ø (mm)", "h", "Weight", "Qty"],
                    ["tank", 361, "1 250", 42, 1],
                    [],
                    ["battery", 0, 200, "6,5", "2"],
                    ["Total"],
                }
            );
        (sheet.Cell("C6").FormulaA1, sheet.Cell("E7").FormulaA1) = ("C4-181", "SUM(E4:E6)");
        book.SaveAs(_scratch["t.xlsx"], validate: false, evaluateFormulae: true);
        Assert.Equal(Expected, ReadFile("t.xlsx"));

        sheet.CopyTo("Old").Cell("D4").Value = new DateTime(2026, 5, 1);
        book.SaveAs(_scratch["t.xlsx"], validate: false, evaluateFormulae: true);
        Assert.Contains(
            "\"Parts\", \"Old\" each have a table of objects; name one with --sheet",
            Assert.ThrowsAny<BadInputException>(() => ReadFile("t.xlsx")).Message
        );
        Assert.EndsWith(
            "sheet \"Old\": row 4, column D (h): must be a number, but is \"the date 2026-05-01\"",
            Assert
                .ThrowsAny<BadInputException>(() => ReadFile("t.xlsx", Stack, new TableOptions { Sheet = "old" }))
                .Message
        );
    }

    [Fact]
    public void A_workbook_is_bounded_before_it_is_unpacked_and_a_damaged_one_is_refused()
    {
        using (var zip = ZipFile.Open(_scratch["t.xlsx"], ZipArchiveMode.Create))
        using (var part = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
            Array.ForEach([.. Enumerable.Repeat(new byte[1 << 20], 201)], megabyte => part.Write(megabyte));
        Assert.Contains(
            "would unpack to more than the limit of 200 MB",
            Assert.ThrowsAny<BadInputException>(() => ReadFile("t.xlsx")).Message
        );
        File.WriteAllBytes(_scratch["t.xlsx"], File.ReadAllBytes(_scratch["t.xlsx"])[..500]);
        Assert.Contains(
            "is not an XLSX workbook that can be read",
            Assert.ThrowsAny<BadInputException>(() => ReadFile("t.xlsx")).Message
        );
    }

    private IReadOnlyList<LayoutObject> Read(string text, ProblemFrame? frame = null) =>
        ReadFile(_scratch.Write("t.csv", text), frame);

    private IReadOnlyList<LayoutObject> ReadFile(string name, ProblemFrame? frame = null, TableOptions? options = null)
    {
        var reading = ObjectTable.Read(InputFile.Read(_scratch[name]), frame ?? Stack, options ?? new TableOptions());
        _notes.AddRange(reading.Notes.Select(note => note.Text));
        return reading.Objects;
    }
}

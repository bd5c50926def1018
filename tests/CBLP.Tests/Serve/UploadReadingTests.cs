using System.Text;
using System.Text.Json;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Wire;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Node.Api;
using CBLP.Node.Operations;
using CBLP.Node.Uploads;
using CBLP.Solver;
using Microsoft.AspNetCore.Http;

namespace CBLP.Tests.Serve;

public sealed class UploadReadingTests
{
    private static readonly InputFile Bolts = Text("bolts.csv", "Name,D,H,Spare\nlong,4,30,7\nshort,2,10,8\n");

    [Theory]
    [InlineData("cone")]
    [InlineData("level")]
    [InlineData("bundle")]
    public void A_problem_file_is_read_as_on_the_command_line(string name)
    {
        var file = InputFile.Read(Problems.ExamplePath(name));
        Assert.Equal(ProblemWriter.ToUtf8(ProblemReader.Read(file)), ProblemWriter.ToUtf8(Read([file]).Problem!));
    }

    [Fact]
    public void With_no_shelves_a_table_gets_one_that_holds_its_tallest_object() =>
        Assert.Equal([20], Read([Text("a.csv", "Diameter,Height\n4,20\n2,10\n")]).Problem!.Container.Shelves);

    [Theory]
    [InlineData("radius=D", 4)]
    [InlineData("radius=$D", 7)]
    public void A_letter_after_a_dollar_is_never_taken_for_a_title(string choice, double radius) =>
        Assert.Equal(radius, Read([Bolts], ("column", choice)).Problem!.Objects[0].Radius);

    [Theory]
    [InlineData(
        "rules",
        """{"container":{"shape":"cylinder","shelves":[9,-1]},"objective":"radius"}""",
        "container.shelves[1]"
    )]
    [InlineData("rules", """{"container":{"shape":"cylinder"},"objective":"inertia"}""", "container.radius")]
    [InlineData("rules", """{"objects":[]}""", "rules")]
    [InlineData("rows", "9-2", "rows")]
    [InlineData("encoding", "runes", "encoding")]
    [InlineData("column", "colour=A", "column")]
    [InlineData("seed", "1.5", "seed")]
    [InlineData("tmie", "5s", "tmie")]
    public void A_fault_names_its_field(string field, string value, string place)
    {
        var table = Text("a.csv", "Diameter,Height,Mass\n4,3,2\n");
        Assert.Equal(place, Assert.Single(Read([table], (field, value)).Faults).Field);
    }

    [Fact]
    public void The_papers_method_is_refused_for_a_box_in_the_form_and_in_a_submission()
    {
        var file = InputFile.Read(Formats.TwoBoxes.Path);
        Assert.Equal("strategy", Assert.Single(Read([file], ("strategy", "paper")).Faults).Field);

        var problem = JsonElement.Parse(File.ReadAllText(Formats.TwoBoxes.Path));
        var submission = new Submission(problem, 1, null, null, null, Strategy.Paper);
        var refusal = Assert.Throws<RefusedException>(() => Submissions.Checked("a", submission)).Refusal;
        Assert.Equal(RefusalKind.Invalid, refusal.Kind);
        Assert.StartsWith("strategy: the paper's method is for cylinders alone", refusal.Cause);
    }

    [Fact]
    public void A_long_table_is_shown_in_part_but_with_its_faulty_row()
    {
        var rows = Enumerable.Range(2, 1000).Select(row => row == 600 ? "odd,-1" : $"part {row},3");
        var view = Read([Text("long.csv", $"Name,Diameter\n{string.Join('\n', rows)}")]).View();

        var fault = Assert.Single(view.Faults);
        Assert.Equal((600, "B"), (fault.Row, fault.Column));
        Assert.Equal((1001, 211), (view.Table!.RowCount, view.Table.Rows.Length));
        Assert.Equal(["odd", "-1"], view.Table.Rows.Single(row => row.Number == 600).Cells);
    }

    [Fact]
    public void A_workbook_names_its_sheets()
    {
        using var book = new ClosedXML.Excel.XLWorkbook();
        foreach (var (name, diameter) in new[] { ("Left", 2), ("Right", 6) })
        {
            var sheet = book.AddWorksheet(name);
            sheet.Cell("A1").Value = "Diameter";
            sheet.Cell("A2").Value = diameter;
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        var file = new InputFile("two.xlsx", bytes.ToArray());

        var undecided = Read([file]).View();
        Assert.Equal(["Left", "Right"], undecided.Sheets);
        Assert.Null(undecided.Problem);
        Assert.Equal(3, Read([file], ("sheet", "Right")).Problem!.Objects[0].Radius);
    }

    [Fact]
    public void Files_that_make_no_problem_are_refused_by_name()
    {
        string Refusal(params InputFile[] files) => Assert.Single(Read(files).Faults).Text;

        Assert.StartsWith("file: is missing", Refusal());
        Assert.StartsWith("bolts.csv: is one too many", Refusal(Bolts, Bolts));
        Assert.Equal("r.json: is a result, not a problem", Refusal(Text("r.json", """{"placements": []}""")));
        Assert.Contains("add the table", Refusal(InputFile.Read(Problems.ExamplePath("satellite"))));
    }

    [Fact]
    public void A_stored_job_keeps_its_provenance_which_does_not_change_its_fingerprint()
    {
        var reading = Read([Bolts], ("column", "count=$D"), ("column", "height=none"), ("seed", "5"));
        var bare = new JobSpec(reading.Problem!, null, 5);
        var recorded = bare with { Provenance = reading.Provenance() };
        var stored = JobCodec.Decode(JobCodec.Encode(recorded)).Provenance!;

        Assert.Equal(["bolts.csv"], stored.Files);
        Assert.Equal(["--column height=none", "--column count=Spare", "--seed 5"], stored.Flags);
        Assert.Equal(new StandIns(Masses: true, Heights: true), stored.StandIns);
        Assert.Equal((recorded.Provenance.Date, ThisRelease.Name), (stored.Date, stored.Release));
        Assert.Null(JobCodec.Decode(JobCodec.Encode(bare)).Provenance);
        Assert.Equal(JobCodec.Fingerprint(bare), JobCodec.Fingerprint(recorded));
    }

    [Fact]
    public void A_reading_ends_when_its_client_has_left() =>
        Assert.Throws<OperationCanceledException>(() =>
            new UploadReading(new Upload([Bolts], [], new(canceled: true)))
        );

    [Fact]
    public async Task A_client_that_leaves_while_its_upload_is_read_ends_the_reading()
    {
        using var client = new CancellationTokenSource();
        using var content = new MemoryStream(Bolts.Bytes);
        var request = new DefaultHttpContext { RequestAborted = client.Token }.Request;
        request.ContentType = "multipart/form-data";
        var file = new FormFile(content, 0, content.Length, Upload.FileField, Bolts.Path);
        request.Form = new FormCollection([], new FormFileCollection { file });
        async Task<UploadReading> LeaveAndReadAsync(Upload upload)
        {
            await client.CancelAsync();
            return new UploadReading(upload);
        }

        await Assert.ThrowsAsync<OperationCanceledException>(() =>
            UploadRoutes.WithUploadAsync(request, LeaveAndReadAsync)
        );
    }

    private static InputFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    private static UploadReading Read(InputFile[] files, params (string Name, string Value)[] fields) =>
        new(new Upload(files, fields));
}

using System.IO.Compression;
using System.Text;
using CBLP.Formats.Files;
using CBLP.Tests.Formats;

namespace CBLP.Tests.Library;

public sealed class StreamTests
{
    [Fact]
    public void A_workbook_is_read_from_a_stream_that_cannot_seek()
    {
        using var stream = Unseekable(File.ReadAllBytes(Problems.FixturePath("workbooks/marks.xlsx")));
        var problem = ProblemFile.ReadTableFrom(stream, "upload.xlsx").Problem;
        Assert.Equal("upload", problem.Name);
        Assert.Equal([60, 20, 20, 40], problem.Objects.Select(item => item.Radius));
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void A_problem_and_a_result_are_read_from_streams()
    {
        using var written = new MemoryStream();
        ResultFile.Write(written, BoxModule.Result, ".json");
        using var result = Unseekable(written.ToArray());
        Assert.Equal(BoxModule.Result.Best!.Value, ResultFile.ReadFrom(result, "r.json").Best!.Value, 1e-9);

        using var problem = new MemoryStream(
            """{"container":{"shape":"cylinder","shelves":[2]},"objective":"radius","objects":[{"radius":3,"height":1,"mass":1}]}"""u8.ToArray()
        );
        Assert.Equal(3, Assert.Single(ProblemFile.ReadFrom(problem, "p.json").Objects).Radius);
    }

    [Fact]
    public void A_refusal_names_the_stream_and_the_cell()
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes("Part,Dia\na,1\nb,wide"));
        var refusal = Assert.Throws<BadFileException>(() => ProblemFile.ReadTableFrom(stream, "pasted"));
        Assert.StartsWith("pasted: row 3, column B (Dia): must be a number", refusal.Message);
    }

    private static GZipStream Unseekable(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
            packer.Write(bytes);
        return new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
    }
}

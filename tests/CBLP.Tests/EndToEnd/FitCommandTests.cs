using System.CommandLine.Parsing;
using CBLP.Formats.Files;

namespace CBLP.Tests.EndToEnd;

/// <summary>Straight walls, and the objectives in which more is better, through the real program.</summary>
public sealed class FitCommandTests : IDisposable
{
    private const string Short = "--units 40 --seed 1 --threads 1";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("--item 300x200 --box 1200x800", "16 fit at 0° or 90°; it is proved that no more do\nfill 100.0%")]
    [InlineData("--item d2 --box 10x2", "5 fit; it is proved that no more do\nfill 78.5%")]
    [InlineData("--item d2 --diameter 6 --stop-at 7", "7 fit; ")]
    [InlineData(
        "--item 3x2x1 --box 12x8 --shelves 1,0.5,1 --mass 4 --max-loads 21,none,9",
        "from the bottom: 5, 0, 2; mass 28"
    )]
    public async Task Fit_says_how_many_fit_and_writes_a_valid_result(string flags, string answer)
    {
        Assert.Contains(answer, (await Run($"fit {flags} {Short} --out r.json")).Output);
        Assert.StartsWith("valid: worth", (await Run("verify r.json")).Output);
    }

    [Theory]
    [InlineData("--item d9 --box 20x8", 1, "none fits: ")]
    [InlineData("--item 50 --box 20x8", 2, "a cylinder such as d66")]
    [InlineData("--item d5", 2, "needs the container's size")]
    [InlineData("--item 0x5 --box 20x8", 2, "--item: its length must be positive")]
    [InlineData("--item d5 --box 20x8 --max-loads 9", 2, "--mass: is needed")]
    [InlineData("--item d5 --box 20x8x9", 2, "heights go in --shelves")]
    [InlineData("--item 1x1 --box 1000x1000", 2, "over the limit of 200,000")]
    public async Task Fit_says_why_it_has_no_answer(string flags, int code, string message)
    {
        var ending = await Run($"fit {flags} {Short}", code);
        Assert.Contains(message, ending.Output + ending.Errors);
    }

    /// <summary>Two squares of 2 × 2 fill the box, and the third has the least value.</summary>
    [Fact]
    public async Task A_run_in_which_not_all_fit_gives_a_command_that_chooses()
    {
        _scratch.Write("my parts.csv", "Part,Length,Width,Angles,Value\nA,2,2,0 90,5\nB,2,2,0 90,1\nC,2,2,0 90,3\n");
        var refused = (await Run($"solve 'my parts.csv' --box 4x2 {Short}", code: 1)).Output;
        Assert.Contains("does not fit in the length of 4: it needs at least 6", refused);

        var command = refused.Split("as fit: cblp ")[1].Trim();
        var chosen = (await Run($"{command} {Short} --stop-at 8 --out r.json")).Output;
        Assert.Contains("worth 8 (upper bound ", chosen);
        Assert.Contains("left out: B", chosen);
        Assert.Contains("starting from r.json: worth 8", (await Run($"{command} --from r.json --units 1")).Errors);
        Assert.Contains("2 stay, 0 moved", (await Run($"{command} --from r.json --least-change {Short}")).Output);
        Assert.Contains("--partition: does not go with", (await Run($"{command} --partition 1,2,3", code: 2)).Errors);
    }

    /// <summary>One disc with a diameter of 2.</summary>
    [Theory]
    [InlineData("--shape box", "side 2, fill 78.5%")]
    [InlineData(
        "--box 8x4",
        "length 2 at a width of 4, fill 39.3%\nfits in the length of 8, with 6 to spare; there, fill 9.8%"
    )]
    [InlineData("--sides 6", "inner diameter 2, fill 90.7%")]
    [InlineData("--corners '-3,-3 3,-3 3,3 -3,3'", "fits, with 2 to spare at the wall, fill 8.7%")]
    [InlineData("--length 6 --objective spacing", "spacing 2 (upper bound ")]
    public async Task The_summary_describes_the_wall_that_is_there(string flags, string line)
    {
        _scratch.Write("can.csv", "Diameter,Mass\n2,1\n");
        var summary = (await Run($"solve can.csv {flags} --units 4 --seed 1 --threads 1")).Output;
        Assert.Contains(line, summary);
        Assert.DoesNotContain("Reach", summary);
    }

    [Fact]
    public async Task Inspect_shows_the_wall_the_worth_and_what_is_required()
    {
        ProblemFile.Write(_scratch["hold.json"], Hold.Problem);
        var shown = (await Run("inspect hold.json")).Output;
        Assert.All(
            [
                "Worth of one",
                "worth 158.5",
                "the greatest worth",
                "a box, 2 wide, with a length of 6",
                "required: 1 of the 5",
            ],
            (string part) => Assert.Contains(part, shown)
        );
    }

    private async Task<CblpProcess.Ending> Run(string line, int code = 0)
    {
        var ending = await CblpProcess.RunAsync(
            _scratch,
            [.. CommandLineParser.SplitCommandLine(line.Replace('\'', '"'))]
        );
        Assert.True(ending.Code == code, ending.Output + ending.Errors);
        return ending;
    }
}

using System.Text.Json.Nodes;
using CBLP.Formats.Json;

namespace CBLP.Tests.EndToEnd;

/// <summary>From a table to pictures and CAD, with the real program.</summary>
public sealed class EngineersPathTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_table_with_flags_is_solved_verified_exported_and_continued()
    {
        const string Parts =
            "Part;Ø (cm);h (mm);weight\n[red]\u001b[2J;20;300;4,5\nB;16;200;3\nC;12;380;2\nD;10;100;1\n";
        string[] problem =
        [
            _scratch.Write("parts.csv", Parts),
            "--shelves",
            "400,350",
            "--length-unit",
            "mm",
            "--tolerance",
            "1",
            "--clearance",
            "4,2",
        ];
        var solved = await Run(["solve", .. problem, "--units", "4", "--out", "a.json", "--report", "a.html"]);
        Assert.Contains("[red]\\u001b[2J", solved.Output);
        Assert.Contains("note: ", solved.Errors);
        Assert.Contains("class=\"plan\"", File.ReadAllText(_scratch["a.html"]));

        // The largest is best alone. With half of the clearance the others have radii of 82, 62 and 52, and Descartes'
        // circle around them.
        var optimum =
            1 / (2 * Math.Sqrt(1.0 / (82 * 62) + 1.0 / (62 * 52) + 1.0 / (82 * 52)) - 1.0 / 82 - 1.0 / 62 - 1.0 / 52);
        Assert.Equal(optimum, Value("a.json"), 1e-4);
        Assert.StartsWith("valid: radius 144.88", (await Run(["verify", .. problem, "a.json"])).Output);
        await Run(["export", .. problem, "a.json", "--out", "a.csv"]);
        Assert.Equal(5, File.ReadAllLines(_scratch["a.csv"]).Length);

        await Run(["solve", .. problem, "--from", "a.json", "--time", "1ms", "--out", "b.json"]);
        Assert.Equal(Value("a.json"), Value("b.json"));
        _scratch.Write("parts.csv", Parts + "E;2;100;0,1\n");
        Assert.Contains(
            "places 4 of the 5 objects",
            (await Run(["solve", .. problem, "--from", "b.json", "--units", "1", "--out", "b.json"])).Errors
        );
        Assert.InRange(Value("b.json"), optimum - 1e-4, optimum * 1.01);
    }

    [Fact]
    public async Task A_bare_list_of_radii_is_the_smallest_circle_around_them()
    {
        await Run(["solve", _scratch.Write("radii.txt", "1\n1\n1\n"), "--units", "4", "--out", "a.json"]);
        Assert.Equal(1 + 2 / Math.Sqrt(3), Value("a.json"), 1e-6);
    }

    [Fact]
    public async Task The_satellite_example_is_solved_from_its_table()
    {
        await Run([
            "solve",
            Problems.ExamplePath("satellite"),
            "--objects",
            Shell.InRepository("examples/satellite-parts.csv"),
            "--units",
            "5",
            "--seed",
            "1",
            "--threads",
            "1",
            "--out",
            "a.json",
        ]);
        Assert.Equal(28, ResultReader.Read(_scratch["a.json"])!.Placements.Length);
    }

    [Fact]
    public async Task The_starter_has_a_layout_also_with_all_its_rules_and_replaces_no_file()
    {
        await Run(["init"]);
        await Run(["solve", "problem.json", "--units", "2"]);
        var withRules = System.Text.RegularExpressions.Regex.Replace(
            File.ReadAllText(_scratch["problem.json"]),
            "// (?=[\"{])",
            ""
        );
        Assert.Equal(
            11,
            ProblemReader.Read(_scratch.Write("problem.json", withRules)).Solve(units: 6).Best!.Layout.X.Length
        );
        Assert.Equal(2, (await CblpProcess.RunAsync(_scratch, "init")).Code);
        Assert.Equal(withRules, File.ReadAllText(_scratch["problem.json"]));
    }

    [Theory]
    [InlineData("solve t.csv --shelves 1,-2", "--shelves: must be positive")]
    [InlineData("solve t.csv --objective inertia", "--radius: is needed")]
    [InlineData("solve t.csv --shape cone --radius 3", "--top-radius: is needed for a cone")]
    [InlineData("solve t.csv --tolerance 1,1,1", "--tolerance: needs a target height")]
    [InlineData("solve t.csv --clearance -1", "--clearance: must not be negative")]
    [InlineData("solve t.csv --report t.csv", "it is also an input")]
    [InlineData("solve p.json --length-unit mm", "--length-unit: goes only with a table")]
    [InlineData("solve t.csv --from r.json --resume", "--from: does not go with --resume")]
    [InlineData("export t.csv r.json --out a.pdf", "must end in one of .html")]
    public async Task A_flag_that_makes_no_sense_is_named(string command, string message)
    {
        _scratch.Write("t.csv", "r,h,m\n1,1,1\n");
        var ending = await CblpProcess.RunAsync(_scratch, command.Split(' '));
        Assert.Equal(2, ending.Code);
        Assert.Contains(message, ending.Errors);
    }

    [Theory]
    [InlineData("so", "solve")]
    [InlineData("solve p.json --rep", "--report")]
    [InlineData("solve p.json --strategy p", "paper")]
    [InlineData("solve exam", "")]
    public void Bash_completes_commands_options_and_choices(string typed, string completed) =>
        Assert.Equal(
            completed,
            Shell.Run(
                "bash",
                "-c",
                """source <("$0" completion bash); COMP_LINE="$0 $1"; COMP_POINT=${#COMP_LINE}; """
                    + """COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); """
                    + """_cblp; echo "${COMPREPLY[@]}" """,
                CblpProcess.Program,
                typed
            )
        );

    private double Value(string result) => (double)JsonNode.Parse(File.ReadAllText(_scratch[result]))!["value"]!;

    private async Task<CblpProcess.Ending> Run(string[] arguments)
    {
        var ending = await CblpProcess.RunAsync(_scratch, arguments);
        Assert.True(ending.Code == 0, ending.Errors + ending.Output);
        return ending;
    }
}

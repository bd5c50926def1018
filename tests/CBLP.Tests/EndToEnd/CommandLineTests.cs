using System.Text.Json.Nodes;

namespace CBLP.Tests.EndToEnd;

public sealed class CommandLineTests : IDisposable
{
    private static readonly string Paper = Problems.ExamplePath("paper-radius");
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private Task<CblpProcess.Ending> Run(params string[] arguments) => CblpProcess.RunAsync(_scratch, arguments);

    [Fact]
    public async Task A_result_is_written_verified_and_refused_once_it_is_altered()
    {
        var solved = await Run("solve", Paper, "--out", "r.json", "--time", "2m");
        Assert.Equal(0, solved.Code);
        Assert.StartsWith("paper-radius: optimal, radius 1.8 ", solved.Output);
        Assert.All(solved.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            Assert.Matches(@"^ *[\d.]+ s  radius [\d.]+  after \d+ units?\r?$", line)
        );
        Assert.Equal(new(0, $"valid: radius 1.8{Environment.NewLine}", ""), await Run("verify", Paper, "r.json"));

        var result = JsonNode.Parse(File.ReadAllText(_scratch["r.json"]))!;
        result["centerOfMass"]!["x"] = 5;
        var misstated = await Run("verify", Paper, _scratch.Write("r.json", result.ToJsonString()));
        Assert.Equal(1, misstated.Code);
        Assert.Contains("centerOfMass.x is stated as 5", misstated.Output);

        result["placements"]![0]!["x"] = 5;
        var verified = await Run("verify", Paper, _scratch.Write("r.json", result.ToJsonString()));
        Assert.Equal(1, verified.Code);
        Assert.Contains("balance: the center of mass is", verified.Output);
    }

    [Fact]
    public async Task One_thread_a_seed_and_a_count_of_units_repeat_exactly()
    {
        async Task<string> Placements(string seed) =>
            JsonNode.Parse(
                (
                    await Run(
                        "solve",
                        Problems.ExamplePath("stack"),
                        "--units",
                        "6",
                        "--threads",
                        "1",
                        "--seed",
                        seed,
                        "--out",
                        "-"
                    )
                ).Output
            )!["placements"]!.ToJsonString();
        var first = await Placements("3");
        Assert.Equal(first, await Placements("3"));
        Assert.NotEqual(first, await Placements("4"));
    }

    [Theory]
    [InlineData("--time", "1s")]
    [InlineData("--stop-at", "5")]
    public async Task A_time_or_a_value_ends_a_run_that_no_proof_would(string option, string value) =>
        Assert.Matches(
            "^stack: (feasible|unknown)",
            (await Run("solve", Problems.ExamplePath("stack"), "--units", "1000000", option, value)).Output
        );

    [Fact]
    public async Task The_papers_strategy_solves_a_given_tuple() =>
        Assert.Contains(
            "radius 1.9167247 ",
            (
                await Run(
                    "solve",
                    Paper,
                    "--strategy",
                    "paper",
                    "--partition",
                    "3,7,8|1,5,6|2,4",
                    "--units",
                    "4",
                    "--seed",
                    "1"
                )
            ).Output
        );

    [Theory]
    [InlineData("--partition", "1,2|3", "paper-radius.json: --partition: the number of shelves is 2")]
    [InlineData("--out", "missing/r.json", "missing/r.json: cannot be written: its folder does not exist")]
    [InlineData("--time", "soon", "--time: must be a time such as")]
    [InlineData("--threads", "0", "--threads: must be a whole number from 1")]
    [InlineData("--strategy", "guess", "--strategy: must be search or paper")]
    [InlineData("--store", "mysql://host", "--store: must be a file, a URL like postgres")]
    [InlineData("--tiem", "3", "\"--tiem\" is not understood; the nearest is `--time`")]
    [InlineData("--output", "r.json", "the nearest is `--out`")]
    [InlineData("--gap", "1", "the nearest is `--clearance`")]
    [InlineData("--hub-diameter", "1", "the nearest is `--hub-radius`, which takes half of it")]
    [InlineData("--column", "weight=C", "--column: \"weight\" is no role; the nearest is mass")]
    public async Task Bad_usage_gets_one_line_and_exit_2(string option, string value, string message)
    {
        var ended = await Run("solve", Paper, option, value);
        Assert.Equal((2, ""), (ended.Code, ended.Output));
        Assert.Contains(message, Assert.Single(ended.Errors.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("", 0, "inspect <PROBLEM>")]
    [InlineData("help export", 0, "--out <FILE>")]
    [InlineData("check r.json", 2, "\"check\" is not understood; the nearest is `verify`")]
    [InlineData("slove p.json", 2, "the nearest is `solve`")]
    [InlineData("solve --timeout 3 p.json", 2, "\"--timeout\" is not understood; the nearest is `--time`")]
    [InlineData("verify r.json --hubradius", 2, "the nearest is `--hub-radius`")]
    public async Task A_user_who_is_lost_is_shown_the_way(string command, int code, string message)
    {
        var ended = await Run(command.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(code, ended.Code);
        Assert.Contains(message, code == 0 ? ended.Output : ended.Errors);
    }

    [Fact]
    public async Task A_bad_problem_leaves_an_earlier_result_alone()
    {
        _scratch.Write("r.json", "earlier");
        _scratch.Write("p.json", """{"a\u001b[2J\nb": 1}""");
        var ended = await Run("solve", "p.json", "--out", "r.json");
        Assert.Equal(2, ended.Code);
        Assert.StartsWith(@"error: p.json: the key ""a\u001b[2J\u000ab"" is unknown", ended.Errors);
        Assert.Equal("earlier", File.ReadAllText(_scratch["r.json"]));
    }

    [Fact]
    public async Task An_infeasible_problem_exits_1_and_names_the_object()
    {
        var ended = await Run(
            "solve",
            _scratch.Write("p.json", File.ReadAllText(Paper).Replace("1.96", "2.5").Replace("C7", "[red]C7")),
            "--out",
            "r.json"
        );
        Assert.Equal(1, ended.Code);
        Assert.Contains("infeasible: [red]C7 fits no compartment", ended.Output);
        Assert.Equal("infeasible", (string?)JsonNode.Parse(File.ReadAllText(_scratch["r.json"]))!["status"]);
    }

    [Theory]
    [InlineData("search", 0)]
    [InlineData("paper", 3)]
    public async Task Without_IPOPT_it_says_how_to_install_it(string strategy, int code)
    {
        using var cblp = new CblpProcess(
            _scratch,
            ["solve", Paper, "--strategy", strategy, "--units", "5", "--out", "r.json"],
            ("CBLP_IPOPT", "/nowhere/libipopt.so")
        );
        var ended = await cblp.EndAsync();
        Assert.Equal(code, ended.Code);
        Assert.Contains("or set CBLP_IPOPT", ended.Errors);
        Assert.Equal(code == 0 ? 0 : 2, (await Run("verify", Paper, "r.json")).Code);
    }

    [Fact]
    public async Task A_file_that_is_no_store_is_left_alone()
    {
        var ended = await Run(
            "solve",
            Paper,
            "--store",
            _scratch.Write("notes.txt", "These are notes, and not a database.")
        );
        Assert.Equal(3, ended.Code);
        Assert.Contains("notes.txt cannot be used", ended.Errors);
        Assert.Equal("These are notes, and not a database.", File.ReadAllText(_scratch["notes.txt"]));
    }
}

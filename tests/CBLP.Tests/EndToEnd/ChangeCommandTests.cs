using System.Text.Json.Nodes;
using CBLP.Formats.Files;
using CBLP.Tests.Formats;

namespace CBLP.Tests.EndToEnd;

/// <summary>Least change, edits by hand, <c>diff</c> and <c>explain</c>, with the real program.</summary>
public sealed class ChangeCommandTests : IDisposable
{
    private const string ShortSearch = "--units 4 --threads 1 --seed 1";

    private readonly Scratch _scratch = new();

    public ChangeCommandTests()
    {
        _scratch.Write("p.json", Tray(firstRadius: 10));
        var placements =
            "{'id': 'a', 'shelf': 1, 'x': -10.5, 'y': 0}, {'id': 'b', 'shelf': 1, 'x': 10.5, 'y': 0}, "
            + "{'id': 'c', 'shelf': 1, 'x': 0, 'y': 30.125}";
        _scratch.Write(
            "r.json",
            ProblemText.Quoted(
                $"{{'status': 'feasible', 'placements': [{placements}], 'problem': {Tray(firstRadius: 10)}}}"
            )
        );
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_part_that_grew_moves_its_cheaper_neighbor_and_diff_says_so()
    {
        _scratch.Write("grown.json", Tray(firstRadius: 12));

        var solved = await Run($"solve grown.json --from r.json --least-change --out new.json {ShortSearch}");
        var compared = await Run("diff r.json new.json --out d.html");

        var best = ResultFile.Read(_scratch["new.json"]).Best!;
        Assert.Contains("optimal, change 1 ", solved.Output);
        Assert.Equal(
            [(-10.5, 0), (0, 30.125)],
            best.Placements.Where(at => at.Id != "b").Select(at => (at.Center.X, at.Center.Y))
        );
        Assert.StartsWith("1 moved, 1 resized; 2 of 3 parts stay", compared.Output);
        Assert.Contains("radius 10 → 12", File.ReadAllText(_scratch["d.html"]));
    }

    [Fact]
    public async Task Stale_figures_are_told_from_broken_rules_and_export_computes_them_again()
    {
        await Run("export r.json --out r.json");
        Edit("30.125", "31.125");

        Assert.StartsWith("stale: the layout keeps every rule", (await Run("verify r.json", code: 1)).Output);
        Assert.Contains(
            "computed again: value, centerOfMass, inertia",
            (await Run("export r.json --out r.json")).Errors
        );
        Assert.StartsWith("valid", (await Run("verify r.json")).Output);
    }

    [Fact]
    public async Task An_edit_that_breaks_a_rule_is_not_exported_and_least_change_mends_it()
    {
        Edit("30.125", "3.125");

        Assert.StartsWith("not valid", (await Run("verify r.json", code: 1)).Output);
        Assert.Contains("a and c overlap", (await Run("export r.json --out r.dxf", code: 2)).Errors);
        Assert.Contains(
            "2 stay, 1 moved",
            (await Run($"solve p.json --from r.json --least-change {ShortSearch}")).Output
        );
    }

    [Theory]
    [InlineData("solve p.json --least-change", "--from")]
    [InlineData("solve p.json --from r.json --least-change --strategy paper", "--strategy")]
    [InlineData("diff r.json r.json --out d.step", ".html, .csv")]
    [InlineData("diff r.json p.json", "p.json")]
    public async Task A_wrong_use_is_named(string command, string message) =>
        Assert.Contains(message, (await Run(command, code: 2)).Errors);

    /// <summary>Two discs of 10 mm need a diameter of 20 mm.</summary>
    [Fact]
    public async Task Explain_speaks_of_the_diameter_that_was_given_and_writes_a_layout_for_the_eased_one()
    {
        _scratch.Write("t.csv", "Cable,Diameter (mm),Qty\nfeeder,10,2\n");

        var explained = await Run($"explain t.csv --diameter 18 --out why.json {ShortSearch}", code: 1);

        var entry = Assert.Single(JsonNode.Parse(File.ReadAllText(_scratch["why.json"]))!["conflict"]!.AsArray())!;
        Assert.Matches(@"There is a layout if .*diameter .*20(\.0\d*)? mm", explained.Output);
        Assert.Equal("container.diameter", (string?)entry["rule"]);
        _scratch.Write("eased.json", entry["result"]!.ToJsonString());
        await Run("verify eased.json");
    }

    private static string Tray(int firstRadius) =>
        ProblemText.Quoted(
            $$"""
            {'objective': 'inertia', 'container': {'shape': 'cylinder', 'radius': 50, 'shelves': [20]}, 'objects': [
             {'id': 'a', 'radius': {{firstRadius}}, 'height': 10, 'mass': 1, 'moveCost': 5},
             {'id': 'b', 'radius': 10, 'height': 10, 'mass': 1},
             {'id': 'c', 'length': 20, 'width': 10, 'height': 10, 'mass': 2}]}
            """
        );

    private void Edit(string before, string after) =>
        _scratch.Write("r.json", File.ReadAllText(_scratch["r.json"]).Replace(before, after));

    private async Task<CblpProcess.Ending> Run(string command, int code = 0)
    {
        var ending = await CblpProcess.RunAsync(_scratch, command.Split(' '));
        Assert.True(ending.Code == code, ending.Errors + ending.Output);
        return ending;
    }
}

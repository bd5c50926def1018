using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Tables;
using CBLP.Tests.Formats;

namespace CBLP.Tests.Serve;

/// <summary>The page in Chromium. tests/outside/solve-in-page.js has the steps, and checks what they show.</summary>
public sealed class ServePageTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public ServePageTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The outside readers are installed only there.");
        foreach (var name in (string[])["satellite.json", "satellite-parts.csv", "cables.csv"])
            File.Copy(Shell.InRepository($"examples/{name}"), _scratch[name]);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Both_worked_examples_go_from_spreadsheet_to_report_and_step_with_the_installed_tool()
    {
        using (var serve = await ServeProcess.StartAsync(_scratch, InstallTool()))
            Browse(serve, "examples");

        // What was typed into the form is what satellite.json says.
        var satellite = ProblemReader.Read(InputFile.Read(_scratch["satellite.json"]), frame =>
        {
            var table = ObjectTable.Read(InputFile.Read(_scratch["satellite-parts.csv"]), frame, new());
            return (table.Objects, table.Units);
        });
        Assert.Equal(ProblemWriter.ToUtf8(satellite), File.ReadAllBytes(Downloaded("Service-module.json")));
        AssertInStep(ResultReader.ReadVerified(Downloaded("Service-module-result.json"), satellite), "Service-module");
        Assert.Contains("<dd>satellite-parts.csv</dd>", File.ReadAllText(Downloaded("Service-module.html")));
        (string Format, string Start)[] exports =
        [
            ("xlsx", "PK"),
            ("glb", "glTF"),
            ("svg", "<svg"),
            ("csv", "id,"),
            ("dxf", "0"),
        ];
        foreach (var (format, start) in exports)
            Assert.StartsWith(start, File.ReadAllText(Downloaded($"Service-module.{format}")).TrimStart());

        var cables = ResultReader.Open(Downloaded("cables-result.json"));
        var bundle = ResultReader.ReadProblem(cables)!;
        Assert.Equal((26, 4, 0.2), (bundle.Objects.Length, bundle.Container.HubRadius, bundle.Clearance.Objects));
        AssertInStep(ResultReader.ReadVerified(cables, bundle), "cables");
        Assert.Contains("<dt>Outer diameter</dt>", File.ReadAllText(Downloaded("cables.html")));
    }

    [Fact]
    public async Task Behind_a_token_refusals_show_beside_their_field_or_cell_and_what_was_typed_stays()
    {
        const string Token = "a-token-of-enough-letters";
        using var serve = await ServeProcess.StartAsync(_scratch, null, "--token-file", _scratch.Write("token", Token));
        Browse(serve, "mistakes", "--token", Token);

        var report = File.ReadAllText(Downloaded("img-src-x-onerror-alert-1.html"));
        Assert.Contains("<dd>wires.csv</dd>", report);
        Assert.Contains(
            "<dd>--column count='Runs of it' --time 1h --stop-at 1000 (rules set in the form)</dd>",
            report
        );
    }

    [Fact]
    public async Task Zones_and_distances_are_edited_and_reach_the_job_with_the_boxes_and_the_other_rules()
    {
        File.Copy(TwoBoxes.Path, _scratch["boxes.json"]);
        using (var serve = await ServeProcess.StartAsync(_scratch))
            Browse(serve, "zones");

        var typed = ProblemReader.Read(Downloaded("boxes.json"));
        var (kept, added) = (TwoBoxes.Problem.Container.KeepOut[1], KeepOutZone.Round(-9, 0.5, 1.5));
        var expected = ProblemFrame.Of(TwoBoxes.Problem) with
        {
            Container = new Cylinder([1]) { KeepOut = [kept, added with { ShelfNumbers = [1] }] },
            Rules = RuleSet
                .Defaults.With(BalanceTolerance.Radial, 0.5)
                .With(LimitedTilt.Most, 2)
                .With(LimitedDistance.Pairs, [new("can", "right", min: 1, max: 8)]),
        };
        Assert.Empty(ProblemDifferences.Between(typed, expected.Around(TwoBoxes.Problem.Objects)));
    }

    private string Downloaded(string name) => _scratch[$"downloads/{name}"];

    private void Browse(ServeProcess serve, params string[] arguments) =>
        Shell.Run([
            "node",
            Shell.InRepository("tests/outside/solve-in-page.js"),
            serve.Url.AbsoluteUri,
            _scratch.Folder,
            .. arguments,
        ]);

    /// <summary>From the package that scripts/test has packed, and from no other source.</summary>
    private string InstallTool()
    {
        _scratch.Write("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");
        string[] inScratch = ["env", "-C", _scratch.Folder, $"NUGET_PACKAGES={_scratch["packages"]}"];
        string[] source = ["--add-source", Shell.InRepository("artifacts/package/release")];
        Shell.Run([.. inScratch, "dotnet", "tool", "install", "cblp", "--tool-path", "tools", .. source]);
        return _scratch["tools/cblp"];
    }

    private void AssertInStep(Result result, string name)
    {
        var parts = CadNode
            .Read(Downloaded($"{name}.step"))
            .Children.SelectMany(shelf => shelf.Children)
            .Where(part => !part.Name.StartsWith("floor ", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(result.Problem.Objects.Length, parts.Count);
        Assert.All(result.Best!.Placements, placement =>
        {
            var center = parts.Single(part => part.Name == placement.Id).Center;
            Assert.Equal(placement.Center.X, center[0], 1e-3);
            Assert.Equal(placement.Center.Y, center[1], 1e-3);
        });
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;

namespace CBLP.Tests.Formats;

/// <summary>Clear ground, distances and mass margins in the result, the report and each export.</summary>
public sealed class BuildableExportTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>
    /// The masses are at (−30, 0, 5) and (30, 10, 3), and the first weighs from a half to one and a half of the second.
    /// </summary>
    [Fact]
    public void The_result_has_the_range_of_the_center_of_mass()
    {
        var range = JsonNode.Parse(TwoBoxes.JsonOf(BuiltTray.Result))!["centerOfMassRange"]!;

        Assert.Equal([-6, 10], range["x"].Deserialize<double[]>()!, Near);
        Assert.Equal([4, 20.0 / 3], range["y"].Deserialize<double[]>()!, Near);
        Assert.Equal([11.0 / 3, 4.2], range["z"].Deserialize<double[]>()!, Near);
    }

    [Fact]
    public void The_report_sets_that_range_against_the_tolerance() =>
        Assert.Contains("x | 5 mm | 10 mm | over by 5 mm", ReportText.Rows(ReportText.Body(BuiltTray.Result), "range"));

    [Fact]
    public void A_drawing_has_the_clear_ground_and_the_distances_on_layers_of_their_own()
    {
        var script = Shell.InRepository("tests/outside/read-dxf.py");
        var read = JsonNode.Parse(Shell.Run("/usr/bin/python3", script, Export("a.dxf")))!;
        double[] Numbers(string kind, string layer, string key) =>
            read[kind]!.AsArray().Single(entity => (string)entity!["layer"]! == layer)![key].Deserialize<double[]>()!;

        Assert.Empty(read["faults"]!.AsArray());
        Assert.Equal([-30, 0, 0, 15, 10], Numbers("circles", "KEEP_CLEAR_1", "numbers"));
        Assert.Equal(
            [20, 50, 0, 20, -20, 0, 40, -20, 0, 40, 50, 0],
            Numbers("polylines", "KEEP_CLEAR_1", "corners"),
            Near
        );
        Assert.Equal([-30, 0, 5, 30, 0, 5], Numbers("lines", "DISTANCES", "ends"));
    }

    [Theory]
    [InlineData("a.step")]
    [InlineData("a.glb")]
    public void A_model_has_the_clear_ground_in_a_group_of_its_own(string name)
    {
        var root = CadNode.Read(Export(name));
        var ground = root["keep clear"].Children.Single(solid => solid.Name.Contains("radio"));

        Assert.Equal(70 * 20 * 10, ground.Volume, 0.1);
        Assert.Equal([30, 15, 5], ground.Center, (one, other) => Math.Abs(one - other) < 1e-3);
        Assert.Equal(40 * 20 * 10, root["shelf 1"]["radio"].Volume, 0.1);
        Assert.Contains("distances", File.ReadAllText(_scratch[name]));
    }

    [Fact]
    public void A_glb_file_with_lines_is_valid() =>
        Assert.Equal("[]", Shell.Run("node", Shell.InRepository("tests/outside/check-glb.js"), Export("a.glb")));

    [Fact]
    public void An_exported_table_is_read_back_with_the_same_details()
    {
        var read = Tables.TypedTable.ReadFile(Export("a.csv")).Problem!.Objects;

        Assert.Equal(
            BuiltTray.Problem.Objects.Select(item => (item.CenterOfMass, item.MassMargin, item.KeepClear)),
            read.Select(item => (item.CenterOfMass, item.MassMargin, item.KeepClear))
        );
    }

    private static bool Near(double one, double other) => Math.Abs(one - other) < 1e-9;

    private string Export(string name) => _scratch.Export(name, BuiltTray.Result);
}

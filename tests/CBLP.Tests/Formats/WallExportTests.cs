using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using static CBLP.Tests.Formats.WalledModules;

namespace CBLP.Tests.Formats;

/// <summary>Straight walls and choices of objects in each export, read back by a reader that is not ours.</summary>
public sealed class WallExportTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>The middles of the sides of 120, 90 and 150, weighted by those lengths, give (245, 130).</summary>
    [Theory]
    [InlineData("a.step", 1e-9)]
    [InlineData("a.glb", 1e-3)]
    public void The_wall_is_the_sides_of_the_polygon(string name, double error)
    {
        var wall = CadNode.Read(_scratch.Export(name, Wedge))["container"];

        Assert.Equal(1, wall.Area / (360 * 100), error);
        Assert.Equal([245, 130, 50], wall.Center, (a, b) => Math.Abs(a - b) <= error);
        Assert.Equal(0, wall.Faults);
    }

    [Fact]
    public void A_step_file_has_a_flat_polygon_for_each_floor()
    {
        var root = CadNode.Read(_scratch.Export("a.step", Wedge));
        var floor = root["shelf 2"]["floor 2"];

        Assert.Equal(0, root.Faults);
        Assert.Equal(5400, floor.Area, 1e-6);
        Assert.Equal([240, 130, 40], floor.Center, (a, b) => Math.Abs(a - b) <= 1e-9);
    }

    /// <summary>
    /// A closed plate has two faces and a rim, and its volume is positive only if they all face outward.
    /// </summary>
    [Fact]
    public void A_glb_file_is_valid_and_has_a_closed_plate_for_a_floor()
    {
        var file = _scratch.Export("a.glb", Hexagon);
        var floor = CadNode.Read(file)["shelf 1"]["floor 1"];
        var (area, perimeter) = (2 * Math.Sqrt(3) * 50 * 50, 600 / Math.Sqrt(3));

        Assert.Equal("[]", Shell.Run("node", Shell.InRepository("tests/outside/check-glb.js"), file));
        Assert.InRange(floor.Volume / area, 1e-3, 1);
        Assert.Equal(1, floor.Area / (2 * area + perimeter * floor.Volume / area), 1e-5);
    }

    [Fact]
    public void Ezdxf_reads_a_closed_outline_at_each_level_and_only_the_placed_objects()
    {
        var script = Shell.InRepository("tests/outside/read-dxf.py");
        var read = JsonNode.Parse(Shell.Run("/usr/bin/python3", script, _scratch.Export("a.dxf", Loaded)))!;
        var walls = read["polylines"]!.AsArray().Where(line => (string)line!["layer"]! == "CONTAINER").ToArray();

        Assert.Empty(read["faults"]!.AsArray());
        Assert.Empty(read["circles"]!.AsArray());
        Assert.All(walls, wall => Assert.True((bool)wall!["closed"]!));
        Assert.Equal(
            [
                [60, 30, 0, -60, 30, 0, -60, -30, 0, 60, -30, 0],
                [60, 30, 50, -60, 30, 50, -60, -30, 50, 60, -30, 50],
            ],
            walls.Select(wall => wall!["corners"].Deserialize<double[]>()!)
        );
        Assert.Equal(["crate#1", "crate#3", "tools"], read["texts"].Deserialize<string[]>()!);
    }

    [Theory]
    [InlineData("a.step")]
    [InlineData("a.glb")]
    public void A_model_has_only_the_placed_objects(string name)
    {
        var parts = CadNode.Read(_scratch.Export(name, Loaded))["shelf 1"].Children.Skip(1);

        Assert.Equal(
            [("crate#1", -40, 72_000), ("crate#3", 0, 72_000), ("tools", 40, 40_000)],
            parts.Select(part => (part.Name, Math.Round(part.Center[0]), Math.Round(part.Volume)))
        );
    }

    [Fact]
    public void An_svg_is_headed_by_the_size_and_the_worth()
    {
        var sheet = XElement.Load(_scratch.Export("a.svg", Loaded));

        Assert.Equal(
            "pallet: 120 × 60 mm; worth 15",
            sheet.Elements().First(part => part.Name.LocalName == "text").Value
        );
        Assert.Equal(3, ReportText.OfClass(sheet, "object").Count());
    }

    [Fact]
    public void The_report_on_a_polygon_works_in_chromium() =>
        PageVisit.Checked(
            Shell.Run("node", PageVisit.Script, new Uri(_scratch.Export("a.html", Wedge)).AbsoluteUri),
            Wedge.Problem
        );
}

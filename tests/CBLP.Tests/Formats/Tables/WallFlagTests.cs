using CBLP.Formats.Json;

namespace CBLP.Tests.Formats.Tables;

public sealed class WallFlagTests
{
    private const string Table = "diameter,height,mass\n2,1,1";

    [Theory]
    [InlineData("--box 12x8", "box length 12 width 8", Objective.Length)]
    [InlineData("--width 8", "box width 8", Objective.Length)]
    [InlineData("--shape box", "box", Objective.Length)]
    [InlineData("--length 9 --objective spacing", "box length 9", Objective.Spacing)]
    [InlineData("--sides 6", "prism sides 6", Objective.Radius)]
    [InlineData("--sides 8 --diameter 9 --objective worth", "prism radius 4.5 sides 8", Objective.Worth)]
    [InlineData("--corners '-4,-3 4,-3 0,5'", "prism corners 3", Objective.Deviation)]
    [InlineData("--corners '(0, 0), (9, 0); (9, 9) (0, 9)'", "prism corners 4", Objective.Deviation)]
    public void The_sizes_give_a_table_its_shape_and_its_objective(string flags, string wall, Objective objective)
    {
        var problem = TypedTable.Read(Table, flags).Problem!;
        Assert.Equal((wall, objective), (WallOf(problem), problem.Objective));
    }

    [Theory]
    [InlineData("all-keys", "--box 50x40 --objective spacing --set thenBy=null", "box length 50 width 40")]
    [InlineData("box", "--length 12", "box length 12 width 4")]
    [InlineData("box", "--sides 6 --diameter 9", "prism radius 4.5 sides 6")]
    [InlineData("box", "--set container.width=null", "box length 10")]
    [InlineData("prism", "--sides 8", "prism radius 5 sides 8")]
    [InlineData("prism", "--shape cylinder", "cylinder radius 5")]
    [InlineData("prism", "--corners '0,0 9,0 0,9'", "prism corners 3")]
    [InlineData("corners", "--sides 4 --radius 3", "prism radius 3 sides 4")]
    public void They_replace_the_wall_of_a_problem_file(string sample, string flags, string wall)
    {
        var read = TypedTable.ReadFile(Problems.FixturePath($"problem-1-{sample}.json"), flags);
        Assert.Equal(wall, read.Problem is { } problem ? WallOf(problem) : read.Said);
    }

    [Fact]
    public void Angles_go_to_the_boxes_that_list_none()
    {
        const string Parts =
            "name,diameter,length,width,height,mass,angles\ncan,2,,,1,1,\ncrate,,3,2,1,1,\nrack,,3,2,1,1,30";
        var objects = TypedTable.Read(Parts, "--box 12x8 --angles 0,90").Problem!.Objects;
        Assert.Equal(["", "0 90", "30"], objects.Select(item => string.Join(' ', item.Angles)));
    }

    [Theory]
    [InlineData("--box 12x8 --diameter 9", "--diameter: does not go with a box")]
    [InlineData("--box 12x8 --width 9", "--width: does not go with --box")]
    [InlineData("--box 12x0", "--box: must be positive")]
    [InlineData("--shape cone --length 9", "--length: goes only with a box")]
    [InlineData("--shape prism", "--shape: a prism needs --sides or --corners")]
    [InlineData("--sides 6 --corners '0,0 9,0 0,9'", "--sides: does not go with --corners")]
    [InlineData("--corners '0,0 4,0 4,4 2,1 0,4'", "--corners: points inward")]
    [InlineData("--width 8 --objective worth", "--length: is needed unless")]
    [InlineData("--box 12x8 --objective radius", "--objective: \"radius\" needs a cylinder")]
    public void Flags_that_do_not_go_together_are_refused(string flags, string message) =>
        TypedTable.AssertRefused(Table, flags, message);

    [Theory]
    [InlineData("--shape box", Objective.Length)]
    [InlineData("--sides 6", Objective.Radius)]
    [InlineData("--box 90x70 --objective spacing", Objective.Spacing)]
    public void A_file_that_asks_for_the_least_container_does_so_in_another_shape_too(
        string flags,
        Objective objective
    ) => Assert.Equal(objective, TypedTable.ReadFile(Problems.ExamplePath("stack"), flags).Problem?.Objective);

    [Fact]
    public void One_shelf_between_straight_walls_needs_no_heights() =>
        TypedTable.AssertQuiet("Part,Diameter\ncan,2", "--sides 6", "1 can d2");

    [Fact]
    public void A_width_is_a_length_whose_unit_has_to_be_known()
    {
        const string Mixed = "Part,Diameter\ncan,20 mm\ndrum,3 cm";
        TypedTable.AssertRefused(Mixed, "--width 80", "--length-unit");
        TypedTable.AssertQuiet(Mixed, "--width 80 --length-unit mm", "1 can d20; 1 drum d30");
    }

    private static string WallOf(Problem problem)
    {
        var container = ProblemWriter.RulesOf(problem)["container"]!;
        var sizes = ContainerReader
            .SizeKeys.Where(key => container[key] is not null)
            .Select(key => $" {key} {(key == "corners" ? container[key]!.AsArray().Count : container[key])}");
        return $"{container["shape"]}{string.Concat(sizes)}";
    }
}

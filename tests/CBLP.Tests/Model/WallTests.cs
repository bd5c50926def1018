namespace CBLP.Tests.Model;

public sealed class WallTests
{
    private static readonly LayoutObject Disc = new("A", 1, 1, 1);

    [Theory]
    [InlineData(4, 2, null)]
    [InlineData(4.5, 0, "container.radius")]
    [InlineData(0, -2.5, "container.width")]
    public void A_box_holds_a_disc_to_each_of_its_sides(double x, double y, string? path)
    {
        var problem = new Problem(new Box([1], 10, 6), Objective.Deviation, [Disc]);
        var breach = Verifier.Check(problem, problem.Place("1", (x, y))).SingleOrDefault();
        Assert.Equal((path, path is null ? null : 0.5), (breach?.Id.Path, breach?.Excess));
    }

    [Fact]
    public void A_strip_is_as_long_as_twice_its_farthest_end_and_a_square_counts_both_axes()
    {
        static double LengthOf(Box box)
        {
            var problem = new Problem(box, Objective.Length, [Disc]) { Clearance = new(wall: 0.25) };
            return Verifier.Accept(problem, problem.Place("1", (-1, 3)))!.Value;
        }
        Assert.Equal((4.5, 8.5), (LengthOf(new([1], width: 9)), LengthOf(new([1]))));
    }

    [Fact]
    public void A_turned_box_reaches_the_wall_with_its_corner()
    {
        var problem = new Problem(new Box([1]), Objective.Length, [LayoutObject.Box("A", 2, 2, 1, 1)]);
        Assert.Equal(2 * Math.Sqrt(2), problem.Turned([45], (0, 0, 0)).Best!.Value, 1e-12);
    }

    /// <summary>A hexagon has the middle of a side on +x, and so a corner on +y.</summary>
    [Theory]
    [InlineData(2, 0, 3)]
    [InlineData(0, 2, 2.7320508075688772)]
    public void A_hexagons_radius_is_the_inner_one(double x, double y, double radius)
    {
        var problem = new Problem(new Prism([1], sides: 6), Objective.Radius, [Disc]);
        var best = problem.At((0, x, y)).Best!;
        Assert.Equal(radius, best.Value, 1e-12);
        Assert.Equal(radius / Math.Cos(Math.PI / 6), best.ContainerRadius, 1e-12);
    }

    /// <summary>The triangle with sides of 3, 4 and 5 has an incircle of radius 1.</summary>
    [Theory]
    [InlineData("0,0 4,0 0,3")]
    [InlineData("0,3 4,0 0,0")]
    [InlineData("0,0 2,0 4,0 4,0 0,3 0,0")]
    public void Corners_may_go_either_way_and_repeat(string corners)
    {
        var prism = PrismOf(corners);
        var problem = new Problem(prism, Objective.Deviation, [Disc]);
        Assert.Equal((3, 3), (prism.Sides, prism.Corners.Length));
        Assert.Empty(Verifier.Check(problem, problem.Place("1", (1, 1))));
        Assert.Equal(0.06, Assert.Single(Verifier.Check(problem, problem.Place("1", (1.1, 1)))).Excess, 1e-12);
    }

    [Theory]
    [InlineData("0,0 1,1", "corners: must list at least three corners")]
    [InlineData("0,0 1,1 2,2", "corners: must list at least three corners that are not on one line")]
    [InlineData("0,0 2,2 2,0 0,2", "corners: must go once around the polygon, but their sides cross")]
    [InlineData("0,10 6,-8 -10,3 10,3 -6,-8", "corners: must go once around")]
    [InlineData("0,0 4,0 4,4 2,1 0,4", "corners[3]: points inward")]
    public void Corners_that_are_no_convex_polygon_are_refused(string corners, string message) =>
        Assert.StartsWith(message, Assert.Throws<InvalidProblemException>(() => PrismOf(corners)).Message);

    [Theory]
    [InlineData("'shape': 'box', 'width': 2", "radius", "for a box use \"length\"")]
    [InlineData("'shape': 'cylinder'", "length", "\"length\" needs a box")]
    [InlineData("'shape': 'box', 'width': 2", "worth", "container.length: is needed unless")]
    [InlineData("'shape': 'box', 'length': 0", "length", "container.length: must be positive")]
    [InlineData("'shape': 'box', 'radius': 2", "length", "container.radius: does not go with a box")]
    [InlineData("'shape': 'prism', 'sides': 2", "radius", "container.sides: must be from 3 to 64")]
    [InlineData(
        "'shape': 'prism', 'corners': [[0, 0], [1, 0], [0, 1]]",
        "worth",
        "corners[0]: must name its coordinates"
    )]
    [InlineData("'shape': 'prism', 'vertices': []", "worth", "the nearest known key is \"corners\"")]
    [InlineData("'shape': 'Hexagon'", "radius", "give a prism with 6 sides")]
    [InlineData("'shape': 'square'", "length", "give a box with a length and no width")]
    [InlineData("'shape': 'rectangle'", "length", "give a box with a length and a width")]
    [InlineData("'shape': 'box', 'length': 2", "knapsack", "the nearest is \"worth\"")]
    public void A_container_that_makes_no_sense_is_refused_with_advice(
        string container,
        string objective,
        string message
    )
    {
        var text =
            $$"""{'container': { {{container}}, 'shelves': [1]}, 'objective': '{{objective}}', 'objects': [{'radius': 1, 'height': 1, 'mass': 1}]}""";
        Assert.Contains(message, Formats.ProblemText.Refusal(Formats.ProblemText.Quoted(text)));
    }

    private static Prism PrismOf(string corners) => new([1], CBLP.Formats.Quantities.Points(corners)!.Value);
}

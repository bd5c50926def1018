using CBLP.Formats.Json;
using CBLP.Tests.Formats;

namespace CBLP.Tests.Model;

public sealed class ClaimedResultTests
{
    private static readonly Problem Pair = Problems.Circles(1, 1);
    private static readonly Placement A = new("A", 1, new Point3(-1, 0, 0.5)),
        B = new("B", 1, new Point3(1, 0, 0.5));

    private static string? Fault(ImmutableArray<Placement> placements, double value = 2, double? bound = null) =>
        new ClaimedResult(placements, value, bound).Check(Pair).FirstOrDefault()?.Message;

    [Fact]
    public void Placements_may_come_in_any_order() => Assert.Null(Fault([B, A], bound: 2));

    [Fact]
    public void Each_object_is_placed_once_on_a_shelf_that_exists()
    {
        Assert.Equal("B is not placed", Fault([A]));
        Assert.Equal("A is placed twice", Fault([A, A, B]));
        Assert.Equal("C is not an object of the problem", Fault([A, B, B with { Id = "C" }]));
        Assert.Equal("B is on shelf 2, but the shelves are 1 to 1", Fault([A, B with { Shelf = 2 }]));
    }

    [Fact]
    public void False_claims_are_caught()
    {
        Assert.Contains("has z = 0.6", Fault([A, B with { Center = new Point3(1, 0, 0.6) }]));
        Assert.Contains("stated as 1.99", Fault([A, B], value: 1.99));
        Assert.Contains("lower bound 2.01", Fault([A, B], bound: 2.01));
    }

    [Fact]
    public void An_object_that_is_not_placed_hides_no_fault_of_the_others()
    {
        var objects = Problems.Objects((1, 1, 1), (1, 1, 1), (1, 1, 5));
        var problem = new Problem(new Cylinder([1, 1]), Objective.Radius, objects, new Balance(toleranceX: 0))
        {
            Distances = [new("A", "B", 3), new("A", "C", 3)],
        };
        var faults = new ClaimedResult([A, B with { Center = new Point3(0, 0, 0.6) }], 2, null).Check(problem);

        // C might yet fill the upper shelf, and restore the balance.
        Assert.Equal(["placements", "overlap", "distance", "height"], faults.Select(fault => fault.Rule));
    }

    [Fact]
    public void The_objects_that_are_placed_must_be_within_the_stated_radius()
    {
        var outside = new ClaimedResult([A with { Center = new Point3(5, 0, 0.5) }], 2, 2).Check(Pair);
        Assert.Equal(["placements", "value"], outside.Select(fault => fault.Rule));
        var inside = new ClaimedResult([A], 3, 3).Check(Pair);
        Assert.Equal("placements", Assert.Single(inside).Rule);
    }

    [Theory]
    [InlineData(
        "'centerOfMass': {'x': 0, 'y': 0, 'z': 0.5}, 'inertia': {'zz': 3}, 'tilt': 0, 'partition': '2,1'",
        null
    )]
    [InlineData("'centerOfMass': [9], 'inertia': 'of another program'", null)]
    [InlineData("'centerOfMass': {'x': 0.01}", "centerOfMass.x is stated as 0.01, but the placements give 0")]
    [InlineData("'inertia': {'zz': 2}", "inertia.zz is stated as 2, but the placements give 3")]
    [InlineData("'tilt': 5", "tilt is stated as 5, but the placements give 0")]
    [InlineData("'partition': '1|2'", "the partition is not that of the placements")]
    public void The_figures_must_follow_from_the_placements(string figures, string? fault)
    {
        // Each unit disc of mass 1 has 1/2 about its own axis, and is 1 from the common one.
        var pair = new Problem(new Cylinder([1]), Objective.Radius, Problems.Objects((1, 1, 1), (1, 1, 1)));
        var text =
            "{'value': 2, 'placements': [{'id': 'A', 'shelf': 1, 'x': -1, 'y': 0, 'z': 0.5},"
            + $"{{'id': 'B', 'shelf': 1, 'x': 1, 'y': 0, 'z': 0.5}}], {figures}}}";
        var claimed = ResultReader.Parse(ProblemText.Quoted(text), "r.json")!;
        Assert.Equal(fault, claimed.FalseFigures(pair).SingleOrDefault()?.Message);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1e-4)]
    public void A_deviation_may_be_off_by_rounding_in_any_direction(double radius)
    {
        var problem = new Problem(
            new Cylinder([1], radius),
            Objective.Deviation,
            Problems.Objects((1e-5, 1, 1)),
            new Balance(targetZ: 0.5)
        );
        Placement centered = new("A", 1, new Point3(0, 0, 0.5));
        Assert.Empty(new ClaimedResult([centered], 1e-20, 1e-20).Check(problem));
        Assert.Equal("value", Assert.Single(new ClaimedResult([centered], 1e-9, 0).Check(problem)).Rule);
    }
}

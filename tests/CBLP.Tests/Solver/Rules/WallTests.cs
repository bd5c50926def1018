using System.Numerics;
using CBLP.Solver;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Tests.Solver.Rules;

/// <summary>Boxes and prisms, with values from geometry.</summary>
public sealed class WallTests
{
    private static readonly (double X, double Y)[] Triangle = [(10, 20), (14, 20), (10, 23)];

    public static TheoryData<string, int, double> Known =>
        new()
        {
            { "square", 2, 2 + Math.Sqrt(2) },
            { "square", 5, 2 + 2 * Math.Sqrt(2) },
            { "square", 30, 10.90856833 },
            { "triangle", 3, 1 + 1 / Math.Sqrt(3) },
            { "triangle", 10, 1 + Math.Sqrt(3) },
            { "hexagon", 7, 1 + Math.Sqrt(3) },
            { "strip of 2", 6, 12 },
            { "strip of 3", 6, 2 + 5 * Math.Sqrt(3) },
        };

    [Theory, MemberData(nameof(Known))]
    public void Unit_discs_reach_their_known_sizes(string shape, int count, double size)
    {
        Container container = shape switch
        {
            "square" => new Box([1]),
            "triangle" => new Prism([1], 3),
            "hexagon" => new Prism([1], 6),
            _ => new Box([1], width: shape[^1] - '0'),
        };
        var result = new Problem(container, Aim.DefaultFor(container), Discs(count)).Solve(
            30,
            stopAt: size * (1 + 1e-7)
        );
        Assert.Equal(size, result.ValidValue(), 1e-6 * size);
        Assert.InRange(result.LowerBound, 0.5 * size, size * (1 + 1e-9));
    }

    [Fact]
    public void Two_discs_in_a_square_are_proved() =>
        Assert.Equal(ResultStatus.Optimal, new Problem(new Box([1]), Objective.Length, Discs(2)).Solve(10).Status);

    [Fact]
    public void Five_squares_take_a_square_with_one_turned()
    {
        var squares = Enumerable.Range(0, 5).Select(i => LayoutObject.Box($"{i}", 1, 1, 1, 1));
        var side = 2 + Math.Sqrt(0.5);
        Assert.Equal(
            side,
            new Problem(new Box([1]), Objective.Length, squares).Solve(30, stopAt: side + 1e-6).ValidValue(),
            1e-6
        );
    }

    [Fact]
    public void Clearances_hold_to_straight_sides()
    {
        var problem = new Problem(new Box([1], width: 3), Objective.Length, Discs(3)) { Clearance = new(0.2, 0.5) };
        Assert.Equal(6 + 2 * 0.2 + 2 * 0.5, problem.Solve(8).ValidValue(), 1e-6);
    }

    /// <summary>The incircle of a triangle with sides of 3, 4 and 5 has a radius of 1.</summary>
    [Theory]
    [InlineData(0.999, true)]
    [InlineData(1.001, false)]
    public void A_polygon_far_from_the_axis_holds_its_incircle_and_no_more(double radius, bool fits)
    {
        var result = new Problem(new Prism([1], Triangle), Objective.Deviation, [new("A", radius, 1, 1)]).Solve(6);
        if (fits)
            Assert.Equal(10.999 * 10.999 + 20.999 * 20.999, result.ValidValue(), 1e-4);
        else
            Assert.Equal(ResultStatus.Infeasible, result.Status);
    }

    [Fact]
    public void A_hub_in_the_corner_of_a_polygon_is_kept_clear()
    {
        var tray = new Prism([1], [(0, 0), (10, 0), (10, 10), (0, 10)]) { HubRadius = 2 };
        Assert.Equal(9, new Problem(tray, Objective.Deviation, Discs(1)).Solve(6).ValidValue(), 1e-5);
    }

    [Fact]
    public void A_box_that_is_wider_than_a_strip_at_its_angle_is_named()
    {
        var box = LayoutObject.Box("slab", 2, 5, 1, 1) with { Angles = [0] };
        var result = new Problem(new Box([1], width: 4), Objective.Length, [box]).Solve(2);
        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.Contains("slab fits no compartment", result.Reason);
    }

    [Fact]
    public void The_papers_method_takes_a_square() =>
        Assert.Equal(
            4,
            new Problem(new Box([1]), Objective.Length, Discs(4))
                .Solve(20, Strategy.Paper, stopAt: 4 + 1e-6)
                .ValidValue(),
            1e-6
        );

    /// <summary>The zone is in a corner, where a circle of the same area does not reach.</summary>
    [Theory]
    [InlineData(Objective.Deviation)]
    [InlineData(Objective.Length)]
    public void The_free_area_is_never_under_the_true_one_and_hardly_over(Objective objective)
    {
        var box = new Box([1], 20, 8) { HubRadius = 1, KeepOut = [KeepOutZone.Rectangular(9, 3, 6, 6, 0)] };
        var problem = new SolverProblem(new Problem(box, objective, Discs(3)));
        var free = 20 * 8 - 4 * 4 - Math.PI;
        Assert.InRange(Math.PI * problem.Grounds[0].Area.Within(problem.Wall), free, 1.002 * free);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(12.0)]
    public void Many_discs_are_cooled_in_patches_to_the_cover_of_a_circle(double? width)
    {
        var stack = Problems.Stack(1_200, 1);
        var problem = new Problem(new Box([2], width: width), Objective.Length, stack.Objects, stack.Balance);
        var length = problem.Solve(40, workers: 2).ValidValue();
        Assert.InRange(problem.Objects.Sum(item => item.Area) / (length * (width ?? length)), 0.86, 1);
    }

    [Fact]
    public void A_side_that_the_clearance_uses_up_leaves_the_others()
    {
        var chamfered = new Prism([1], [(0, 0), (10, 0), (10, 9.9), (9.9, 10), (0, 10)]);
        var wall = new ScaledWall(new Problem(chamfered, Objective.Deviation, Discs(1)), length: 1, lining: 2, area: 1);
        Assert.Equal(36, Math.PI * wall.Boundary.Area(wall.WallOf(chamfered.Size)), 1e-8);
        Assert.Equal(0, (wall.Origin - new Complex(5, 5)).Magnitude, 1e-12);
    }

    private static LayoutObject[] Discs(int count) => Problems.Objects(Enumerable.Repeat((1.0, 1.0, 1.0), count));
}

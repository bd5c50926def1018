namespace CBLP.Tests.Solver.Planning;

/// <summary>The worth and the spacing, with values from geometry.</summary>
public sealed class TrialTests
{
    [Fact]
    public void Seven_discs_are_proved_to_be_the_most_in_a_radius_of_three()
    {
        var result = new Problem(new Cylinder([1], 3), Objective.Worth, Discs(12)).Solve(40);
        Assert.Equal((7, 7, ResultStatus.Optimal), (result.ValidValue(), result.UpperBound, result.Status));
        Assert.Equal(["H", "I", "J", "K", "L"], result.Best!.LeftOut.Select(item => item.Id));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Thirty_discs_go_into_the_square_of_their_record(int workers) =>
        Assert.Equal(
            30,
            new Problem(new Box([1], 10.91), Objective.Worth, Discs(50))
                .Solve(200, workers: workers, stopAt: 30)
                .ValidValue()
        );

    [Fact]
    public void A_required_object_goes_in_at_the_cost_of_better_ones()
    {
        LayoutObject[] objects = [.. Discs(7), new("big", 2, 1, 1) { Worth = 0.5, IsRequired = true }];

        // The crescent beside the big disc has room for only one of the others.
        var result = new Problem(new Cylinder([1], 3), Objective.Worth, objects).Solve(30);
        Assert.Equal(1.5, result.ValidValue());
        Assert.InRange(result.UpperBound!.Value, 1.5, 5.5);
    }

    [Fact]
    public void Required_objects_that_cannot_fit_are_a_proof()
    {
        var result = new Problem(
            new Cylinder([1], 3),
            Objective.Worth,
            Discs(9).Select((disc, i) => disc with { IsRequired = i < 8 })
        ).Solve(3);
        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.StartsWith("the required objects do not all fit", result.Reason);
    }

    /// <summary>The greedy choice takes the first object, and then has no room in the limit for any other.</summary>
    [Fact]
    public void A_load_limit_makes_it_a_knapsack()
    {
        LayoutObject Item(string id, double mass, double worth) => new(id, 1, 1, mass) { Worth = worth };
        LayoutObject[] objects = [Item("A", 6, 7), Item("B", 5, 5), Item("C", 5, 5), Item("D", 11, 100)];
        var result = new Problem(new Cylinder([1], 10) { MaxLoads = [10] }, Objective.Worth, objects).Solve(30);
        Assert.Equal(10, result.ValidValue());
        Assert.Equal(["A", "D"], result.Best!.LeftOut.Select(item => item.Id));
    }

    [Fact]
    public void An_object_that_is_taller_than_a_paraboloid_takes_no_room_from_the_others()
    {
        LayoutObject[] objects = [new("mast", 0.1, 9, 1), .. Discs(3)];
        Assert.Equal(
            3,
            new Problem(new Paraboloid([4], 4) { MaxLoads = [3] }, Objective.Worth, objects).Solve(10).ValidValue()
        );
    }

    [Fact]
    public void Thousands_are_chosen_and_cooled_in_patches()
    {
        var stack = Problems.Stack(1_500, 1);
        var result = new Problem(new Box([2], 40, 30), Objective.Worth, stack.Objects, stack.Balance).Solve(
            50,
            workers: 2
        );
        Assert.InRange(result.ValidValue(), 0.9 * result.UpperBound!.Value, result.UpperBound.Value);
    }

    /// <summary>Plain hexagonal rows of 60 and 59 are 46 deep in that tray.</summary>
    [Fact]
    public void Thousands_of_equal_discs_are_at_least_as_many_as_in_plain_rows() =>
        Assert.InRange(
            new Problem(new Box([1], 120, 80), Objective.Worth, Discs(3_000)).Solve(30, stopAt: 2_737).ValidValue(),
            2_737,
            3_000
        );

    /// <summary>One is in the middle, and 1 + gap + 2 + gap is the radius.</summary>
    [Fact]
    public void Seven_discs_are_spread_to_their_proved_spacing()
    {
        var result = new Problem(new Cylinder([1], 10), Objective.Spacing, Discs(7)).Solve(30);
        Assert.Equal(3.5, result.ValidValue(), 1e-5);
        Assert.InRange(result.UpperBound!.Value, 3.5 - 1e-9, 3.5 + 1e-5);
    }

    /// <summary>Two discs and three gaps fill the side of 10: 2 · 2 + 3 · gap.</summary>
    [Fact]
    public void Four_discs_in_a_square_keep_equal_gaps_to_each_other_and_the_wall() =>
        Assert.Equal(
            2,
            new Problem(new Box([1], 10), Objective.Spacing, Discs(4)).Solve(20, stopAt: 2 - 1e-6).ValidValue(),
            1e-5
        );

    /// <summary>The pinned discs touch each other and the wall. The loose one has 20 − 4 − 2 for its two gaps.</summary>
    [Fact]
    public void Gaps_that_no_move_can_change_do_not_count()
    {
        LayoutObject[] objects =
        [
            new("A", 1, 1, 1) { Position = (-9, 0) },
            new("B", 1, 1, 1) { Position = (-7, 0) },
            new("C", 1, 1, 1),
        ];
        Assert.Equal(
            7,
            new Problem(new Cylinder([1], 10), Objective.Spacing, objects).Solve(20, stopAt: 7 - 1e-5).ValidValue(),
            1e-4
        );
    }

    private static LayoutObject[] Discs(int count) => Problems.Objects(Enumerable.Repeat((1.0, 1.0, 1.0), count));
}

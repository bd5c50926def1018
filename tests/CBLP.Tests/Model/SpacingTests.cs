namespace CBLP.Tests.Model;

/// <summary>Unit discs in a square with a side of 20.</summary>
public sealed class SpacingTests
{
    private static readonly LayoutObject A = new("A", 1, 1, 1),
        B = new("B", 1, 1, 1);

    [Theory]
    [InlineData(2, 2)]
    [InlineData(4, 5)]
    [InlineData(8.5, 0.5)]
    public void It_is_the_least_gap_between_objects_and_to_the_wall(double x, double gap) =>
        Assert.Equal(gap, ValueOf(new([4], 20), [A, B], (0, -x, 0), (0, x, 0)), 1e-12);

    [Fact]
    public void The_hub_and_the_zones_of_its_own_shelf_count()
    {
        Assert.Equal(1.5, ValueOf(new([4], 20) { HubRadius = 2.5 }, [A], (0, 3, 4)), 1e-12);
        var zone = KeepOutZone.Rectangular(6, 0, 2, 2) with { ShelfNumbers = [1] };
        Assert.Equal(4, ValueOf(new([4, 4], 20) { KeepOut = [zone] }, [A, B], (0, 0, 0), (1, 3, 0)), 1e-12);
    }

    [Fact]
    public void Gaps_that_no_move_can_change_do_not_count()
    {
        LayoutObject[] objects = [A with { Position = (-9, 0) }, B with { Position = (-7, 0) }, new("C", 1, 1, 1)];
        Assert.Equal(5, ValueOf(new([4], 20), objects, (0, -9, 0), (0, -7, 0), (0, 0, 0)), 1e-12);
    }

    [Fact]
    public void One_that_hangs_above_another_has_no_gap_to_it() =>
        Assert.Equal(9, ValueOf(new([4], 20), [A, B with { Mount = Mount.Ceiling }], (0, 0, 0), (0, 0, 0)), 1e-12);

    [Fact]
    public void It_is_measured_from_a_corner_of_the_ground_that_is_kept_clear()
    {
        // The box's ground has a corner at (-1, -2), which is 5 from the disc's center.
        var box = LayoutObject.Box("box", 2, 2, 1, 1) with { KeepClear = new(front: 1) };
        Assert.Equal(4, ValueOf(new([4], 20), [box, A], (0, -3, -3), (0, 2, 2)), 1e-12);
    }

    private static double ValueOf(Box square, LayoutObject[] objects, params (int, double, double)[] places) =>
        new Problem(square, Objective.Spacing, objects).At(places).Best!.Value;
}

namespace CBLP.Tests.Model;

public sealed class CapacityTests
{
    private static readonly LayoutObject Carton = LayoutObject.Box("carton", 0.3, 0.2, 1, 12.5),
        Disc = new("disc", 1, 1, 1);

    [Fact]
    public void Boxes_that_tile_a_pallet_are_all_there_despite_rounding()
    {
        var problem = Capacity.ProblemOf(new Box([1], 1.2, 0.8), Carton with { Worth = 7, IsRequired = true });
        Assert.Equal(Enumerable.Range(1, 16).Select(copy => $"carton#{copy}"), problem.Objects.Select(item => item.Id));
        Assert.All(problem.Objects, item => Assert.Equal((1, false), (item.Worth, item.IsRequired)));
        Assert.Equal((Objective.Worth, false, true), (problem.Objective, problem.MassOrder, problem.AllowEmptyShelves));
    }

    /// <summary>Four by four with gaps of 0.01 take 1.23 × 0.83, and twice the gap at the wall.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Clearances_take_their_room_and_no_more(double atWall) =>
        Assert.Equal(16, CopiesIn(new Box([1], 1.23 + 2 * atWall, 0.83 + 2 * atWall), Carton, new(0.01, atWall)));

    /// <summary>Oler's bound is met by a triangle of discs, and by a row in a strip that is as wide as they are.</summary>
    [Fact]
    public void The_count_of_discs_is_exact_where_they_fill_a_triangle_or_a_row()
    {
        Assert.Equal(10, CopiesIn(new Prism([1], sides: 3, radius: 1 + Math.Sqrt(3)), Disc));
        Assert.Equal(5, CopiesIn(new Box([1], 10, 2), Disc));
        Assert.Equal(19, CopiesIn(new Prism([1], sides: 6, radius: 1 + 2 * Math.Sqrt(3)), Disc));
    }

    /// <summary>The radii are those of the best known packings of unit discs in a circle.</summary>
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 7)]
    [InlineData(4.863704, 19)]
    [InlineData(8.661298, 61)]
    public void It_is_never_under_a_known_packing_nor_far_above(double radius, int known) =>
        Assert.InRange(CopiesIn(new Cylinder([1], radius), Disc), known, 1.15 * known + 1);

    [Fact]
    public void Each_shelf_counts_by_its_height_and_its_load_limit() =>
        Assert.Equal(
            8 + 0 + 16,
            CopiesIn(new Box([1, 0.5, 1], 1.2, 0.8) { MaxLoads = [100, 100, double.PositiveInfinity] }, Carton)
        );

    [Theory]
    [InlineData(2, 32)]
    [InlineData(1.9, 16)]
    public void Objects_that_may_hang_above_others_count_twice(double height, int copies) =>
        Assert.Equal(copies, CopiesIn(new Box([height], 1.2, 0.8), Carton with { Mount = Mount.Either }));

    [Fact]
    public void Where_none_fits_one_is_left_for_the_solver_to_refuse() =>
        Assert.Equal(1, CopiesIn(new Box([1], 1.9), Disc));

    [Fact]
    public void Too_many_are_refused_before_any_is_made() =>
        Assert.StartsWith(
            "up to 1,000,000 copies may fit, which is over the limit of 200,000",
            Assert.Throws<InvalidProblemException>(() => CopiesIn(new Box([1], 300, 200), Carton)).Cause
        );

    private static int CopiesIn(Container container, LayoutObject item, Clearance? clearance = null) =>
        Capacity.ProblemOf(container, item, clearance).Objects.Length;
}

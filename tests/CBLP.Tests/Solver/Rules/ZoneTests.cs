using CBLP.Solver.Bounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Tests.Solver.Rules;

public sealed class ZoneTests
{
    private const int Discs = 100;

    [Fact]
    public void The_bound_counts_the_area_that_a_zone_takes()
    {
        var square = KeepOutZone.Rectangular(0, 0, length: 12, width: 12, angle: 30);
        var byArea = Math.Sqrt(Discs + 12 * 12 / Math.PI);
        Assert.InRange(BoundAmong(square), 0.995 * byArea, byArea);
        Assert.InRange(BoundAmong(square, square), 0.995 * byArea, byArea);
    }

    [Fact]
    public void A_huge_zone_over_half_of_the_ground_doubles_the_area() =>
        Assert.InRange(
            BoundAmong(KeepOutZone.Round(1e5, 0, radius: 1e5)),
            0.995 * Math.Sqrt(2 * Discs),
            Math.Sqrt(2 * Discs)
        );

    [Fact]
    public void A_far_zone_leaves_the_bound_of_the_area() =>
        Assert.Equal(Math.Sqrt(Discs), BoundAmong(KeepOutZone.Round(1e6, 0, radius: 1)), 1e-5);

    [Fact]
    public void The_free_area_among_overlapping_zones_is_never_understated()
    {
        const int Steps = 400;
        const double Wall = 6;
        var rng = new Rng(1);
        KeepOutZone Anywhere(int _) =>
            KeepOutZone.Rectangular(rng.Between(-6, 6), rng.Between(-6, 6), rng.Between(1, 5), 1, rng.Between(0, 180));
        var ground = new SolverProblem(Among([.. Enumerable.Range(0, 25).Select(Anywhere)])).Grounds[0];

        var line = Enumerable.Range(0, Steps).Select(step => Wall * (2.0 * step + 1 - Steps) / Steps).ToArray();
        var freePoints = line.Sum(x => line.Count(y => double.Hypot(x, y) < Wall && ground.IsFree(new Disc(x, y, 0))));
        var counted = freePoints * Math.Pow(2 * Wall / Steps, 2) / Math.PI;
        Assert.InRange(ground.Area.Within(Wall), 0.997 * counted, 1.03 * counted);
    }

    /// <summary>Each disc has room only in the middle of a cell of the grid, and the container has no more cells than discs.</summary>
    [Theory]
    [InlineData(Objective.Radius)]
    [InlineData(Objective.Deviation)]
    [InlineData(Objective.Inertia)]
    public void Discs_find_the_cells_between_bolts_in_a_given_container(Objective objective)
    {
        const double Pitch = 2.1;
        int[] lines = [-3, -2, -1, 0, 1, 2, 3];
        var radius = Pitch * double.Hypot(1.5, 1.5) + 1.01;
        var bolts = from row in lines from column in lines select KeepOutZone.Round(Pitch * row, Pitch * column, 0.45);
        var problem = new Problem(new Cylinder([1], radius) { KeepOut = [.. bolts] }, objective, UnitDiscs(16));

        var result = problem.Solve(units: 6, stopAt: double.MaxValue);
        Assert.True(result.Best is not null, result.Reason);
        Assert.Empty(PlainCheck.Faults(problem, result.Best.Layout));
    }

    private static LayoutObject[] UnitDiscs(int count) => Problems.Objects(Enumerable.Repeat((1.0, 1.0, 1.0), count));

    private static Problem Among(params KeepOutZone[] zones) =>
        new(new Cylinder([1]) { KeepOut = [.. zones] }, Objective.Radius, UnitDiscs(Discs));

    private static double BoundAmong(params KeepOutZone[] zones) =>
        QuickBounds.Prove(new SolverProblem(Among(zones))).LowerBound;
}

using CBLP.Solver;
using CBLP.Solver.Work;

namespace CBLP.Tests.Solver.Search;

/// <summary>A large job whose machine is slower than the planner thinks, or whose time is nearly up.</summary>
public sealed class ShortTimeTests
{
    private static readonly Horizon Ample = Horizon.OfUnits(10_000);

    // The opening layout covers about three quarters.
    [Theory]
    [InlineData(3_000, 1, 2)]
    [InlineData(4_000, 4, 3)]
    public void A_long_job_that_is_cut_off_after_one_turn_for_each_shelf_has_a_dense_layout(int objects, int shelves, int units)
    {
        var problem = Problems.Stack(objects, shelves);
        var best = Begin(problem, units).Checkpoint.Incumbent!;
        Assert.Empty(PlainCheck.Faults(problem, best.Layout));
        Assert.InRange(problem.Objects.Sum(item => item.Radius * item.Radius) / shelves / (best.Value * best.Value), 0.85, 1);
    }

    [Fact]
    public void A_long_unit_is_shortened_to_end_cold_in_the_time_that_is_left()
    {
        const double Left = 2.5e7;
        var unit = Assert.IsType<AnnealUnit>(Begin(Problems.Stack(10_000, 1), units: 2).Next(new Horizon(double.PositiveInfinity, Left, Workers: 1)));
        Assert.Equal(1, unit.To);
        Assert.InRange(unit.Effort + unit.Overhead, Left / 2, Left);
    }

    private static Planner Begin(Problem problem, int units)
    {
        var scaled = new ScaledProblem(problem);
        var planner = Planner.Create(scaled, Strategy.Search, seed: 1);
        for (var unit = 0; unit < units; unit++)
            planner.Take(UnitRunner.Run(scaled, planner.Next(Ample), Solving.NoIpopt, CancellationToken.None));
        return planner;
    }
}

using CBLP.Solver;
using CBLP.Solver.Planning;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Tests.Solver.Planning;

/// <summary>A large job whose machine is slower than the planner thinks, or whose time is nearly up.</summary>
public sealed class ShortTimeTests
{
    private static readonly Horizon Ample = Horizon.OfUnits(10_000);

    // The opening layout covers about three quarters.
    [Theory]
    [InlineData(3_000, 1, 2)]
    [InlineData(4_000, 4, 3)]
    public void A_long_job_that_is_cut_off_after_one_turn_for_each_shelf_has_a_dense_layout(
        int objects,
        int shelves,
        int units
    )
    {
        var problem = Undivided(objects, shelves);
        var best = Begin(problem, units).Checkpoint.Incumbent!;
        Assert.Empty(PlainCheck.Faults(problem, best.Layout));
        Assert.InRange(
            problem.Objects.Sum(item => item.Radius * item.Radius) / shelves / (best.Value * best.Value),
            0.85,
            1
        );
    }

    [Fact]
    public void A_long_unit_is_shortened_to_end_cold_in_the_time_that_is_left()
    {
        const double Left = 2.5e7;
        var unit = Assert.IsType<AnnealUnit>(
            Begin(Undivided(10_000, 1), units: 2).Next(new Horizon(double.PositiveInfinity, Left, Workers: 1))
        );
        Assert.Equal(1, unit.To);
        Assert.InRange(unit.Effort + unit.Overhead, Left / 2, Left);
    }

    [Fact]
    public void A_run_stretches_when_the_machine_proves_faster_than_the_sprint_showed()
    {
        var problem = Undivided(3_000, 1);
        var planner = Begin(problem, units: 2);
        var first = (AnnealUnit)planner.Next(new Horizon(double.PositiveInfinity, 6e7, Workers: 1))!;
        planner.Take(UnitRunner.Run(new SolverProblem(problem), first, Solving.NoIpopt, CancellationToken.None));
        var second = (AnnealUnit)planner.Next(new Horizon(double.PositiveInfinity, 1e9, Workers: 1))!;
        Assert.Equal(first.To, second.From);
        Assert.InRange(second.To - second.From, 0.001, 0.05);
    }

    [Fact]
    public void Shelves_that_would_get_few_turns_are_each_cooled_in_one()
    {
        var unit = (AnnealUnit)
            Begin(Undivided(4_000, 4), units: 3).Next(new Horizon(double.PositiveInfinity, 4e7, Workers: 1))!;
        Assert.Equal((0, 1, 2), (unit.From, unit.To, unit.Shelves.Length));
        Assert.InRange(2 * (unit.Effort + unit.Overhead), 2e7, 3e7);
    }

    /// <summary>With a target off the axis, it is not divided into patches.</summary>
    private static Problem Undivided(int objects, int shelves) =>
        Problems.Stack(objects, shelves, new Balance(targetX: 0.02, toleranceX: 0.01, toleranceY: 0.01));

    private static Planner Begin(Problem problem, int units)
    {
        var scaled = new SolverProblem(problem);
        var planner = Planners.Create(scaled, Strategy.Search, seed: 1);
        for (var unit = 0; unit < units; unit++)
            planner.Take(UnitRunner.Run(scaled, planner.Next(Ample)!, Solving.NoIpopt, CancellationToken.None));
        return planner;
    }
}

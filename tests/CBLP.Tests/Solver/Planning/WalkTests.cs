using CBLP.Solver;
using CBLP.Solver.Planning;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Tests.Solver.Planning;

public sealed class WalkTests
{
    private static readonly SolverProblem Thirty = new(Problems.Circles(Enumerable.Range(1, 30).Select(i => 1.0 * i)));
    private static readonly Goal AnyGain = new(Incumbent: 1e9, Miss: 0, Score.Worst);

    private static Outcome Run(WorkUnit unit) => UnitRunner.Run(Thirty, unit, Solving.NoIpopt, CancellationToken.None);

    private static Outcome ShortRun(ulong seed) =>
        Run(new AnnealUnit([], From: 0, To: 1, Effort: 1_000_000, AnyGain, Surroundings: null) { Seed = seed });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Hopping_narrows_the_end_of_a_short_run(ulong seed)
    {
        var start = ShortRun(seed);
        var hopped = Run(new HopUnit(start.Best, UnitSizes.Effort, AnyGain) { Seed = seed });

        Assert.Empty(PlainCheck.Faults(Thirty.Problem, hopped.Layout!));
        Assert.InRange(hopped.Score.Value / start.Score.Value, 0.97, 0.999);
    }

    [Fact]
    public void A_walk_goes_on_while_it_gains_and_then_gives_its_best_to_the_elites()
    {
        var (start, best) = (ShortRun(1).Best, ShortRun(2).Best);
        int UnitsOfWalk(int gains)
        {
            var findings = new Findings(Thirty, incumbent: null);
            var walks = new Walks(Thirty, findings);
            walks.Start(start);

            var units = 0;
            for (; units < 1_000 && walks.Next(new Vacancy(units, Horizon.OfUnits(1_000), new(1))) is { } unit; units++)
            {
                var idle = new Outcome(units) { Current = start };
                var outcome = units < gains ? idle with { Best = best, Score = new Score(0, 100 - units) } : idle;
                walks.Take(unit with { Id = units }, outcome);
            }

            Assert.Equal<ShelfLayout>(best, findings.Elites.Pick(new(1)));
            return units;
        }

        Assert.True(UnitsOfWalk(gains: 20) > 20, "It gave up with no try after its last gain.");
        Assert.Equal(UnitsOfWalk(gains: 20) + 30, UnitsOfWalk(gains: 50));
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(100, 1)]
    [InlineData(1_000, 10)]
    [InlineData(5_000, 20)]
    public void Units_grow_with_the_number_of_workers(int workers, int growth)
    {
        var planner = Planners.Create(new SolverProblem(Problems.Stack(80, 3)), Strategy.Search, seed: 1);
        var horizon = new Horizon(double.PositiveInfinity, double.PositiveInfinity, workers);
        var units = Enumerable.Range(0, 100).Select(_ => planner.Next(horizon)).OfType<AnnealUnit>();
        Assert.Equal(growth * UnitSizes.Effort, units.Max(unit => unit.Effort));
    }
}

using CBLP.Solver;

namespace CBLP.Tests.Solver;

public sealed class LayoutSolverTests
{
    /// <remarks>A small problem has no long run to wind up.</remarks>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task Progress_has_ever_better_layouts_and_canceling_keeps_the_last(int hoursToWindUp)
    {
        using var stop = new CancellationTokenSource();
        List<double> values = [];
        var progress = new Inline(layout =>
        {
            values.Add(layout.Value);
            if (values.Count == 3)
                stop.Cancel();
        });
        var result = await LayoutSolver.SolveAsync(
            Problems.Stack(40, 2),
            new SolveOptions
            {
                Time = TimeSpan.FromHours(1),
                WindUpTime = TimeSpan.FromHours(hoursToWindUp),
                Seed = 1,
                Threads = 2,
            },
            progress,
            stop.Token
        );
        Assert.Equal(values.Distinct().OrderDescending(), values);
        Assert.Equal(values[^1], result.ValidValue());
    }

    [Fact]
    public async Task With_time_to_wind_up_a_canceled_search_makes_a_layout_of_its_long_run()
    {
        async Task<double> CanceledAtFirstLayout(TimeSpan windUpTime)
        {
            using var stop = new CancellationTokenSource();
            var options = new SolveOptions
            {
                Units = 18,
                WindUpTime = windUpTime,
                Seed = 1,
                Threads = 1,
            };
            var progress = new Inline(_ => stop.Cancel());
            return (await LayoutSolver.SolveAsync(Problems.Stack(400, 1), options, progress, stop.Token)).ValidValue();
        }

        var atOnce = await CanceledAtFirstLayout(TimeSpan.Zero);
        Assert.InRange(await CanceledAtFirstLayout(TimeSpan.FromMinutes(10)), 0, 0.98 * atOnce);
    }

    [Fact]
    public async Task Options_out_of_range_are_refused()
    {
        foreach (
            var options in (SolveOptions[])
                [
                    new() { Threads = 0 },
                    new() { Units = 0 },
                    new() { Time = TimeSpan.Zero },
                    new() { WindUpTime = TimeSpan.FromSeconds(-1) },
                    new() { Partition = new Partition([0], 1) },
                ]
        )
        {
            await Assert.ThrowsAsync<ArgumentException>(() => LayoutSolver.SolveAsync(Problems.Circles(1, 2), options));
        }
    }

    [Theory]
    [InlineData(Strategy.Search)]
    [InlineData(Strategy.Paper)]
    public async Task A_valid_design_is_never_made_worse(Strategy strategy)
    {
        foreach (var (problem, layout) in Enumerable.Range(1, 12).Select(seed => Planted.From((ulong)seed)))
        {
            var design = new MeasuredLayout(problem, layout);
            Assert.InRange((await From(problem, design, units: 1, strategy)).ValidValue(), 0, design.Value);
        }
    }

    [Fact]
    public async Task A_design_is_adapted_to_objects_that_were_added_removed_and_resized()
    {
        var earlier = Problems.Stack(60, 2).Solve(units: 4).Best!;
        var (first, objects) = (earlier.Problem.Objects[0], earlier.Problem.Objects);
        var changed = earlier.Problem.With(
            objects:
            [
                new LayoutObject(first.Id, first.Radius * 1.1, first.Height, first.Mass),
                .. objects[2..],
                new LayoutObject("new", 0.4, 1, 2),
            ]
        );

        var adapted = await From(changed, earlier, units: 1);
        Assert.InRange(adapted.ValidValue(), 0, earlier.Value * 1.03);
        var was = earlier.Placements.ToDictionary(placement => placement.Id, placement => placement.Center);
        Assert.InRange(
            adapted
                .Best!.Placements.SkipLast(1)
                .Average(now => double.Hypot(now.Center.X - was[now.Id].X, now.Center.Y - was[now.Id].Y)),
            0,
            0.2
        );
        Assert.InRange((await From(changed, earlier, units: 4)).ValidValue(), 0, adapted.Best.Value * 0.999);
    }

    [Fact]
    public async Task A_design_with_all_objects_in_one_place_is_spread_out()
    {
        var problem = Problems.Circles(Enumerable.Repeat(1.0, 7));
        var heap = new MeasuredLayout(problem, new Layout(new Partition(new int[7], 1), new double[7], new double[7]));
        foreach (var seed in Enumerable.Range(0, 20))
            Assert.InRange((await From(problem, heap, units: 1, seed: seed)).ValidValue(), 3, 4);
    }

    private static Task<Result> From(
        Problem problem,
        MeasuredLayout design,
        long units,
        Strategy strategy = Strategy.Search,
        long seed = 2
    ) =>
        LayoutSolver.SolveAsync(
            problem,
            new SolveOptions
            {
                Units = units,
                Seed = seed,
                Threads = 1,
                Strategy = strategy,
                From = design.Placements,
            }
        );

    private sealed class Inline(Action<MeasuredLayout> report) : IProgress<MeasuredLayout>
    {
        public void Report(MeasuredLayout value) => report(value);
    }
}

using CBLP.Solver.Work;

namespace CBLP.Tests.Solver.Planning;

/// <summary>A long run on a large layout that is cut off, stopped, or taken over.</summary>
public sealed class LongRunTests
{
    private static readonly Problem Discs = Problems.Stack(1_500, 1);

    private static readonly Dictionary<string, Problem> Kinds = new()
    {
        ["slots"] = Discs,
        ["slots and a box"] = Discs.With(objects: [LayoutObject.Box("box", 3, 2, 1, 5), .. Discs.Objects]),
        ["pieces"] = Discs.With(balance: new Balance(targetX: 0.02, toleranceX: 0.01, toleranceY: 0.01)),
        ["whole shelves"] = Problems.Stack(1_000, 20),
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    private static double Cover(MeasuredLayout layout, Problem problem) =>
        problem.Objects.Sum(item => item.Area / Math.PI) / problem.ShelfCount / (layout.Value * layout.Value);

    private static double StartOf(WorkUnit unit) =>
        (unit as PatchUnit)?.From ?? (unit as PiecesUnit)?.From ?? (unit as AnnealUnit)?.From ?? 1;

    // The opening layout covers about three quarters.
    [Theory]
    [MemberData(nameof(KindNames))]
    public void A_very_long_job_has_a_dense_layout_after_its_first_few_units(string kind)
    {
        var crew = new Crew(Kinds[kind], workers: 1, workPerObject: 1e9).Run(until: now => now.UnitsDone >= 20);
        Assert.InRange(Cover(crew.Best, Kinds[kind]), 0.82, 1);
        Assert.InRange(crew.Planner.Checkpoint.Cooled!.Value, 0, 0.01);
    }

    [Fact]
    public void The_value_keeps_falling_while_the_run_cools()
    {
        var crew = new Crew(Discs, workers: 1, workPerObject: 100_000).Run();
        double ValueAt(double share) => crew.Values.Last(found => found.At <= share * crew.Deadline).Value;
        Assert.True(ValueAt(0.05) > ValueAt(0.2) && ValueAt(0.2) > ValueAt(0.7) && ValueAt(0.7) > ValueAt(1));
        Assert.Null(crew.Planner.Checkpoint.Cooled);
    }

    [Theory]
    [InlineData("slots", 0.85)]
    [InlineData("pieces", 0.3)]
    public void A_stop_hardens_the_run_and_gives_a_better_layout_than_the_last(string kind, double cooled)
    {
        var crew = new Crew(Kinds[kind], workers: 2, workPerObject: 80_000).Run(until: now => now.Cooled >= cooled);
        var before = crew.Best.Value;
        Assert.True(crew.Stop(seconds: 0.3));
        Assert.InRange(crew.Best.Value, 0, before * (1 - 1e-5));
    }

    [Fact]
    public void A_stop_with_no_time_to_harden_starts_nothing()
    {
        var crew = new Crew(Discs, workers: 1, workPerObject: 20_000).Run(until: now => now.Cooled >= 0.3);
        Assert.False(crew.Stop(seconds: 1e-4));
    }

    [Theory]
    [MemberData(nameof(KindNames))]
    public void Another_attempt_goes_on_from_where_the_run_was_saved(string kind)
    {
        var first = new Crew(Kinds[kind], workers: 2, workPerObject: 20_000).Run(until: now => now.Cooled >= 0.3);
        first.Planner.SaveRun();
        var saved = first.Planner.Checkpoint;

        var second = new Crew(Kinds[kind], workers: 3, workPerObject: 40_000, saved).Run();
        Assert.Equal(saved.Run!.Progress, second.Sent.Select(sent => StartOf(sent.Unit)).First());
        Assert.InRange(second.Best.Value, 0, saved.Incumbent!.Value * (1 - 1e-5));
        Assert.Null(second.Planner.Checkpoint.Run);
    }

    [Fact]
    public void A_saved_run_that_makes_no_sense_is_passed_over()
    {
        var first = new Crew(Discs, workers: 1, workPerObject: 10_000).Run(until: now => now.Cooled >= 0.8);
        var good = first.Best.Layout;
        var damaged = new Layout(good.Partition, [.. good.X.SetItem(3, double.NaN)], [.. good.Y]);
        var saved = first.Planner.Checkpoint with { Run = new RunState(damaged, 0.9) };
        Assert.InRange(Cover(new Crew(Discs, workers: 1, workPerObject: 4_000, saved).Run().Best, Discs), 0.89, 1);
    }
}

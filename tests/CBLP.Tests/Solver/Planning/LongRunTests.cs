using CBLP.Formats.Files;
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

    /// <summary>Their runs are on another problem, under a planner of its own.</summary>
    private static readonly Dictionary<string, Problem> Derived = new()
    {
        ["worth"] = new Problem(new Cylinder([2], 24), Objective.Worth, Discs.Objects),
        ["spacing"] = new Problem(new Cylinder([2], 36), Objective.Spacing, Discs.Objects),
        ["grid"] = Discs.With(OnGrid.Pitch, 0.001),
    };

    public static TheoryData<string> DerivedNames => [.. Derived.Keys];

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    private static double Cover(MeasuredLayout layout, Problem problem) =>
        problem.Objects.Sum(item => item.Area / Math.PI) / problem.ShelfCount / (layout.Value * layout.Value);

    private static double StartOf(WorkUnit unit) =>
        unit switch
        {
            PatchUnit patch => patch.From,
            PiecesUnit pieces => pieces.From,
            AnnealUnit anneal => anneal.From,
            _ => 1,
        };

    private static WorkUnit Innermost(WorkUnit unit) =>
        (unit as VariantUnit)?.Inner ?? (unit as SimplifiedUnit)?.Inner ?? unit;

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

    [Theory]
    [MemberData(nameof(DerivedNames))]
    public void A_run_on_a_derived_problem_is_saved_and_taken_up_again(string kind)
    {
        var first = new Crew(Derived[kind], workers: 2, workPerObject: 100_000).Run(until: now =>
            now.Cooled is > 0.2 and < 1
        );
        first.Planner.SaveRun();
        var saved = first.Planner.Checkpoint;

        var second = new Crew(Derived[kind], workers: 2, workPerObject: 1e7, saved).Run(until: now =>
            now.UnitsDone > saved.UnitsDone + 6
        );
        var patch = second.Sent.First(sent => Innermost(sent.Unit) is PatchUnit).Unit;
        Assert.Equal(saved.Run!.Progress, StartOf(Innermost(patch)));
        Assert.Equal(
            (first.Sent.Last(sent => Innermost(sent.Unit) is PatchUnit).Unit as VariantUnit)?.Variant,
            (patch as VariantUnit)?.Variant
        );
    }

    [Theory]
    [MemberData(nameof(DerivedNames))]
    public void A_stop_makes_a_better_layout_of_a_run_on_a_derived_problem_and_starts_no_other(string kind)
    {
        var crew = new Crew(Derived[kind], workers: 2, workPerObject: 1e9).Run(until: now =>
            now is { Cooled: 0, Incumbent: not null }
        );
        var before = crew.Best;
        Assert.True(crew.Stop(seconds: 0.6));
        Assert.True(crew.Best.Beats(before, 1e-3));

        crew.Deadline += 100;
        var sent = crew.Sent.Count;
        Assert.InRange(crew.Run().Sent.Count - sent, 0, 1);
    }

    [Fact]
    public void A_stop_hardens_the_run_of_each_case_of_a_study()
    {
        var study = Variations.Vary(Discs, ("clearance.objects", ["0", "0.1"]));
        var crew = new Crew(Discs, workers: 2, workPerObject: 1e9) { Study = study }.Run(until: now =>
            now.UnitsDone >= 4
        );
        double[] Values() => [.. crew.Planner.Checkpoint.Cases(study).Select(one => one.Incumbent!.Value)];
        var before = Values();
        Assert.True(crew.Stop(seconds: 0.6));
        Assert.All(Values().Zip(before, (now, then) => now / then), ratio => Assert.InRange(ratio, 0, 0.98));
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

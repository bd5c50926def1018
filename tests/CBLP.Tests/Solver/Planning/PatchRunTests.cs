using CBLP.Solver;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Tests.Solver.Planning;

/// <summary>Large layouts of loose discs, which go to the workers as slots.</summary>
public sealed class PatchRunTests
{
    private const int Objects = 2_400;

    private static readonly Problem Plain = Problems.Stack(Objects, 1);

    private static readonly Dictionary<string, Func<Problem>> Kinds = new()
    {
        ["one shelf"] = () => Plain,
        ["three shelves"] = () => Problems.Stack(Objects, 3),
        ["a hub and no tolerance"] = () =>
            Problems
                .Stack(Objects, 2, new Balance(toleranceX: 0, toleranceY: 0))
                .With(new Cylinder([2, 2]) { HubRadius = 3 }),
        ["equal masses"] = () =>
            Plain.With(objects: Plain.Objects.Select(item => new LayoutObject(item.Id, item.Radius, 1, 1))),
        ["a pin"] = () =>
            Plain.With(objects: [new LayoutObject("pin", 1, 1, 5) { Position = (9, -4) }, .. Plain.Objects]),
        ["zones"] = () =>
            Plain.With(
                new Cylinder([2])
                {
                    KeepOut = [KeepOutZone.Round(7, 3, 0.05), KeepOutZone.Rectangular(-12, 0, 1, 0.5, 20)],
                }
            ),
        ["a box"] = () => Plain.With(objects: [Box(0), .. Plain.Objects]),
        ["distances"] = () => Plain.With(LimitedDistance.Pairs, [new("A", "B", 10, 12), new("C", "D", null, 2.5)]),
        ["a distance on three shelves"] = () =>
            Problems.Stack(Objects, 3).With(LimitedDistance.Pairs, [new("A", "B", 10, 12)]),
        ["shelves of two heights, in mass order"] = () => Plain.With(new Cylinder([2, 1.9])),
        ["tight load limits"] = () =>
            Plain.With(new Cylinder([2, 2]) { MaxLoads = [0.5005 * Plain.TotalMass, 0.5005 * Plain.TotalMass] }),
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    private static LayoutObject Box(int number) =>
        LayoutObject.Box(
            $"box {number}",
            length: 1.2 + number % 29 * 0.05,
            width: 0.8 + number % 41 * 0.025,
            height: 1,
            mass: 5
        );

    private static WorkUnit? FirstAfterOpening(Problem problem)
    {
        var (scaled, horizon) = (new SolverProblem(problem), Horizon.OfUnits(1_000));
        var planner = Planners.Create(scaled, Strategy.Search, seed: 1);
        planner.Take(UnitRunner.Run(scaled, planner.Next(horizon)!, Solving.NoIpopt, CancellationToken.None));
        return planner.Next(horizon);
    }

    /// <summary>The share of the ground between the hub and the wall that is covered.</summary>
    private static double Cover(Problem problem, MeasuredLayout layout)
    {
        Assert.Empty(PlainCheck.Faults(problem, layout.Layout));
        var ground = layout.Value * layout.Value - Math.Pow(problem.Container.HubRadius, 2);
        return problem.Objects.Sum(item => item.Area / Math.PI) / problem.ShelfCount / ground;
    }

    private static double Cover(Problem problem, int workers, double workPerObject) =>
        Cover(problem, new Crew(problem, workers, workPerObject).Run().Best);

    // A plain relaxation of such discs covers 84%.
    [Theory]
    [MemberData(nameof(KindNames))]
    public void Six_workers_share_one_layout_which_ends_valid_and_dense(string kind)
    {
        var problem = Kinds[kind]();
        var crew = new Crew(problem, workers: 6, workPerObject: 4_000).Run();
        Assert.InRange(Cover(problem, crew.Best), 0.89, 1);
        var first = crew.Sent.Select(sent => sent.Unit).OfType<PatchUnit>().Take(6).ToList();
        Assert.Equal(6, first.Count);
        Assert.All(first, unit => Assert.InRange(unit.Loose.Count + unit.Held.Count, Objects / 12, Objects / 3));
    }

    /// <summary>Discs alone cover 91% at best, and a mixture with boxes that is only relaxed far less.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Many_boxes_form_a_block_with_the_discs_around_it(int shelves)
    {
        var discs = Problems.Stack(600 * shelves, shelves);
        var problem = discs.With(objects: [.. discs.Objects, .. Enumerable.Range(0, 900 * shelves).Select(Box)]);
        Assert.InRange(Cover(problem, workers: 2, workPerObject: 2_000), 0.93, 1);
    }

    /// <summary>A random mixture of two such sizes jams at 84%.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void Discs_of_few_sizes_keep_their_lattices(double hub)
    {
        var twoSizes = Plain.Objects.Select((item, i) => new LayoutObject(item.Id, i % 2 == 0 ? 1 : 0.6, 1, item.Mass));
        var problem = Plain.With(new Cylinder([2]) { HubRadius = hub }, objects: twoSizes);
        Assert.InRange(Cover(problem, workers: 4, workPerObject: 4_000), 0.865, 1);
    }

    [Fact]
    public void Dust_a_lopsided_ground_and_many_distances_go_as_pieces_with_their_real_objects()
    {
        Problem[] unsuited =
        [
            Problems.Circles(Enumerable.Range(0, 1_200).Select(i => i % 4 == 0 ? 1 : 0.15)),
            Plain.With(new Cylinder([2]) { KeepOut = [KeepOutZone.Rectangular(25, 0, 24, 50, 0)] }),
            Plain.With(
                LimitedDistance.Pairs,
                [.. Enumerable.Range(30, 40).Select(i => new DistanceLimit($"{i}", $"{i + 40}", null, 3))]
            ),
        ];
        Assert.All(unsuited, problem => Assert.IsType<PiecesUnit>(FirstAfterOpening(problem)));
        Assert.IsType<PatchUnit>(FirstAfterOpening(Plain));
    }

    [Fact]
    public void More_work_gives_a_denser_layout_and_more_workers_one_as_dense()
    {
        double CoverOf(int workers, double work) => Cover(Plain, workers, work);
        var (brief, longer, shared) = (CoverOf(1, 0), CoverOf(1, 60_000), CoverOf(4, 40_000));
        Assert.InRange(longer, Math.Max(brief, 0.904), 1);
        Assert.Equal(longer, shared, 0.001);
    }

    [Fact]
    public void A_tiny_zone_costs_next_to_no_cover()
    {
        var withZone = Plain.With(new Cylinder([2]) { KeepOut = [KeepOutZone.Round(7, 3, 0.05)] });
        Assert.Equal(Cover(Plain, 1, 60_000), Cover(withZone, 1, 60_000), 0.0006);
    }

    [Theory]
    [InlineData(0.03)]
    [InlineData(0.08)]
    public void A_run_whose_sweeps_take_far_longer_than_their_work_is_still_hard_in_time(double lag)
    {
        var crew = new Crew(Plain, workers: 8, workPerObject: 200_000) { Delay = _ => lag };
        Assert.InRange(Cover(Plain, crew.Run().Best), 0.89, 1);
    }

    [Fact]
    public void Patches_that_come_back_in_any_order_give_a_layout_as_dense()
    {
        var rng = new Rng(1);
        var disordered = new Crew(Plain, workers: 8, workPerObject: 40_000)
        {
            Delay = unit => rng.Unit() * unit.PlannedWork / 1e8,
        };
        Assert.Equal(Cover(Plain, workers: 8, workPerObject: 20_000), Cover(Plain, disordered.Run().Best), 0.002);
    }

    [Fact]
    public void A_lost_worker_holds_up_only_its_own_region_and_only_for_a_while()
    {
        var problem = Problems.Stack(3 * Objects, 1);
        const long Lost = 100;
        var crew = new Crew(problem, workers: 24, workPerObject: 20_000) { Delay = unit => unit.Id == Lost ? 1e3 : 0 };
        crew.Deadline *= 4;
        crew.Run();

        // Sweeps that began after the lost patch was sent went on elsewhere, long before it was given up.
        var (lostAt, lost) = crew.Sent.Single(sent => sent.Unit.Id == Lost);
        var soonAfter = crew.Sent.Where(sent => sent.At < lostAt + 0.15).Select(sent => sent.Unit).OfType<PatchUnit>();
        Assert.Contains(soonAfter, unit => unit.From >= ((PatchUnit)lost).To);
        Assert.InRange(Cover(problem, crew.Best), 0.90, 1);
    }

    [Fact]
    public void A_patch_that_fails_or_makes_no_sense_costs_only_its_own_work()
    {
        static Outcome Spoiled(Outcome outcome) =>
            (outcome.Patch, outcome.UnitId % 23) switch
            {
                (not null, 0) => new Outcome(outcome.UnitId),
                ({ Loose: var slots } change, 7) => outcome with
                {
                    Patch = change with { Loose = slots with { X = slots.X.SetItem(0, float.NaN) } },
                },
                ({ } change, 14) => outcome with { Patch = change with { Loose = new Slots([], [], []) } },
                ({ } change, 19) => outcome with
                {
                    Patch = change with { Origins = change.Origins.SetItem(0, change.Origins[1]) },
                },
                _ => outcome,
            };
        Assert.InRange(
            Cover(
                Plain,
                new Crew(Plain, 4, 4_000) { Deliver = Spoiled }
                    .Run()
                    .Best
            ),
            0.89,
            1
        );
    }

    [Fact]
    public void A_job_that_is_limited_by_count_spends_its_units_and_ends_cold() =>
        Assert.InRange(Cover(Plain, Plain.Solve(units: 16, ipopt: Solving.NoIpopt).Best!), 0.90, 1);
}

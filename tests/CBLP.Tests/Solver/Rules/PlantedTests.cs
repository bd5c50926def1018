using System.Text;
using CBLP.Formats.Json;
using CBLP.Solver;
using CBLP.Solver.Bounds;
using CBLP.Solver.Finishing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Tests.Solver.Rules;

/// <summary>Properties over random mixes of all rules. A problem's name has its seed.</summary>
public sealed class PlantedTests
{
    private const Hardships Module = Hardships.Module,
        Walls = Hardships.StraightWalls;

    [Theory]
    [InlineData(Hardships.None)]
    [InlineData(Module)]
    [InlineData(Hardships.Heat | Hardships.OffAxis)]
    [InlineData(Walls)]
    [InlineData(Walls | Module | Hardships.Worth)]
    [InlineData(Walls | Hardships.RightAngles | Hardships.Lopsided | Hardships.Spacing)]
    public void The_verifier_agrees_with_the_formulas(Hardships hardships)
    {
        var (refused, rng) = (0, new Rng(1));
        foreach (var (problem, layout) in Cases(400, hardships: hardships))
        {
            var moved = new Layout(
                new Partition(
                    [
                        .. layout.Partition.ShelfOf.Select(shelf =>
                            rng.Chance(0.05) ? rng.Below(problem.ShelfCount) : shelf
                        ),
                    ],
                    problem.ShelfCount
                )
                {
                    Hanging = layout.Partition.Hanging,
                },
                [.. layout.X.Select(x => rng.Chance(0.15) ? x + rng.Between(-0.5, 0.5) : x)],
                layout.Y.AsSpan(),
                [.. layout.Angles.Select(angle => angle != 0 && rng.Chance(0.1) ? angle + 40 : angle)]
            )
            {
                LeftOut = layout.LeftOut,
            };
            Assert.Empty(Verifier.Check(problem, layout));
            Assert.Equal(PlainCheck.Faults(problem, moved).Any(), Verifier.Check(problem, moved).Any());
            Assert.Equal(
                new PlainCheck(problem, layout).Inertia,
                new MeasuredLayout(problem, layout).Inertia.Components,
                (a, b) => Math.Abs(a - b) < 1e-9
            );
            refused += Verifier.Check(problem, moved).Any() ? 1 : 0;
        }
        Assert.InRange(refused, 50, 350);
    }

    [Fact]
    public void No_proof_rules_out_a_planted_layout() =>
        Assert.All(Cases(1_500).Concat(Cases(300, hardships: Hardships.All)), AssertIsNotRuledOut);

    [Theory]
    [InlineData(Hardships.OpenMounts)]
    [InlineData(Module)]
    [InlineData(Hardships.Heat | Hardships.OffAxis)]
    public void No_proof_rules_out_a_planted_layout_of_a_module(Hardships rules) =>
        Assert.All(
            Cases(700, hardships: rules).Concat(Cases(200, hardships: rules | Hardships.All)),
            AssertIsNotRuledOut
        );

    [Theory]
    [InlineData(Hardships.ManyZones)]
    [InlineData(Hardships.Boxes | Hardships.Slender)]
    public void No_proof_rules_out_a_layout_among_many_zones_or_of_slender_boxes(Hardships hardships) =>
        Assert.All(Cases(100, mostObjects: 16, hardships | Hardships.Crowded), AssertIsNotRuledOut);

    [Theory]
    [InlineData(Walls)]
    [InlineData(Walls | Hardships.RightAngles)]
    public void No_proof_rules_out_a_planted_layout_in_straight_walls(Hardships kind) =>
        Assert.All(
            Enumerable.Range(1, 40).Select(seed => Planted.From((ulong)seed, 9, Mixes.Around(kind, (ulong)seed))),
            AssertIsNotRuledOut
        );

    /// <summary>Every limit is drawn in past the layout, by nearly all that the verifier lets pass.</summary>
    [Theory]
    [InlineData(Hardships.NoSlack)]
    [InlineData(Hardships.NoSlack | Module)]
    [InlineData(Hardships.NoSlack | Walls | Hardships.Boxes)]
    public void No_proof_rules_out_a_layout_that_uses_the_verifiers_slack(Hardships hardships)
    {
        var strained = Cases(600, hardships: hardships).Select(planted => planted.Strained(0.95e-9)).ToList();
        var accepted = strained.FindAll(planted => Verifier.Accept(planted.Problem, planted.Layout) is not null);
        Assert.InRange(accepted.Count, 400, 600);
        Assert.All(accepted, AssertIsNotRuledOut);
    }

    [Theory]
    [InlineData(Strategy.Search, 120)]
    [InlineData(Strategy.Paper, 25)]
    public void The_solver_finds_a_valid_layout_and_no_bound_above_it(Strategy strategy, int cases)
    {
        foreach (var (problem, layout) in Cases(cases))
        {
            var planted = new MeasuredLayout(problem, layout).Value;
            var result = problem.Solve(
                units: 40,
                strategy,
                stopAt: strategy == Strategy.Search ? planted * (1 + 1e-6) : double.MaxValue
            );
            Assert.True(result.Best is not null, $"{problem.Name}: {result.Reason}");
            Assert.True(
                result.Proof.LowerBound <= Math.Min(planted, result.ValidValue()) * (1 + 1e-7) + 1e-14,
                $"{problem.Name}: {result.Proof}"
            );
            Assert.True(
                strategy == Strategy.Paper || result.Best.Value <= planted * (1 + 1e-6),
                $"{problem.Name}: {result.Best.Value} is worse than {planted}"
            );
        }
    }

    [Fact]
    public void A_layout_is_found_where_the_objective_pulls_away_from_a_limit() =>
        Assert.True(Planted.From(1624, 12).Problem.Solve(units: 20, stopAt: double.MaxValue).ValidValue() > 0);

    /// <summary>In each, a run from the likeliest partition ends with no layout, or with a poor one.</summary>
    [Theory]
    [InlineData(63, Hardships.ManyZones)]
    [InlineData(148, Hardships.ManyZones)]
    [InlineData(187, Hardships.OffAxis)]
    public void A_crowded_module_gets_a_layout_as_good_as_the_planted_one(ulong seed, Hardships extra)
    {
        var (problem, layout) = Planted.From(seed, mostObjects: 32, Module | Hardships.Crowded | extra);
        var planted = new MeasuredLayout(problem, layout).Value;
        Assert.InRange(problem.Solve(units: 40, stopAt: planted).ValidValue(), 0, planted);
    }

    public static TheoryData<Hardships> EachHardship =>
        [
            Hardships.FarTarget,
            Hardships.WideMasses,
            Hardships.WideSizes,
            Hardships.NoSlack,
            Hardships.FarTarget | Hardships.WideMasses,
            Hardships.All,
            Hardships.Boxes,
            Hardships.ModuleRules,
            Hardships.OpenMounts,
            Hardships.Distances,
            Module,
            Hardships.Heat,
            Hardships.OffAxis,
            Hardships.ManyZones,
            Hardships.Boxes | Hardships.Slender,
        ];

    [Theory, MemberData(nameof(EachHardship))]
    public void A_hard_problem_gets_a_layout_as_good_as_the_planted_one(Hardships hardships)
    {
        foreach (var (problem, layout) in Cases(25, mostObjects: 16, hardships))
        {
            var planted = new MeasuredLayout(problem, layout).Value;
            var goodEnough = planted * (1 + 1e-6) + 1e-14;
            var result = problem.Solve(units: 40, stopAt: goodEnough);
            Assert.True(
                result.Best?.Value <= goodEnough,
                $"{problem.Name}: {result.Best?.Value} against {planted}. {result.Reason}"
            );
            Assert.InRange(result.ValidValue(), result.Proof.LowerBound * (1 - 1e-9), goodEnough);
        }
    }

    [Theory]
    [InlineData(Hardships.None)]
    [InlineData(Hardships.Boxes | Hardships.OpenMounts | Hardships.Distances)]
    [InlineData(Hardships.OffAxis)]
    [InlineData(Walls | Hardships.Boxes)]
    public void Ipopts_model_admits_a_planted_layout_and_gives_it_its_inertia(Hardships hardships)
    {
        foreach (var (problem, layout) in Cases(200, hardships: hardships))
        {
            var scaled = new SolverProblem(problem);
            var program = new PhiModel(
                scaled,
                ShelfLayout.Of(scaled, layout),
                scaled.Objective,
                double.PositiveInfinity
            ).Program;
            var (evaluator, values) = (new CBLP.Ipopt.ProgramEvaluator(program), new double[program.ConstraintCount]);
            evaluator.Constraints([.. program.Start], values);
            Assert.All(values, (value, row) =>
                Assert.InRange(value, program.ConstraintLower[row] - 1e-8, program.ConstraintUpper[row] + 1e-8)
            );
            if (problem.Objective == Objective.Inertia)
            {
                Assert.Equal(
                    1,
                    scaled.Objective.Unscale(evaluator.Objective([.. program.Start]))
                        / new PlainCheck(problem, layout).Inertia[..3].Sum(),
                    1e-9
                );
            }
        }
    }

    [Fact]
    public void Every_rule_survives_a_file_and_the_wire()
    {
        foreach (
            var (problem, layout) in Cases(100)
                .Concat(Cases(100, hardships: Module | Hardships.Heat | Hardships.OffAxis))
                .Concat(Cases(50, hardships: Walls | Module))
                .Concat(Cases(50, hardships: Walls | Module | Hardships.Worth))
        )
        {
            var written = Encoding.UTF8.GetString(ProblemWriter.ToUtf8(problem));
            var copy = CBLP.Cluster.Wire.ProblemCodec.Decode(
                CBLP.Cluster.Wire.ProblemCodec.Encode(ProblemReader.Parse(written, "copy"))
            );
            Assert.Equal(written, Encoding.UTF8.GetString(ProblemWriter.ToUtf8(copy)));
            Assert.Equal(
                Verifier.Margins(new MeasuredLayout(problem, layout)),
                Verifier.Margins(new MeasuredLayout(copy, layout))
            );
        }
    }

    private static void AssertIsNotRuledOut(Planted planted)
    {
        var (problem, layout) = planted;
        var scaled = new SolverProblem(problem);
        var proof = QuickBounds.Prove(scaled).And(QuickBounds.Prove(new SolverProblem(problem, layout.Partition)));
        if (BranchAndBound.Suits(scaled))
            proof = proof.And(BranchAndBound.Prove(scaled, 100_000, default).Proof);
        var value = new MeasuredLayout(problem, layout).Value;
        Assert.True(
            proof.Infeasibility is null && proof.LowerBound <= value * (1 + 1e-11),
            $"{problem.Name}: {proof} against {value}"
        );
    }

    private static IEnumerable<Planted> Cases(int count, int mostObjects = 9, Hardships hardships = Hardships.None) =>
        Enumerable.Range(1, count).Select(seed => Planted.From((ulong)seed, mostObjects, hardships));
}

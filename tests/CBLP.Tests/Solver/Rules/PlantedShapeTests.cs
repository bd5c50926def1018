namespace CBLP.Tests.Solver.Rules;

/// <summary>Straight walls, right angles, the worth and the spacing, each in random mixes with all rules.</summary>
public sealed class PlantedShapeTests
{
    private const int MostObjects = 12;

    private const Hardships Walls = Hardships.StraightWalls;

    public static TheoryData<Hardships> EachKind => [.. Mixes.Shapes];

    [Fact]
    public void Every_kind_of_wall_is_drawn_with_every_objective_that_suits_it()
    {
        static string KindOf(Container container) =>
            container switch
            {
                Box box => box.Width is null ? "square" : "rectangle",
                Prism { Corners.IsEmpty: true } => "regular",
                _ => container.Wall!.Sides.All(side => side.Offset > 0) ? "around the axis" : "beside the axis",
            };
        Hardships[] aims = [Hardships.None, Hardships.Worth, Hardships.Spacing];
        var drawn = aims.SelectMany(aim => Cases(Walls | aim, 100))
            .Select(one => (KindOf(one.Planted.Problem.Container), one.Planted.Problem.Objective));

        // Five walls take four objectives each, and the first three can also leave their size open.
        Assert.Equal(5 * 4 + 3, drawn.Distinct().Count());
    }

    [Theory, MemberData(nameof(EachKind))]
    public void A_planted_layout_is_valid_and_has_the_value_of_the_formulas(Hardships kind) =>
        Assert.All(Cases(kind, 15), one =>
        {
            var (problem, layout) = one.Planted;
            Assert.Empty(Verifier.Check(problem, layout));
            Assert.Empty(PlainCheck.Faults(problem, layout));
            Assert.Equal(new PlainCheck(problem, layout).Value, one.Planted.Value, 1e-8);
        });

    [Fact]
    public void Only_the_worth_leaves_objects_out_and_never_a_required_one()
    {
        foreach (var ((problem, layout), _) in Cases(Walls | Hardships.Worth, 20))
        {
            var decoy = problem.Objects[layout.LeftOut[0]];
            Problem[] stricter =
            [
                problem.WithObjects(problem.Objects.SetItem(layout.LeftOut[0], decoy with { IsRequired = true })),
                problem.WithContainer(ContainerPlan.Of(problem.Container), Objective.Inertia),
            ];
            Assert.All(stricter, other =>
            {
                Assert.Contains($"{decoy.Id} is left out", PlainCheck.Faults(other, layout));
                Assert.Contains($"{decoy.Id} is left out", $"{Assert.Single(Verifier.Check(other, layout))}");
            });
        }
    }

    [Theory, MemberData(nameof(EachKind))]
    public void The_solver_finds_a_valid_layout_and_proves_nothing_against_the_planted_one(Hardships kind) =>
        Assert.All(Cases(kind, 5), AssertIsSolved);

    [Theory]
    [InlineData(Walls)]
    [InlineData(Walls | Hardships.Worth)]
    [InlineData(Walls | Hardships.Spacing)]
    public void Limits_with_no_slack_still_get_a_layout(Hardships kind) =>
        Assert.All(
            Enumerable.Range(1, 8).Select(seed => Case.Of((ulong)seed, kind | Hardships.NoSlack)),
            AssertIsSolved
        );

    [Fact]
    public void A_choice_is_found_that_keeps_a_limit_on_a_product_of_inertia() =>
        AssertIsSolved(Case.Of(11, Mixes.Around(Hardships.Worth, 11)));

    /// <summary>Five decoys have nearly all of the mass, and the height and the inertia are tightly limited.</summary>
    [Fact]
    public void Huge_masses_that_cannot_be_had_do_not_hide_what_a_choice_breaks()
    {
        const Hardships Mix = Walls | Hardships.Worth | Hardships.Module | Hardships.Crowded | Hardships.Heat;
        var planted = Planted.From(91, mostObjects: 32, Mix);
        var wanted = 1.3 * planted.Value;
        Assert.InRange(planted.Problem.Solve(units: 40, stopAt: wanted).ValidValue(), wanted, double.MaxValue);
    }

    private static void AssertIsSolved(Case one)
    {
        var (problem, planted) = (one.Planted.Problem, one.Planted.Value);

        // The first layout will do, but the first choice of objects may be a trivial one.
        var result = problem.Solve(units: 40, stopAt: problem.Aim.Chooses ? planted : problem.Aim.AnyValue);
        var (value, proof) = (result.ValidValue(), result.Proof);

        Assert.Equal(new PlainCheck(problem, result.Best!.Layout).Value, value, 1e-8);
        Assert.Null(proof.Infeasibility);
        Assert.InRange(proof.LowerBound, 0, Math.Min(planted, value) * (1 + 1e-7) + 1e-14);
        Assert.InRange(proof.UpperBound, Math.Max(planted, value) * (1 - 1e-7) - 1e-14, double.PositiveInfinity);
    }

    private static IEnumerable<Case> Cases(Hardships kind, int count) =>
        Enumerable.Range(1, count).Select(seed => Case.Of((ulong)seed, Mixes.Around(kind, (ulong)seed)));

    /// <summary>A failure names it by the benchmark's command that prints its problem.</summary>
    private sealed record Case(Planted Planted, string Command)
    {
        public static Case Of(ulong seed, Hardships hardships) =>
            new(
                Planted.From(seed, MostObjects, hardships),
                $"bench planted --print {seed} --objects {MostObjects} --hardships {(int)hardships}"
            );

        public override string ToString() => Command;
    }
}

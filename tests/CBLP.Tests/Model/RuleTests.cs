using CBLP.Solver.Explaining;

namespace CBLP.Tests.Model;

public sealed class RuleTests
{
    // On the bottom shelf the disc A and the box B are 3 apart, and B's far corners are 5 from the axis. C stands on
    // the axis above. The center of mass is at x = (2 · −2 + 2 · 3) / 5 = 0.4, and z = (4 · 0.5 + 2.5) / 5 = 0.9.
    private static readonly Problem Roomy = new(
        new Cylinder([2, 2], 6),
        Objective.Deviation,
        [new LayoutObject("A", 1, 1, 2), LayoutObject.Box("B", 2, 6, 1, 2), new LayoutObject("C", 1, 1, 1)]
    );

    private static readonly Layout Layout = Roomy.Place("1,2|3", (-2, 0), (3, 0), (0, 0));

    /// <summary>For each path, a problem of which the layout breaks only that, and by how much.</summary>
    private static readonly Dictionary<string, (Problem Problem, double? Excess)> Breaches = new()
    {
        ["allowEmptyShelves"] = (WithPlan(plan => plan with { Shelves = [2, 2, 2] }), 1),
        ["massOrder"] = (WithObject(2, _ => new("C", 1, 1, 4.5)), 0.5),
        ["container.maxLoads[1]"] = (Roomy.With(LimitedLoads.Most, [4, 0.75]), 0.25),
        ["container.maxHeat[1]"] = (
            WithObject(2, item => item with { Heat = 8 }).With(LimitedHeat.Most, [double.PositiveInfinity, 5]),
            3
        ),
        ["objects[2].shelves"] = (WithObject(2, item => item with { ShelfNumbers = [1] }), 1),
        ["container.shelves[1]"] = (WithPlan(plan => plan with { Shelves = [2, 0.75] }), 0.25),
        ["objects[0].position"] = (WithObject(0, item => item with { Position = (1, 4) }), 5),
        ["objects[1].angles"] = (WithObject(1, item => item with { Angles = [30] }), 30),
        ["grid"] = (WithObject(0, item => item with { Was = new(1, -2, 0) }).With(OnGrid.Pitch, 3.25), 0.25),
        ["clearance.wall"] = (Roomy.With(Gaps.AtWall, 1.5), 0.5),
        ["container.radius"] = (WithPlan(plan => plan with { Radius = 4.5 }), 0.5),
        ["container.hubRadius"] = (Roomy.With(ClearHub.Radius, 0.5), 1.5),
        ["container.keepOut[0]"] = (Roomy.With(ClearZones.Zones, [KeepOutZone.Round(-2, 2, 1.5)]), 0.5),
        ["container.keepOut[1]"] = (
            Roomy.With(ClearZones.Zones, [KeepOutZone.Round(0, 5, 1), KeepOutZone.Rectangular(-4, 0, 3, 3)]),
            0.5
        ),
        ["clearance.objects"] = (Roomy.With(Gaps.BetweenObjects, 3.5), 0.5),
        ["distances[0]"] = (Roomy.With(LimitedDistance.Pairs, [new("A", "B", min: 7)]), 2),
        ["distances[1]"] = (Roomy.With(LimitedDistance.Pairs, [new("A", "C", min: 1), new("A", "B", max: 4)]), 1),
        ["balance.tolerance.x"] = (Roomy.With(BalanceTolerance.X, 0.1), 0.3),
        ["balance.tolerance.y"] = (Roomy.With(BalanceTarget.Y, 1).With(BalanceTolerance.Y, 0.25), 0.75),
        ["balance.tolerance.z"] = (Roomy.With(BalanceTarget.Z, 2).With(BalanceTolerance.Z, 1), 0.1),
        ["balance.tolerance.radial"] = (Roomy.With(BalanceTarget.Y, 0.3).With(BalanceTolerance.Radial, 0.1), 0.4),

        // ∫ x z dm = 2 · −2.4 · −0.4 + 2 · 2.6 · −0.4 − 0.4 · 1.6 = −0.8
        ["inertiaLimits.xz"] = (Roomy.With(LimitedInertia.Components[4], 0.5), 0.3),
        ["maxTilt"] = (Roomy.With(LimitedTilt.Most, 0.1), null),
    };

    public static TheoryData<string> Paths => [.. Breaches.Keys];

    [Theory]
    [MemberData(nameof(Paths))]
    public void A_layout_that_breaks_one_rule_is_valid_once_that_is_dropped_or_eased_by_the_excess(string path)
    {
        var (problem, excess) = Breaches[path];
        var broken = Assert.Single(Check(problem));
        Assert.Equal(path, broken.Id.Path);
        Assert.Equal(excess ?? broken.Excess, broken.Excess, 1e-12);
        Assert.Contains(broken.Id, Catalog.InForce(problem));

        var dropped = broken.Id.Drop(problem);
        Assert.Empty(Check(dropped));
        Assert.Equal(Catalog.InForce(problem).Count() - 1, Catalog.InForce(dropped).Count());
        Assert.Empty(Check(broken.Id.Ease(problem, broken.Excess)));
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void Easing_a_rule_that_has_a_number_by_half_the_excess_leaves_the_other_half(string path)
    {
        var problem = Breaches[path].Problem;
        var broken = Check(problem).Single();

        // The hub is gone before C, which stands on the axis, is half out of it.
        var isGone = broken.Id.Rule is NoEmptyShelf or OrderedLoads or ObjectKeyRule or OnGrid or ClearHub;
        var left = Check(broken.Id.Ease(problem, broken.Excess / 2)).Sum(violation => violation.Excess);
        Assert.Equal(isGone ? 0 : broken.Excess / 2, left, 1e-12);
    }

    [Fact]
    public void No_rule_is_left_untested() =>
        Assert.Equal(
            [typeof(RequiredObjects), typeof(KeptClear)],
            Catalog
                .Rules.Except(Breaches.Values.Select(breach => Check(breach.Problem).Single().Id.Rule))
                .Select(rule => rule!.GetType())
        );

    [Fact]
    public void An_object_that_is_required_may_be_left_out_once_that_is_dropped()
    {
        var problem = Hold.Problem.WithObjects(
            Hold.Problem.Objects.SetItem(2, Hold.Problem.Objects[2] with { IsRequired = true })
        );
        var rule = Assert.Single(Catalog.InForce(problem), id => id.Path == "objects[2].required");
        Assert.Single(Verifier.Check(problem, Hold.Layout));
        Assert.Equal(
            "objects[2].required: beam has to be placed. There is a layout without this rule",
            $"{Easing.For(problem, rule, Hold.Layout).ToRuleAtFault(problem)}"
        );
    }

    /// <summary>
    /// B's back is 3 from A, and its front corners are at the wall once they are √27 − 4 = 1.2 farther out.
    /// </summary>
    [Theory]
    [InlineData(0, 3, null)]
    [InlineData(0, 3.5, "A and B overlap by 0.5, counting the ground that is kept clear")]
    [InlineData(1.19, 0, null)]
    [InlineData(2, 0, "B crosses the wall by 0.708, counting the ground that is kept clear")]
    public void Ground_that_is_kept_clear_breaks_the_rules_on_gaps(double front, double back, string? breach)
    {
        var problem = WithObject(1, item => item with { KeepClear = new(front, back) });
        var rule = Assert.Single(Catalog.InForce(problem), id => id.Path == "objects[1].keepClear");

        Assert.Equal(breach, Check(problem).SingleOrDefault()?.Message);
        Assert.Empty(Check(rule.Drop(problem)));
        Assert.Empty(Check(rule.Ease(problem, 0.81)));
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void The_least_easing_for_a_layout_is_its_excess_and_is_said_in_other_words_than_the_rule(string path)
    {
        var problem = Breaches[path].Problem;
        var broken = Check(problem).Single();
        var layout = new Layout(new Partition([0, 0, 1], problem.ShelfCount), Layout.X.AsSpan(), Layout.Y.AsSpan());

        var easing = Easing.For(problem, broken.Id, layout);

        Assert.Empty(Check(easing.Layout.Problem));
        if (broken.Id.Rule!.LimitAt(problem, broken.Id.Entry) is not null)
            Assert.InRange(easing.Amount, broken.Excess * (1 - 1e-9), broken.Excess * 1.01);
        var sentences = $"{easing.ToRuleAtFault(problem)}".Split(". There is a layout ");
        Assert.StartsWith($"{path}: ", sentences[0]);
        Assert.NotEqual(sentences[0][(path.Length + 2)..], sentences[1].Replace("if ", ""));
    }

    [Fact]
    public void The_limits_are_those_on_balance_inertia_tilt_and_distances() =>
        Assert.Equal(
            ["balance", "distance", "inertia limit", "tilt"],
            Breaches
                .Values.SelectMany(breach => Check(breach.Problem))
                .Where(broken => broken.Id.IsLimit)
                .Select(broken => broken.Rule)
                .Distinct()
                .Order()
        );

    [Fact]
    public void A_plain_problem_has_only_its_radius_and_the_papers_rules_to_drop() =>
        Assert.Equal(
            ["allowEmptyShelves", "massOrder", "container.radius"],
            Catalog.InForce(Roomy).Select(id => id.Path)
        );

    private static IEnumerable<Violation> Check(Problem problem) =>
        Verifier.Check(
            problem,
            new Layout(new Partition([0, 0, 1], problem.ShelfCount), Layout.X.AsSpan(), Layout.Y.AsSpan())
        );

    private static Problem WithPlan(Func<ContainerPlan, ContainerPlan> change) =>
        Roomy.WithContainer(change(ContainerPlan.Of(Roomy.Container)));

    private static Problem WithObject(int index, Func<LayoutObject, LayoutObject> change) =>
        Roomy.WithObjects(Roomy.Objects.SetItem(index, change(Roomy.Objects[index])));
}

using CBLP.Formats.Json;
using CBLP.Solver;

namespace CBLP.Tests.Solver.Rules;

/// <summary>For each rule, optima that follow from geometry, and demands that cannot be met.</summary>
public sealed class WorkedCaseTests
{
    private const string Unit = "radius: 1, height: 1, mass: 1",
        Circle = "objective: 'radius', container: {shape: 'cylinder', shelves: [1]";
    private const string Drum = "massOrder: false, container: {shape: 'cylinder', radius: 5, shelves: [2, 2]";

    public static TheoryData<string, double> Optima { get; } =
        new()
        {
            // Three centers on a triangle of side 2.5, then a radius and the wall's clearance.
            {
                $"{Circle}}}, clearance: {{objects: 0.5, wall: 0.25}}, objects: [{{{Unit}, count: 3}}]",
                2.5 / Math.Sqrt(3) + 1.25
            },
            // Six discs just close a ring around a hub of their size, and seven need a ring of radius 1 / sin(π/7).
            { $"{Circle}, hubRadius: 1}}, objects: [{{{Unit}, count: 6}}]", 3 },
            { $"{Circle}, hubRadius: 1.2}}, objects: [{{{Unit}, count: 7}}]", 1 + 1 / Math.Sin(Math.PI / 7) },
            {
                $"{Circle}, hubRadius: 1}}, clearance: {{wall: 0.5}}, balance: {{tolerance: {{x: 0, y: 0}}}}, "
                    + $"objects: [{{{Unit}, count: 2}}]",
                4
            },
            // With one disc pinned at 0.5, the other is best opposite, at 1.5.
            { $"{Circle}}}, objects: [{{{Unit}, position: {{x: 0.3, y: 0.4}}}}, {{{Unit}}}]", 2.5 },
            // A hanging disc passes over a standing one, unless the clearance in height is too little.
            {
                $"{Circle}}}, "
                    + $"objects: [{{radius: 1, height: 0.5, mass: 1}}, {{radius: 1, height: 0.5, mass: 1, mount: 'ceiling'}}]",
                1
            },
            {
                $"{Circle}}}, clearance: {{objects: 0.2}}, "
                    + $"objects: [{{radius: 1, height: 0.45, mass: 1}}, {{radius: 1, height: 0.45, mass: 1, mount: 'ceiling'}}]",
                2.1
            },
            // Three on one shelf, where two and two would do with a radius of 2.
            {
                $"objective: 'radius', {Drum}}}, objects: [{{{Unit}, count: 3, shelves: [2]}}, {{{Unit}}}]",
                1 + 2 / Math.Sqrt(3)
            },
            {
                $"objective: 'radius', {Drum}, maxLoads: [1, 3]}}, objects: [{{{Unit}, count: 4}}]",
                1 + 2 / Math.Sqrt(3)
            },
            // Against a target at 0: centers at 0.5 and 2.5 with a structure of mass 2 at 4.5; both at the bottom; and
            // hanging at 1.5 and 3.5.
            {
                $"objective: 'deviation', balance: {{target: {{z: 0}}}}, {Drum}, structure: {{mass: 2, z: 4.5}}}}, "
                    + $"objects: [{{{Unit}, count: 2}}]",
                9
            },
            {
                $"objective: 'deviation', balance: {{target: {{z: 0}}}}, allowEmptyShelves: true, {Drum}}}, "
                    + $"objects: [{{{Unit}, count: 2}}]",
                0.25
            },
            {
                $"objective: 'deviation', balance: {{target: {{z: 0}}}}, {Drum}}}, "
                    + $"objects: [{{{Unit}, count: 2, mount: 'ceiling'}}]",
                6.25
            },
            // The object can be 4 from the axis, and it is a quarter of the mass.
            {
                $"objective: 'deviation', balance: {{target: {{x: 3}}}}, allowEmptyShelves: true, {Drum}, structure: {{mass: 3}}}}, "
                    + $"objects: [{{{Unit}}}]",
                4
            },
            // Under a cone's top a hanging object has a section of 2, and so can go 1 from the axis.
            {
                $"objective: 'deviation', balance: {{target: {{y: 3}}}}, "
                    + $"container: {{shape: 'cone', bottomRadius: 6, topRadius: 2, shelves: [4]}}, "
                    + $"objects: [{{{Unit}, mount: 'ceiling'}}]",
                4
            },
            // Each has 1/2 + 2 (1/4 + 1/12) by itself, and twice its squared distance from the center.
            {
                $"objective: 'inertia', container: {{shape: 'cylinder', radius: 5, shelves: [1]}}, "
                    + $"objects: [{{{Unit}, count: 3}}]",
                3 * (7.0 / 6 + 2 * 4.0 / 3)
            },
            { $"objective: 'inertia', {Drum}}}, objects: [{{{Unit}, count: 2}}]", 2 * (7.0 / 6 + 2) },
            // Masses 3 and 1 at a distance of 2 have Jzz = 2 + 3. Held to that, with the center on the axis, the light
            // one is 1.5 out.
            {
                $"{Circle}}}, balance: {{tolerance: {{x: 0, y: 0}}}}, inertiaLimits: {{zz: 5.000001}}, "
                    + $"objects: [{{radius: 1, height: 1, mass: 3}}, {{{Unit}}}]",
                2.5
            },
            // With one pinned at (0.8, 0.6) and no xy, the other shares its x or its y: at best it is at (−1.2, 0.6).
            {
                $"{Circle}}}, inertiaLimits: {{xy: 0}}, "
                    + $"objects: [{{{Unit}, position: {{x: 0.8, y: 0.6}}}}, {{{Unit}}}]",
                1 + Math.Sqrt(1.2 * 1.2 + 0.6 * 0.6)
            },
        };

    public static TheoryData<string, string> Contradictions { get; } =
        new()
        {
            {
                $"{Circle}, radius: 2}}, clearance: {{objects: 0.5}}, objects: [{{{Unit}, count: 2}}]",
                "the objects need a radius of at least 2.25 with the clearances, but the container's is 2"
            },
            {
                $"{Circle}, radius: 1}}, clearance: {{wall: 3}}, objects: [{{{Unit}}}]",
                "too wide for each one that is tall enough, by 3 with the clearances"
            },
            {
                $"{Circle}, radius: 2.5, hubRadius: 1}}, objects: [{{{Unit}}}]",
                "too wide for each one that is tall enough, by 0.5 with the hub"
            },
            {
                $"{Circle}, hubRadius: 1}}, objects: [{{id: 'U1', {Unit}, position: {{x: 1.5, y: 0}}}}]",
                "U1 is pinned 0.5 too near the hub"
            },
            {
                $"{Circle}, radius: 2}}, objects: [{{id: 'U1', {Unit}, position: {{x: 0, y: 1.25}}}}]",
                "U1 is pinned 0.25 too near the wall"
            },
            {
                $"{Circle}}}, clearance: {{objects: 5}}, "
                    + $"objects: [{{id: 'U3', {Unit}, position: {{x: 0, y: 0}}}}, {{id: 'U7', {Unit}, position: {{x: 3, y: 0}}}}]",
                "U3 and U7 are pinned 4 closer than the clearance allows"
            },
            {
                $"objective: 'radius', {Drum}}}, objects: [{{{Unit}, count: 3, position: {{x: 0, y: 0}}}}]",
                "the gaps between pinned objects"
            },
            {
                $"{Circle}}}, balance: {{tolerance: {{x: 1}}}}, objects: [{{{Unit}, position: {{x: 3, y: 0}}}}]",
                "the pinned objects hold the center of mass at least 2 outside its tolerance"
            },
            {
                $"objective: 'radius', {Drum}}}, objects: [{{{Unit}, count: 2, shelves: [1]}}]",
                "no shelf may be empty, but no object fits compartment 2"
            },
            {
                $"objective: 'radius', {Drum}, maxLoads: [1, 1.5]}}, objects: [{{{Unit}, count: 3}}]",
                "the objects weigh 3, but the load limits let the shelves carry 2.5"
            },
            {
                $"objective: 'radius', {Drum}, maxLoads: [1.5, 1.5]}}, objects: [{{{Unit}, count: 3}}]",
                "the load limits"
            },
            {
                $"objective: 'radius', {Drum}, maxLoads: [1, 9]}}, "
                    + $"objects: [{{{Unit}, count: 2, shelves: [1]}}, {{{Unit}}}]",
                "only on shelf 1 weigh 2, over its load limit of 1"
            },
            {
                $"objective: 'radius', balance: {{target: {{z: 1}}, tolerance: {{z: 1}}}}, {Drum}}}, "
                    + $"objects: [{{{Unit}, count: 2, mount: 'ceiling'}}]",
                "the center of mass cannot go below z = 2.5"
            },
            {
                $"objective: 'radius', balance: {{target: {{z: 1}}, tolerance: {{z: 1}}}}, {Drum}, structure: {{mass: 2, z: 4.5}}}}, "
                    + $"objects: [{{{Unit}, count: 2}}]",
                "the center of mass cannot go below z = 3"
            },
            {
                $"objective: 'radius', allowEmptyShelves: true, container: {{shape: 'cylinder', shelves: [1, 1]}}, "
                    + $"objects: [{{{Unit}, shelves: [2]}}]",
                "the mass order"
            },
            {
                $"{Circle}}}, inertiaLimits: {{zz: 1.9}}, objects: [{{{Unit}, count: 2}}]",
                "the inertia zz cannot go below 2,"
            },
            {
                $"objective: 'inertia', {Drum}}}, inertiaLimits: {{xx: 2}}, "
                    + $"objects: [{{{Unit}, shelves: [1]}}, {{{Unit}, shelves: [2]}}]",
                "the inertia xx cannot go below 2.66667"
            },
        };

    [Theory]
    [MemberData(nameof(Optima))]
    public void Both_strategies_reach_the_optimum(string keys, double optimum)
    {
        foreach (var strategy in Enum.GetValues<Strategy>())
        {
            var result = Parse(keys).Solve(units: 30, strategy, stopAt: optimum * (1 + 1e-6));
            Assert.Equal(optimum, result.ValidValue(), 1e-6 * optimum);
            Assert.InRange(result.Proof.LowerBound, 0, optimum * (1 + 1e-9));
        }
    }

    [Theory]
    [MemberData(nameof(Optima))]
    public void Without_ipopt_the_search_comes_near(string keys, double optimum) =>
        Assert.Equal(
            optimum,
            Parse(keys).Solve(units: 30, ipopt: Solving.NoIpopt, stopAt: optimum * 1.002).ValidValue(),
            0.002 * optimum
        );

    [Theory]
    [MemberData(nameof(Contradictions))]
    public void A_contradiction_is_proved_at_once_and_named(string keys, string reason)
    {
        var result = Parse(keys).Solve(units: 2);
        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.Contains(reason, result.Reason);
    }

    [Theory]
    [InlineData(
        $"{Circle}}}, inertiaLimits: {{zz: 2.5}}, objects: [{{{Unit}, count: 2}}]",
        "the objects fit, but in the nearest layout found the inertia zz is 3"
    )]
    [InlineData(
        $"{Circle}, hubRadius: 1}}, balance: {{tolerance: {{x: 1, y: 1}}}}, objects: [{{{Unit}}}]",
        "the objects fit, but in the nearest layout found the center of mass is"
    )]
    public void A_search_that_fails_names_the_rule_and_how_near_it_came(string keys, string reason)
    {
        foreach (var strategy in Enum.GetValues<Strategy>())
        {
            var result = Parse(keys).Solve(units: 3, strategy);
            Assert.Equal(ResultStatus.Unknown, result.Status);
            Assert.StartsWith(reason, result.Reason);
        }
    }

    /// <summary>Seven discs around a hub of 1 need a radius of 1 + 1 / sin(π/7) = 3.305.</summary>
    [Theory]
    [InlineData(Strategy.Search, "the best arrangement needs a container wider by 0.205 in radius")]
    [InlineData(Strategy.Paper, "in the nearest layout found, ")]
    public void Objects_that_do_not_fit_are_told_from_a_missed_limit(Strategy strategy, string detail)
    {
        const string Container = "container: {shape: 'cylinder', radius: 3.1, hubRadius: 1, shelves: [1]}";
        var result = Parse($"objective: 'inertia', {Container}, objects: [{{{Unit}, count: 7}}]")
            .Solve(units: 3, strategy);
        Assert.Equal(ResultStatus.Unknown, result.Status);
        Assert.StartsWith($"the objects were not made to fit: {detail}", result.Reason);
    }

    [Fact]
    public void Where_no_tuple_is_found_the_nearest_is_named() =>
        Assert.EndsWith(
            "carries 36, over its load limit of 35.5",
            Parse(
                    $"objective: 'radius', massOrder: false, "
                        + $"container: {{shape: 'cylinder', shelves: [1, 1], maxLoads: [35.5, 35.5]}}, "
                        + $"objects: [{{{Unit}, count: 71}}]"
                )
                .Solve(units: 2)
                .Reason
        );

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(30, 0, 30)]
    [InlineData(30, 50, 30)]
    [InlineData(80, 0, 10)]
    public void The_tilt_is_that_of_the_nearest_principal_axis(double lean, double turn, double tilt)
    {
        // A rod along the unit vector u has the products u uᵀ, and a sphere around it keeps the moments positive.
        var ((sinLean, z), (sinTurn, cosTurn)) = (
            Math.SinCos(double.DegreesToRadians(lean)),
            Math.SinCos(double.DegreesToRadians(turn))
        );
        double x = sinLean * cosTurn,
            y = sinLean * sinTurn;
        Assert.Equal(tilt, new Inertia(2 - x * x, 2 - y * y, 2 - z * z, x * y, x * z, y * z).Tilt, 1e-9);
    }

    private static Problem Parse(string keys) =>
        ProblemReader.Parse(
            $"{{{System.Text.RegularExpressions.Regex.Replace(keys, @"(\w+):", "\"$1\":").Replace('\'', '"')}}}",
            "case"
        );
}

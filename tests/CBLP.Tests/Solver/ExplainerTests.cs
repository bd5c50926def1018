using System.Text.Json.Nodes;
using CBLP.Formats.Files;
using CBLP.Formats.Json;
using CBLP.Solver;
using CBLP.Solver.Explaining;
using CBLP.Tests.Formats;

namespace CBLP.Tests.Solver;

public sealed class ExplainerTests
{
    [Fact]
    public async Task Under_worth_only_the_required_objects_are_in_conflict_with_the_wall()
    {
        LayoutObject[] objects =
        [
            LayoutObject.Box("beam", 5, 1, 1, 1) with
            {
                Angles = [0],
                IsRequired = true,
            },
            new("can", 0.5, 1, 1),
            new("anvil", 0.5, 1, 9),
        ];
        var problem = new Problem(new Box([1], 4, 2) { MaxLoads = [5] }, Objective.Worth, objects);
        var result = await Explainer.ExplainAsync(
            problem,
            new()
            {
                Units = 4,
                Seed = 1,
                Threads = 1,
            }
        );
        var conflict = result.Explanation!.Conflict;
        Assert.Equal(["container.length", "objects[0].required"], conflict.Select(rule => rule.Path));
        Assert.InRange(conflict[0].Layout!.ContainerSize, 5, 5.05);
    }

    private const string Disc = "'radius': 1, 'height': 1, 'mass': 1";
    private const string Roomy =
        "'objective': 'deviation', 'container': {'shape': 'cylinder', 'radius': 20, 'shelves': [2]";

    /// <summary>
    /// Each has the rules that conflict, and for one of them the value that geometry says is just enough.
    /// </summary>
    public static TheoryData<string, string, string, double> ProvedConflicts =>
        new()
        {
            // Two unit discs need a diameter of 4.
            {
                $"'objective': 'radius', 'container': {{'shape': 'cylinder', 'diameter': 3.8, 'shelves': [1]}}, "
                    + $"'objects': [{{{Disc}, 'count': 2}}]",
                "container.diameter",
                "container.diameter",
                4
            },
            {
                $"'objective': 'deviation', 'container': {{'shape': 'cone', "
                    + $"'bottomRadius': 0.9, 'topRadius': 0.8, 'shelves': [1]}}, 'objects': [{{{Disc}}}]",
                "container.bottomRadius",
                "container.bottomRadius",
                1.1
            },
            {
                $"{Roomy}}}, 'objects': [{{'radius': 1, 'height': 2.5, 'mass': 1}}]",
                "container.shelves[0]",
                "container.shelves[0]",
                2.5
            },
            {
                $"{Roomy}, 'maxLoads': [2]}}, 'objects': [{{{Disc}, 'count': 3}}]",
                "container.maxLoads[0]",
                "container.maxLoads[0]",
                3
            },
            {
                $"{Roomy}, 'maxHeat': [5]}}, 'objects': [{{{Disc}, 'heat': 7}}]",
                "container.maxHeat[0]",
                "container.maxHeat[0]",
                7
            },
            // A unit disc of unit mass has 1/2 about its own axis.
            {
                $"{Roomy}}}, 'inertiaLimits': {{'zz': 0.4, 'xx': 9}}, 'objects': [{{{Disc}}}]",
                "inertiaLimits.zz",
                "inertiaLimits.zz",
                0.5
            },
            {
                $"{Roomy}, 'hubRadius': 3}}, "
                    + $"'objects': [{{{Disc}, 'count': 2}}, {{{Disc}, 'position': {{'x': 3, 'y': 0}}}}]",
                "container.hubRadius objects[1].position",
                "container.hubRadius",
                2
            },
            // With the mass order at most one of two is on top, so the center is no higher than (0.5 + 2.5) / 2.
            {
                $"'objective': 'deviation', 'container': {{'shape': 'cylinder', 'radius': 9, 'shelves': [2, 2]}}, "
                    + $"'balance': {{'target': {{'z': 2}}, 'tolerance': {{'z': 0.1}}}}, "
                    + $"'objects': [{{{Disc}, 'count': 4}}]",
                "balance.tolerance.z massOrder",
                "balance.tolerance.z",
                0.5
            },
        };

    [Theory]
    [MemberData(nameof(ProvedConflicts))]
    public async Task A_proved_conflict_is_named_and_eased_just_enough(
        string json,
        string named,
        string rule,
        double enough
    )
    {
        var file = JsonNode.Parse(ProblemText.Quoted($"{{{json}}}"))!;

        var written = Written(await ExplainAsync(ProblemText.Parse(file.ToJsonString())));

        var conflict = written["conflict"]!.AsArray();
        Assert.Equal(("infeasible", true), ($"{written["status"]}", (bool)written["proved"]!));
        Assert.Equal(
            named,
            string.Join(' ', conflict.Select(entry => $"{entry!["rule"]}").Order(StringComparer.Ordinal))
        );
        Assert.Equal(enough, (double)conflict.Single(entry => $"{entry!["rule"]}" == rule)!["eased"]!, 0.01 * enough);
        Assert.All(conflict, entry => AssertIsValid(entry!["result"]!));
    }

    [Fact]
    public async Task Three_distances_that_form_no_triangle_are_named_without_the_others()
    {
        var problem = Spread(
            new("A", "D", max: 9),
            new("A", "B", max: 3),
            new("B", "C", max: 4),
            new("C", "D", min: 3),
            new("A", "C", min: 8)
        );

        var result = await ExplainAsync(problem);

        Assert.Equal("A and C must be 8 apart, but the limits by way of B keep them within 7", result.Reason);
        Assert.Equal(
            ["distances[1]", "distances[2]", "distances[4]"],
            result.Explanation!.Conflict.Select(rule => rule.Path)
        );
        double[] eased =
        [
            .. result
                .Explanation.Conflict.Zip([1, 2, 4], (rule, entry) => rule.Layout!.Problem.Distances[entry])
                .Select(limit => limit.Max ?? limit.Min!.Value),
        ];
        Assert.Equal([4, 5, 7], eased, (wanted, found) => Math.Abs(wanted - found) < 0.05);
    }

    [Fact]
    public async Task Two_conflicts_are_eased_together()
    {
        var problem = Spread(new("A", "B", max: 1), new("C", "D", max: 1.5));

        var explanation = (await ExplainAsync(problem)).Explanation!;

        Assert.True(explanation is { IsProved: true, EasesTogether: true });
        Assert.Equal(["distances[0]", "distances[1]"], explanation.Conflict.Select(rule => rule.Path));
        Assert.All(explanation.Conflict, rule =>
            Assert.Empty(PlainCheck.Faults(rule.Layout!.Problem, rule.Layout.Layout))
        );
    }

    /// <summary>
    /// Two unit discs at the wall of a circle of radius 4 have their center √8 from the axis, and no bound knows that.
    /// </summary>
    [Fact]
    public async Task What_is_only_not_found_does_not_sound_certain_and_blames_the_right_rule()
    {
        var problem = new Problem(
            new Cylinder([1], 4),
            Objective.Deviation,
            Problems.Circles(1, 1).Objects,
            new Balance(2.95, toleranceX: 0.01, toleranceY: 0.01)
        );

        var result = await ExplainAsync(problem, units: 2);

        Assert.Equal(ResultStatus.Unknown, result.Status);
        Assert.StartsWith(
            "the objects fit, but in the nearest layout found the center of mass",
            problem.Solve(units: 8).Reason
        );
        Assert.Equal(
            ["balance.tolerance.x", "container.radius"],
            result.Explanation!.Conflict.Select(rule => rule.Path)
        );
        Assert.Equal(
            2.95 - Math.Sqrt(8),
            result.Explanation.Conflict[0].Layout!.Problem.Balance.ToleranceX!.Value,
            0.005
        );
        Assert.Contains("does not prove that there is none", ReportText.Body(result).Value);
    }

    [Fact]
    public async Task A_problem_that_has_a_layout_gets_it_and_no_conflict()
    {
        var result = await ExplainAsync(Spread(new DistanceLimit("A", "B", max: 3)));

        result.ValidValue();
        Assert.Null(Written(result)["conflict"]);
    }

    [Fact]
    public void Quickxplain_finds_the_earliest_conflict_with_few_tests()
    {
        var tests = 0;
        bool Conflicts(int[] kept)
        {
            tests++;
            return (kept.Contains(70) && kept.Contains(300)) || kept.Contains(900);
        }

        Assert.Equal([70, 300], QuickXplain.Find([.. Enumerable.Range(0, 1_024)], Conflicts));
        Assert.InRange(tests, 1, 2 * 2 * 10);
    }

    private static Problem Spread(params ImmutableArray<DistanceLimit> distances) =>
        new(new Cylinder([1], 20), Objective.Deviation, Problems.Circles(1, 1, 1, 1).Objects) { Distances = distances };

    private static Task<Result> ExplainAsync(Problem problem, long units = 2) =>
        Explainer.ExplainAsync(
            problem,
            new SolveOptions
            {
                Units = units,
                Threads = 1,
                Seed = 1,
            },
            TestContext.Current.CancellationToken
        );

    private static JsonNode Written(Result result)
    {
        using var stream = new MemoryStream();
        ResultFile.Write(stream, result, ".json");
        return JsonNode.Parse(stream.ToArray())!;
    }

    private static void AssertIsValid(JsonNode result)
    {
        var problem = ProblemText.Parse(result["problem"]!.ToJsonString());
        ResultReader.ParseVerified(result.ToJsonString(), "eased", problem).ValidValue();
    }
}

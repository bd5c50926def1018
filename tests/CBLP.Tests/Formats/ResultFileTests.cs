using System.Text;
using System.Text.Json.Nodes;
using CBLP.Formats;
using CBLP.Formats.Json;

namespace CBLP.Tests.Formats;

public sealed class ResultFileTests
{
    private static string Written(Result result)
    {
        using var stream = new MemoryStream();
        ResultWriter.Write(stream, result, TimeSpan.FromSeconds(1.5));
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    [Fact]
    public void A_result_has_the_documented_keys_and_reads_back_to_the_last_bit()
    {
        const string Name = "</script>\"\n=1+1 Бак 🛰";
        var problem = Problems.Circles(1).With(objects: [new LayoutObject(Name, 1, 1, 1)]);
        var text = Written(
            new Result(problem, new MeasuredLayout(problem, problem.Place("1", (0, 1.0 / 3))), new Proof(1), seed: 7)
        );
        var expected = """
            {"format": 1, "name": "problem", "status": "feasible", "objective": "radius",
             "value": 1.3333333333333333, "lowerBound": 1, "seed": 7, "seconds": 1.5,
             "partition": "1", "centerOfMass": {"x": 0, "y": 0.3333333333333333, "z": 0.5}, "history": [], "tilt": 0,
             "inertia": {"xx": 0.3333333333333333, "yy": 0.3333333333333333, "zz": 0.5, "xy": 0, "xz": 0, "yz": 0}}
            """;
        var actual = JsonNode.Parse(text)!.AsObject();
        actual.Remove("placements");
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(ProblemWriter.ToUtf8(problem)), actual["problem"]));
        actual.Remove("problem");
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), actual), text);
        Assert.Equal(
            [new Placement(Name, 1, new Point3(0, 1.0 / 3, 0.5))],
            ResultReader.Parse(text, "r.json")!.Placements
        );
    }

    [Fact]
    public void A_result_gives_back_its_problem_with_every_rule()
    {
        var problem = ProblemReader.Read(Problems.FixturePath("problem-1-all-keys.json"));
        var text = Written(new Result(problem, null, new Proof(0), seed: 7));
        var solved = ResultReader.ReadProblem(new InputFile("r.json", Encoding.UTF8.GetBytes(text)))!;
        Assert.Equal(ProblemWriter.ToUtf8(problem), ProblemWriter.ToUtf8(solved));
        Assert.Empty(ProblemDifferences.Between(problem, solved));
    }

    [Fact]
    public void Two_problems_differ_by_their_rules_and_objects_but_not_by_their_names()
    {
        static Problem Of(string name, string hub, string objects) =>
            ProblemReader.Parse(
                $$"""
                {"container": {"shape": "cylinder", "shelves": [1] {{hub}} }, "objective": "radius",
                 "objects": [{{objects}}]}
                """,
                name
            );
        static string Item(string id, int radius) =>
            $$"""{"id": "{{id}}", "radius": {{radius}}, "height": 1, "mass": 1}""";
        Assert.Equal(
            [
                "container.hubRadius is 0, but was 4",
                "the object \"a\" is new or changed",
                "the object \"c\" is missing",
            ],
            ProblemDifferences.Between(
                Of("given", "", $"{Item("b", 1)}, {Item("a", 2)}"),
                Of("solved", ", \"hubRadius\": 4", $"{Item("a", 1)}, {Item("b", 1)}, {Item("c", 1)}")
            )
        );
    }

    [Fact]
    public void A_result_with_no_layout_gives_its_reason()
    {
        var text = Written(new Result(Problems.Circles(1), null, new Proof(0, "too tall"), seed: 7));
        Assert.Equal(
            ("infeasible", "too tall"),
            ((string?)JsonNode.Parse(text)!["status"], (string?)JsonNode.Parse(text)!["reason"])
        );
        Assert.Null(ResultReader.Parse(text, "r.json"));
    }

    [Fact]
    public void A_result_of_format_1_opens_whole()
    {
        var result = ResultReader.Read(Problems.FixturePath("result-1.json"))!;
        Assert.Equal(5, result.Placements.Length);
        Assert.Empty(result.Check(ProblemReader.Read(Problems.FixturePath("problem-1.json"))));
    }

    /// <summary>That release refuses keys which it does not know, so a later key's default is not written.</summary>
    [Fact]
    public void A_result_of_revision_3_verifies_and_its_problem_is_written_as_it_was()
    {
        var path = Problems.FixturePath("problem-1-revision-3.json");
        var problem = ProblemReader.Read(path);
        Assert.Empty(ResultReader.Read(Problems.FixturePath("result-1-revision-3.json"))!.Check(problem));
        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(path)), JsonNode.Parse(ProblemWriter.ToUtf8(problem)))
        );
    }
}

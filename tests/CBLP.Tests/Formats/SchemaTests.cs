using System.Text.Json;
using System.Text.Json.Nodes;
using CBLP.Formats;
using CBLP.Formats.Json;
using Json.Schema;

namespace CBLP.Tests.Formats;

public sealed class SchemaTests
{
    private static readonly JsonSchema ProblemSchema = JsonSchema.FromFile(
            Shell.InRepository("docs/problem.schema.json")
        ),
        ResultSchema = JsonSchema.FromFile(Shell.InRepository("docs/result.schema.json"));
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private static readonly string[] SampleNames = ["all-keys", "box", "prism", "corners"];

    public static TheoryData<string> Samples => [.. SampleNames];

    [Fact]
    public void The_examples_and_what_the_writer_writes_are_valid()
    {
        var written = Enumerable
            .Range(1, 30)
            .Select(seed => JsonNode.Parse(ProblemWriter.ToUtf8(Planted.From((ulong)seed).Problem)));
        var examples = Directory
            .GetFiles(Shell.InRepository("examples"), "*.json")
            .Select(File.ReadAllText)
            .Append(Embedded.Text("starter.jsonc"));
        Assert.All(written.Concat(examples.Select(text => JsonNode.Parse(text, null, Lenient))), problem =>
            Assert.True(ProblemSchema.Evaluate(problem).IsValid)
        );
    }

    [Fact]
    public void The_samples_have_every_key_of_the_schema() =>
        Assert.Equal(
            KeysOf(JsonNode.Parse(File.ReadAllText(Shell.InRepository("docs/problem.schema.json")))!, inSchema: true)
                .Except(["bottomRadius", "topRadius", "diameter"])
                .Order(),
            SampleNames.SelectMany(name => KeysOf(Sample(name), inSchema: false)).Distinct().Order()
        );

    [Theory]
    [MemberData(nameof(Samples))]
    public void The_schema_and_the_reader_agree_on_each_key_when_it_is_removed_or_replaced(string name)
    {
        var whole = Sample(name);

        // The reader alone knows what relates one key to another.
        string[] related =
        [
            "$.container.radius",
            "$.container.length",
            "$.balance.target",
            "$.balance.target.z",
            "$.objects",
        ];
        string[] namedByDistances = ["$.objects[1].id", "$.objects[1].count"];
        foreach (var holder in ObjectsIn(whole).ToList())
        {
            foreach (var (key, value) in holder.Append(KeyValuePair.Create("stray", default(JsonNode))).ToList())
            {
                var path = value?.GetPath();
                foreach (var other in (JsonNode?[])[null, "text", -1, 0, 1, true, new JsonArray(), new JsonObject()])
                {
                    holder.Remove(key);
                    if (other is not null)
                        holder[key] = other;
                    if (!(related.Contains(path) && other is null or JsonObject) && !namedByDistances.Contains(path))
                    {
                        Assert.True(
                            IsRead(whole) == ProblemSchema.Evaluate(whole).IsValid,
                            $"{path ?? key} as {other?.ToJsonString()}"
                        );
                    }
                }
                holder.Remove(key);
                if (value is not null)
                    holder[key] = value;
            }
        }
        Assert.True(IsRead(whole));
    }

    [Theory]
    [InlineData("\"diameter\": 9", "\"diameter\": 2", true)]
    [InlineData("\"diameter\": 9, \"radius\": 9", "\"radius\": 1", false)]
    [InlineData("\"radius\": 9", "\"diameter\": 2, \"radius\": 1", false)]
    [InlineData("\"radius\": 9", "\"diameter\": 0", false)]
    [InlineData("\"diameter\": -9", "\"radius\": 1", false)]
    [InlineData("\"radius\": 9", "\"length\": 2, \"width\": 1", true)]
    [InlineData("\"radius\": 9", "\"length\": 2, \"width\": 1, \"radius\": 1", false)]
    [InlineData("\"radius\": 9", "\"width\": 1, \"diameter\": 1", false)]
    [InlineData("\"radius\": 9", "\"radius\": 1, \"angles\": [0]", false)]
    [InlineData("\"keepOut\": [{\"x\": 3, \"y\": 0, \"diameter\": 1}]", "\"radius\": 1", true)]
    [InlineData("\"keepOut\": [{\"x\": 3, \"y\": 0, \"radius\": 1, \"angle\": 0}]", "\"radius\": 1", false)]
    public void The_schema_and_the_reader_take_one_way_to_give_a_size(string container, string item, bool isValid)
    {
        var problem = JsonNode.Parse(
            $$"""
            {"container": {"shape": "cylinder", "shelves": [1], {{container}} }, "objective": "radius",
             "objects": [{"height": 1, "mass": 1, {{item}} }]}
            """
        )!;
        Assert.Equal((isValid, isValid), (IsRead(problem), ProblemSchema.Evaluate(problem).IsValid));
    }

    [Fact]
    public void Results_are_valid_and_the_schema_has_all_their_keys()
    {
        var provenance = new Provenance(["p.json"], ["--units 1"])
        {
            Date = new DateOnly(2026, 1, 2),
            Release = "1.0.0",
            StandIns = new StandIns(Masses: false, Heights: false),
        };
        var infeasible = new Result(Problems.Circles(1), null, new Proof(0, "why"), 1);
        var results = new[]
        {
            ExportTests.Awkward.With(provenance),
            infeasible,
            Stack.Result,
            BuiltTray.Result,
            Hold.Result,
            Explained(),
            new Result(Stack.Problem, Stack.Result.Best, Proof.Trivial, 1) { Alternatives = [Stack.Result] },
            new Result(Stack.Problem, Stack.Result.Best, Proof.Trivial, 1)
            {
                Study = new Study(["key"], [new(["1"], Stack.Problem)]),
                Cases = [Stack.Result],
            },
        }
            .Select(result =>
            {
                using var stream = new MemoryStream();
                ResultWriter.Write(stream, result, TimeSpan.Zero);
                return JsonNode.Parse(stream.ToArray())!;
            })
            .ToList();
        Assert.All(results, result => Assert.True(ResultSchema.Evaluate(result).IsValid));

        // The keys of the problem in it are the other schema's.
        Assert.All(results, result => Assert.True(ProblemSchema.Evaluate(result["problem"]).IsValid));
        foreach (var result in results.SelectMany(ObjectsIn).Where(holder => holder.ContainsKey("problem")).ToList())
            result["problem"] = new JsonObject();
        Assert.Equal(
            KeysOf(JsonNode.Parse(File.ReadAllText(Shell.InRepository("docs/result.schema.json")))!, inSchema: true)
                .Order(),
            results.SelectMany(result => KeysOf(result, inSchema: false)).Distinct().Order()
        );
        Assert.Equal<Milestone>(
            ExportTests.Awkward.History,
            ResultReader.ParseVerified(results[0].ToJsonString(), "r.json", ExportTests.Awkward.Problem).History
        );

        // Other programs may have used the key for something else.
        results[0]["provenance"] = "a survey";
        Assert.Null(
            ResultReader.ParseVerified(results[0].ToJsonString(), "r.json", ExportTests.Awkward.Problem).Provenance
        );

        results[0]["placements"]![0]!.AsObject().Remove("y");
        Assert.False(ResultSchema.Evaluate(results[0]).IsValid);
        Assert.Throws<BadInputException>(() => ResultReader.Parse(results[0].ToJsonString(), "r.json"));
    }

    private static JsonNode Sample(string name) =>
        JsonNode.Parse(File.ReadAllText(Problems.FixturePath($"problem-1-{name}.json")))!;

    private static Result Explained()
    {
        var (problem, eased) = (BuiltTray.Problem, BuiltTray.Result.Best);
        RuleAtFault[] rules = [new(problem, new RuleId(new OnGrid(), 0), eased)];
        var explanation = new Explanation(isProved: false, [.. rules], [.. rules]) { EasesTogether = true };
        return new Result(problem, null, Proof.Trivial, 1).With(explanation: explanation);
    }

    private static bool IsRead(JsonNode problem) =>
        Record.Exception(() => ProblemReader.Parse(problem.ToJsonString(), "p.json")) switch
        {
            null => true,
            BadInputException => false,
            var other => throw other,
        };

    private static IEnumerable<JsonObject> ObjectsIn(JsonNode? node) =>
        node switch
        {
            JsonObject holder => holder.SelectMany(pair => ObjectsIn(pair.Value)).Prepend(holder),
            JsonArray list => list.SelectMany(ObjectsIn),
            _ => [],
        };

    private static IEnumerable<string> KeysOf(JsonNode root, bool inSchema) =>
        ObjectsIn(root)
            .SelectMany(holder =>
                (inSchema ? holder["properties"] as JsonObject : holder)?.Select(pair => pair.Key) ?? []
            )
            .Distinct();
}

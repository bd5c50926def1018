using System.Text;
using System.Text.Json.Nodes;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Nodes;
using CBLP.Cluster.Wire;
using CBLP.Formats.Files;
using CBLP.Formats.Json;
using CBLP.Formats.Tables.Readings;
using CBLP.Node.Api;
using CBLP.Tests.Formats;
using CBLP.Tests.Formats.Tables;
using Google.Protobuf;
using static CBLP.Tests.Support.KeySamples;

namespace CBLP.Tests.Architecture;

/// <summary>A key or an objective that some part of the product does not know fails here.</summary>
public sealed class DescribedKeyTests
{
    /// <summary>The last field of the stored problem that each released revision reads.</summary>
    private static readonly (int Revision, int LastField)[] Releases = [(0, 31), (3, 36)];

    private static readonly JsonNode Schema = JsonNode.Parse(
        File.ReadAllText(Shell.InRepository("docs/problem.schema.json"))
    )!;

    public static TheoryData<string> Paths => [.. Catalog.Keys.Select(key => key.Path)];

    public static TheoryData<string> ObjectNames => [.. Catalog.ObjectKeys.Select(key => key.Name)];

    [Theory]
    [MemberData(nameof(Paths))]
    [MemberData(nameof(ObjectNames))]
    public void It_is_written_at_its_path_and_comes_back_from_a_file_and_from_the_store(string path)
    {
        var problem = For(path);
        var file = JsonNode.Parse(Text(problem))!;
        var holder = Catalog.Keys.Any(key => key.Path == path) ? file : file["objects"]![0]!;
        Assert.NotNull(path.Split('.').Aggregate((JsonNode?)holder, (within, name) => within?[name]));
        Assert.NotEqual(Text(Plain), Text(problem));
        Assert.All([.. ProblemText.FormsOf(problem), ProblemCodec.Decode(ProblemCodec.Encode(problem))], copy =>
            Assert.Equal(Text(problem), Text(copy))
        );
    }

    [Theory]
    [MemberData(nameof(Paths))]
    [MemberData(nameof(ObjectNames))]
    public void No_release_is_given_a_field_that_it_would_pass_over(string path)
    {
        var spec = new JobSpec(For(path), null, 1);
        var stored = ProblemCodec.Encode(spec.Problem);
        var fields = new CodedInputStream(stored.ToByteArray());
        var last = 0;
        for (var tag = fields.ReadTag(); tag != 0; tag = fields.ReadTag())
        {
            last = WireFormat.GetTagFieldNumber(tag);
            fields.SkipLastField();
        }

        foreach (var (revision, lastField) in Releases)
        {
            var isTooNew =
                last > lastField || (revision == 0 && stored.ObjectRules.Any(rules => rules.TakesEitherMount));
            Assert.Equal(isTooNew, Upgrades.Refusal(spec, new BoardStatus("old:1", [], revision)) is not null);
        }

        Assert.Null(Upgrades.Refusal(spec, new BoardStatus("new:1", [], Engine.Revision)));
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void It_is_among_the_inputs_of_the_report(string path)
    {
        static string Inputs(Problem problem) =>
            string.Join('\n', ReportText.Terms(ReportText.Body(new Result(problem, null, Proof.Trivial, 1))).Values);
        Assert.NotEqual(Inputs(Plain), Inputs(For(path)));
        Assert.Equal(KeyAt(path) is not (SwitchKey or ObjectiveKey), Inputs(For(path)).Contains("7.25"));
    }

    [Fact]
    public void Each_setting_changes_the_rules_that_a_terminal_lists()
    {
        static string[] Listed(Problem problem) =>
            [
                .. Catalog.Settings.SelectMany(setting =>
                    setting.Statements(problem, new(new(), value => $"{value}", ", "))
                ),
            ];
        Assert.All(Catalog.Settings.Where(setting => !setting.Keys.IsEmpty), setting =>
            Assert.NotEqual(Listed(Plain), Listed(setting.Keys.Aggregate(Plain, Given)))
        );
    }

    [Fact]
    public void Each_flag_sets_its_keys_and_only_a_few_keys_have_none()
    {
        const string Table = "name,radius,height,mass,heat\nA,1,1,2,0\nB,1,1,1,0";
        var flags = Catalog.Settings.SelectMany(setting => setting.Flags).ToList();
        Assert.All(flags, flag =>
        {
            var value = flag.Keys switch
            {
                [SwitchKey] => "",
                [ShelfLimitsKey] => "7.25,9",
                _ => string.Join(',', flag.Keys.Select(_ => "7.25")),
            };
            var target = flag.Keys.Contains(BalanceTolerance.Z) ? "--target 0,0,1" : "";
            var typed = TypedTable.Read(
                Table,
                $"--shelves 2,2 --radius 30 --objective deviation {target} {flag.Name} {value}"
            );
            var bare = Plain.With(EmptyContainer.Mass, 0);
            Assert.True(typed.Problem is not null, typed.Said);
            Assert.Empty(ProblemDifferences.Between(typed.Problem, flag.Keys.Aggregate(bare, Given)));
        });

        string[] onlyInFiles = ["container.keepOut", "distances", "inertiaLimits.", "thenBy"];
        Assert.All(Catalog.Keys.Except(flags.SelectMany(flag => flag.Keys)), key =>
            Assert.Contains(onlyInFiles, key.Path.StartsWith)
        );
    }

    [Fact]
    public void The_form_has_one_field_for_each_key()
    {
        var form = JsonNode.Parse(RuleForm.Json)!;
        var lines = form["lines"]!
            .AsObject()
            .Select(place => place.Value)
            .Concat(form["groups"]!.AsArray().Select(group => group!["lines"]));
        var asked = lines
            .SelectMany(list => list!.AsArray())
            .SelectMany(line =>
                line!["list"] is { } list ? [list] : line["fields"]!.AsArray().Select(field => field!["key"]!)
            );
        Assert.Equal(Catalog.Keys.Select(key => key.Path).Order(), asked.Select(path => $"{path}").Order());

        var script = CBLP.Formats.Embedded.Text("page/form/fields.js", typeof(RuleForm).Assembly);
        Assert.All(form["lines"]!.AsObject(), place => Assert.Contains($"DESCRIBED.lines.{place.Key}", script));
    }

    /// <summary>That the two agree on each key's values is among the <see cref="SchemaTests"/>.</summary>
    [Fact]
    public void The_schema_has_just_the_described_keys()
    {
        static IEnumerable<string> Leaves(JsonNode node, string path) =>
            node["properties"] is JsonObject keys
                ? keys.SelectMany(key => Leaves(key.Value!, $"{path}.{key.Key}"))
                : [path[1..]];
        static IEnumerable<string> KeysOfItems(JsonNode list) =>
            list["items"]!["properties"]!.AsObject().Select(key => key.Key);
        string[] ofFile = ["$schema", "format", "name", "units", "objective", "objects"];
        string[] ofShape = ["shape", "shelves", .. ContainerReader.SizeKeys];
        Assert.Equal(
            Catalog.Keys.Select(key => key.Path).Order(),
            Leaves(Schema, "").Except(ofFile).Except(ofShape.Select(name => $"container.{name}")).Order()
        );
        Assert.Equal(
            Catalog.ObjectKeys.Select(key => key.Name).Order(),
            KeysOfItems(Schema["properties"]!["objects"]!)
                .Except(["id", "radius", "diameter", "height", "mass", "count"])
                .Order()
        );
        Assert.All(Catalog.Keys.Where(key => !key.EntryKeys.IsEmpty), key =>
            Assert.Equal(
                key.EntryKeys.Select(entry => entry.Name).Distinct().Order(),
                KeysOfItems(key.Path.Split('.').Aggregate(Schema, (within, name) => within["properties"]![name]!))
                    .Order()
            )
        );
    }

    [Fact]
    public void Each_key_of_an_object_has_its_columns_in_tables_the_library_and_the_page()
    {
        var script = CBLP.Formats.Embedded.Text("page/table/columns.js", typeof(RuleForm).Assembly);
        Assert.All(Catalog.ObjectKeys.SelectMany(key => key.Columns), role =>
        {
            Assert.Null(ColumnChoices.Add([], $"{role}=A"));
            Assert.True(Enum.TryParse<ColumnRole>(role.Replace("-", ""), ignoreCase: true, out _));
            Assert.Matches($" '?{role}'?: '", script);
        });
    }

    [Fact]
    public void The_manual_has_each_key_and_each_flag()
    {
        var (formats, tables) = (
            File.ReadAllText(Shell.InRepository("docs/formats.md")),
            File.ReadAllText(Shell.InRepository("docs/tables.md"))
        );
        var names = Catalog
            .Keys.SelectMany(key => key.Path.Split('.'))
            .Concat(Catalog.ObjectKeys.Select(key => key.Name));
        Assert.All(names, name => Assert.Matches($@"[`.]{name}[`.\[]", formats));
        Assert.All(Catalog.Settings.SelectMany(setting => setting.Flags), flag =>
            Assert.Contains($"`{flag.Name}", tables)
        );
    }

    [Fact]
    public void Each_objective_has_its_class_its_number_in_the_store_and_its_name_in_the_schema()
    {
        Assert.Equal(Enum.GetValues<Objective>(), Aim.All.Select(aim => aim.Objective).Order());
        Assert.Equal(
            Aim.All.Select(aim => aim.Name),
            Schema["properties"]!["objective"]!["enum"]!.AsArray().Select(name => $"{name}")
        );
        Assert.All(Aim.All, aim =>
        {
            var container = aim.Suits(Plain.Container) ? Plain.Container : new Box([2, 2], 60);
            var problem = Plain.WithContainer(ContainerPlan.Of(container), aim.Objective);
            Assert.Equal(aim.Name, $"{ProblemCodec.Encode(problem).Goal}", ignoreCase: true);
            Assert.Same(aim, ProblemText.Parse(Text(problem)).Aim);
        });
    }

    [Fact]
    public void No_setting_is_missing_from_the_catalog() =>
        Assert.Empty(
            typeof(Setting)
                .Assembly.GetTypes()
                .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(Setting)))
                .Except(Catalog.Settings.Select(setting => setting.GetType()))
        );

    [Fact]
    public void A_shelf_without_a_limit_is_null_in_a_file_and_is_kept_from_earlier_releases()
    {
        var typed = TypedTable.Read("radius,height,mass\n1,1,2", "--shelves 2,2 --max-loads none,5");
        Assert.DoesNotContain("for one number", typed.Said);
        var problem = typed.Problem!;
        Assert.Contains("\"maxLoads\":[null,5]", Text(problem));
        Assert.All([.. ProblemText.FormsOf(problem), ProblemCodec.Decode(ProblemCodec.Encode(problem))], copy =>
        {
            Assert.Equal((null, 5), (copy.Container.MaxLoadOn(1), copy.Container.MaxLoadOn(2)));
            Assert.Equal([double.PositiveInfinity, 5], Assert.Single(copy.Budgets).Limits.ToArray());
        });
        Assert.Contains(
            "container.maxLoads",
            Upgrades.Refusal(new JobSpec(problem, null, 1), new("old:1", [], 3))!.Cause
        );
    }

    private static string Text(Problem problem) => Encoding.UTF8.GetString(ProblemWriter.ToUtf8(problem));
}

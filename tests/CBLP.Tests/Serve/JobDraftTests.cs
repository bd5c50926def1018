using System.Text;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Wire;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Node.Uploads;

namespace CBLP.Tests.Serve;

/// <summary>What the node tells the page of a draft, and what it records of a job's parent.</summary>
public sealed class JobDraftTests
{
    private static readonly InputFile Parts = Text(
        "parts.csv",
        "Part,Diameter (mm),Height (mm),Mass (kg),Qty\ntank,40,90,3,1\nwheel,20,30,2,2\ngyro,10,20,1,1\n"
    );

    [Theory]
    [InlineData("""{"clearance": 5, "massOrder": "false", "colour": 1}""", "clearance", "massOrder", "rules")]
    [InlineData("""{"balance": {"target": {"z": "high"}, "tolerance": {"z": 1}}}""", "balance.target.z")]
    [InlineData("""{"balance": {"tolerance": {"x": -1, "z": 1}}}""", "balance.tolerance.x", "balance.tolerance.z")]
    [InlineData("""{"distances": [{"between": ["tank", "gyro"], "min": 5, "max": "far"}]}""", "distances[0].max")]
    [InlineData("""{"distances": [{"between": ["tank", "gyro"], "min": "near"}]}""", "distances[0].min")]
    [InlineData(
        """{"distances": [7, {"between": ["tnak", "gyor"], "max": 9}, {"between": ["tank", "gyro"], "max": -1}]}""",
        "distances[0]",
        "distances[1].between[0]",
        "distances[1].between[1]",
        "distances[2].max"
    )]
    public void Each_fault_of_the_rules_is_found_and_none_that_only_follows_from_another(
        string keys,
        params string[] fields
    ) => Assert.Equal(fields, FaultsOf(CylinderWith(keys)));

    [Theory]
    [InlineData(
        """{"shape": "cone", "shelves": [0, 9, "x"]}""",
        "container",
        "container",
        "container.shelves[0]",
        "container.shelves[2]"
    )]
    [InlineData("""{"shape": "cylinder", "radius": "wide", "hubRadius": 500}""", "container.radius")]
    [InlineData(
        """{"shape": "cylinder", "radius": 9, "diameter": 9, "maxLoads": [-1]}""",
        "container",
        "container.maxLoads[0]"
    )]
    [InlineData(
        """
            {"shape": "cylinder",
             "keepOut": [{"x": 0, "y": 0, "radius": 1, "shelves": [2]}, {"x": 0, "y": 0, "diameter": -2}]}
            """,
        "container.keepOut[0].shelves[0]",
        "container.keepOut[1].diameter",
        "container.radius"
    )]
    public void So_is_each_fault_of_the_container(string container, params string[] fields) =>
        Assert.Equal(fields, FaultsOf($$"""{"objective": "inertia", "container": {{container}}}"""));

    [Theory]
    [InlineData("""{"maxTilt": 1, "maxTilt": 2}""")]
    [InlineData("""{"name": "\ud800"}""")]
    [InlineData("[1]")]
    [InlineData("{")]
    public void Rules_that_are_not_plain_json_have_their_one_fault(string rules) => Assert.Single(FaultsOf(rules));

    [Fact]
    public void A_number_that_a_browser_would_read_as_no_limit_refuses_its_file()
    {
        var view = Draft([Text("a.json", """{"container": {"maxLoads": [1e999]}}""")]).View();
        Assert.Null(view.Rules);
        Assert.Equal("a.json: container.maxLoads[0]: must be a finite number, but is 1e999", view.Faults[0].Text);
    }

    [Fact]
    public void A_part_that_is_too_wide_is_named_before_there_is_a_job()
    {
        const string Narrow = """{"container": {"shape": "cylinder", "diameter": 39}, "objective": "radius"}""";
        var view = Draft([Parts], ("rules", Narrow)).View();
        Assert.Empty(view.Faults);
        Assert.StartsWith("tank fits no compartment", Assert.Single(view.Obstacles).Text);
    }

    [Fact]
    public void Converting_an_object_keeps_all_of_its_keys()
    {
        var (mm, cm) = (new Units("mm", "g"), new Units("cm", "kg"));
        var problem = ProblemReader.Read(Shell.InRepository("tests/CBLP.Tests/Fixtures/problem-1-all-keys.json"));
        var (there, back) = (new UnitChange(mm, cm), new UnitChange(cm, mm));
        var returned = problem.WithObjects([.. problem.Objects.Select(there.Of).Select(back.Of)]);
        Assert.Equal(ProblemWriter.ToUtf8(problem), ProblemWriter.ToUtf8(returned));
    }

    [Fact]
    public void A_changed_job_records_what_changed_and_not_what_was_only_converted()
    {
        var parent = ResultOf(Draft([Parts], ("rules", CylinderWith("""{"clearance": {"wall": 5}}"""))));
        var revised = Text(
            "b.csv",
            "Part,Diameter (mm),Height (mm),Mass (kg),Qty\ntank,44,90,3,1\nwheel,20,30,2,3\ncan,9,9,1,1\n"
        );
        var rules = CylinderWith("""{"units": "cm", "clearance": {"objects": 0.2, "wall": 0.5}}""");
        var spec = new JobDraft(new Upload([revised], [("rules", rules), ("parent", "p")]), null, parent).ToSpec();

        var stored = JobCodec.Decode(JobCodec.Encode(spec)).Parent!;
        Assert.Equal(("p", "parts"), (stored.Id, stored.Name));
        string[] expected =
        [
            "Added: \"can\"",
            "Removed: \"gyro\"",
            "Changed: \"tank\"",
            "Quantity of \"wheel\": 2 → 3",
            "Unit of length: mm → cm",
            "Clearance between objects: 0 mm → 0.2 cm",
        ];
        Assert.Equal(expected, stored.Changes);
    }

    [Fact]
    public void A_layout_to_go_on_from_is_converted_to_the_new_units()
    {
        var one = Text("one.csv", "Part,Diameter (mm)\nrod,4\n");
        var problem = Draft([one]).ToSpec().Problem;
        var layout = new Layout(new Partition([0], 1), [30.0], [-10.0], []);
        var from = new Result(problem, new MeasuredLayout(problem, layout), new Proof(0), seed: 1);

        var upload = new Upload([one], [("rules", CylinderWith("""{"units": "cm"}""")), ("from", "f")]);
        var design = new JobDraft(upload, from, null).ToSpec().Design!;
        Assert.Equal((3, -1), (design.X[0], design.Y[0]));
    }

    [Fact]
    public void Balancing_a_job_that_had_no_masses_gets_a_warning()
    {
        var parent = ResultOf(Draft([Text("a.csv", "Diameter\n4\n2\n")]));
        var file = new InputFile("a.json", ProblemWriter.ToUtf8(parent.Problem));
        const string Rules =
            """{"container": {"shape": "cylinder", "radius": 9, "shelves": [1]}, "objective": "deviation"}""";
        var view = new JobDraft(new Upload([file], [("rules", Rules), ("parent", "p")]), null, parent).View();
        Assert.StartsWith("these rules need masses, which the job did not have", Assert.Single(view.Warnings).Text);
    }

    private static string CylinderWith(string keys) =>
        """{"container": {"shape": "cylinder"}, "objective": "radius", """ + keys[1..];

    private static IEnumerable<string> FaultsOf(string rules) =>
        Draft([Parts], ("rules", rules)).View().Faults.Select(fault => fault.Field).Order(StringComparer.Ordinal);

    private static Result ResultOf(JobDraft draft) =>
        JobState.Apply(null, new JobCreated(draft.ToSpec())).ToResult(obstacle: null);

    private static InputFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    private static JobDraft Draft(InputFile[] files, params (string Name, string Value)[] fields) =>
        new(new Upload(files, fields), from: null, parent: null);
}

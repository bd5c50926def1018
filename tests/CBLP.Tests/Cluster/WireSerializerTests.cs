using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Akka.Actor;
using CBLP.Cluster.Board;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Nodes;
using CBLP.Cluster.Wire;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Solver;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;
using CBLP.Tests.Formats;

namespace CBLP.Tests.Cluster;

public sealed class WireSerializerTests : ActorTest
{
    private static readonly JsonSerializerOptions Dumping = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters =
        {
            new Dumped<WorkUnit>(unit => unit),
            new Dumped<Container>(container => container),
            new Dumped<(double X, double Y)>(pair => new[] { pair.X, pair.Y }),
            new Dumped<Partition>(tuple => new { Shelves = $"{tuple}", tuple.Hanging }),
            new Dumped<Layout>(layout => new
            {
                layout.Partition,
                layout.X,
                layout.Y,
                layout.Angles,
            }),
        },
    };

    private WireSerializer Serializer => new((ExtendedActorSystem)Sys);

    private static IEnumerable<IWireMessage> Messages()
    {
        var problem = ProblemReader.Read(Problems.FixturePath("problem-1.json"));
        var layout = ResultReader.Read(Problems.FixturePath("result-1.json"))!.ToLayout(problem);
        var (spec, proof, score) = (
            new JobSpec(
                problem,
                layout.Partition,
                -3,
                new Design([.. layout.Partition.ShelfOf.SetItem(0, -1)], layout.X, layout.Y)
            ),
            new Proof(0.25, "why"),
            new Score(0.5, 7)
        );
        var shelves = ShelfLayout.Of(new SolverProblem(problem), layout);
        WorkUnit[] units =
        [
            new OpeningUnit(9),
            new ProofUnit(8),
            new HopUnit(
                [new ShelfLayout(1, [2], [3], [4]) { Angles = [0.5], Hung = [2] }],
                5,
                new Goal(6, 7, new Score(8, 9))
            ),
            new PatchUnit(new([1], [2], [3]), new([4], [5], [6]), 7, 0.1, 0.2, 8)
            {
                Play = 0.3,
                Fixtures = shelves[1],
                Core = Footprint.OfDisc(0, 0, 3),
                SizeGap = 0.5,
            },
            new PiecesUnit(
                [
                    new Piece(shelves[0], shelves[1], Footprint.OfBox(1, 2, 3, 4, 30))
                    {
                        Room = -5,
                        Spare = [6, 7, 8, 9],
                    },
                ],
                10,
                0.1,
                0.2,
                11,
                new Goal(3, 4, score),
                new Surroundings([0.7, 0.3], 0) { Sharers = 12 }
            )
            {
                Overhead = 13,
            },
            new TupleUnit([layout.Partition], 2),
            new MendUnit(null, 3),
            new MendUnit(TwoBoxes.Layout, 4)
            {
                Incumbent = 5,
                Bound = 2,
                SeeksAnyLayout = true,
            },
            new SimplifiedUnit(new OpeningUnit(9) { Id = 3, Seed = 4 }),
            new VariantUnit(new Variant([2, 3, 700], 0.5), new OpeningUnit(9) { Id = 3 })
            {
                Start = TwoBoxes.Layout.Leaving([1]),
            },
            new TilingUnit(null, 3),
            new TilingUnit(TwoBoxes.Layout.Leaving([0, 3]), 4) { Incumbent = 0, Bound = double.PositiveInfinity },
            new AnnealUnit(
                shelves,
                0.1,
                0.2,
                99,
                new Goal(3, 4, score),
                new Surroundings([0.7, 0.3], 0.6)
                {
                    Moments = new(1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
                    Fixed = (11, 12),
                    Sharers = 13,
                    Ends = [new(14, 15, 16)],
                }
            ),
            new AnnealUnit([], 0, 1, 1, new Goal(double.PositiveInfinity, 0, Score.Worst), null)
            {
                Repeats = 3,
                Depth = 0.5,
                Overhead = 7,
                MostSoftness = 0.25,
                MostSteps = 50,
            },
        ];
        var outcome = new Outcome(4)
        {
            Layout = layout,
            Proof = proof,
            Partition = layout.Partition,
            Current = shelves,
            Best = [shelves[1]],
            Score = score,
            Shortfall = new(2, "near"),
            Patch = new(new([1], [2], [3]), [4], 1.5),
            Pieces = new([shelves[0]], 0.01, [0.9]),
            Unfinished = TwoBoxes.Layout,
            Inner = new Outcome(2) { Layout = layout, Proof = proof },
        };
        return
        [
            .. ((string[])["paper-radius", "paper-deviation", "paraboloid"]).Select(name => new JobCreated(
                new JobSpec(Problems.Example(name), null, 1)
            )),
            .. MessagesWith(TwoBoxes.Problem),
            new JobAdvanced(TwoBoxes.Layout, proof, 5, 6),
            new JobCreated(
                new JobSpec(Stack.Problem, null, 1, Design.Of(Stack.Problem, Stack.Result.Best!.Placements))
            ),
            new JobAdvanced(Stack.Layout, proof, 5, 6),
            new JobCreated(new JobSpec(ProblemReader.Read(Problems.FixturePath("problem-1-all-keys.json")), null, 1)),
            new JobCreated(
                new JobSpec(problem, null, 1)
                {
                    Study = new Study(["key"], [new(["a"], problem), new(["b"], TwoBoxes.Problem)]),
                }
            ),
            new JobCreated(new JobSpec(problem, null, 1) { Alternatives = 3 }),
            new JobAdvanced(null, proof, 5, 6) { Alternatives = [layout], Cases = [new(1, TwoBoxes.Layout, proof)] },
            new LabelJob("j", -2, ["red"]),
            new SteerJobs(
                new JobFilter
                {
                    Tags = ["red"],
                    States = [JobPhase.Failed],
                    Name = "n",
                    OlderThan = TimeSpan.FromDays(1),
                },
                JobAction.Delete
            ),
            new JobResumed(),
            new JobAdvanced(layout, proof, 5, 6),
            new JobAdvanced(null, Proof.Trivial, 0, 0),
            new JobAdvanced(null, proof, 5, 6)
            {
                Cooled = 0,
                Run = new RunState(layout, 0.25) { Gap = 0.5, Round = 2 },
            },
            new JobState(spec, 2, new Checkpoint(null, proof, 5, 6) { Cooled = 0.5, Run = new RunState(layout, 0.25) }),
            new JobState(spec, 2, new Checkpoint(new MeasuredLayout(problem, layout), proof, 5, 6)),
            .. units.Select(unit => new RunUnit("w", "j", unit with { Id = 11, Seed = ulong.MaxValue, Case = 3 })),
            new RunUnit("w", "j", units[0]) { ReportsBeginning = true },
            new UnitBegun(),
            new DescribeJob("w", "j", spec),
            new RecallUnits("w", "j"),
            new NeedJob("w", "j"),
            new UnitDone("w", "j", outcome, TimeSpan.FromSeconds(1), "failed"),
            new UnitDone("w", "j", new Outcome(0), TimeSpan.Zero),
            .. ClusterMessages(
                spec,
                new JobState(spec, 0, Checkpoint.Start) { Seconds = 3, History = [new(1, 9), new(2, 8)] }
            ),
        ];
    }

    /// <summary>One of each kind that holds a problem, which must have the objects of <see cref="TwoBoxes"/>.</summary>
    private static IWireMessage[] MessagesWith(Problem problem)
    {
        var layout = TwoBoxes.Layout;
        var design = new Design(layout.Partition.ShelfOf, layout.X, layout.Y) { Angles = layout.Angles };
        var spec = new JobSpec(problem, null, 1, design);
        var state = new JobState(spec, 0, new Checkpoint(new MeasuredLayout(problem, layout), Proof.Trivial, 5, 6));
        return
        [
            new JobCreated(spec),
            state,
            new DescribeJob("w", "j", spec),
            new SubmitJob("j", spec, Strategy.Search, null, 3, null, Resume: false),
            new StoredJob(state, null),
        ];
    }

    private static IEnumerable<IWireMessage> ClusterMessages(JobSpec spec, JobState state)
    {
        var now = new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero);
        var bare = new JobRecord("j", "name", "print", now, Strategy.Search, new JobLimits(null, null, null));
        var full = new JobRecord(
            "k",
            "name",
            "print",
            now,
            Strategy.Paper,
            new JobLimits(now.AddHours(1), 7, 0) { HeldSince = now }
        )
        {
            Phase = JobPhase.Paused,
            PausedAt = now.AddMinutes(1),
            IsQueued = true,
            IsAwaited = true,
            ExtensionKeys = ["a", "b"],
            Ticket = "t",
            Standing = new JobStanding(ResultStatus.Optimal, 2, 1, 5) { UpperBound = 2, IsMaximized = true },
            Reason = "why",
        };
        var (view, worker) = (JobViews.Of(full, null, now), new WorkerView("w", "j", 3));
        return
        [
            bare,
            full,
            new JobForgotten("j"),
            new JobRecords(ImmutableDictionary<string, JobRecord>.Empty.Add("k", full)),
            state,
            new SubmitJob("j", spec, Strategy.Paper, TimeSpan.FromSeconds(2), 3, 4, Resume: true) { CanWait = true },
            new SteerJob("j", JobAction.Extend, TimeSpan.FromSeconds(2), 3) { IdempotencyKey = "k" },
            new RenameJob("j", "name"),
            new ShowJob("j"),
            view,
            new ListJobs(now),
            new JobList([view], HasMore: true),
            new ReadJob("j"),
            new StoredJob(state, "why"),
            new ListWorkers(),
            new WorkerList([worker]),
            new NodeReport("s", [worker], 7),
            new BoardStatus("a:1", [view], 7) { CanRename = true },
            Refusal.NoJob("j"),
            new WakeWorker("w"),
            new WorkerAwake(),
            new LeaseClaim("n", "o", TimeSpan.FromSeconds(1)),
            new LeaseAnswer(null),
            new LeaseAnswer(false, "a:1"),
            new Dismissed(),
        ];
    }

    [Fact]
    public void Every_message_comes_back_as_it_went() => Assert.All(Messages(), message =>
        {
            var serializer = Assert.IsType<WireSerializer>(Sys.Serialization.FindSerializerFor(message));
            var copy = serializer.FromBinary(serializer.ToBinary(message), serializer.Manifest(message));
            Assert.Equal(JsonSerializer.Serialize<object>(message, Dumping), JsonSerializer.Serialize(copy, Dumping));
        });

    [Fact]
    public void No_kind_of_message_is_left_untested() =>
        Assert.Empty(
            typeof(IWireMessage)
                .Assembly.GetTypes()
                .Where(type => type.IsClass && type.IsAssignableTo(typeof(IWireMessage)))
                .Except(Messages().Select(message => message.GetType()))
        );

    /// <summary>The first release refuses a manifest that it does not know, but passes over a field.</summary>
    [Fact]
    public void Each_rule_that_the_first_release_lacks_changes_the_manifest_and_the_fingerprint()
    {
        var cans = TwoBoxes
            .Problem.Objects.Select(item => new LayoutObject(item.Id, item.Radius, 1, item.Mass))
            .ToList();
        var plain = new ProblemFrame("plain", new Cylinder([1]), Objective.Radius);
        Problem[] problems =
        [
            plain.Around(cans),
            plain.Around(cans.Take(2).Append(LayoutObject.Box("right", 4, 2, 1, 1))),
            (plain with { Container = TwoBoxes.Problem.Container }).Around(cans),
            plain.Around(cans).With(BalanceTolerance.Radial, 0),
            plain.Around(cans).With(LimitedTilt.Most, 0),
            plain.Around(cans).With(LimitedDistance.Pairs, [new("left", "right", min: 0)]),
            plain.Around(cans.Select(can => can with { Mount = Mount.Either })),
        ];
        string[] known = ["job-created", "job-state", "describe-job", "submit-job", "stored-job"];

        Assert.Equal(known, MessagesWith(problems[0]).Select(Serializer.Manifest));
        Assert.All(problems[1..], problem =>
            Assert.Equal(known.Select(name => $"{name}-2"), MessagesWith(problem).Select(Serializer.Manifest))
        );
        Assert.Distinct(problems.Select(JobCodec.Fingerprint));
    }

    [Fact]
    public void A_manifest_is_one_that_a_release_knows_only_if_it_knows_the_problem() =>
        Assert.All(Catalog.Keys.Select(key => key.Path).Concat(Catalog.ObjectKeys.Select(key => key.Name)), key =>
        {
            var spec = new JobSpec(KeySamples.For(key), null, 1);
            var expected =
                Upgrades.Refusal(spec, new("old:1", [], EngineRevision: 0)) is null ? "job-created"
                : Upgrades.Refusal(spec, new("old:1", [], EngineRevision: 3)) is null ? "job-created-2"
                : "job-created-3";
            Assert.Equal(expected, Serializer.Manifest(new JobCreated(spec)));
            Assert.IsType<JobCreated>(Serializer.FromBinary(Serializer.ToBinary(new JobCreated(spec)), expected));
        });

    /// <summary>These are what earlier releases stored, and <c>--resume</c> finds their jobs by them.</summary>
    [Theory]
    [InlineData("problem-1.json", "f224b7c896effdb32d9ac57a1a5c493890041ca0f483d47a03dd0a35134616f2")]
    [InlineData("problem-1-rules.json", "9a211f26589a9715a282b85cec493ccc2596289d3dc83dd9161f96b4c2f01c2c")]
    [InlineData("problem-1-revision-3.json", "0cb06f0c4d7bb492233d6c77cdffcdfb24f2a39652e49a6230d12de3cfc08fe6")]
    public void A_problem_of_an_earlier_release_keeps_its_fingerprint(string name, string fingerprint) =>
        Assert.Equal(fingerprint, JobCodec.Fingerprint(ProblemReader.Read(Problems.FixturePath(name))));

    [Fact]
    public void A_job_with_new_rules_is_refused_while_the_first_release_coordinates()
    {
        var (plain, stack) = (new JobSpec(Problems.Circles(1), null, 1), new JobSpec(Stack.Problem, null, 1));
        var old = new BoardStatus("old:1", [], EngineRevision: 0);
        Assert.StartsWith("the coordinator old:1 runs an older release", Upgrades.Refusal(stack, old)!.Cause);
        Assert.Null(Upgrades.Refusal(plain, old));
        Assert.Contains("cannot rename a job", Upgrades.Refusal(new RenameJob("j", "name"), old)!.Cause);
        Assert.Null(Upgrades.Refusal(new RenameJob("j", "name"), old with { CanRename = true }));
        Assert.Null(Upgrades.Refusal(stack, old with { EngineRevision = Engine.Revision }));
    }

    [Fact]
    public void No_kind_of_message_with_a_problem_is_left_untested()
    {
        static bool HoldsProblem(Type type) =>
            type.GetProperties()
                .Any(property => property.PropertyType == typeof(JobSpec) || property.PropertyType == typeof(JobState));
        Assert.Empty(
            Messages()
                .Select(message => message.GetType())
                .Where(HoldsProblem)
                .Except(MessagesWith(TwoBoxes.Problem).Select(message => message.GetType()))
        );
    }

    [Fact]
    public void A_manifest_cannot_name_a_type() =>
        Assert.Throws<SerializationException>(() =>
            Serializer.FromBinary([], typeof(JobResumed).AssemblyQualifiedName!)
        );

    /// <summary>The first release sends no revision, and its units mean something else.</summary>
    [Fact]
    public void A_unit_of_another_engine_is_refused()
    {
        var run = new RunUnit("w", "j", new OpeningUnit(1));
        var envelope = CBLP.Cluster.Wire.Proto.Envelope.Parser.ParseFrom(Serializer.ToBinary(run));
        envelope.EngineRevision = 0;
        var bytes = Google.Protobuf.MessageExtensions.ToByteArray(envelope);
        Assert.Throws<SerializationException>(() => Serializer.FromBinary(bytes, Serializer.Manifest(run)));
    }

    private sealed class Dumped<T>(Func<T, object> view) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, view(value), options);
    }
}

using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Akka.Actor;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Wire;
using CBLP.Cluster.Workers;
using CBLP.Formats.Json;
using CBLP.Solver;
using CBLP.Solver.Work;

namespace CBLP.Tests.Cluster;

public sealed class WireSerializerTests : ActorTest
{
    private static readonly JsonSerializerOptions Dumping = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters =
        {
            new Dumped<WorkUnit>(unit => unit), new Dumped<Container>(container => container),
            new Dumped<Partition>(tuple => $"{tuple}"), new Dumped<Layout>(layout => new { layout.Partition, layout.X, layout.Y }),
        },
    };

    private WireSerializer Serializer => new((ExtendedActorSystem)Sys);

    private static IEnumerable<IWireMessage> Messages()
    {
        var problem = ProblemReader.Read(Problems.FixturePath("problem-1.json"));
        var layout = ResultReader.Read(Problems.FixturePath("result-1.json"))!.ToLayout(problem);
        var (spec, proof, score) = (new JobSpec(problem, layout.Partition, -3), new Proof(0.25, "why"), new Score(0.5, 7));
        var shelves = ShelfLayout.Of(spec.Scaled, layout);
        WorkUnit[] units =
        [
            new OpeningUnit(9), new ProofUnit(8), new TupleUnit([layout.Partition], 2),
            new AnnealUnit(shelves, 0.1, 0.2, 99, new Goal(3, 4, score), new Surroundings([0.7, 0.3], 0.6)),
            new AnnealUnit([], 0, 1, 1, new Goal(double.PositiveInfinity, 0, Score.Worst), null) { Repeats = 3 },
        ];
        var outcome = new Outcome(4) { Layout = layout, Proof = proof, Tuple = layout.Partition, Current = shelves, Best = [shelves[1]], Score = score };
        return
        [
            .. ((string[])["paper-radius", "paper-deviation", "paraboloid"]).Select(name => new JobCreated(new JobSpec(Problems.Example(name), null, 1))),
            new JobResumed(), new JobAdvanced(layout, proof, 5, 6), new JobAdvanced(null, Proof.Trivial, 0, 0),
            new JobState(spec, 2, new Checkpoint(new MeasuredLayout(problem, layout), proof, 5, 6)),
            .. units.Select(unit => new RunUnit("w", "j", unit with { Id = 11, Seed = ulong.MaxValue })),
            new DescribeJob("w", "j", spec), new RecallUnits("w", "j"), new NeedJob("w", "j"),
            new UnitDone("w", "j", outcome, TimeSpan.FromSeconds(1), "failed"), new UnitDone("w", "j", new Outcome(0), TimeSpan.Zero),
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
    public void No_kind_of_message_is_left_untested() => Assert.Empty(
        typeof(IWireMessage).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IWireMessage))).Except(Messages().Select(message => message.GetType())));

    [Fact]
    public void A_manifest_cannot_name_a_type() => Assert.Throws<SerializationException>(() => Serializer.FromBinary([], typeof(JobResumed).AssemblyQualifiedName!));

    private sealed class Dumped<T>(Func<T, object> view) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => JsonSerializer.Serialize(writer, view(value), options);
    }
}

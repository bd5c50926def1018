using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Akka.Actor;
using Akka.Serialization;
using CBLP.Cluster.Messages;
using CBLP.Model;
using Google.Protobuf;

namespace CBLP.Cluster.Wire;

/// <summary>
/// Protobuf for what is stored and for work units, and plain JSON for an operator's traffic, each under a short
/// manifest. No .NET type is ever named, so types can be renamed and no message can ask for one to be built.
/// </summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>
    /// What ends the manifest of a message with a problem, by the revision that the problem needs. An earlier release
    /// would pass over a field, but it refuses a manifest which it does not know, and keeps its connection.
    /// </summary>
    private static readonly Dictionary<int, string> Editions = new()
    {
        [Revisions.First] = "",
        [Revisions.Boxes] = "-2",
        [Revisions.Budgets] = "-3",
    };

    /// <summary>The manifests that start with job- or book- are in stores, and never change.</summary>
    private static readonly Form[] Forms =
    [
        Form.Of<JobCreated>("job-created", created => JobCodec.Encode(created.Spec), bytes => new(DecodeSpec(bytes))),
        Form.Of<JobResumed>("job-resumed", _ => new Proto.JobResumed(), _ => new()),
        Form.Of<JobAdvanced>("job-advanced", JobCodec.Encode, bytes =>
            JobCodec.Decode(Proto.JobAdvanced.Parser.ParseFrom(bytes))
        ),
        Form.Of<JobState>("job-state", JobCodec.Encode, DecodeState),
        Form.Of<JobRecord>("book-record", BookCodec.Encode, bytes =>
            BookCodec.Decode(Proto.JobRecord.Parser.ParseFrom(bytes))
        ),
        Form.Of<JobForgotten>(
            "book-forgotten",
            forgotten => new Proto.JobForgotten { Id = forgotten.Id },
            bytes => new(Proto.JobForgotten.Parser.ParseFrom(bytes).Id)
        ),
        Form.Of<JobRecords>("book-records", BookCodec.Encode, bytes =>
            BookCodec.Decode(Proto.JobRecords.Parser.ParseFrom(bytes))
        ),
        Form.Enveloped<RunUnit>("run-unit", Encode, DecodeRun),
        Form.Json<UnitBegun>("unit-begun"),
        Form.Enveloped<DescribeJob>(
            "describe-job",
            job =>
                new()
                {
                    Worker = job.Worker,
                    JobKey = job.JobKey,
                    Spec = JobCodec.Encode(job.Spec),
                },
            job => new(job.Worker, job.JobKey, JobCodec.Decode(job.Spec))
        ),
        Form.Enveloped<RecallUnits>(
            "recall-units",
            recall => new() { Worker = recall.Worker, JobKey = recall.JobKey },
            recall => new(recall.Worker, recall.JobKey)
        ),
        Form.Enveloped<NeedJob>(
            "need-job",
            need => new() { Worker = need.Worker, JobKey = need.JobKey },
            need => new(need.Worker, need.JobKey)
        ),
        Form.Enveloped<UnitDone>("unit-done", Encode, done =>
            new(
                done.Worker,
                done.JobKey,
                WorkCodec.Decode(done.Outcome),
                new TimeSpan(done.DurationTicks),
                done.HasFailure ? done.Failure : null
            )
        ),
        Form.Json<WakeWorker>("wake-worker"),
        Form.Json<WorkerAwake>("worker-awake"),
        Form.Json<NodeReport>("node-report"),
        Form.Json<BoardStatus>("board-status"),
        Form.Json<SubmitJob>("submit-job"),
        Form.Json<SteerJob>("steer-job"),
        Form.Json<RenameJob>("rename-job"),
        Form.Json<LabelJob>("label-job"),
        Form.Json<SteerJobs>("steer-jobs"),
        Form.Json<ShowJob>("show-job"),
        Form.Json<JobView>("shown-job"),
        Form.Json<ListJobs>("list-jobs"),
        Form.Json<JobList>("listed-jobs"),
        Form.Json<ReadJob>("read-job"),
        Form.Json<StoredJob>("stored-job"),
        Form.Json<ListWorkers>("list-workers"),
        Form.Json<WorkerList>("listed-workers"),
        Form.Json<Refusal>("refusal"),
        Form.Json<LeaseClaim>("lease-claim"),
        Form.Json<LeaseAnswer>("lease-answer"),
        Form.Json<Dismissed>("dismissed"),
    ];

    private static readonly Lazy<JsonSerializerOptions> JsonOptions = new(() =>
        new JsonSerializerOptions
        {
            Converters =
            {
                new Embedded<JobSpec>(JobCodec.Encode, DecodeSpec),
                new Embedded<JobState>(JobCodec.Encode, DecodeState),
            },
        }
    );

    /// <summary>It is in every store, too.</summary>
    public override int Identifier => 2017;

    public override string Manifest(object o)
    {
        var revision = SpecIn(o) is { } spec ? spec.Revision : Revisions.First;
        return FormOf(o).Manifest + Editions[revision];
    }

    public override byte[] ToBinary(object obj) => FormOf(obj).Encode(obj);

    /// <exception cref="SerializationException">The bytes are no such message, for whatever reason.</exception>
    public override object FromBinary(byte[] bytes, string manifest)
    {
        var ending = Editions.Values.Last(edition => manifest.EndsWith(edition, StringComparison.Ordinal));
        var name = manifest[..^ending.Length];
        var form = Array.Find(Forms, form => form.Manifest == name)
            ?? throw new SerializationException($"The message \"{manifest}\" is from a later version.");
        try
        {
            return form.Decode(bytes);
        }
        catch (Exception fault) when (fault is not (SerializationException or OutOfMemoryException))
        {
            throw new SerializationException($"The message \"{manifest}\" is damaged. {fault.Message}");
        }
    }

    private static Form FormOf(object message) =>
        Array.Find(Forms, form => form.Type == message.GetType())
        ?? throw new SerializationException($"{message.GetType().Name} has no wire form.");

    private static JobSpec? SpecIn(object message) =>
        message switch
        {
            JobCreated created => created.Spec,
            JobState state => state.Spec,
            DescribeJob described => described.Spec,
            SubmitJob submitted => submitted.Spec,
            StoredJob stored => stored.State.Spec,
            _ => null,
        };

    private static JobSpec DecodeSpec(byte[] bytes) => JobCodec.Decode(Proto.JobSpec.Parser.ParseFrom(bytes));

    private static JobState DecodeState(byte[] bytes) => JobCodec.Decode(Proto.JobState.Parser.ParseFrom(bytes));

    private static Proto.Envelope Encode(RunUnit run) =>
        new()
        {
            Worker = run.Worker,
            JobKey = run.JobKey,
            Unit = WorkCodec.Encode(run.Unit),
            EngineRevision = Engine.Revision,
            ReportsBeginning = run.ReportsBeginning,
        };

    private static RunUnit DecodeRun(Proto.Envelope run) =>
        run.EngineRevision == Engine.Revision
            ? new(run.Worker, run.JobKey, WorkCodec.Decode(run.Unit)) { ReportsBeginning = run.ReportsBeginning }
            : throw new SerializationException("The work unit is from another release.");

    private static Proto.Envelope Encode(UnitDone done)
    {
        var envelope = new Proto.Envelope
        {
            Worker = done.Worker,
            JobKey = done.JobKey,
            Outcome = WorkCodec.Encode(done.Outcome),
            DurationTicks = done.Duration.Ticks,
        };
        if (done.Failure is { } failure)
            envelope.Failure = failure;
        return envelope;
    }

    private sealed record Form(string Manifest, Type Type, Func<object, byte[]> Encode, Func<byte[], object> Decode)
    {
        public static Form Of<T>(string manifest, Func<T, IMessage> encode, Func<byte[], T> decode)
            where T : IWireMessage =>
            new(manifest, typeof(T), message => encode((T)message).ToByteArray(), bytes => decode(bytes));

        public static Form Enveloped<T>(string manifest, Func<T, Proto.Envelope> encode, Func<Proto.Envelope, T> decode)
            where T : IWireMessage => Of(manifest, encode, bytes => decode(Proto.Envelope.Parser.ParseFrom(bytes)));

        public static Form Json<T>(string manifest)
            where T : IWireMessage =>
            new(
                manifest,
                typeof(T),
                message => JsonSerializer.SerializeToUtf8Bytes((T)message, JsonOptions.Value),
                bytes => JsonSerializer.Deserialize<T>(bytes, JsonOptions.Value)!
            );
    }

    /// <summary>A Protobuf message inside a JSON one.</summary>
    private sealed class Embedded<T>(Func<T, IMessage> encode, Func<byte[], T> decode) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            decode(reader.GetBytesFromBase64());

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(encode(value).ToByteArray());
    }
}

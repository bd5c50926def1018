using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Workers;
using Google.Protobuf;

namespace CBLP.Cluster.Wire;

/// <summary>A message that is stored, or may cross to another process.</summary>
internal interface IWireMessage;

/// <summary>Protobuf under short manifests. No .NET type is ever named, so types can be renamed and no message can ask for one to be built.</summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>The manifests of the job's events and state are in every store, and never change.</summary>
    private static readonly Form[] Forms =
    [
        Form.Of<JobCreated>("job-created", created => JobCodec.Encode(created.Spec), bytes => new(JobCodec.Decode(Proto.JobSpec.Parser.ParseFrom(bytes)))),
        Form.Of<JobResumed>("job-resumed", _ => new Proto.JobResumed(), _ => new()),
        Form.Of<JobAdvanced>("job-advanced", JobCodec.Encode, bytes => JobCodec.Decode(Proto.JobAdvanced.Parser.ParseFrom(bytes))),
        Form.Of<JobState>("job-state", JobCodec.Encode, bytes => JobCodec.Decode(Proto.JobState.Parser.ParseFrom(bytes))),
        Form.Enveloped<RunUnit>(
            "run-unit", run => new() { Worker = run.Worker, JobId = run.JobId, Unit = WorkCodec.Encode(run.Unit) },
            run => new(run.Worker, run.JobId, WorkCodec.Decode(run.Unit))),
        Form.Enveloped<DescribeJob>(
            "describe-job", job => new() { Worker = job.Worker, JobId = job.JobId, Spec = JobCodec.Encode(job.Spec) },
            job => new(job.Worker, job.JobId, JobCodec.Decode(job.Spec))),
        Form.Enveloped<RecallUnits>("recall-units", recall => new() { Worker = recall.Worker, JobId = recall.JobId }, recall => new(recall.Worker, recall.JobId)),
        Form.Enveloped<NeedJob>("need-job", need => new() { Worker = need.Worker, JobId = need.JobId }, need => new(need.Worker, need.JobId)),
        Form.Enveloped<UnitDone>(
            "unit-done", Encode,
            done => new(done.Worker, done.JobId, WorkCodec.Decode(done.Outcome), new TimeSpan(done.DurationTicks), done.HasFailure ? done.Failure : null)),
    ];

    /// <summary>It is in every store, too.</summary>
    public override int Identifier => 2017;

    public override string Manifest(object o) => FormOf(o).Manifest;

    public override byte[] ToBinary(object obj) => FormOf(obj).Encode(obj).ToByteArray();

    public override object FromBinary(byte[] bytes, string manifest) =>
        (Array.Find(Forms, form => form.Manifest == manifest) ?? throw new SerializationException($"The message \"{manifest}\" is from a later version.")).Decode(bytes);

    private static Form FormOf(object message) =>
        Array.Find(Forms, form => form.Type == message.GetType()) ?? throw new SerializationException($"{message.GetType().Name} has no wire form.");

    private static Proto.Envelope Encode(UnitDone done)
    {
        var envelope = new Proto.Envelope { Worker = done.Worker, JobId = done.JobId, Outcome = WorkCodec.Encode(done.Outcome), DurationTicks = done.Duration.Ticks };
        if (done.Failure is { } failure)
            envelope.Failure = failure;
        return envelope;
    }

    private sealed record Form(string Manifest, Type Type, Func<object, IMessage> Encode, Func<byte[], object> Decode)
    {
        public static Form Of<T>(string manifest, Func<T, IMessage> encode, Func<byte[], T> decode) where T : IWireMessage =>
            new(manifest, typeof(T), message => encode((T)message), bytes => decode(bytes));

        public static Form Enveloped<T>(string manifest, Func<T, Proto.Envelope> encode, Func<Proto.Envelope, T> decode) where T : IWireMessage =>
            Of(manifest, encode, bytes => decode(Proto.Envelope.Parser.ParseFrom(bytes)));
    }
}

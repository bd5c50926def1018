using Akka.Actor;
using Akka.Event;
using Akka.Persistence;

namespace CBLP.Cluster.Jobs;

/// <summary>Keeps a job's incumbent: it verifies an offer, persists it, and only then answers with the new <see cref="JobState"/>.</summary>
internal sealed class BestSoFar : ReceivePersistentActor
{
    /// <summary>After this many events, or this many placements in them, a snapshot replaces all that came before.</summary>
    internal const int EventsPerSnapshot = 20, PlacementsPerSnapshot = 500_000;

    private JobState? _state;
    private long _eventsSinceSnapshot, _placementsSinceSnapshot;

    public BestSoFar(string jobId)
    {
        PersistenceId = $"job-{jobId}";
        Recover<SnapshotOffer>(offer => _state = (JobState)offer.Snapshot);
        Recover<IJobEvent>(Apply);

        Command<Open>(open => Record(_state is null ? new JobCreated(open.Spec) : new JobResumed()));
        Command<Offer>(offer => Record(_state!.Admit(offer.Progress)), _ => _state is not null);
        Command<SaveSnapshotSuccess>(saved =>
        {
            DeleteMessages(saved.Metadata.SequenceNr);
            DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1));
        });

        // Nothing is lost when trimming fails, and the next snapshot trims again.
        Command<SaveSnapshotFailure>(failure => Log.Warning(failure.Cause, "A snapshot could not be saved."));
        Command<DeleteMessagesSuccess>(_ => Log.Debug("The journal was trimmed."));
        Command<DeleteSnapshotsSuccess>(_ => Log.Debug("Old snapshots were deleted."));
    }

    public override string PersistenceId { get; }

    public static Props Props(string jobId) => Akka.Actor.Props.Create(() => new BestSoFar(jobId));

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => Fail(reason);

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => Fail(cause);

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => Fail(cause);

    private void Record(IJobEvent happened) => Persist(happened, _ =>
    {
        Apply(happened);
        Sender.Tell(_state);
        if (_eventsSinceSnapshot < EventsPerSnapshot && _placementsSinceSnapshot < PlacementsPerSnapshot)
            return;
        (_eventsSinceSnapshot, _placementsSinceSnapshot) = (0, 0);
        SaveSnapshot(_state);
    });

    private void Apply(IJobEvent happened)
    {
        _state = JobState.Apply(_state, happened);
        _eventsSinceSnapshot++;
        _placementsSinceSnapshot += (happened as JobAdvanced)?.Layout?.X.Length ?? 0;
    }

    private void Fail(Exception cause)
    {
        Log.Error(cause, "The job store failed.");
        Context.Parent.Tell(new StoreFailed(cause.GetBaseException().Message));
        Context.Stop(Self);
    }

    /// <summary>Creates the job, or starts a new attempt if it is in the store.</summary>
    public sealed record Open(JobSpec Spec);

    public sealed record Offer(JobAdvanced Progress);

    /// <summary>Told to the parent; the actor then stops.</summary>
    public sealed record StoreFailed(string Cause);
}

using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using Akka.Persistence.Journal;

namespace CBLP.Cluster.Storage;

/// <summary>
/// A persistent actor whose snapshot replaces all that came before it. When the store fails, it tells its parent
/// <see cref="StoreFailed"/> and stops.
/// </summary>
internal abstract class TrimmedJournal : ReceivePersistentActor
{
    private readonly BoardLease? _lease;

    /// <param name="persistenceId">The journal.</param>
    /// <param name="lease">On a cluster, what it writes under.</param>
    protected TrimmedJournal(string persistenceId, BoardLease? lease)
    {
        PersistenceId = persistenceId;
        _lease = lease;
        Command<SaveSnapshotSuccess>(saved => Trim(saved.Metadata.SequenceNr));

        // Nothing is lost when trimming fails, and the next snapshot trims again.
        Command<SaveSnapshotFailure>(failure =>
            Log.Warning("A snapshot could not be saved: {Cause}", failure.Cause.GetBaseException().Message)
        );
        Command<DeleteMessagesSuccess>(_ => Log.Debug("The journal was trimmed."));
        Command<DeleteSnapshotsSuccess>(_ => Log.Debug("Old snapshots were deleted."));
    }

    public override string PersistenceId { get; }

    /// <summary>Persists an event, and calls back once it is stored.</summary>
    protected void Write(object happened, Action stored) => WriteAll([happened], stored);

    /// <summary>Likewise for several, of which all are stored or none.</summary>
    protected void WriteAll(IReadOnlyList<object> events, Action stored)
    {
        var left = events.Count;
        PersistAll(events.Select(happened => _lease is null ? happened : new Tagged(happened, [_lease.Token])), _ =>
        {
            if (--left == 0)
                stored();
        });
    }

    protected void FailToRead(string cause) => Fail(new StoreFailed($"its journal cannot be read: {cause}", true));

    /// <param name="reason">The fault.</param>
    /// <param name="message">The event that could not be applied, if that is the fault.</param>
    protected override void OnRecoveryFailure(Exception reason, object? message = null)
    {
        if (message is not null || IsDamage(reason))
            FailToRead(reason.GetBaseException().Message.TrimEnd('.'));
        else
            Fail(StoreFailed.Of(reason));
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) =>
        Fail(StoreFailed.Of(cause));

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) =>
        Fail(StoreFailed.Of(cause));

    /// <summary>Whether the store gave rows that make no sense, as against giving none.</summary>
    private static bool IsDamage(Exception fault) =>
        fault is SerializationException or FormatException or InvalidCastException
        || (fault.InnerException is { } inner && IsDamage(inner));

    private void Trim(long snapshot)
    {
        // A later board may be replaying these events onto an earlier snapshot.
        if (_lease is { IsHeld: false })
            return;
        DeleteMessages(snapshot);
        DeleteSnapshots(new SnapshotSelectionCriteria(snapshot - 1));
    }

    private void Fail(StoreFailed failure)
    {
        Log.Debug("The job store failed: {Cause}", failure.Cause);
        Context.Parent.Tell(failure);
        Context.Stop(Self);
    }
}

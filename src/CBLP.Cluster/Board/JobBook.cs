using Akka.Actor;
using Akka.Persistence;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;

namespace CBLP.Cluster.Board;

/// <summary>
/// Persists the cluster's job records. The changes that come in during one write go together in the next, so a burst costs
/// few writes. It tells its parent the <see cref="JobRecords"/> at the start and after each write.
/// </summary>
internal sealed class JobBook : TrimmedJournal
{
    /// <summary>A snapshot follows this many events, or one for each so many records if that is more.</summary>
    internal const int EventsPerSnapshot = 100,
        RecordsPerEvent = 10;

    private ImmutableDictionary<string, JobRecord> _records = ImmutableDictionary<string, JobRecord>.Empty;
    private List<(Change Change, IActorRef Sender)> _waiting = [];
    private int _eventsSinceSnapshot;

    public JobBook(BoardLease lease)
        : base("book", lease)
    {
        Recover<SnapshotOffer>(offer => _records = ((JobRecords)offer.Snapshot).ById);
        Recover<RecoveryCompleted>(_ => Context.Parent.Tell(new JobRecords(_records)));
        Recover<JobRecord>(Apply);
        Recover<JobForgotten>(Apply);
        Command<Change>(Collect);
        Command<Flush>(_ => WriteWaiting());
    }

    public static Props Props(BoardLease lease) => Akka.Actor.Props.Create(() => new JobBook(lease));

    private static ImmutableDictionary<string, JobRecord> After(
        ImmutableDictionary<string, JobRecord> records,
        object happened
    ) =>
        happened is JobRecord record ? records.SetItem(record.Id, record) : records.Remove(((JobForgotten)happened).Id);

    /// <exception cref="RefusedException">The change refuses.</exception>
    private static IEnumerable<object> EventsOf(Change change, ImmutableDictionary<string, JobRecord> records)
    {
        var now = Context.System.Scheduler.Now;
        foreach (var id in change.JobIds)
        {
            var before = records.GetValueOrDefault(id);
            var after = change.Apply(before);
            if (after is not null && before is not null && after.IsOpen != before.IsOpen)
                after = after with { EndedAt = after.IsOpen ? null : now };
            if (after != before)
                yield return after ?? (object)new JobForgotten(id);
        }
    }

    private void Collect(Change change)
    {
        if (_waiting.Count == 0)
            Self.Tell(new Flush());
        _waiting.Add((change, Sender));
    }

    private void WriteWaiting()
    {
        var records = _records;
        List<object> events = [];
        List<(object Answer, IActorRef Sender)> answers = [];
        foreach (var (change, sender) in _waiting)
        {
            try
            {
                var own = EventsOf(change, records).ToList();
                records = own.Aggregate(records, After);
                events.AddRange(own);
                answers.Add((change.Then, sender));
            }
            catch (RefusedException refused)
            {
                answers.Add((refused.Refusal, sender));
            }
        }

        _waiting = [];
        void Answer() => answers.ForEach(answer => Context.Parent.Tell(answer.Answer, answer.Sender));
        if (events.Count == 0)
        {
            Answer();
            return;
        }

        WriteAll(events, () =>
        {
            events.ForEach(Apply);
            Context.Parent.Tell(new JobRecords(_records));
            Answer();
            SnapshotIfDue();
        });
    }

    private void Apply(object happened)
    {
        _records = After(_records, happened);
        _eventsSinceSnapshot++;
    }

    private void SnapshotIfDue()
    {
        if (_eventsSinceSnapshot < Math.Max(EventsPerSnapshot, _records.Count / RecordsPerEvent))
            return;
        _eventsSinceSnapshot = 0;
        SaveSnapshot(new JobRecords(_records));
    }

    /// <param name="JobIds">Which jobs.</param>
    /// <param name="Apply">
    /// From each one's record to its new one; null is none. A <see cref="RefusedException"/> takes the place of what follows.
    /// </param>
    /// <param name="Then">Goes to the parent, from the same sender, once the change is stored.</param>
    public sealed record Change(ImmutableArray<string> JobIds, Func<JobRecord?, JobRecord?> Apply, object Then)
    {
        /// <summary>A change to this very job, and not to a later one with its id.</summary>
        public static Change To(JobRecord job, Func<JobRecord, JobRecord?> apply, object then) =>
            ToAll([job], apply, then);

        /// <inheritdoc cref="To"/>
        public static Change ToAll(IReadOnlyCollection<JobRecord> jobs, Func<JobRecord, JobRecord?> apply, object then)
        {
            var keys = jobs.Select(job => job.Key).ToHashSet();
            return new(
                [.. jobs.Select(job => job.Id)],
                record => record is not null && keys.Contains(record.Key) ? apply(record) : record,
                then
            );
        }
    }

    private sealed record Flush;
}

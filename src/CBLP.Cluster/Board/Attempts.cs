using Akka.Actor;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Messages;

namespace CBLP.Cluster.Board;

/// <summary>
/// Keeps a coordinator going for each job that the book says is running, with its limits and its share of the workers.
/// </summary>
/// <param name="start">Starts a job's coordinator.</param>
internal sealed class Attempts(Func<JobRecord, IActorRef> start)
{
    private readonly Dictionary<string, Attempt> _byKey = [];
    private List<Attempt> _admitted = [];

    public IEnumerable<Attempt> All => _byKey.Values;

    public Attempt? Of(JobRecord record) => _byKey.GetValueOrDefault(record.Key);

    public Attempt? Of(IActorRef coordinator) => All.FirstOrDefault(attempt => coordinator.Equals(attempt.Coordinator));

    /// <summary>Whether what is known of a job is up to date, and so will not be taken back.</summary>
    public bool IsSettled(JobRecord record) =>
        record.Phase == JobPhase.Running ? Of(record)?.Stored is not null : Of(record) is null;

    /// <summary>The place of each queued job, by its id.</summary>
    public Dictionary<string, int> Places() =>
        FairShares
            .InOrder(All.Where(attempt => attempt.Record.State == JobPhase.Queued))
            .Index()
            .ToDictionary(queued => queued.Item.Record.Id, queued => queued.Index + 1);

    public void Follow(IEnumerable<JobRecord> records)
    {
        // Most records are of jobs that ended long ago.
        var known = All.Select(attempt => attempt.Record.Id).ToHashSet();
        foreach (var record in records.Where(record => record.Phase == JobPhase.Running || known.Contains(record.Id)))
        {
            if (record.Phase == JobPhase.Running)
                _byKey.TryAdd(record.Key, new Attempt(record));
            if (Of(record) is { } attempt)
                Follow(attempt, record);
        }
    }

    public void Remove(Attempt attempt)
    {
        if (Of(attempt.Record) == attempt)
            _byKey.Remove(attempt.Record.Key);
    }

    public void EndTurn() => FairShares.EndTurn(_admitted);

    public void Share(ImmutableArray<string> workers, DateTimeOffset now)
    {
        var active = All.Where(attempt => attempt.Coordinator is not null).ToList();
        _admitted = FairShares.Admit(active, workers.Length, now);
        var shares = FairShares.Deal(workers, _admitted);
        var alive = workers.ToHashSet();
        var meanCount = (double)workers.Length / Math.Max(1, _admitted.Count);

        // A queue may be long, and its jobs have nothing to hear.
        foreach (var attempt in active.Where(attempt => shares.ContainsKey(attempt) || attempt.Workers.Count > 0))
        {
            attempt.Workers = shares.GetValueOrDefault(attempt) ?? [];
            attempt.Coordinator.Tell(new Coordinator.WorkersChanged(attempt.Workers, alive, meanCount));
        }
    }

    private void Follow(Attempt attempt, JobRecord record)
    {
        attempt.Record = record;
        if (attempt.Ending is not null)
            return;
        if (attempt.Coordinator is null)
            attempt.Coordinator = start(record);
        else if (record.Limits != attempt.Limits)
            attempt.Coordinator.Tell(record.Limits);
        attempt.Limits = record.Limits;
        if (record.Phase != JobPhase.Running)
            attempt.Coordinator.Tell(new Coordinator.Stop(Hardens: record.Phase == JobPhase.Cancelled));
    }
}

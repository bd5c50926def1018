using CBLP.Solver.Work;

namespace CBLP.Cluster.Jobs;

/// <summary>
/// Which worker has which unit. A worker has one at most, which is the back-pressure: the next unit is planned only when a worker
/// is free, and so with all that is known by then.
/// </summary>
internal sealed class Assignments
{
    private readonly SortedDictionary<string, Assigned?> _workers = new(StringComparer.Ordinal);
    private readonly Queue<WorkUnit> _orphans = [];

    public int WorkerCount => _workers.Count;

    public IEnumerable<string> Idle => _workers.Where(worker => worker.Value is null).Select(worker => worker.Key);

    public IEnumerable<(string Worker, Assigned Work)> Busy => _workers.Where(worker => worker.Value is not null).Select(worker => (worker.Key, worker.Value!));

    /// <summary>Whether no unit is out, or waiting for a new worker.</summary>
    public bool AreDone => _orphans.Count == 0 && !Busy.Any();

    public void SetWorkers(IReadOnlyCollection<string> workers)
    {
        foreach (var gone in _workers.Keys.Except(workers).ToList())
        {
            if (_workers.Remove(gone, out var work) && work is not null)
                _orphans.Enqueue(work.Unit);
        }

        foreach (var worker in workers)
            _workers.TryAdd(worker, null);
    }

    /// <summary>A unit whose worker left, if any.</summary>
    public WorkUnit? TakeOrphan() => _orphans.TryDequeue(out var unit) ? unit : null;

    public void Assign(string worker, WorkUnit unit, DateTimeOffset now) => _workers[worker] = new Assigned(unit, now);

    /// <summary>Frees the worker, if this is the unit that it has.</summary>
    public Assigned? Finish(string worker, long unitId)
    {
        if (_workers.GetValueOrDefault(worker) is not { } work || work.Unit.Id != unitId)
            return null;
        _workers[worker] = null;
        return work;
    }

    public sealed record Assigned(WorkUnit Unit, DateTimeOffset Since);
}

using CBLP.Solver.Work;

namespace CBLP.Cluster.Jobs;

/// <summary>
/// Which worker has which unit. A worker has one at most, which is the back-pressure: the next unit is planned only
/// when a worker is free, and so with all that is known by then.
/// </summary>
internal sealed class Assignments
{
    private readonly SortedSet<string> _idle = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Assigned> _busy = [];
    private readonly Queue<WorkUnit> _waiting = [];
    private HashSet<string> _workers = [];

    public int WorkerCount => _workers.Count;

    public int IdleCount => _idle.Count;

    public string? FirstIdle => _idle.Min;

    public IReadOnlyDictionary<string, Assigned> Busy => _busy;

    /// <summary>Whether no unit is out, or waiting for a new worker.</summary>
    public bool AreDone => _waiting.Count == 0 && _busy.Count == 0;

    /// <param name="workers">Those that may be given units.</param>
    /// <param name="alive">
    /// These may still finish the unit that they have. Any other's unit goes to a new worker.
    /// </param>
    public void SetWorkers(IReadOnlyCollection<string> workers, IReadOnlySet<string>? alive)
    {
        _workers = [.. workers];
        foreach (var (gone, work) in _busy.Where(busy => !(alive ?? _workers).Contains(busy.Key)).ToList())
        {
            _busy.Remove(gone);
            _waiting.Enqueue(work.Unit);
        }

        _idle.Clear();
        _idle.UnionWith(_workers.Except(_busy.Keys));
    }

    /// <summary>Keeps a unit for the next worker that is free.</summary>
    public void Enqueue(WorkUnit unit) => _waiting.Enqueue(unit);

    /// <summary>A unit that is new, or whose worker left, if any.</summary>
    public WorkUnit? TakeWaiting() => _waiting.TryDequeue(out var unit) ? unit : null;

    public void Assign(string worker, WorkUnit unit, DateTimeOffset now)
    {
        _idle.Remove(worker);
        _busy[worker] = new Assigned(unit, now);
    }

    /// <summary>Frees the worker, if this is the unit that it has.</summary>
    public Assigned? Finish(string worker, long unitId)
    {
        if (_busy.GetValueOrDefault(worker) is not { } work || work.Unit.Id != unitId)
            return null;
        _busy.Remove(worker);
        if (_workers.Contains(worker))
            _idle.Add(worker);
        return work;
    }

    public sealed record Assigned(WorkUnit Unit, DateTimeOffset Since);
}

using Akka.Actor;
using CBLP.Cluster.Messages;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Jobs;

/// <summary>A coordinator's line to its workers: it sends each unit that is planned to a free one.</summary>
/// <param name="order">The job.</param>
/// <param name="region">The way to the workers.</param>
/// <param name="coordinator">Gets their answers.</param>
internal sealed class Dispatcher(JobOrder order, IActorRef region, IActorRef coordinator)
{
    /// <summary>A unit that has been out this long is sent again, in case the message was lost.</summary>
    internal static readonly TimeSpan ResendAfter = TimeSpan.FromSeconds(5);

    private readonly Assignments _assignments = new();

    private double _meanWorkers;

    public JobLimits Limits { get; set; } = order.Limits;

    /// <summary>Those that count against the limit.</summary>
    public long UnitsStarted { get; set; }

    /// <summary>When a worker first began a unit.</summary>
    public DateTimeOffset? BegunAt { get; set; }

    public bool HasUnitsOut => _assignments.Busy.Count > 0;

    /// <summary>Whether every unit that was planned is back.</summary>
    public bool IsIdle => _assignments.AreDone;

    /// <summary>Whether the last unit that the limit allows is done.</summary>
    public bool IsOutOfUnits => UnitsLeft <= 0 && IsIdle;

    /// <summary>The workers that need a unit.</summary>
    public Vacancies Vacancies =>
        new(_assignments.IdleCount, UnitsLeft, Limits, _assignments.WorkerCount, _meanWorkers);

    private long UnitsLeft => (Limits.Units ?? long.MaxValue) - UnitsStarted;

    public void Employ(Coordinator.WorkersChanged changed)
    {
        _assignments.SetWorkers(changed.Workers, changed.Alive);
        _meanWorkers = changed.MeanCount ?? changed.Workers.Count;
    }

    public void Accept(WorkUnit unit)
    {
        _assignments.Enqueue(unit);
        UnitsStarted++;
    }

    public void Dispatch(DateTimeOffset now)
    {
        while (_assignments.FirstIdle is { } worker && _assignments.TakeWaiting() is { } unit)
            Send(worker, unit, now);
    }

    public void ResendOverdue(DateTimeOffset now)
    {
        var overdue = _assignments.Busy.Where(busy => now - busy.Value.Since >= ResendAfter).ToList();
        foreach (var (worker, work) in overdue)
            Send(worker, work.Unit, now);
    }

    public void Describe(string worker, JobSpec spec) =>
        region.Tell(new DescribeJob(worker, order.JobKey, spec), coordinator);

    /// <returns>The unit, if the worker still had it.</returns>
    public WorkUnit? Finish(UnitDone done) => _assignments.Finish(done.Worker, done.Outcome.UnitId)?.Unit;

    public void Recall()
    {
        foreach (var worker in _assignments.Busy.Keys)
            region.Tell(new RecallUnits(worker, order.JobKey), coordinator);
    }

    private void Send(string worker, WorkUnit unit, DateTimeOffset now)
    {
        _assignments.Assign(worker, unit, now);
        region.Tell(new RunUnit(worker, order.JobKey, unit) { ReportsBeginning = BegunAt is null }, coordinator);
    }
}

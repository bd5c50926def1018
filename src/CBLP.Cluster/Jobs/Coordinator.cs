using Akka.Actor;
using CBLP.Cluster.Workers;
using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Jobs;

/// <summary>One attempt at a job.</summary>
/// <param name="JobId">Its name in the store.</param>
/// <param name="Spec">What it solves; a job that is resumed has its own.</param>
/// <param name="Strategy">The method.</param>
/// <param name="Limits">When it ends.</param>
/// <param name="Resumes">Whether the job is in the store already.</param>
internal sealed record JobOrder(string JobId, JobSpec Spec, Strategy Strategy, JobLimits Limits, bool Resumes);

/// <summary>Feeds a planner: it streams units to the workers as they come free, and passes what improves on to <see cref="BestSoFar"/>.</summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers
{
    /// <summary>A unit that has been out this long is sent again, in case the message was lost.</summary>
    internal static readonly TimeSpan ResendAfter = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan TickInterval = TimeSpan.FromSeconds(0.5);

    /// <summary>After a stop the workers get this long to hand in what they have, and then the store as long to take it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.3);

    /// <summary>A job that ends with time to spare waits up to this long for the store.</summary>
    private static readonly TimeSpan StorePatience = TimeSpan.FromSeconds(30);

    private readonly JobOrder _order;
    private readonly IActorRef _workers, _watcher;
    private readonly Assignments _assignments = new();
    private readonly Pace _pace = new();
    private readonly StoreFeed _feed;
    private JobSpec _spec;
    private Planner? _planner;
    private long _unitsLeft;
    private bool _stopping, _ending;

    /// <param name="order">What to do.</param>
    /// <param name="workers">Delivers an <see cref="IWorkerMessage"/> to the worker that it names: a shard region, or its local stand-in.</param>
    /// <param name="watcher">Gets each <see cref="JobReport"/>.</param>
    /// <param name="bestSoFar">Makes the actor that persists the job.</param>
    public Coordinator(JobOrder order, IActorRef workers, IActorRef watcher, Props bestSoFar)
    {
        (_order, _workers, _watcher, _spec, _unitsLeft) = (order, workers, watcher, order.Spec, order.Limits.Units ?? long.MaxValue);
        _feed = new StoreFeed(Context.ActorOf(bestSoFar, "best-so-far"), Self, order.Spec);

        // A new job computes while the store warms up.
        if (!order.Resumes)
            _planner = Planner.Create(_spec.Scaled, order.Strategy, _spec.Seed);

        Receive<WorkersChanged>(changed => Step(() => _assignments.SetWorkers(changed.Workers)));
        Receive<UnitDone>(done => Step(() => Take(done)));
        Receive<NeedJob>(need => _workers.Tell(new DescribeJob(need.Worker, _order.JobId, _spec)));
        Receive<JobState>(state => Step(() => Stored(state)));
        Receive<BestSoFar.StoreFailed>(failed => Step(() => LoseStore(failed.Cause)));
        Receive<Tick>(_ => Step(KeepUp));
        Receive<Stop>(_ => Step(() => BeginStopping(hurried: true)));
        Receive<WorkersOverdue>(_ => Step(() => _ending = true));
        Receive<StoreOverdue>(_ => Step(() => LoseStore("it did not answer in time")));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private static DateTimeOffset Now => Context.System.Scheduler.Now;

    public static Props Props(JobOrder order, IActorRef workers, IActorRef watcher, Props? bestSoFar = null) =>
        Akka.Actor.Props.Create(() => new Coordinator(order, workers, watcher, bestSoFar ?? BestSoFar.Props(order.JobId)));

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
        if (_order.Limits.Deadline is { } deadline)
            Timers.StartSingleTimer(nameof(Stop), new Stop(), deadline > Now ? deadline - Now : TimeSpan.Zero);
    }

    /// <summary>Every message is followed by whatever it has made possible.</summary>
    private void Step(Action handle)
    {
        handle();
        if (_planner is null)
            return;
        var checkpoint = _planner.Checkpoint;
        if (checkpoint.IsSettled || _order.Limits.IsGoodEnough(checkpoint.Incumbent?.Value) || (_unitsLeft == 0 && _assignments.AreDone))
            BeginStopping(hurried: false);
        if (!_stopping)
            Dispatch(_planner);
        _ending |= _stopping && !_assignments.Busy.Any();
        _feed.Offer(checkpoint, evenIfNoBetter: _ending);
        if (_ending && _feed.IsIdle)
            End(new JobEnded(new Result(_spec.Problem, checkpoint.Incumbent, checkpoint.Proof, _spec.Seed, _planner.Obstacle), checkpoint.UnitsDone));
    }

    private void Dispatch(Planner planner)
    {
        foreach (var worker in _assignments.Idle.ToList())
        {
            var effort = _order.Limits.Deadline is { } deadline ? _pace.EffortIn(deadline - Now) * _assignments.WorkerCount : double.PositiveInfinity;
            if ((_assignments.TakeOrphan() ?? (_unitsLeft > 0 ? planner.Next(new Horizon(_unitsLeft--, effort, _assignments.WorkerCount)) : null)) is { } unit)
                Send(worker, unit);
        }
    }

    private void Send(string worker, WorkUnit unit)
    {
        _assignments.Assign(worker, unit, Now);
        _workers.Tell(new RunUnit(worker, _order.JobId, unit));
    }

    private void Take(UnitDone done)
    {
        if (_assignments.Finish(done.Worker, done.Outcome.UnitId) is { } work)
            _pace.Record(work.Unit, done.Duration);
        if (!_ending && _planner?.Take(done.Outcome) == true && done.Failure is { } failure)
            _watcher.Tell(new JobWarning($"a work unit failed: {failure}"));
    }

    private void Stored(JobState state)
    {
        _feed.Confirm(state);
        var progress = new JobProgress(state.Checkpoint.Incumbent?.Value, state.Checkpoint.Proof.LowerBound, state.Checkpoint.UnitsDone);
        if (_planner is not null)
        {
            _watcher.Tell(progress);
        }
        else if (_order.Spec.Partition is { } asked && !asked.Equals(state.Spec.Partition))
        {
            End(new JobRefused("the job to be resumed was not started with this partition", StoreFailed: false));
        }
        else
        {
            _spec = state.Spec;
            _planner = Planner.Create(_spec.Scaled, _order.Strategy, _spec.Seed, state.Checkpoint, state.Attempt);
            _watcher.Tell(new JobRecovered(progress));
            if (_stopping)
                Timers.StartSingleTimer(nameof(StoreOverdue), new StoreOverdue(), Grace);
        }
    }

    private void LoseStore(string cause)
    {
        if (_planner is null)
            End(new JobRefused(cause, StoreFailed: true));
        else if (_feed.Abandon())
            _watcher.Tell(new JobWarning($"the job store does not have the latest of this run, so --resume would not either: {cause}"));
    }

    private void KeepUp()
    {
        foreach (var (worker, work) in _assignments.Busy.Where(busy => !_stopping && Now - busy.Work.Since >= ResendAfter).ToList())
            Send(worker, work.Unit);
        if (_planner is not null)
            _feed.Offer(_planner.Checkpoint, evenIfNoBetter: true);
    }

    private void BeginStopping(bool hurried)
    {
        // A stored incumbent is worth waiting for, even past the deadline.
        if (hurried || !_stopping)
            Timers.StartSingleTimer(nameof(StoreOverdue), new StoreOverdue(), hurried && _planner is not null ? 2 * Grace : StorePatience);
        if (_stopping)
            return;
        _stopping = true;
        Timers.StartSingleTimer(nameof(WorkersOverdue), new WorkersOverdue(), Grace);
        foreach (var (worker, _) in _assignments.Busy)
            _workers.Tell(new RecallUnits(worker, _order.JobId));
    }

    private void End(JobReport last)
    {
        _watcher.Tell(last);
        Context.Stop(Self);
    }

    /// <summary>The workers that this job may use from now on.</summary>
    public sealed record WorkersChanged(IReadOnlyCollection<string> Workers);

    /// <summary>Ends the attempt with the best that it has.</summary>
    public sealed record Stop;

    private sealed record Tick;

    private sealed record WorkersOverdue;

    private sealed record StoreOverdue;
}

using Akka.Actor;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Jobs;

/// <summary>
/// Streams units to the workers as they come free, and passes what improves on to <see cref="BestSoFar"/>. It only
/// coordinates: all that takes time is done at its <see cref="PlannerDesk"/>.
/// </summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromSeconds(0.5);

    /// <summary>
    /// After a stop the workers get this long to hand in what they have, and then the store as long to take it.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.3);

    /// <summary>The planner gets until then to take that in.</summary>
    private static readonly TimeSpan PlannersGrace = TimeSpan.FromSeconds(0.55);

    /// <summary>For the planner and the store, when a long run is to be saved and the time is not up.</summary>
    private static readonly TimeSpan SavingWait = TimeSpan.FromSeconds(3);

    /// <summary>For the store, when there is time to spare or nothing to give without it.</summary>
    private static readonly TimeSpan LongWait = TimeSpan.FromSeconds(30);

    private readonly JobOrder _order;
    private readonly IActorRef _watcher;
    private readonly Dispatcher _dispatcher;
    private readonly StoreFeed _feed;
    private State _state = State.Recovering;
    private Search? _search;
    private bool _awaitsWorkers = true;
    private bool _awaitsPlanner = true;

    /// <param name="order">What to do.</param>
    /// <param name="workers">
    /// Delivers an <see cref="IWorkerMessage"/> to the worker that it names: a shard region, or its local stand-in.
    /// </param>
    /// <param name="watcher">Gets each <see cref="JobReport"/>.</param>
    /// <param name="feed">Makes its line to the store.</param>
    public Coordinator(JobOrder order, IActorRef workers, IActorRef watcher, Func<IActorContext, StoreFeed> feed)
    {
        _order = order;
        _watcher = watcher;
        _dispatcher = new Dispatcher(order, workers, Self);
        _feed = feed(Context);
        _feed.Open(order.Spec);

        // A new job computes while the store warms up.
        if (order is { Resumes: false, Spec: { } spec })
        {
            _search = Begin(new JobState(spec, Attempt: 0, Checkpoint.Start));
            _state = State.Searching;
        }

        On<WorkersChanged>(Employ);
        On<JobLimits>(Limit);
        On<UnitBegun>(_ => NoteBeginning());
        On<UnitDone>(Take);
        On<NeedJob>(Describe);
        On<JobState>(Confirm);
        On<StoreFailed>(LoseStore);
        On<Tick>(_ => KeepUp());
        On<PlannerDesk.Planned>(planned => _dispatcher.Accept(planned.Unit));
        On<PlannerDesk.StepDone>(FinishStep);
        On<JobWarning>(_watcher.Tell);
        On<Stop>(stop => WindUpOrHurry(stop.Hardens));
        On<TimeUp>(_ => Hurry(isTimeUp: true));
        On<WoundUp>(_ => Hurry(isTimeUp: false));
        On<WorkersOverdue>(_ => _awaitsWorkers = false);
        On<PlannerOverdue>(_ => _awaitsPlanner = false);
    }

    /// <summary>A job goes through these in their order, and skips some.</summary>
    private enum State
    {
        /// <summary>The store has yet to say where the job stands.</summary>
        Recovering,

        /// <summary>Likewise, but the job has been stopped meanwhile, and will end with what is stored.</summary>
        RecoveringToStop,

        Searching,

        /// <summary>It has been stopped, and its long run is being cooled quickly and hardened.</summary>
        WindingUp,

        /// <summary>The workers are handing in their last units.</summary>
        Recalling,

        /// <summary>The result is final, and on its way to the store.</summary>
        Saving,

        Ended,
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private static DateTimeOffset Now => Context.System.Scheduler.Now;

    private bool IsWorking => _state is State.Searching or State.WindingUp;

    public static Props Props(
        JobOrder order,
        IActorRef workers,
        IActorRef watcher,
        Func<IActorContext, StoreFeed> feed
    ) => Akka.Actor.Props.Create(() => new Coordinator(order, workers, watcher, feed));

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
        Limit(_order.Limits);
        if (_search is { } search)
            Advance(search);
    }

    protected override void PostStop() => _search?.Desk.Dispose();

    /// <summary>Every message is followed by whatever it has made possible.</summary>
    private void On<T>(Action<T> handle) =>
        Receive<T>(message =>
        {
            handle(message);
            if (_search is { } search && _state != State.Ended)
                Advance(search);
        });

    private void Advance(Search search)
    {
        var (desk, checkpoint) = (search.Desk, search.Desk.Checkpoint);
        if (IsWorking && (_dispatcher.Limits.AreMetBy(checkpoint) || (_dispatcher.IsOutOfUnits && desk.IsIdle)))
        {
            Recall(LongWait);
            AwaitStore(LongWait);
        }

        if (IsWorking)
            _dispatcher.Dispatch(Now);
        // A job in a long queue needs no planner yet.
        var isQueued = IsWorking && !desk.IsOpen && _dispatcher.Vacancies.Workers == 0 && _order.Resumes;
        if (_state != State.Saving && !isQueued)
            desk.Work(IsWorking ? _dispatcher.Vacancies : _dispatcher.Vacancies with { Count = 0 });
        if (_state == State.WindingUp && desk.IsIdle && _dispatcher.IsIdle)
        {
            Hurry(isTimeUp: false);
            desk.Work(_dispatcher.Vacancies with { Count = 0 });
        }

        var haveWorkersAnswered = !_dispatcher.HasUnitsOut || !_awaitsWorkers;
        if (haveWorkersAnswered && (desk.IsIdle || (desk.IsOpen && !_awaitsPlanner)))
            Leave(State.Recalling, to: State.Saving);
        _feed.Offer(checkpoint, Seconds(search), evenIfNoBetter: _state == State.Saving);
        if (_state == State.Saving && _feed.IsDoneWith(checkpoint))
            End(new JobEnded(search.ToResult(_feed.Stored?.History ?? []), checkpoint.UnitsDone));
    }

    private Search Begin(JobState from)
    {
        var (spec, strategy) = (from.Spec, _order.Strategy);
        var desk = new PlannerDesk(
            () => spec.Question.CreatePlanner(strategy, spec.Seed, from.Checkpoint, from.Attempt),
            from.Checkpoint,
            Self,
            Context.System.Scheduler
        );
        return new Search(spec, desk, from.Seconds);
    }

    private void Employ(WorkersChanged changed)
    {
        _dispatcher.Employ(changed);
        _search?.Desk.Nudge();
    }

    private void FinishStep(PlannerDesk.StepDone done)
    {
        if (_state == State.Saving)
            return;
        _search!.Desk.Finish(done);
        if (done.GivesUp)
            Hurry(isTimeUp: false);
    }

    private void Leave(State from, State to) => _state = _state == from ? to : _state;

    private double Seconds(Search search) => search.SecondsBefore + ((Now - _dispatcher.BegunAt)?.TotalSeconds ?? 0);

    private void Limit(JobLimits limits)
    {
        if (_state == State.WindingUp)
            return;
        _dispatcher.Limits = limits;
        _search?.Desk.Nudge();
        if (limits is { HeldSince: null, Deadline: { } deadline })
            Timers.StartSingleTimer(nameof(TimeUp), new TimeUp(), deadline > Now ? deadline - Now : TimeSpan.Zero);
        else
            Timers.Cancel(nameof(TimeUp));
    }

    private void NoteBeginning()
    {
        if (_dispatcher.BegunAt is not null)
            return;
        _dispatcher.BegunAt = Now;
        _watcher.Tell(new JobBegun());
    }

    private void Describe(NeedJob need)
    {
        if (_search is { } search)
            _dispatcher.Describe(need.Worker, search.Spec);
    }

    private void Take(UnitDone done)
    {
        NoteBeginning();
        var unit = _dispatcher.Finish(done);
        if (IsWorking || (_state == State.Recalling && _awaitsWorkers))
            _search?.Desk.Post(done, unit);
    }

    private void Confirm(JobState stored)
    {
        _feed.Confirm(stored);
        if (_search is not null)
            _watcher.Tell(JobProgress.Of(stored));
        else if (_order.Spec?.Partition is { } asked && !asked.Equals(stored.Spec.Partition))
            End(new JobRefused("the job to be resumed was not started with this partition", StoreFailed: false));
        else
            Resume(stored);
    }

    private void Resume(JobState stored)
    {
        _search = Begin(stored);
        _dispatcher.UnitsStarted = _feed.UnitsSpent(stored.Checkpoint);
        _watcher.Tell(new JobRecovered(JobProgress.Of(stored)));
        if (_state == State.RecoveringToStop)
            AwaitStore(Grace);
        _state = _state == State.RecoveringToStop ? State.Saving : State.Searching;
    }

    private void LoseStore(StoreFailed failed)
    {
        var report = failed.IsLasting
            ? new JobRefused(failed.Cause, StoreFailed: true)
            : _feed.Fail(failed.Cause, isRecovered: _search is not null);
        if (report is JobRefused)
            End(report);
        else if (report is not null)
            _watcher.Tell(report);
    }

    private void KeepUp()
    {
        if (IsWorking)
            _dispatcher.ResendOverdue(Now);
        _feed.Open(_order.Spec);
        if (_search is not { } search)
            return;
        if (_dispatcher.IsIdle)
            search.Desk.Rest();
        if (_state == State.Searching)
            search.SaveRunIfDue(Seconds(search));
        search.Desk.Nudge();
        _feed.Offer(search.Desk.Checkpoint, Seconds(search), evenIfNoBetter: true);
    }

    private void WindUpOrHurry(bool hardens)
    {
        if (_state is State.WindingUp or State.Recalling or State.Saving)
            return;
        if (!hardens || _state != State.Searching || _search is not { HasLongRun: true } search)
        {
            Hurry(isTimeUp: false);
            return;
        }

        var time = Search.TimeToWindUp(Seconds(search));
        var deadline =
            _dispatcher.Limits is { HeldSince: null, Deadline: { } own } && own < Now + time ? own : Now + time;
        _state = State.WindingUp;
        _dispatcher.Limits = _dispatcher.Limits with { Deadline = deadline, HeldSince = null };
        search.Desk.WindUp();
        Timers.StartSingleTimer(nameof(WoundUp), new WoundUp(), time);
    }

    /// <summary>Ends the attempt with what the workers can hand in at once.</summary>
    private void Hurry(bool isTimeUp)
    {
        if (_state is State.Recalling or State.Saving && !isTimeUp)
            return;
        var savesRun = !isTimeUp && _search is { HasLongRun: true };
        Leave(State.Recovering, to: State.RecoveringToStop);
        if (IsWorking)
            Recall(savesRun ? SavingWait : PlannersGrace);

        // A stored incumbent is worth waiting for, even past the deadline.
        AwaitStore(
            _state == State.RecoveringToStop ? LongWait
            : savesRun ? 2 * SavingWait
            : 2 * Grace
        );
    }

    private void Recall(TimeSpan forPlanner)
    {
        _state = State.Recalling;
        _dispatcher.Recall();
        if (_search is { HasLongRun: true } search)
            search.Desk.SaveRun();
        Timers.StartSingleTimer(nameof(WorkersOverdue), new WorkersOverdue(), Grace);
        Timers.StartSingleTimer(nameof(PlannerOverdue), new PlannerOverdue(), forPlanner);
    }

    private void AwaitStore(TimeSpan affordable)
    {
        if (_feed.Patience(affordable) is { } patience)
            Timers.StartSingleTimer(nameof(StoreFailed), new StoreFailed("it did not answer in time"), patience);
    }

    private void End(JobReport last)
    {
        _state = State.Ended;
        _watcher.Tell(last);
        Context.Stop(Self);
    }

    /// <param name="Workers">The workers that this job may use from now on.</param>
    /// <param name="Alive">These and those of other jobs.</param>
    /// <param name="MeanCount">How many it has over time, where jobs take turns.</param>
    public sealed record WorkersChanged(
        IReadOnlyCollection<string> Workers,
        IReadOnlySet<string>? Alive = null,
        double? MeanCount = null
    );

    /// <summary>Ends the attempt with the best that it has.</summary>
    /// <param name="Hardens">Whether a long run first gets a moment to become a layout. It is saved either way.</param>
    public sealed record Stop(bool Hardens = true);

    /// <summary>Has it catch up with its workers and its store.</summary>
    internal sealed record Tick;

    private sealed record TimeUp;

    private sealed record WoundUp;

    private sealed record WorkersOverdue;

    private sealed record PlannerOverdue;
}

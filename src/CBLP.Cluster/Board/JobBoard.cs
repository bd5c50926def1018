using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;

namespace CBLP.Cluster.Board;

/// <summary>
/// Runs the cluster's jobs. What is to run is in the <see cref="JobBook"/>, and the board makes it so, which is also
/// how it takes over from a board that died. Its answers to requests are in the files beside this one.
/// </summary>
internal sealed partial class JobBoard : ReceiveActor, IWithTimers
{
    /// <summary>Also the length of a turn, where jobs take turns on a worker.</summary>
    private static readonly TimeSpan TickInterval = TimeSpan.FromSeconds(1);

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly WorkerRoster _roster = new();
    private readonly TimeSpan? _keep;
    private readonly BoardLease _lease;
    private readonly IActorRef _region;
    private readonly Journals _journals;
    private readonly Attempts _attempts;
    private ImmutableDictionary<string, JobRecord> _records = [];
    private IActorRef? _book;
    private string? _bookFault;
    private long _childrenStarted;
    private QueueTotals _totals = new();

    /// <param name="lease">What it answers and writes under.</param>
    /// <param name="region">The way to the workers.</param>
    /// <param name="keep">How long a job stays after its end; null for until it is deleted.</param>
    public JobBoard(BoardLease lease, IActorRef region, TimeSpan? keep)
    {
        _keep = keep;
        _lease = lease;
        _region = region;
        _journals = new Journals(lease);
        _attempts = new Attempts(StartCoordinator);
        Become(Opening);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private static DateTimeOffset Now => Context.System.Scheduler.Now;

    public static Props Props(BoardLease lease, IActorRef region, TimeSpan? keep) =>
        Akka.Actor.Props.Create(() => new JobBoard(lease, region, keep));

    protected override void PreStart()
    {
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IMemberEvent),
            typeof(ClusterEvent.IReachabilityEvent)
        );
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, TickInterval);
    }

    protected override void PostStop()
    {
        _cluster.Unsubscribe(Self);
        RefuseWaiting();
    }

    protected override SupervisorStrategy SupervisorStrategy() =>
        new OneForOneStrategy(failure =>
        {
            _attempts.Of(Sender)?.Crash(failure);
            _book = Sender.Equals(_book) ? null : _book;
            return Directive.Stop;
        });

    /// <summary>Until it has read the book and found the journals.</summary>
    private void Opening()
    {
        Receive<Tick>(_ => OpenBook());
        Receive<JobRecords>(records =>
        {
            var journals = _journals;
            StoreCall
                .Start(() => journals.Open([.. records.ById.Values]))
                .PipeTo(Self, success: () => new Opened(records), failure: StoreFailed.Of);
        });
        Receive<Opened>(opened =>
        {
            _log.Info("This node coordinates the cluster.");
            Become(Serving);
            Take(opened.Records);
        });
        Receive<StoreFailed>(CloseBook);
        Receive<ClusterEvent.IClusterDomainEvent>(change => _roster.Take(change));
        Receive<NodeReport>(report => _roster.Take(report));
        Receive<IBoardRequest>(_ => Sender.Tell(Refusal.StoreAway(_bookFault ?? "it has not answered yet")));
    }

    private void Serving()
    {
        Receive<Tick>(_ => KeepUp());
        Receive<JobRecords>(Take);
        Receive<StoreFailed>(CloseBook);
        Receive<ClusterEvent.IClusterDomainEvent>(change => ShareIf(_roster.Take(change)));
        Receive<NodeReport>(Take);
        Receive<JobReport>(Take);
        Receive<JobBook.Change>(Change);
        Receive<Filed>(filed => Forget(filed.Ended));
        Receive<Purged>(_ => _isPurging = false);
        ReceiveRequests();
    }

    private void OpenBook() => _book ??= Context.ActorOf(JobBook.Props(_lease), $"book-{++_childrenStarted}");

    /// <summary>The last change may or may not be stored. The next book finds out.</summary>
    private void CloseBook(StoreFailed failed)
    {
        if (failed.Cause != _bookFault)
            _log.Warning("The list of jobs cannot be used: {Cause}", failed.Cause);
        if (_book is not null)
            Context.Stop(_book);
        _book = null;
        _bookFault = failed.Cause;
    }

    private IActorRef StartCoordinator(JobRecord record)
    {
        var order = new JobOrder(record.Key, Spec: null, record.Strategy, record.Limits, Resumes: true);
        var (journal, lease) = (_journals.Of(record), _lease);
        return Context.ActorOf(
            Coordinator.Props(order, _region, Self, coordinator => new ClusterFeed(coordinator, journal, lease)),
            $"job-{record.Id}-{++_childrenStarted}"
        );
    }

    private void KeepUp()
    {
        _attempts.EndTurn();
        OpenBook();
        foreach (var attempt in _attempts.All)
            File(attempt);
        DeleteExpired();
        Reconcile();
    }

    private void Take(JobRecords records)
    {
        foreach (var before in _records.Values.Where(record => record.IsOpen))
            _totals = records.ById.TryGetValue(before.Id, out var after) ? _totals.After(before, after) : _totals;
        _records = records.ById;
        _bookFault = null;
        Reconcile();
    }

    private void Forget(Attempt? ended)
    {
        if (ended is null)
            return;
        _attempts.Remove(ended);
        Reconcile();
    }

    /// <summary>Brings the attempts, the journals and the answers in line with the book.</summary>
    private void Reconcile()
    {
        _attempts.Follow(_records.Values);
        ShareIf(true);
        Purge();
        AnswerWaiting();
    }

    private void ShareIf(bool changed)
    {
        if (changed)
            _attempts.Share([.. _roster.Workers.Select(worker => worker.Name)], Now);
    }

    private void Take(NodeReport report)
    {
        ShareIf(_roster.Take(report));

        // Only this node's metrics show the jobs.
        var showsJobs = Sender.Path.Address.HasLocalScope && _lease.IsHeld;
        var active = _attempts.All.Where(attempt => showsJobs && _attempts.IsSettled(attempt.Record));
        Sender.Tell(
            new BoardStatus(
                _cluster.SelfAddress.HostAndPort(),
                Views([.. active.Select(attempt => attempt.Record)]),
                Engine.Revision
            )
            {
                CanRename = true,
                Totals = _totals,
            }
        );
    }

    private void Take(JobReport report)
    {
        if (_attempts.Of(Sender) is not { } attempt)
            return;
        var id = attempt.Record.Id;
        if (report is JobWarning warning && Labels.Note(warning.Message) != attempt.Warning(Now))
            _log.Warning("Job {Job}: {Warning}", id, warning.Message);
        attempt.Take(report, Now);
        var (value, units) = (attempt.Standing?.Value, attempt.Standing?.UnitsDone);
        if (report is JobBegun)
            _log.Info("Job {Job} runs, from unit {Units}.", id, units);
        else if (report is JobEnded)
            _log.Info("Job {Job} stopped at the value {Value}, after {Units} units.", id, value, units);
        else if (report is JobRefused refused)
            _log.Error("Job {Job} failed: {Cause}", id, refused.Cause);

        if (report is JobBegun or JobEnded or JobRefused)
            File(attempt);
        AnswerWaiting();
    }

    /// <summary>Tells the book that an attempt has begun or ended. It is repeated until the book has it.</summary>
    private void File(Attempt attempt)
    {
        var (now, standing) = (Now, attempt.Standing);
        var hasNews = attempt.Record.AwaitsWork && (attempt.Ending is null || attempt.Record.IsQueued);
        if (hasNews && attempt.BegunAt is { } begun)
            Note(JobBook.Change.To(attempt.Record, record => record.Begin(begun), new Filed(Ended: null)));
        if (attempt.Ending is var (reason, failed))
        {
            Note(
                JobBook.Change.To(
                    attempt.Record,
                    record => record.AfterAttempt(now, standing, reason, failed),
                    new Filed(attempt)
                )
            );
        }
    }

    /// <summary>A change that nobody waits for.</summary>
    private void Note(JobBook.Change change)
    {
        if (_lease.IsHeld)
            _book?.Tell(change);
    }

    /// <summary>A change whose sender gets the answer.</summary>
    private void Change(JobBook.Change change)
    {
        if (_book is null || _bookFault is not null || !_lease.IsHeld)
            Sender.Tell(Refusal.StoreAway(_bookFault ?? _lease.Fault ?? "it has not answered yet"));
        else
            _book.Forward(change);
    }

    private sealed record Tick;

    private sealed record Opened(JobRecords Records);

    private sealed record Filed(Attempt? Ended);
}

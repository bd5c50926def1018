using System.Diagnostics;
using Akka.Actor;
using Akka.Event;
using CBLP.Cluster.Messages;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Workers;

/// <summary>
/// Runs work units one after another on a thread of its own, never on the pool that carries the messages.
/// </summary>
internal sealed class Worker : ReceiveActor, IWithTimers, IDisposable
{
    /// <summary>Another job waits this long for the running unit. Most take a fifth of it, but a few take many seconds.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly Workbench _workbench;
    private readonly List<Order> _orders = [];
    private IUnitScheduler _scheduler;
    private Order? _running;
    private Order? _setAside;

    public Worker(Workbench workbench)
    {
        _workbench = workbench;
        _scheduler = workbench.NewScheduler();
        Receive<RunUnit>(Accept);
        Receive<WakeWorker>(_ => Sender.Tell(new WorkerAwake()));
        Receive<DescribeJob>(described => workbench.Problems.Add(described.JobKey, described.Spec));
        Receive<RecallUnits>(_ =>
            _orders.FindAll(order => order.Coordinator.Equals(Sender)).ForEach(order => order.Recall.Cancel())
        );

        // An order whose problem does not come is dropped, as its job may be gone. A coordinator that is alive sends it
        // again.
        Receive<Waited>(waited =>
        {
            _orders.RemoveAll(order => order == waited.Order && !order.Spec.IsCompleted);
            StartNext();
        });
        Receive<Computed>(HandIn);
        Receive<KeptWaiting>(_ => SetAside());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private Order? NextReady =>
        _orders.Find(order => order.Spec.IsCompleted && order != _running && order != _setAside);

    public static Props Props(Workbench workbench) => Akka.Actor.Props.Create(() => new Worker(workbench));

    public void Dispose() => _scheduler.Dispose();

    protected override void PostStop()
    {
        _orders.ForEach(order => order.Recall.Cancel());
        Dispose();
    }

    private void Accept(RunUnit run)
    {
        if (_orders.Exists(order => order.Coordinator.Equals(Sender) && order.Run.Unit.Id == run.Unit.Id))
            return;
        var (spec, mustAsk) = _workbench.Problems.Await(run.JobKey, Context.System.Scheduler.Now);
        var accepted = new Order(run, spec, Sender, new CancellationTokenSource());
        _orders.Add(accepted);
        if (mustAsk)
            Sender.Tell(new NeedJob(run.Worker, run.JobKey));
        if (!spec.IsCompleted)
        {
            spec.WaitAsync(ProblemCache.Patience)
                .PipeTo(Self, success: _ => new Waited(accepted), failure: _ => new Waited(accepted));
        }

        StartNext();
    }

    private void StartNext()
    {
        if (NextReady is not { } next)
            return;
        if (_running is null)
        {
            Start(next);
            StartNext();
        }
        else if (_setAside is null && !Timers.IsTimerActive(nameof(KeptWaiting)))
        {
            Timers.StartSingleTimer(nameof(KeptWaiting), new KeptWaiting(), LongestWait);
        }
    }

    private void Start(Order order)
    {
        _running = order;
        if (order.Run.ReportsBeginning)
            order.Coordinator.Tell(new UnitBegun());
        var (self, log, spec, cancellation) = (Self, Context.GetLogger(), order.Spec.Result, order.Recall.Token);
        _scheduler.Post(order.Run.Unit, () =>
            self.Tell(new Computed(order, Compute(order.Run, spec, log, cancellation)))
        );
    }

    /// <summary>A long unit keeps its thread and shares the core, or a short job would run out of time behind it.</summary>
    private void SetAside()
    {
        (_setAside, _running) = (_running, null);
        _scheduler.Dispose();
        _scheduler = _workbench.NewScheduler();
        StartNext();
    }

    private void HandIn(Computed computed)
    {
        var order = computed.Order;
        order.Coordinator.Tell(computed.Done);
        order.Recall.Dispose();
        _orders.Remove(order);
        if (order == _setAside)
        {
            _setAside = null;
        }
        else if (order == _running)
        {
            _running = null;
            Timers.Cancel(nameof(KeptWaiting));
        }

        StartNext();
    }

    private UnitDone Compute(RunUnit run, JobSpec spec, ILoggingAdapter log, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            return new UnitDone(
                run.Worker,
                run.JobKey,
                _workbench.Run(run, spec.Question.ProblemOf(run.Unit), cancellation),
                Stopwatch.GetElapsedTime(start)
            );
        }
        catch (Exception failure)
        {
            // A fault in one unit must cost that unit, and not the job's incumbent.
            log.Error(failure, "Work unit {Unit} failed.", run.Unit.Id);
            return new UnitDone(
                run.Worker,
                run.JobKey,
                new Outcome(run.Unit.Id),
                Stopwatch.GetElapsedTime(start),
                Labels.Note(failure.Message)
            );
        }
    }

    private sealed record Order(RunUnit Run, Task<JobSpec> Spec, IActorRef Coordinator, CancellationTokenSource Recall);

    private sealed record Waited(Order Order);

    private sealed record Computed(Order Order, UnitDone Done);

    private sealed record KeptWaiting;
}

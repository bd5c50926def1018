using System.Diagnostics;
using Akka.Actor;
using Akka.Event;
using CBLP.Cluster.Jobs;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Workers;

/// <summary>Runs work units one after another, each on a thread of its own, never on the pool that carries the messages.</summary>
internal sealed class Worker : ReceiveActor
{
    private readonly Workbench _workbench;

    /// <summary>The first is the one that runs, or waits for its problem.</summary>
    private readonly List<Order> _orders = [];

    private bool _running;

    public Worker(Workbench workbench)
    {
        _workbench = workbench;
        Receive<RunUnit>(run =>
        {
            if (!_orders.Exists(order => order.Run.JobId == run.JobId && order.Run.Unit.Id == run.Unit.Id))
                _orders.Add(new Order(run, Sender, new CancellationTokenSource()));
            StartNext();
        });
        Receive<DescribeJob>(described =>
        {
            workbench.Jobs.TryAdd(described.JobId, described.Spec);
            StartNext();
        });
        Receive<RecallUnits>(recall => _orders.FindAll(order => order.Run.JobId == recall.JobId).ForEach(order => order.Recall.Cancel()));
        Receive<UnitDone>(done =>
        {
            _orders[0].Coordinator.Tell(done);
            _orders[0].Recall.Dispose();
            _orders.RemoveAt(0);
            _running = false;
            StartNext();
        });
    }

    public static Props Props(Workbench workbench) => Akka.Actor.Props.Create(() => new Worker(workbench));

    protected override void PostStop() => _orders.ForEach(order => order.Recall.Cancel());

    private void StartNext()
    {
        if (_running || _orders is not [var (run, coordinator, recall), ..])
            return;
        if (!_workbench.Jobs.TryGetValue(run.JobId, out var spec))
        {
            coordinator.Tell(new NeedJob(run.Worker, run.JobId));
            return;
        }

        _running = true;
        var (log, cancellation) = (Context.GetLogger(), recall.Token);
        Task.Factory.StartNew(() => Compute(run, spec, log, cancellation), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).PipeTo(Self);
    }

    private UnitDone Compute(RunUnit run, JobSpec spec, ILoggingAdapter log, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            var outcome = UnitRunner.Run(spec.Scaled, run.Unit, _workbench.Ipopt, cancellation);
            return new UnitDone(run.Worker, run.JobId, outcome, Stopwatch.GetElapsedTime(start));
        }
        catch (Exception failure)
        {
            // A fault in one unit must cost that unit, and not the job's incumbent.
            log.Error(failure, "Work unit {0} failed.", run.Unit.Id);
            return new UnitDone(run.Worker, run.JobId, new Outcome(run.Unit.Id), Stopwatch.GetElapsedTime(start), failure.Message);
        }
    }

    private sealed record Order(RunUnit Run, IActorRef Coordinator, CancellationTokenSource Recall);
}

using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Workers;

namespace CBLP.Cluster.Nodes;

/// <summary>Offers this node's workers to the board, again and again, so that a new board learns of them too.</summary>
internal sealed class Reporter : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1),
        IntervalAtStart = TimeSpan.FromSeconds(0.1);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly ImmutableArray<string> _workers;
    private readonly Workbench _workbench;
    private readonly IActorRef _board;
    private bool _isAwake;
    private int? _boardsEngine;

    /// <param name="workers">This node's.</param>
    /// <param name="workbench">What they share.</param>
    /// <param name="region">The way to them.</param>
    /// <param name="board">The way to the board.</param>
    /// <param name="heard">Gets each answer.</param>
    public Reporter(
        ImmutableArray<string> workers,
        Workbench workbench,
        IActorRef region,
        IActorRef board,
        Action<BoardStatus> heard
    )
    {
        _workers = workers;
        _workbench = workbench;
        _board = board;
        _isAwake = workers.IsEmpty;
        Receive<WorkerAwake>(_ => _isAwake = true);
        Receive<BoardStatus>(status =>
        {
            NoteEngine(status);
            heard(status);
        });
        Receive<Tick>(tick =>
        {
            var isUp = _cluster.SelfMember.Status == MemberStatus.Up;
            if (isUp && _isAwake)
                Report();
            else if (isUp)
                region.Tell(new WakeWorker(workers[0]));
            workbench.Problems.ForgetUnused(Context.System.Scheduler.Now);
            Timers.StartSingleTimer(nameof(Tick), tick, _boardsEngine is null ? IntervalAtStart : Interval);
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(
        ImmutableArray<string> workers,
        Workbench workbench,
        IActorRef region,
        IActorRef board,
        Action<BoardStatus> heard
    ) => Akka.Actor.Props.Create(() => new Reporter(workers, workbench, region, board, heard));

    protected override void PreStart() => Self.Tell(new Tick());

    /// <summary>A board of the first release would use any worker, so none is offered until it is known.</summary>
    private void Report()
    {
        var offered = _boardsEngine == Engine.Revision ? _workers : [];
        _board.Tell(
            new NodeReport(
                ShardedWorkers.ShardOf(_cluster.SelfUniqueAddress),
                [.. offered.Select(worker => _workbench[worker])],
                Engine.Revision
            )
        );
    }

    private void NoteEngine(BoardStatus status)
    {
        if (status.EngineRevision == _boardsEngine)
            return;
        _boardsEngine = status.EngineRevision;
        if (_boardsEngine != Engine.Revision && !_workers.IsEmpty)
        {
            Context
                .GetLogger()
                .Warning("{Node} coordinates with another release, so this node's workers wait.", status.Coordinator);
        }

        Report();
    }

    private sealed record Tick;
}

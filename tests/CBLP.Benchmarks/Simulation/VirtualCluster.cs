using CBLP.Ipopt;
using CBLP.Solver;
using CBLP.Solver.Planning;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Benchmarks.Simulation;

/// <summary>
/// The real planner and real units for any number of workers, run one after another on this thread. Each is charged
/// the time that it took. The coordinator does one thing at a time, and each message has a delay.
/// </summary>
internal sealed class VirtualCluster(
    SolverProblem problem,
    int workers,
    TimeSpan limit,
    long seed,
    IProgramSolver ipopt
)
{
    /// <summary>One way, as between two nodes in one data center.</summary>
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(1);

    /// <summary>What the actors and the transport take of the coordinator's node, for a unit and its outcome.</summary>
    private static readonly TimeSpan Handling = TimeSpan.FromMilliseconds(0.1);

    private readonly Planner _planner = Planners.Create(problem, Strategy.Search, seed);
    private readonly Pace _pace = new();
    private readonly PriorityQueue<(WorkUnit Unit, byte[] Outcome, TimeSpan Duration), TimeSpan> _underWay = new();
    private TimeSpan _now;
    private TimeSpan _workersTime;

    /// <summary>Each better value, with the time at which the coordinator had verified it.</summary>
    public List<(TimeSpan At, double Value)> Values { get; } = [];

    public double BusyShare => _workersTime / limit / workers;

    public TimeSpan CoordinatorsTime { get; private set; }

    public double? SecondsTo(double value) =>
        Values.Where(found => found.Value <= value).Select(found => (double?)found.At.TotalSeconds).FirstOrDefault();

    public VirtualCluster Run()
    {
        Dispatch();
        while (_underWay.TryDequeue(out var done, out var arrival) && arrival < limit)
        {
            _now = arrival > _now ? arrival : _now;
            _pace.Record(done.Unit, done.Duration);
            Coordinate(() => _planner.Take(Wire.DecodeOutcome(done.Outcome)));
            if (_now < limit && _planner.Checkpoint.Incumbent is { } best && best.Value != Values.LastOrDefault().Value)
                Values.Add((_now, best.Value));
            Dispatch();
        }

        return this;
    }

    private void Dispatch()
    {
        while (_underWay.Count < workers && _now < limit && !_planner.Checkpoint.IsSettled)
        {
            var horizon = _pace.Ahead(double.PositiveInfinity, limit - _now, workers);
            if (Coordinate(() => _planner.Next(horizon)) is not { } unit)
                return;
            var message = Coordinate(() => Wire.Encode(unit));
            var (outcome, duration) = ThreadTime.Of(() =>
                Wire.Encode(UnitRunner.Run(problem, Wire.DecodeUnit(message), ipopt, CancellationToken.None))
            );
            _workersTime += duration < limit - _now ? duration : limit - _now;
            Charge(Handling);
            _underWay.Enqueue((unit, outcome, duration), _now + Delay + duration + Delay);
        }
    }

    private T Coordinate<T>(Func<T> step)
    {
        var (result, duration) = ThreadTime.Of(step);
        Charge(duration);
        return result;
    }

    private void Charge(TimeSpan duration)
    {
        _now += duration;
        CoordinatorsTime += duration;
    }
}

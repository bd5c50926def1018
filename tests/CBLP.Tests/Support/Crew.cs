using CBLP.Solver;
using CBLP.Solver.Planning;
using CBLP.Solver.Work;

namespace CBLP.Tests.Support;

/// <summary>Workers on a clock that counts planned work, so that a job with a time limit repeats exactly.</summary>
internal sealed class Crew(Problem problem, int workers, double workPerObject, Checkpoint? start = null)
{
    private const double Pace = 1e8;

    private readonly PriorityQueue<Outcome, (double At, long Id)> _underWay = new();
    private double _now;

    /// <summary>If it is set, its cases are solved in the problem's place.</summary>
    public Study? Study { get; init; }

    public IPlanner Planner =>
        field ??= Question.CreatePlanner(Strategy.Search, seed: 1, start ?? Checkpoint.Start, attempt: 0);

    /// <summary>All workers together have time for the work, and each for one usual unit more.</summary>
    public double Deadline { get; set; } = (workPerObject * problem.Objects.Length / workers + UnitSizes.Effort) / Pace;

    /// <summary>The seconds that a unit takes beyond its work.</summary>
    public Func<WorkUnit, double> Delay { get; init; } = _ => 0;

    /// <summary>Changes an outcome on its way.</summary>
    public Func<Outcome, Outcome> Deliver { get; init; } = outcome => outcome;

    public List<(double At, WorkUnit Unit)> Sent { get; } = [];

    /// <summary>Each better value, and when it came.</summary>
    public List<(double At, double Value)> Values { get; } = [];

    /// <summary>The incumbent, which has to be valid by the plain check.</summary>
    public MeasuredLayout Best
    {
        get
        {
            var best = Assert.IsType<MeasuredLayout>(Planner.Checkpoint.Incumbent);
            Assert.Empty(PlainCheck.Faults(problem, best.Layout));
            return best;
        }
    }

    private Question Question =>
        field ??= Study is null ? new(problem, partition: null, design: null, alternatives: 1) : new(Study);

    private Horizon Horizon =>
        new(double.PositiveInfinity, (Deadline - _now) * Pace * workers, workers)
        {
            Seconds = Deadline - _now,
            Pace = Pace,
        };

    public Crew Run(Func<Checkpoint, bool>? until = null)
    {
        while (_now < Deadline && !Planner.Checkpoint.IsSettled && until?.Invoke(Planner.Checkpoint) != true)
        {
            while (_underWay.Count < workers && Planner.Next(Horizon) is { } unit)
                Send(unit);
            if (!_underWay.TryPeek(out _, out var next))
                break;

            // A coordinator also looks at its planner now and then while nothing comes back.
            _now = Math.Min(next.At, _now + 0.1);
            if (_now == next.At)
                Planner.Take(_underWay.Dequeue());
            if (Planner.Checkpoint.Incumbent is { } best && best.Value != Values.LastOrDefault().Value)
                Values.Add((_now, best.Value));
        }

        return this;
    }

    /// <returns>Whether the planner had something to harden in that time.</returns>
    public bool Stop(double seconds)
    {
        Deadline = _now + seconds;
        var windsUp = Planner.WindUp(Horizon);
        if (windsUp)
            Run();
        return windsUp;
    }

    private void Send(WorkUnit unit)
    {
        Sent.Add((_now, unit));
        var outcome = Deliver(UnitRunner.Run(Question.ProblemOf(unit), unit, Solving.NoIpopt, CancellationToken.None));
        _underWay.Enqueue(outcome, (_now + unit.PlannedWork / Pace + Delay(unit), unit.Id));
    }
}

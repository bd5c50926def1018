using System.Diagnostics;
using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Solver.Planning;
using CBLP.Solver.Work;

namespace CBLP.Solver;

/// <summary>One call of <see cref="LayoutSolver"/>: a planner that threads take turns at, and the clock.</summary>
internal sealed class LocalSearch
{
    /// <summary>A thread that failed wakes no other.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(0.1);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly object _turn = new();
    private readonly Pace _pace = new();
    private readonly Problem _problem;
    private readonly Study? _study;
    private readonly Question _question;
    private readonly SolveOptions _options;
    private readonly TimeSpan? _time;
    private readonly IProgress<MeasuredLayout>? _progress;
    private readonly CancellationTokenSource _stop;
    private readonly IPlanner _planner;
    private readonly long _seed;
    private long _unitsLeft;
    private int _unitsOut;
    private bool _isWindingUp;

    /// <summary>Written once, by the thread that cancels, which need not wait for its turn.</summary>
    private volatile Deadline? _windUpEnd;
    private MeasuredLayout? _reported;

    public LocalSearch(
        Problem problem,
        Study? study,
        SolveOptions options,
        IProgress<MeasuredLayout>? progress,
        CancellationTokenSource stop
    )
    {
        var design = options.From is { } from ? Design.Of(problem, from) : null;
        _question = study is null
            ? new Question(problem, options.Partition, design, options.Alternatives)
            : new Question(study);
        _problem = problem;
        _study = study;
        _options = options;
        _time = options.TimeLimit;
        _progress = progress;
        _stop = stop;
        _seed = options.Seed ?? Random.Shared.Next();
        _planner = _question.CreatePlanner(options.Strategy, _seed, Checkpoint.Start, attempt: 0);
        _unitsLeft = options.Units ?? long.MaxValue;
    }

    public Result Result => _planner.Checkpoint.ToResult(_problem, _study, _seed, _planner.Obstacle);

    private Horizon Horizon => _pace.Ahead(_unitsLeft, (_windUpEnd?.At ?? _time) - _clock.Elapsed, _options.Threads);

    /// <summary>Ends the search, once a long run has had its time to become a layout.</summary>
    public void Cancel()
    {
        var end = _clock.Elapsed + _options.WindUpTime;
        if (_options.WindUpTime == TimeSpan.Zero)
            _stop.Cancel();
        else if (_time is null || end < _time)
            _stop.CancelAfter(_options.WindUpTime);
        _windUpEnd = new Deadline(_time < end ? _time.Value : end);
    }

    /// <summary>Runs units on the calling thread until the search ends.</summary>
    public void Work(IProgramSolver ipopt)
    {
        WorkUnit? unit;
        lock (_turn)
            unit = Next();
        while (unit is not null)
        {
            var started = _clock.Elapsed;
            var outcome = UnitRunner.Run(_question.ProblemOf(unit), unit, ipopt, _stop.Token);
            lock (_turn)
            {
                _pace.Record(unit, _clock.Elapsed - started);
                _planner.Take(outcome);
                _unitsOut--;
                WindUpIfCanceled();
                Monitor.PulseAll(_turn);
                unit = Next();
            }
        }
    }

    private void WindUpIfCanceled()
    {
        if (_windUpEnd is null || _isWindingUp || _stop.IsCancellationRequested)
            return;
        _isWindingUp = _planner.Checkpoint.Cooled is not null && _planner.WindUp(Horizon);
        if (!_isWindingUp)
            _stop.Cancel();
    }

    /// <summary>Waits, if the planner needs another thread's outcome first.</summary>
    /// <returns>Null when the search has ended.</returns>
    private WorkUnit? Next()
    {
        while (!HasEnded())
        {
            if (_planner.Next(Horizon) is { } unit)
            {
                _unitsLeft--;
                _unitsOut++;
                return unit;
            }

            if (_windUpEnd is not null && _unitsOut == 0)
                _stop.Cancel();
            else
                Monitor.Wait(_turn, LongestWait);
        }

        return null;
    }

    private bool HasEnded()
    {
        var checkpoint = _planner.Checkpoint;
        if (checkpoint.Incumbent is { } incumbent && incumbent != _reported)
        {
            _reported = incumbent;
            _progress?.Report(incumbent);
        }

        var isGoodEnough = Aim.Reaches(checkpoint.Incumbent?.Value, _options.StopAt, _problem.Aim.IsMaximized);
        if (checkpoint.IsSettled || isGoodEnough)
            _stop.Cancel();
        return _stop.IsCancellationRequested || _unitsLeft == 0;
    }

    private sealed record Deadline(TimeSpan At);
}

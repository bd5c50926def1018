using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// Decides what to try next, and keeps the best of what comes back. It reads no clock, and serves one thread. A strategy
/// is a list of sources of work, the most urgent first.
/// </summary>
internal abstract class Planner
{
    private readonly SortedDictionary<long, (WorkUnit Unit, IWorkSource Source)> _pending = [];
    private readonly SolverProblem _problem;
    private readonly ulong _seed;
    private long _nextId;
    private long _unitsDone;
    private Proof _proof;
    private Shortfall? _shortfall;
    private RunState? _savedRun;

    protected Planner(SolverProblem problem, ulong seed, Checkpoint start)
    {
        Findings = new Findings(problem, start.Incumbent);
        _problem = problem;
        _seed = seed;
        _proof = start.Proof;
        _nextId = start.FinishedBelow;
        _unitsDone = start.UnitsDone;
        _savedRun = start.Run;

        var designed = problem.Design?.AsItIs(problem.Problem);
        if (problem.FixedPartition?.Equals(designed?.Layout.Partition) ?? true)
            Findings.Consider(designed);
    }

    public Checkpoint Checkpoint =>
        new(Findings.Incumbent, _proof, _pending.Keys.FirstOrDefault(_nextId), _unitsDone)
        {
            Cooled = Shared?.Cooled,
            Run = Shared?.Cooled is null ? null : _savedRun,
            HasTiesToBreak = Findings.HasTiesToBreak,
        };

    /// <summary>What seems to keep the search from a layout.</summary>
    public string? Obstacle => _shortfall?.Reason;

    /// <summary>How many layouts that workers handed in as valid were not.</summary>
    public long RefusedLayouts { get; private set; }

    protected Findings Findings { get; }

    protected IWorkSource[] Sources { get; init; } = [];

    /// <summary>The source that has all workers share one layout, if the problem is large.</summary>
    protected PatchRuns? Shared { get; init; }

    /// <summary>Puts the long run into the checkpoint as it now stands. That takes about as long as copying the layout.</summary>
    public void SaveRun() => _savedRun = Shared?.Save() ?? _savedRun;

    /// <summary>
    /// For a job that is to stop early. From now on its units only make a layout of the long run, and then there are none.
    /// </summary>
    /// <param name="horizon">The time that this may take.</param>
    /// <returns>False if there is no such run, or the time is too short.</returns>
    public bool WindUp(Horizon horizon) => Shared?.WindUp(VacancyFor(horizon)) ?? false;

    /// <returns>Null if nothing is worth doing until a unit that is out has come back, or in the time that is left.</returns>
    public WorkUnit? Next(Horizon horizon)
    {
        var vacancy = VacancyFor(horizon);
        foreach (var source in Sources)
        {
            if (source.Next(vacancy) is { } planned)
            {
                var unit = planned with { Id = _nextId++, Seed = vacancy.Rng.Bits() };
                _pending[unit.Id] = (unit, source);
                return unit;
            }

            if (source.HoldsJob(horizon))
                break;
        }

        return null;
    }

    /// <returns>False for the outcome of a unit that is not pending, which is ignored.</returns>
    public bool Take(Outcome outcome)
    {
        if (!_pending.Remove(outcome.UnitId, out var sent))
            return false;

        _unitsDone++;
        _proof = _proof.And(outcome.Proof);
        _shortfall = Shortfall.Nearer(_shortfall, outcome.Shortfall);
        if (outcome.Layout is { } layout)
        {
            var verified = Verifier.Accept(_problem.Problem, layout);
            RefusedLayouts += verified is null ? 1 : 0;
            Findings.Consider(verified);
        }

        sent.Source.Take(sent.Unit, outcome);
        _savedRun = Shared?.Cooled is null ? null : _savedRun;
        return true;
    }

    private Vacancy VacancyFor(Horizon horizon) => new(_nextId, horizon, new Rng(Rng.Derive(_seed, _nextId)));
}

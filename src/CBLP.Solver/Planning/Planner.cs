using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The planner of one problem. A strategy is a list of sources of work, the most urgent first.</summary>
internal abstract class Planner : IPlanner
{
    private readonly SortedDictionary<long, (WorkUnit Unit, IWorkSource Source)> _pending = [];
    private readonly SolverProblem _problem;
    private readonly ulong _seed;
    private long _nextId;
    private long _unitsDone;
    private Proof _proof;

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
            Cooled = LongRun?.Cooled,
            Run = LongRun?.Cooled is null ? null : _savedRun,
            HasTiesToBreak = Findings.HasTiesToBreak,
            SeeksAlternatives = Findings.Shortlist is not null,
            Alternatives = Findings.Shortlist?.Alternatives ?? [],
        };

    public string? Obstacle => Findings.Shortfall?.Reason;

    public long RefusedLayouts { get; private set; }

    /// <summary>Whether all workers cool one layout together.</summary>
    public bool SharesLayout => LongRun is PatchRuns;

    protected Findings Findings { get; }

    protected IWorkSource[] Sources { get; init; } = [];

    /// <summary>The source that may have one.</summary>
    private ILongRun? LongRun => field ??= Sources.OfType<ILongRun>().FirstOrDefault();

    /// <param name="count">How many layouts that differ are wanted, with the best.</param>
    /// <param name="found">Those of an earlier attempt.</param>
    public void SeekAlternatives(int count, ImmutableArray<MeasuredLayout> found)
    {
        Findings.Shortlist = new Shortlist(count);
        foreach (var layout in (MeasuredLayout?[])[Findings.Incumbent, .. found])
            Findings.Consider(layout);
    }

    /// <summary>Takes the layout of a related problem, if it keeps the rules of this one.</summary>
    /// <param name="design">That layout.</param>
    /// <param name="isWorthRun">Whether a run is to start from it, valid or not.</param>
    public void Borrow(Design design, bool isWorthRun)
    {
        Findings.Consider(design.AsItIs(_problem.Problem));
        if (isWorthRun)
            Findings.Borrowed = design.ToLayout(_problem.Problem);
    }

    public void SaveRun() => _savedRun = LongRun?.Save() ?? _savedRun;

    public bool WindUp(Horizon horizon) => LongRun?.WindUp(VacancyFor(horizon)) ?? false;

    public WorkUnit? Next(Horizon horizon)
    {
        var vacancy = VacancyFor(horizon);
        foreach (var source in Sources)
        {
            if (source.Next(vacancy) is { } planned)
            {
                var unit = planned with { Id = _nextId++, Seed = vacancy.Rng.Bits() };
                _pending[unit.Id] = (unit, source);
                Findings.Work += Math.Max(UnitSizes.LeastCounted, unit.PlannedWork);
                return unit;
            }

            if (source.HoldsJob(horizon))
                break;
        }

        return null;
    }

    public bool Take(Outcome outcome)
    {
        if (!_pending.Remove(outcome.UnitId, out var sent))
            return false;

        _unitsDone++;
        _proof = _proof.And(outcome.Proof);
        Findings.Note(outcome.Shortfall);
        if (outcome.Layout is { } layout)
        {
            var verified = Verifier.Accept(_problem.Problem, layout);
            RefusedLayouts += verified is null ? 1 : 0;
            Findings.Consider(verified);
        }

        sent.Source.Take(sent.Unit, outcome);
        _savedRun = LongRun?.Cooled is null ? null : _savedRun;
        return true;
    }

    private Vacancy VacancyFor(Horizon horizon) => new(_nextId, horizon, new Rng(Rng.Derive(_seed, _nextId)));
}

using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// Gives the cases of a study equal shares of the work. Each better layout is offered to all other cases at once, so a
/// looser case is never worse than a tighter one. Its neighbors also start a run from it.
/// </summary>
internal sealed class StudyPlanner : IPlanner
{
    /// <summary>A layout that gains less than this share is much the one that the neighbors have had.</summary>
    private const double LeastNews = 1e-5;

    private readonly Study _study;
    private readonly Case[] _cases;
    private readonly SortedDictionary<long, (Case Case, long OwnId)> _pending = [];
    private ImmutableArray<CaseState> _laterCases;

    /// <summary>The cases that get work: all, until the study is stopped.</summary>
    private Case[] _active;
    private long _nextId;
    private long _unitsDone;

    /// <param name="study">The study.</param>
    /// <param name="start">Where an earlier attempt stopped.</param>
    /// <param name="plannerOf">Makes the planner of a case, from its index and its own checkpoint.</param>
    public StudyPlanner(Study study, Checkpoint start, Func<int, Checkpoint, Planner> plannerOf)
    {
        _study = study;
        (_nextId, _unitsDone, _laterCases) = (start.FinishedBelow, start.UnitsDone, start.LaterCases);
        var unitsEach = start.UnitsDone / study.Cases.Length;
        _active = _cases = [
            .. start
                .Cases(study)
                .Select(
                    (state, index) =>
                        new Case(
                            index,
                            plannerOf(index, new Checkpoint(state.Incumbent, state.Proof, FinishedBelow: 0, unitsEach))
                        )
                ),
        ];
    }

    public Checkpoint Checkpoint
    {
        get
        {
            Checkpoint[] own = [.. _cases.Select(one => one.Planner.Checkpoint)];
            ImmutableArray<CaseState> later = [.. own.Skip(1).Select(one => new CaseState(one.Incumbent, one.Proof))];
            if (!later.SequenceEqual(_laterCases))
                _laterCases = later;
            return new Checkpoint(own[0].Incumbent, own[0].Proof, _pending.Keys.FirstOrDefault(_nextId), _unitsDone)
            {
                LaterCases = _laterCases,
                Cooled = own.Average(one => one.Cooled),
                HasTiesToBreak = own.Any(one => one.HasTiesToBreak),
            };
        }
    }

    public string? Obstacle => _cases[0].Planner.Obstacle;

    public long RefusedLayouts => _cases.Sum(one => one.Planner.RefusedLayouts);

    /// <remarks>The long runs of large cases are not kept. A later attempt goes on from their incumbents.</remarks>
    public void SaveRun() { }

    public bool WindUp(Horizon horizon)
    {
        var cooling = Array.FindAll(_cases, one => one.Planner.Checkpoint.Cooled is not null);
        _active = Array.FindAll(cooling, one => one.Planner.WindUp(ShareOf(horizon, cooling.Length)));
        return _active.Length > 0;
    }

    public WorkUnit? Next(Horizon horizon)
    {
        var open = _active.Where(one => !one.Planner.Checkpoint.IsSettled).ToList();
        foreach (var next in open.OrderBy(one => one.UnitsOut).ThenBy(one => one.Work))
        {
            if (next.Planner.Next(ShareOf(horizon, open.Count)) is not { } unit)
                continue;
            next.UnitsOut++;
            next.Work += Math.Max(UnitSizes.LeastCounted, unit.PlannedWork);
            _pending[_nextId] = (next, unit.Id);
            return unit with { Id = _nextId++, Case = next.Index };
        }

        return null;
    }

    public bool Take(Outcome outcome)
    {
        if (!_pending.Remove(outcome.UnitId, out var sent))
            return false;
        var (owner, before) = (sent.Case, sent.Case.Planner.Checkpoint.Incumbent);
        owner.UnitsOut--;
        _unitsDone++;
        owner.Planner.Take(outcome with { UnitId = sent.OwnId });
        if (owner.Planner.Checkpoint.Incumbent is { } better && better != before)
            Lend(owner, better, isNews: before is null || better.Beats(before, LeastNews));
        return true;
    }

    /// <summary>Cases that take turns on a worker each see it as that much slower.</summary>
    private static Horizon ShareOf(Horizon horizon, int cases)
    {
        var workers = (horizon.Workers + cases - 1) / cases;
        return horizon with
        {
            Units = Math.Ceiling(horizon.Units / cases),
            Effort = horizon.Effort / cases,
            Workers = workers,
            Pace = horizon.Pace * horizon.Workers / (cases * workers),
        };
    }

    private void Lend(Case owner, MeasuredLayout layout, bool isNews)
    {
        Placement[] placements = [.. layout.Placements];
        HashSet<int> neighbors = isNews ? [.. _study.NeighborsOf(owner.Index)] : [];
        foreach (var other in _cases.Where(other => other != owner))
        {
            other.Planner.Borrow(
                Design.Of(_study.Cases[other.Index].Problem, placements),
                neighbors.Contains(other.Index)
            );
        }
    }

    private sealed class Case(int index, Planner planner)
    {
        public int Index => index;

        public Planner Planner => planner;

        public int UnitsOut { get; set; }

        public long Work { get; set; }
    }
}

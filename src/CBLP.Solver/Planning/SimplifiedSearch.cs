using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// The ordinary search, on the simplified problem, with a planner of its own. Each better layout goes to be mended. For
/// the least change it is only a way out, where mending alone finds no layout.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="findings">The job's.</param>
/// <param name="mendings">Gets each better layout.</param>
/// <param name="resumed">Where an earlier attempt's run was.</param>
/// <param name="makePlanner">Makes the planner of the simplified problem, which goes on with a run.</param>
internal sealed class SimplifiedSearch(
    SolverProblem problem,
    Findings findings,
    Mendings mendings,
    RunState? resumed,
    Func<RunState?, Planner> makePlanner
) : IWorkSource, ILongRun
{
    /// <summary>The last share of a job is left to mending.</summary>
    private const double Reserve = 0.15;

    /// <summary>
    /// Until then mending gets up to this share of the effort that the search has had: for new layouts, and for any.
    /// </summary>
    private const double ShareForNew = 0.5,
        ShareForAny = 0.15;

    private const int FailuresBeforeWayOut = 3;

    private readonly Dictionary<long, long> _innerIds = [];
    private Planner? _planner;
    private MeasuredLayout? _offered;

    /// <summary>What is kept for mending.</summary>
    private (double Seconds, double Units) _kept;
    private long _effort;
    private bool _isWindingUp;

    public double? Cooled =>
        !IsNeeded ? null
        : _planner is null ? resumed?.Progress
        : _planner.Checkpoint.Cooled;

    private bool IsNeeded =>
        !problem.Problem.Aim.KeepsPlaces || (findings.Incumbent is null && mendings.Failures >= FailuresBeforeWayOut);

    public RunState? Save()
    {
        _planner?.SaveRun();
        return _planner?.Checkpoint.Run;
    }

    public bool WindUp(in Vacancy vacancy)
    {
        _isWindingUp = true;
        _kept = (Mendings.ShareOfWindUp * vacancy.Horizon.Seconds, 0);
        return _planner?.WindUp(vacancy.Horizon.Less(_kept.Seconds, _kept.Units)) ?? false;
    }

    public bool HoldsJob(Horizon horizon) => _isWindingUp && !mendings.HasNewStart;

    public WorkUnit? Next(in Vacancy vacancy)
    {
        if (!_isWindingUp)
            Keep(vacancy.Horizon);
        if (!IsNeeded)
            return null;

        _planner ??= makePlanner(resumed);
        OfferLatest(_planner);
        if (IsMendingDue(_planner) || Shortened(vacancy.Horizon, hasLayout: _offered is not null) is not { } horizon)
            return null;
        if (_planner.Next(horizon) is not { } unit)
            return null;

        _innerIds[vacancy.Id] = unit.Id;
        _effort += Math.Max(unit.PlannedWork, UnitSizes.Effort / 4);
        return new SimplifiedUnit(unit);
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        // A unit that failed has an empty outcome.
        _innerIds.Remove(unit.Id, out var innerId);
        _planner!.Take(outcome.Inner ?? new Outcome(innerId));
        OfferLatest(_planner);
    }

    private void Keep(Horizon horizon) =>
        _kept = (
            Math.Max(_kept.Seconds, Reserve * horizon.Seconds),
            double.IsFinite(horizon.Units) ? Math.Max(_kept.Units, Math.Ceiling(Reserve * horizon.Units)) : 0
        );

    private bool IsMendingDue(Planner planner)
    {
        if (_isWindingUp)
            return false;
        if (planner.Checkpoint.IsSettled)
            return true;
        if (mendings.HasNewStart)
            return findings.Incumbent is null || mendings.Effort <= ShareForNew * _effort;
        return mendings.Effort + UnitSizes.Effort <= ShareForAny * _effort;
    }

    /// <summary>
    /// What is left before the reserve; null once that has begun, unless there is nothing to mend yet.
    /// </summary>
    private Horizon? Shortened(Horizon horizon, bool hasLayout)
    {
        var left = horizon.Less(_kept.Seconds, _kept.Units);
        return !left.IsOver ? left
            : hasLayout ? null
            : horizon;
    }

    private void OfferLatest(Planner planner)
    {
        if (planner.Checkpoint.Incumbent is not { } simple || simple == _offered)
            return;

        _offered = simple;
        var rough = Simplification.Restored(problem.Problem, simple.Layout);
        findings.Consider(Verifier.Accept(problem.Problem, rough));
        mendings.Offer(rough);
    }
}

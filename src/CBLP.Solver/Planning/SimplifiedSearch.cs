using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// The ordinary search, on the simplified problem, with a planner of its own. Each better layout goes to be mended. For
/// the least change it is only a way out, where mending alone finds no layout.
/// </summary>
internal sealed class SimplifiedSearch(
    SolverProblem problem,
    Findings findings,
    Mendings mendings,
    Func<Planner> makePlanner
) : IWorkSource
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
    private (double Seconds, double Units) _longest;
    private long _effort;

    public WorkUnit? Next(in Vacancy vacancy)
    {
        _longest = (
            Math.Max(_longest.Seconds, vacancy.Horizon.Seconds),
            Math.Max(_longest.Units, vacancy.Horizon.Units)
        );
        if (
            problem.Problem.Aim.KeepsPlaces
            && (findings.Incumbent is not null || mendings.Failures < FailuresBeforeWayOut)
        )
        {
            return null;
        }

        _planner ??= makePlanner();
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

    private bool IsMendingDue(Planner planner)
    {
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
        var left = horizon.Less(
            Reserve * _longest.Seconds,
            double.IsFinite(horizon.Units) ? Math.Ceiling(Reserve * _longest.Units) : 0
        );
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

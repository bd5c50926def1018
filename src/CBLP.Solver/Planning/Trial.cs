using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The search on one variant, with a planner of its own and a part of the job's work.</summary>
/// <param name="variant">What it tries.</param>
/// <param name="start">The layout of the whole problem that it goes on from, if any.</param>
/// <param name="problem">The variant's.</param>
/// <param name="planner">Likewise.</param>
internal sealed class Trial(Variant variant, Layout? start, SolverProblem problem, Planner planner)
{
    private readonly Dictionary<long, long> _ownIds = [];
    private bool _hasNoMore;

    public Variant Variant => variant;

    public SolverProblem Problem => problem;

    /// <summary>Whether all workers are on it. Otherwise its units follow one another.</summary>
    public bool IsShared => planner.SharesLayout || PatchSuitability.IsLarge(problem);

    /// <summary>The work that it may take, unless it is shared.</summary>
    public double Budget { get; set; }

    /// <summary>The seconds and the units that it leaves of the job, if it is shared.</summary>
    public (double Seconds, double Units) Reserve { get; set; }

    public bool IsCutShort { get; set; }

    public double Spent { get; private set; }

    public long UnitsDone => planner.Checkpoint.UnitsDone;

    public MeasuredLayout? Best => planner.Checkpoint.Incumbent;

    public double? Cooled => _hasNoMore ? null : planner.Checkpoint.Cooled;

    public bool IsOver => _hasNoMore && _ownIds.Count == 0;

    /// <summary>Whether it is proved to have no layout within a size.</summary>
    public bool IsRefuted(double size) =>
        planner.Checkpoint.Proof is var proof
        && (proof.Infeasibility is not null || (problem.Objective.MovesWall && proof.LowerBound > size));

    /// <summary>It gives no more units.</summary>
    public void End() => _hasNoMore = true;

    /// <summary>Its long run, as a layout of the whole problem.</summary>
    public RunState? Save()
    {
        planner.SaveRun();
        return planner.Checkpoint.Run is { } run
            ? run with
            {
                Layout = run.Layout.Leaving(variant.LeftOut),
                Gap = variant.Gap,
            }
            : null;
    }

    /// <summary>See <see cref="IPlanner.WindUp"/>. It leaves so many seconds of that time.</summary>
    public bool WindUp(Horizon horizon, double kept)
    {
        Reserve = (kept, 0);
        return planner.WindUp(horizon.Less(kept, units: 0));
    }

    public WorkUnit? Next(in Vacancy vacancy)
    {
        if (_hasNoMore || (!IsShared && _ownIds.Count > 0))
            return null;

        var horizon = IsShared ? vacancy.Horizon.Less(Reserve.Seconds, Reserve.Units) : OwnHorizon(vacancy.Horizon);
        var isSpent = horizon.IsOver && Spent > 0 && Cooled is null;
        if (
            isSpent
            || planner.Checkpoint.IsSettled
            || planner.Next(horizon with { Units = Math.Max(1, horizon.Units) }) is not { } unit
        )
        {
            _hasNoMore = isSpent || _ownIds.Count == 0;
            return null;
        }

        _ownIds[vacancy.Id] = unit.Id;
        Spent += Math.Max(UnitSizes.LeastCounted, unit.PlannedWork);
        return new VariantUnit(variant, unit)
        {
            Start = unit is OpeningUnit or SimplifiedUnit { Inner: OpeningUnit } ? start : null,
        };
    }

    /// <returns>False if the unit is not its own.</returns>
    public bool Take(Outcome outcome)
    {
        // A unit that failed has an empty outcome.
        var isOwn = _ownIds.Remove(outcome.UnitId, out var ownId);
        return isOwn && planner.Take(outcome.Inner ?? new Outcome(ownId));
    }

    private Horizon OwnHorizon(Horizon ofJob)
    {
        var effort = Math.Min(Budget - Spent, ofJob.Effort / ofJob.Workers);
        return ofJob with
        {
            Effort = effort,
            Workers = 1,
            Seconds = ofJob.Pace > 0 ? Math.Max(0, effort) / ofJob.Pace : 0,
        };
    }
}

using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>Annealing runs, one on each worker: fresh ones and warm starts, the last fitted to the time that is left.</summary>
/// <param name="problem">The problem.</param>
/// <param name="findings">The job's.</param>
/// <param name="start">Where an earlier attempt stopped.</param>
/// <param name="walks">Gets the end of each full run on a small problem.</param>
internal sealed class Runs(SolverProblem problem, Findings findings, Checkpoint start, Walks walks) : IWorkSource
{
    /// <summary>A design counts as this many finished units, so that it is not spent on a short first run.</summary>
    private const long UnitsOfDesign = 10;

    /// <summary>While no run has made the objects fit, this share of the runs start from the incumbent, where they do.</summary>
    private const double IncumbentShare = 0.5;

    private readonly List<WholeRun> _runs = [];
    private readonly Dictionary<long, WholeRun> _runOfUnit = [];
    private readonly RunLengths _lengths = new(problem, start.UnitsDone + (problem.Design is null ? 0 : UnitsOfDesign));
    private readonly Refinements _refinements = new(problem, findings);

    public WorkUnit Next(in Vacancy vacancy)
    {
        var (id, horizon, rng) = vacancy;
        var share = horizon.SplitAmong(horizon.Workers);
        _runs.RemoveAll(run => run.AllUnitsSent);
        if (_runs.Find(run => !run.IsWaiting) is not { } next)
            _runs.Add(next = Start(share, rng));
        _runOfUnit[id] = next;
        return next.Next(share, findings.Goal);
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        if (unit is not AnnealUnit stretch || !_runOfUnit.Remove(unit.Id, out var run))
            return;

        run.Take(outcome);
        findings.Partition ??= findings.Incumbent?.Layout.Partition;
        if (run is { AllUnitsSent: true, Best.IsEmpty: false })
            findings.Elites.Offer(run.Best, run.Score);
        if (run is { AllUnitsSent: true, LeadsToWalk: true, Current.IsEmpty: false })
            walks.Start(run.Best.IsEmpty ? run.Current : run.Best);

        // Where admissible partitions are so rare that a draw has failed, the next run takes one that is known.
        var drawFailed = stretch.Shelves.IsEmpty && outcome.Current.IsEmpty;
        if (drawFailed && findings.Partition is not null)
            findings.Starts.Enqueue(findings.KnownShelves);
    }

    private WholeRun Start(Horizon horizon, Rng rng)
    {
        var refined = _refinements.Next(rng);
        var plan = _lengths.Next(horizon, hasLayout: findings.Incumbent is not null, rng);
        if (!refined.IsEmpty)
            return StartRun(plan, refined, Refinements.Progress);

        var isStuck = findings.Incumbent is not null && findings.Elites.NoneFits;
        var isWarm = plan.IsWarm || (isStuck && rng.Chance(IncumbentShare));
        var shelves =
            findings.Starts.TryDequeue(out var given) ? given
            : isWarm ? WarmStart(rng)
            : [];
        return StartRun(plan, shelves, shelves.Any(shelf => shelf.IsPlaced) ? _lengths.WarmProgress(rng) : 0);
    }

    private WholeRun StartRun(RunPlan plan, ImmutableArray<ShelfLayout> shelves, double progress) =>
        new(problem, shelves, plan.Work, progress)
        {
            Repeats = plan.Repeats,
            Depth = _lengths.DepthOf(plan.Work),
            // The elites may all be of one family, which an alternative need not beat.
            Score = findings.Shortlist is null ? findings.Elites.Bar : Score.Worst,
            LeadsToWalk = plan.IsFull && findings.Incumbent is not null && Walks.Suit(problem),
        };

    private ImmutableArray<ShelfLayout> WarmStart(Rng rng) =>
        findings.Elites.NoneFits && findings.Incumbent is { } best
            ? ShelfLayout.Of(problem, best.Layout)
            : findings.Elites.Pick(rng);
}

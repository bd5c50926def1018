using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>Annealing runs: fresh ones and warm starts, the last fitted to the time that is left.</summary>
/// <param name="problem">The problem.</param>
/// <param name="findings">The job's.</param>
/// <param name="start">Where an earlier attempt stopped.</param>
/// <param name="finishes">Gets the merged shelves of a shared run that miss a limit.</param>
/// <param name="walks">Gets the end of each full run on a small problem.</param>
internal sealed class Runs(SolverProblem problem, Findings findings, Checkpoint start, Finishes finishes, Walks walks)
    : IWorkSource
{
    /// <summary>A design counts as this many finished units, so that it is not spent on a short first run.</summary>
    private const long UnitsOfDesign = 10;

    /// <summary>While no run has made the objects fit, this share of the runs start from the incumbent, where they do.</summary>
    private const double IncumbentShare = 0.5;

    private readonly List<AnnealingRun> _runs = [];
    private readonly Dictionary<long, AnnealingRun> _runOfUnit = [];
    private readonly RunLengths _lengths = new(problem, start.UnitsDone + (problem.Design is null ? 0 : UnitsOfDesign));
    private readonly SinglePasses _singlePasses = new(problem, start.Incumbent is null && problem.Design is null);
    private readonly Refinements _refinements = new(problem, findings);
    private readonly bool _areShared = SharedRun.Suits(problem);

    public WorkUnit Next(in Vacancy vacancy)
    {
        var (id, horizon, rng) = vacancy;
        _runs.RemoveAll(run => run.AllUnitsSent);
        var share = finishes.Before(horizon).SplitAmong(_areShared ? Math.Max(1, _runs.Count) : horizon.Workers);

        for (var index = 0; ; index++)
        {
            if (index == _runs.Count)
                _runs.Add(Start(share, rng));
            if (_runs[index].Next(share, findings.Goal, rng) is not { } unit)
                continue;
            _runOfUnit[id] = _runs[index];
            return unit;
        }
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        if (unit is not AnnealUnit stretch || !_runOfUnit.Remove(unit.Id, out var run))
            return;

        _singlePasses.PaceIsKnown = true;
        findings.Consider(run.Take(stretch, outcome));
        findings.Partition ??= findings.Incumbent?.Layout.Partition;
        if (run is SharedRun shared)
            finishes.Watch(shared, stretch);
        if (run is WholeRun { AllUnitsSent: true, Best.IsEmpty: false } ended)
            findings.Elites.Offer(ended.Best, ended.Score);
        if (run is WholeRun { AllUnitsSent: true, LeadsToWalk: true, Current.IsEmpty: false } cold)
            walks.Start(cold.Best.IsEmpty ? cold.Current : cold.Best);

        // Where admissible partitions are so rare that a draw has failed, the next run takes one that is known.
        var drawFailed = stretch.Shelves.IsEmpty && outcome.Current.IsEmpty;
        if (drawFailed && findings.Partition is not null)
            findings.Starts.Enqueue(findings.KnownShelves);
    }

    private AnnealingRun Start(Horizon horizon, Rng rng)
    {
        var refined = _refinements.Next(rng);
        if (refined.IsEmpty && _singlePasses.Next(horizon) is { } effort)
            return StartSinglePass(effort);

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

    private AnnealingRun StartSinglePass(long effort) =>
        _areShared
            ? new SharedRun(problem, findings.KnownShelves, work: 0, progress: 0) { SinglePassEffort = effort }
            : new WholeRun(problem, findings.KnownShelves, work: 0, progress: 0) { SinglePassEffort = effort };

    private AnnealingRun StartRun(RunPlan plan, ImmutableArray<ShelfLayout> shelves, double progress)
    {
        // A single pass shows too low a pace, so the run after it is ended by the horizon alone, which is learned as it
        // goes.
        var work = plan.FillsTime && _singlePasses.AreUsed ? double.PositiveInfinity : plan.Work;
        if (_areShared)
            return new SharedRun(problem, shelves.IsEmpty ? findings.KnownShelves : shelves, work, progress);
        return new WholeRun(problem, shelves, work, progress)
        {
            Repeats = plan.Repeats,
            Depth = _lengths.DepthOf(plan.Work),
            Score = findings.Elites.Bar,
            LeadsToWalk = plan.IsFull && findings.Incumbent is not null && Walks.Suit(problem),
        };
    }

    private ImmutableArray<ShelfLayout> WarmStart(Rng rng) =>
        (_areShared || findings.Elites.NoneFits) && findings.Incumbent is { } best
            ? ShelfLayout.Of(problem, best.Layout)
            : findings.Elites.Pick(rng);
}

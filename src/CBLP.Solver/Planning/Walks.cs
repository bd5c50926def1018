using CBLP.Solver.Regimes;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Search;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// The walks of basin hopping. Each goes on from the end of a run, one unit after another, for as long as it gains.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="findings">Its elites get the best of each walk.</param>
internal sealed class Walks(SolverProblem problem, Findings findings) : IWorkSource
{
    private readonly long _patience = new HopTuning(problem).Patience;
    private readonly Queue<Walk> _ready = [];
    private readonly Dictionary<long, Walk> _out = [];

    /// <summary>On a large problem, a hop spoils too much for what it mends.</summary>
    public static bool Suit(SolverProblem problem) => problem.Objective.MovesWall && !PatchSuitability.IsLarge(problem);

    public void Start(ImmutableArray<ShelfLayout> shelves) => _ready.Enqueue(new Walk(shelves, Best: [], Score.Worst));

    public WorkUnit? Next(in Vacancy vacancy)
    {
        if (!_ready.TryDequeue(out var walk))
            return null;
        _out[vacancy.Id] = walk;
        var horizon = vacancy.Horizon.SplitAmong(vacancy.Horizon.Workers);
        var usual = UnitSizes.EffortAmong(horizon.Workers);
        var effort = (long)Math.Clamp(horizon.Effort, UnitSizes.NegligibleOverhead, usual);
        return new HopUnit(walk.Current, effort, findings.Goal with { RunBest = walk.Score });
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        if (!_out.Remove(unit.Id, out var walk))
            return;
        var (before, after) = (walk.Score, outcome.Score);
        var hasGained = (after with { Value = after.Value * (1 + Scoring.Doubt) }).Beats(before);
        walk = walk with { Current = outcome.Current, IdleWork = hasGained ? 0 : walk.IdleWork + unit.PlannedWork };
        if (after.Beats(before))
            walk = walk with { Best = outcome.Best, Score = after };

        if (walk.IdleWork < _patience && !walk.Current.IsEmpty)
            _ready.Enqueue(walk);
        else if (!walk.Best.IsEmpty)
            findings.Elites.Offer(walk.Best, walk.Score);
    }

    private sealed record Walk(
        ImmutableArray<ShelfLayout> Current,
        ImmutableArray<ShelfLayout> Best,
        Score Score,
        long IdleWork = 0
    );
}

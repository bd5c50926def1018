using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>One cooling from hot to cold. Its units have all the shelves, and so follow one another.</summary>
/// <param name="problem">The problem.</param>
/// <param name="start">Its shelves; none to draw a partition.</param>
/// <param name="work">The work that it is to take, if there is time.</param>
/// <param name="progress">Where it starts.</param>
internal sealed class WholeRun(SolverProblem problem, ImmutableArray<ShelfLayout> start, double work, double progress)
{
    private double _workLeft = work;
    private double _progress = progress;

    public bool IsWaiting { get; private set; }

    public bool AllUnitsSent { get; private set; }

    public ImmutableArray<ShelfLayout> Current { get; private set; } = start;

    public ImmutableArray<ShelfLayout> Best { get; private set; } = [];

    /// <summary>The score of <see cref="Best"/>; until there is one, the score to beat.</summary>
    public Score Score { get; set; } = Score.Worst;

    public int Repeats { get; init; } = 1;

    public double Depth { get; init; }

    /// <summary>Whether a walk is to go on from its end.</summary>
    public bool LeadsToWalk { get; init; }

    /// <summary>The next stretch, such that the run is cold when either its work or the job's time is used up.</summary>
    /// <param name="horizon">This run's share of what is left of the job.</param>
    /// <param name="goal">The job's marks.</param>
    public AnnealUnit Next(Horizon horizon, Goal goal)
    {
        var overhead = UnitSizes.OverheadPerObject * problem.Count;
        var effort = EffortWithin(horizon, overhead);
        var unitsLeft = Math.Min(Math.Round(_workLeft / effort), Math.Floor(horizon.UnitsOf(effort + overhead)));
        var from = _progress;
        IsWaiting = true;
        AllUnitsSent = unitsLeft <= 1;
        _progress = AllUnitsSent ? 1 : from + (1 - from) / unitsLeft;
        _workLeft -= effort;
        return new AnnealUnit(Current, from, _progress, effort, goal with { RunBest = Score }, Surroundings: null)
        {
            Overhead = overhead,
            Repeats = Repeats,
            Depth = Depth,
        };
    }

    public void Take(Outcome outcome)
    {
        IsWaiting = false;
        Current = outcome.Current;
        AllUnitsSent |= Current.IsEmpty;
        if (outcome.Score.Beats(Score))
        {
            Best = outcome.Best;
            Score = outcome.Score;
        }
    }

    /// <remarks>A unit is never longer than its run's share of the time, which would end the run too soon.</remarks>
    private long EffortWithin(Horizon horizon, long overhead)
    {
        var usual = Math.Clamp(horizon.Effort, UnitSizes.Effort, UnitSizes.EffortAmong(horizon.Workers));
        var effort = Math.Max((long)Math.Min(usual, _workLeft), UnitSizes.UsualEffortPerObject * problem.Count);
        if (overhead < UnitSizes.NegligibleOverhead)
            return effort;
        var least = UnitSizes.LeastEffortPerObject * problem.Count;
        return (long)Math.Clamp(UnitSizes.SafeShare * horizon.Effort - overhead, least, effort);
    }
}

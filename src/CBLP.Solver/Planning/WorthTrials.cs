using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Planning;

/// <summary>Trials of sets of objects. It always has a unit, unless all workers wait on a large one.</summary>
/// <inheritdoc cref="TrialRuns"/>
internal sealed class WorthTrials(
    SolverProblem problem,
    Findings findings,
    Func<SolverProblem, long, Planner> plannerOf
) : TrialRuns(problem, findings, plannerOf)
{
    /// <summary>Once a full set would gain nothing, this share of the trials add one object to the incumbent.</summary>
    private const double BesideShare = 0.35;

    /// <summary>The share of the others that go on from the incumbent.</summary>
    private const double WarmShare = 0.3;

    /// <summary>A set takes this share of what the last trial showed to fit, as no two runs end alike.</summary>
    private const double Caution = 0.999;

    /// <summary>Under tight budgets few draws gain anything, so there are up to this many over the number of objects.</summary>
 private const int DrawsTimesObjects = 3_000;

 private readonly Selection _selection = new(problem);

    /// <summary>The Σ r² that all shelves would take if they were wholly covered.</summary>
    private readonly double _ground = Enumerable
        .Range(0, problem.ShelfCount)
        .Sum(shelf =>
            problem.Capacity(shelf, problem.Wall - problem.LeastInset(problem.LargestFirst[^1], shelf), density: 1)
        );

    protected override (Variant, bool) Propose(Rng rng)
    {
        var best = Findings.Incumbent;

        // With no layout, fewer objects may not help: a balance or a height may need more of them.
        var cover =
            best is null && rng.Chance(Boldness / 2) ? rng.Unit() * SolverProblem.PackingDensity : Caution * Cover;
        var chosen = _selection.Within(cover * _ground, Boldness, rng);
        var isWarm = false;
        bool Gains() => best is null || _selection.WorthOf(chosen) > best.Value * (1 + Limits.Slack);
        for (var draw = 0; !Gains() && draw * Problem.Count < DrawsTimesObjects; draw++)
        {
            var isBeside = rng.Chance(BesideShare);
            chosen = isBeside ? _selection.Beside(best!, rng) : _selection.JustOver(best!.Value, Boldness, rng);
            isWarm = isBeside || rng.Chance(WarmShare);
        }

        return (new Variant(_selection.Others(chosen), Gap: 0), isWarm);
    }

    protected override double CoverOf(Variant variant) => CoverWithout(variant.LeftOut);

    protected override double CoverOf(MeasuredLayout layout) => CoverWithout(layout.Layout.LeftOut);

    /// <remarks>The first layout of a trial would show only what an opening can cover.</remarks>
    protected override bool EndsWhenItFits(Trial trial) => !trial.IsShared;

    /// <summary>The objects that cross the wall are left out too.</summary>
    protected override MeasuredLayout? Salvage(Trial trial, Layout layout)
    {
        var measured = new MeasuredLayout(Problem.Problem, layout);
        var least = Problem.Problem.Clearance.Wall - measured.RadialSlack;
        var inside = measured.Placements.Where((_, item) => measured.GapToWall(item) >= least);
        return Design.Of(Problem.Problem, inside).AsItIs(Problem.Problem);
    }

    private double CoverWithout(ImmutableArray<int> leftOut) => (Problem.Area - Problem.AreaOf(leftOut)) / _ground;
}

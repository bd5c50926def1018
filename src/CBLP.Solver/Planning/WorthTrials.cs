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

    /// <summary>Under tight budgets few draws gain anything, so there are up to so many, and fewer among many objects.</summary>
    private const int MostDraws = 12,
        DrawsTimesObjects = 1_000_000;

    /// <summary>The share of the first draws that heed the rules on shelves, and of the later ones. They take far longer.</summary>
    private const double SeatedShare = 0.85,
        LaterSeatedShare = 0.5;

    private readonly Selection _selection = new(problem);
    private readonly SeatedSelection? _seated = SeatedSelection.Suits(problem) ? new(problem) : null;

    /// <summary>The Σ r² that all shelves would take if they were wholly covered.</summary>
    private readonly double _ground = Enumerable
        .Range(0, problem.ShelfCount)
        .Sum(shelf =>
            problem.Capacity(shelf, problem.Wall - problem.LeastInset(problem.LargestFirst[^1], shelf), density: 1)
        );

    protected override (Variant, bool) Propose(Rng rng)
    {
        var (chosen, isWarm) = Draw(rng, isFirst: true);
        bool IsWorthTrying() =>
            !(_selection.WorthOf(chosen) <= Findings.Incumbent?.Value * (1 + Limits.Slack))
            && !Refuted.Contains(VariantOf(chosen));
        for (var draws = 1; draws < MostDraws && draws * Problem.Count < DrawsTimesObjects && !IsWorthTrying(); draws++)
            (chosen, isWarm) = Draw(rng, isFirst: false);
        return (VariantOf(chosen), isWarm);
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

    private Variant VariantOf(List<int> chosen) => new(_selection.Others(chosen), Gap: 0);

    /// <summary>The first draw is for all that is expected to fit, and later ones for little more than the incumbent.</summary>
    private (List<int> Chosen, bool IsWarm) Draw(Rng rng, bool isFirst)
    {
        // With no layout, fewer objects may not help: a balance or a height may need more of them.
        var best = Findings.Incumbent;
        var cover =
            best is null ? (rng.Chance(Boldness / 2) || !isFirst ? rng.Unit() * SolverProblem.PackingDensity : Cover)
            : isFirst ? Caution * Cover
            : Math.Max(Cover, CoverOf(best) * (1 + rng.Exponential() / best.Problem.Objects.Length));
        if (
            _seated is not null
            && rng.Chance(isFirst ? SeatedShare : LaterSeatedShare)
            && _seated.Draw(cover, Boldness, rng) is { } seated
        )
            return (seated, IsWarm: false);
        if (best is null || isFirst)
            return (_selection.Within(cover * _ground, Boldness, rng), IsWarm: false);
        return rng.Chance(BesideShare)
            ? (_selection.Beside(best, rng), true)
            : (_selection.JustOver(best.Value, Boldness, rng), rng.Chance(WarmShare));
    }

    private double CoverWithout(ImmutableArray<int> leftOut) => (Problem.Area - Problem.AreaOf(leftOut)) / _ground;
}

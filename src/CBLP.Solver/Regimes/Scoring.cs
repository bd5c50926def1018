using CBLP.Solver.Balancing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Regimes;

/// <summary>What shelves are worth, from their measures alone.</summary>
internal static class Scoring
{
    /// <summary>The error of a hardened estimate, relative to the wall. IPOPT settles what is this close.</summary>
    public const double Doubt = 1e-5;

    /// <summary>For shelves that stay as they are, and need this wall.</summary>
    public static Score AsTheyStand(SolverProblem problem, in MassMoments all, double wall) =>
        new(
            problem.Objective.MovesWall ? 0 : Math.Max(0, wall - problem.Wall * (1 + Doubt)),
            problem.Objective.Value(all, wall)
        );

    /// <summary>For all shelves, once they are turned and shifted into balance.</summary>
    public static Score OnceBalanced(SolverProblem problem, ShelfMeasure[] shelves)
    {
        // Moving the wall out by δ lets the center of mass move by about δ.
        var widest = MomentRange.WidestOf(shelves);
        var wall = widest + MomentRange.Miss(shelves, problem.Box, widest);
        var all = ShelfMeasure.Total(shelves);
        if (!problem.Objective.SeeksTarget)
            return AsTheyStand(problem, all, wall);
        var target = problem.Box.OnlyTarget();
        var miss = MomentRange.Miss(shelves, target, problem.Wall);
        return AsTheyStand(problem, all with { X = target.X + miss, Y = target.Y }, wall);
    }

    /// <summary>For some of the shelves; the others are trusted to balance them.</summary>
    public static Score OfPart(SolverProblem problem, ShelfMeasure[] shelves, in MassMoments outside)
    {
        var all = ShelfMeasure.Total(shelves) + outside;
        return AsTheyStand(problem, all with { X = problem.Box.X, Y = problem.Box.Y }, MomentRange.WidestOf(shelves));
    }

    /// <summary>
    /// Whether an arrangement may beat the incumbent's radius, and is within this share of the widest that is allowed.
    /// </summary>
    public static bool MayBeNarrowest(SolverProblem problem, Score score, Goal goal, double allowance = Doubt) =>
        score.Excess == 0 && score.Value < Math.Min(goal.Incumbent * (1 + Doubt), problem.Wall * (1 + allowance));

    /// <summary>A radius above this cannot be part of a better score than the bar.</summary>
    public static double WidestUseful(SolverProblem problem, Score bar) =>
        problem.Objective.MovesWall
            ? (bar.Excess > 0 ? double.PositiveInfinity : bar.Value)
            : problem.Wall * (1 + Doubt) + bar.Excess;
}

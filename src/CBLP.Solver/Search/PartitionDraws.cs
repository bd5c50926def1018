using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Regimes;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Search;

/// <summary>The partitions that fresh runs start from.</summary>
internal static class PartitionDraws
{
    /// <summary>One move over partitions takes about as long as this much work in the kernel.</summary>
    private const int WorkPerMove = 16;

    /// <summary>A draw gets this share of the unit's effort, and more where the height or the spread hangs on it.</summary>
    private const double EffortShare = 0.1,
        DecisiveEffortShare = 0.4;

    /// <summary>Where the spread does, even a short run gets this many moves, or as many as it has effort for.</summary>
    private const long LeastDecisiveMoves = 100_000;

    /// <summary>Up to this many objects every aimed draw is the same, so this share of the draws has no aim.</summary>
    private const int MostForBlind = 24;
    private const double BlindShare = 0.5;

    /// <summary>Draws that are aimed at the spread differ by themselves, and a blind one is seldom of use.</summary>
    private const double BlindShareForSpread = 0.1;

    /// <summary>
    /// Where height is scored, this share of the draws is aimed just past the incumbent, on average by this step.
    /// </summary>
    private const double ChallengeShare = 0.8,
        ChallengeStep = 0.012;

    /// <summary>The other draws fill the best shelves to a density between these.</summary>
    private const double Loosest = 0.7,
        Tightest = 0.92;

    /// <summary>Among pins, zones and distances, a shelf may be full when only this share of it is covered.</summary>
    private const double Sparse = 0.5;

    /// <returns>Shelves that are not placed; none if this draw found no admissible partition.</returns>
    public static ImmutableArray<ShelfLayout> Next(
        SolverProblem problem,
        AnnealUnit unit,
        Rng rng,
        CancellationToken cancellation
    )
    {
        var aim = ChooseAim(problem, unit.Goal, rng);
        var isDecisive = aim?.Spread is not null && (problem.Budgets.Exist || double.IsFinite(problem.ToleranceZ));
        var share =
            isDecisive || (problem.HeightMatters && !problem.Objective.GathersMass) ? DecisiveEffortShare : EffortShare;
        var moves = (long)(unit.Effort * share / WorkPerMove);
        if (isDecisive)
            moves = Math.Max(moves, Math.Min(LeastDecisiveMoves, unit.Effort / WorkPerMove));
        var partition = new PartitionSampler(problem, moves, rng, cancellation).Draw(aim);
        return partition is null ? [] : ShelfLayout.Unplaced(partition);
    }

    /// <summary>A center of mass must be nearer than this to the target's height to beat the incumbent.</summary>
    public static double HeightToBeat(Goal goal) => Math.Sqrt(goal.Incumbent) * (1 - Scoring.Doubt);

    private static PartitionAim? ChooseAim(SolverProblem problem, Goal goal, Rng rng)
    {
        var forRoom = new PartitionAim(problem, Loosest, seeksAnyLayout: true);
        var spreadCounts = forRoom.Spread is not null || problem.Objective.GathersMass;
        if (problem.Count <= MostForBlind && rng.Chance(spreadCounts ? BlindShareForSpread : BlindShare))
            return null;
        if (!goal.HasIncumbent)
        {
            return forRoom.Spread is null
                ? forRoom
                : new PartitionAim(problem, rng.Between(Sparse, Tightest), seeksAnyLayout: true, rng);
        }
        if (problem.HeightIsScored && goal.Miss == 0 && rng.Chance(ChallengeShare))
        {
            return new PartitionAim(problem, Tightest)
            {
                HeightDistance = HeightToBeat(goal) * (1 - ChallengeStep * rng.Exponential()),
            };
        }

        return new PartitionAim(problem, rng.Between(Loosest, Tightest), rng: rng);
    }
}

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

    /// <summary>A draw gets this share of the unit's effort, and more where the height hangs on it.</summary>
    private const double EffortShare = 0.1,
        HeightEffortShare = 0.4;

    /// <summary>Up to this many objects every aimed draw is the same, so this share of the draws has no aim.</summary>
    private const int MostForBlind = 24;
    private const double BlindShare = 0.5;

    /// <summary>
    /// Where height is scored, this share of the draws is aimed just past the incumbent, on average by this step.
    /// </summary>
    private const double ChallengeShare = 0.8,
        ChallengeStep = 0.012;

    /// <summary>The other draws fill the best shelves to a density between these.</summary>
    private const double Loosest = 0.7,
        Tightest = 0.92;

    /// <returns>Shelves that are not placed; none if this draw found no admissible partition.</returns>
    public static ImmutableArray<ShelfLayout> Next(
        SolverProblem problem,
        AnnealUnit unit,
        Rng rng,
        CancellationToken cancellation
    )
    {
        var share = problem.HeightMatters && !problem.Objective.GathersMass ? HeightEffortShare : EffortShare;
        var sampler = new PartitionSampler(problem, (long)(unit.Effort * share / WorkPerMove), rng, cancellation);
        return sampler.Draw(ChooseAim(problem, unit.Goal, rng)) is { } partition ? ShelfLayout.Unplaced(partition) : [];
    }

    /// <summary>A center of mass must be nearer than this to the target's height to beat the incumbent.</summary>
    public static double HeightToBeat(Goal goal) => Math.Sqrt(goal.Incumbent) * (1 - Scoring.Doubt);

    private static PartitionAim? ChooseAim(SolverProblem problem, Goal goal, Rng rng)
    {
        if (problem.Count <= MostForBlind && rng.Chance(BlindShare))
            return null;
        if (!goal.HasIncumbent)
            return new PartitionAim(problem, Loosest, seeksAnyLayout: true);
        if (problem.HeightIsScored && goal.Miss == 0 && rng.Chance(ChallengeShare))
        {
            return new PartitionAim(problem, Tightest)
            {
                HeightDistance = HeightToBeat(goal) * (1 - ChallengeStep * rng.Exponential()),
            };
        }

        return new PartitionAim(problem, rng.Between(Loosest, Tightest));
    }
}

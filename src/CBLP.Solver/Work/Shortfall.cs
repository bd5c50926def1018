using CBLP.Model;
using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;
using static System.FormattableString;

namespace CBLP.Solver.Work;

/// <summary>How near an attempt came to a layout.</summary>
/// <param name="Size">Smaller is nearer.</param>
/// <param name="Reason">The rule that it broke and by how much, in the user's terms.</param>
internal sealed record Shortfall(double Size, string Reason)
{
    private const int MostViolations = 1_000;

    /// <summary>
    /// The steps of <see cref="Size"/>. Objects that fit but miss a limit are nearest. A width that they would fit in
    /// says more than one broken rule, and that more than no partition at all.
    /// </summary>
    private const double TooNarrow = 1e3,
        NoFit = 1e5,
        NoPartition = 1e6;

    public static Shortfall? Nearer(Shortfall? first, Shortfall? second) =>
        first is null || second?.Size < first.Size ? second : first;

    public static Shortfall? Of(SolverProblem problem, Partition partition)
    {
        if (Admissibility.Fault(problem, partition) is not { } fault)
            return null;
        return new Shortfall(
            NoPartition + LoadLedger.Of(problem, partition).Violation,
            $"no partition was found that keeps every rule; in the nearest, {fault}"
        );
    }

    /// <summary>For objects that need a wall which is farther out by this much.</summary>
    public static Shortfall OfWidth(SolverProblem problem, double excess)
    {
        // Beyond twice the width, the estimate is that of a rule that no width would mend.
        var share = excess / (problem.Boundary.IsRound ? problem.AmpleRadius : problem.Wall);
        var more =
            problem.Boundary.IsRound ? Invariant($"wider by {excess * problem.Length:G3} in radius")
            : problem.Objective.MovesWall
                ? Invariant(
                    $"larger by {problem.SizeOf(problem.Wall + excess) - problem.Problem.Container.Size:G3} in {problem.Problem.Container.SizeKey}"
                )
            : Invariant($"that is {100 * share:G3}% larger each way");
        return new Shortfall(
            share < 1 ? TooNarrow + share : NoPartition - 1 / share,
            $"the objects were not made to fit: the best arrangement needs a container {more}"
        );
    }

    public static Shortfall? Of(Problem problem, Layout layout)
    {
        static double Rank(Violation violation) => violation.Size + (violation.Id.IsLimit ? 0 : NoFit);

        if (Verifier.Check(problem, layout).Take(MostViolations).MaxBy(Rank) is not { Size: > 0 } worst)
            return null;
        var start = worst.Id.IsLimit
            ? "the objects fit, but in the nearest layout found"
            : "the objects were not made to fit: in the nearest layout found,";
        return new Shortfall(Rank(worst), $"{start} {worst.Message}");
    }
}

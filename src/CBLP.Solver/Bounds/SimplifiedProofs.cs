using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Bounds;

/// <summary>All proofs on a problem whose search is simplified, and so proves nothing about it.</summary>
internal static class SimplifiedProofs
{
    public const long UsualNodes = 1_000_000;

    /// <summary>Ruling out one set of objects to move costs about as much as this many nodes.</summary>
    private const long NodesPerSet = 2_500;

    /// <summary>Whether nodes would prove more than the quick bounds.</summary>
    public static bool GoFurtherOn(SolverProblem problem) =>
        BranchAndBound.Suits(problem)
        || (problem.Problem.Aim.KeepsPlaces && problem.Count <= ChangeBound.MostToEnumerate);

    public static Proof Prove(SolverProblem problem, long nodes, CancellationToken cancellation)
    {
        var proof =
            nodes > 0 && BranchAndBound.Suits(problem)
                ? BranchAndBound.Prove(problem, nodes, cancellation).Proof
                : QuickBounds.Prove(problem);
        return problem.Problem.Aim.KeepsPlaces && proof.Infeasibility is null
            ? new Proof(new ChangeBound(problem.Problem).Prove(nodes / NodesPerSet, cancellation))
            : proof;
    }
}

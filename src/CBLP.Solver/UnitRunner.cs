using CBLP.Ipopt;
using CBLP.Solver.Bounds;
using CBLP.Solver.Mending;
using CBLP.Solver.Partitions;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Search;
using CBLP.Solver.Tilings;
using CBLP.Solver.Work;

namespace CBLP.Solver;

/// <summary>A worker's whole job.</summary>
internal static class UnitRunner
{
    /// <summary>Runs a unit on the calling thread. When canceled, it returns soon with the best that it has.</summary>
    public static Outcome Run(
        SolverProblem problem,
        WorkUnit unit,
        IProgramSolver ipopt,
        CancellationToken cancellation
    ) =>
        unit switch
        {
            OpeningUnit opening => new Opening(problem, opening, cancellation).Run(),
            ProofUnit when problem.Problem.Aim.Chooses => new Outcome(unit.Id) { Proof = WorthBound.Prove(problem) },
            ProofUnit when problem.Problem.Aim.IsMaximized => new Outcome(unit.Id)
            {
                Proof = SpacingBound.Prove(problem, cancellation),
            },
            ProofUnit proof when Simplification.IsNeeded(problem.Problem) => new Outcome(unit.Id)
            {
                Proof = SimplifiedProofs.Prove(problem, proof.Nodes, cancellation),
            },
            ProofUnit proof => Prove(problem, proof, cancellation),
            TupleUnit tuples => new PaperMethod(problem, tuples, cancellation).Run(ipopt),
            AnnealUnit anneal => new SearchMethod(problem, anneal, cancellation).Run(ipopt),
            HopUnit hops => new BasinHopping(problem, hops, cancellation).Run(ipopt),
            PiecesUnit pieces => PieceAnnealing.Run(problem, pieces, cancellation),
            PatchUnit patch => new PatchBreathing(problem, patch, cancellation).Run(),
            MendUnit mend => new MendMethod(problem, mend, cancellation).Run(),
            SimplifiedUnit simple => new Outcome(unit.Id)
            {
                Inner = Run(problem.Simplified, simple.Inner, ipopt, cancellation),
            },
            VariantUnit variant => new Outcome(unit.Id)
            {
                Inner = Run(problem.Variants.Of(variant.Variant, variant.Start), variant.Inner, ipopt, cancellation),
            },
            TilingUnit tiling => new TilingMethod(problem, tiling, cancellation).Run(),
            _ => throw new ArgumentException("The kind of work unit is unknown.", nameof(unit)),
        };

    private static Outcome Prove(SolverProblem problem, ProofUnit unit, CancellationToken cancellation)
    {
        var (proof, partition) = BranchAndBound.Prove(problem, unit.Nodes, cancellation);
        var isAdmissible = partition is not null && Admissibility.Holds(problem, partition);
        return new Outcome(unit.Id) { Proof = proof, Partition = isAdmissible ? partition : null };
    }
}

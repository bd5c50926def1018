using CBLP.Ipopt;
using CBLP.Solver.Bounds;
using CBLP.Solver.Packing;
using CBLP.Solver.Paper;
using CBLP.Solver.Partitions;
using CBLP.Solver.Polishing;
using CBLP.Solver.Search;

namespace CBLP.Solver.Work;

/// <summary>A worker's whole job.</summary>
public static class UnitRunner
{
    /// <summary>The share of a shelf that rings cover, with a margin for small shelves.</summary>
    private const double RingDensity = 0.6;

    /// <summary>Runs a unit on the calling thread. When canceled, it returns soon with the best that it has.</summary>
    public static Outcome Run(ScaledProblem problem, WorkUnit unit, IProgramSolver ipopt, CancellationToken cancellation) => unit switch
    {
        OpeningUnit opening => Open(problem, opening, cancellation),
        ProofUnit proof => Prove(problem, proof, cancellation),
        TupleUnit tuples => PaperMethod.Run(problem, tuples, ipopt, cancellation),
        AnnealUnit anneal => SearchMethod.Run(problem, anneal, ipopt, cancellation),
        _ => throw new ArgumentException("The kind of work unit is unknown.", nameof(unit)),
    };

    private static Outcome Open(ScaledProblem problem, OpeningUnit unit, CancellationToken cancellation)
    {
        var (rng, outcome) = (new Rng(unit.Seed), new Outcome(unit.Id) { Proof = QuickBounds.Prove(problem) });
        if (outcome.Proof.Infeasibility is not null || unit.Moves == 0
            || PartitionSampler.Draw(problem, new PartitionAim(problem, RingDensity), unit.Moves, rng, cancellation) is not { } tuple)
        {
            return outcome;
        }

        var layout = Polisher.Rough(problem, ShelfLayout.Unplaced(tuple).Select(shelf => StartPoints.Rings(problem, shelf, rng)));
        return outcome with { Tuple = tuple, Layout = layout?.Layout };
    }

    private static Outcome Prove(ScaledProblem problem, ProofUnit unit, CancellationToken cancellation)
    {
        var (proof, tuple) = BranchAndBound.Prove(problem, unit.Nodes, cancellation);
        return new Outcome(unit.Id) { Proof = proof, Tuple = tuple is not null && Admissibility.Holds(problem, tuple) ? tuple : null };
    }
}

using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The paper's method, with the proofs beside it.</summary>
internal sealed class PaperPlanner : Planner
{
    public PaperPlanner(SolverProblem problem, ulong seed, Checkpoint start, ulong orderSeed)
        : base(problem, seed, start) => Sources = [new Proofs(problem, Findings), new Tuples(problem, orderSeed)];
}

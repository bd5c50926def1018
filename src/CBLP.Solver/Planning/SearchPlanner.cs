using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The search's sources of work. The runs come last, and always have a unit.</summary>
internal sealed class SearchPlanner : Planner
{
    public SearchPlanner(SolverProblem problem, ulong seed, Checkpoint start)
        : base(problem, seed, start)
    {
        var finishes = new Finishes(problem, Findings);
        var walks = new Walks(problem, Findings);
        Sources =
        [
            new Proofs(problem, Findings),
            new Openings(problem, Findings),
            finishes,
            new PatchRuns(problem, Findings, finishes),
            walks,
            new Runs(problem, Findings, start, finishes, walks),
        ];
    }
}

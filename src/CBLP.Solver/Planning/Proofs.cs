using CBLP.Solver.Bounds;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The branch and bound, as a job's second unit. The most promising partition that it meets starts a run.</summary>
internal sealed class Proofs(SolverProblem problem, Findings findings) : IWorkSource
{
    /// <summary>About 0.1 s.</summary>
    private const long MostNodes = 1_000_000;

    /// <summary>A node takes as long as about 10 units of work, so this leaves four fifths of a short search.</summary>
    private const double NodesPerEffort = 0.02;

    public WorkUnit? Next(in Vacancy vacancy) =>
        vacancy.Id == 1 && BranchAndBound.Suits(problem)
            ? new ProofUnit((long)Math.Clamp(NodesPerEffort * vacancy.Horizon.Effort, 1, MostNodes))
            : null;

    public void Take(WorkUnit unit, Outcome outcome)
    {
        if (outcome.Partition is not { } promising)
            return;

        findings.Starts.Enqueue(ShelfLayout.Unplaced(promising));
        if (problem.Design is null)
            findings.Partition ??= promising;
    }
}

using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>Short cool runs that fit the layout of a related problem to this one. What they reach joins the elites.</summary>
internal sealed class Borrowings(SolverProblem problem, Findings findings) : IWorkSource
{
    /// <summary>So cold that the layout keeps its arrangement.</summary>
    private const double Progress = 0.9;

    private const long EffortPerObject = 20_000;

    public WorkUnit? Next(in Vacancy vacancy)
    {
        var layout = findings.Borrowed;
        findings.Borrowed = null;
        if (layout is null || !Admissibility.Holds(problem, layout.Partition))
            return null;
        var effort = Math.Min(EffortPerObject * problem.Count, UnitSizes.Effort);
        return new AnnealUnit(
            ShelfLayout.Of(problem, layout),
            Progress,
            To: 1,
            effort,
            findings.Goal,
            Surroundings: null
        );
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        if (!outcome.Best.IsEmpty)
            findings.Elites.Offer(outcome.Best, outcome.Score);
    }
}

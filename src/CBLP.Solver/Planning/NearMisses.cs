using CBLP.Solver.Balancing;
using CBLP.Solver.Finishing;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// While a small problem has no layout, the end of a run is now and then mended. That may give a layout. If not, it
/// gives the nearest one in which the objects fit, so that the job can name the limit that is in the way.
/// </summary>
internal sealed class NearMisses(SolverProblem problem, Findings findings) : IWorkSource
{
    /// <summary>One unit in so many.</summary>
    private const int Spacing = 6;

    private int _asked;

    public WorkUnit? Next(in Vacancy vacancy)
    {
        if (findings.Incumbent is not null || problem.Count > FinishingPipeline.MostToPolish || ++_asked % Spacing != 0)
            return null;

        var end = findings.Elites.Pick(vacancy.Rng);
        var start = end.IsEmpty ? null : LayoutAssembler.Compose(problem, end);
        return new MendUnit(start, UnitSizes.Effort) { SeeksAnyLayout = true };
    }

    /// <remarks>The planner itself takes the layout and the shortfall.</remarks>
    public void Take(WorkUnit unit, Outcome outcome) { }
}

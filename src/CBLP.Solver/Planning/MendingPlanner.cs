using CBLP.Solver.Bounds;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The sources of work for a problem that the annealing search can take only once it is simplified.</summary>
internal sealed class MendingPlanner : Planner
{
    /// <param name="problem">The problem.</param>
    /// <param name="seed">Gives each unit its own.</param>
    /// <param name="start">Where an earlier attempt stopped.</param>
    /// <param name="ofSimplified">Makes the planner for <see cref="SolverProblem.Simplified"/>, which goes on with a run.</param>
    public MendingPlanner(SolverProblem problem, ulong seed, Checkpoint start, Func<RunState?, Planner> ofSimplified)
        : base(problem, seed, start)
    {
        var mendings = new Mendings(problem, Findings, () => Checkpoint.Proof.LowerBound);
        Sources =
        [
            new StagedProofs(problem),
            new SimplifiedSearch(problem, Findings, mendings, start.Run, ofSimplified),
            mendings,
        ];
    }

    /// <summary>The quick proofs come first. The thorough ones wait until there may be a layout to meet them.</summary>
    private sealed class StagedProofs(SolverProblem problem) : IWorkSource
    {
        private const int UnitsBeforeThorough = 4;

        private long _asked;

        public WorkUnit? Next(in Vacancy vacancy) =>
            _asked++ switch
            {
                0 => new ProofUnit(Nodes: 0),
                UnitsBeforeThorough when SimplifiedProofs.GoFurtherOn(problem) => new ProofUnit(
                    SimplifiedProofs.UsualNodes
                ),
                _ => null,
            };

        /// <remarks>The planner itself takes the proof.</remarks>
        public void Take(WorkUnit unit, Outcome outcome) { }
    }
}

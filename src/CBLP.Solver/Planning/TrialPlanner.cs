using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The sources of work for the worth and the spacing, which are sought by trials of ordinary problems.</summary>
internal sealed class TrialPlanner : Planner
{
    /// <param name="problem">The problem.</param>
    /// <param name="seed">Gives each unit its own.</param>
    /// <param name="start">Where an earlier attempt stopped.</param>
    /// <param name="plannerOf">Makes a trial's planner.</param>
    public TrialPlanner(SolverProblem problem, ulong seed, Checkpoint start, VariantPlanner plannerOf)
        : base(problem, seed, start)
    {
        double Bound() => Checkpoint.Proof.UpperBound;
        var mendings = problem.Problem.Aim.Chooses ? null : new Mendings(problem, Findings, Bound);
        IWorkSource?[] sources =
        [
            new FirstProof(),
            TilingRuns.For(problem, Findings, Bound),
            mendings is null
                ? new WorthTrials(problem, Findings, plannerOf) { Resumed = start.Run }
                : new SpacingTrials(problem, Findings, plannerOf, mendings, Bound) { Resumed = start.Run },
            mendings,
        ];
        Sources = [.. sources.OfType<IWorkSource>()];
    }

    private sealed class FirstProof : IWorkSource
    {
        private bool _isSent;

        public WorkUnit? Next(in Vacancy vacancy)
        {
            var unit = _isSent ? null : new ProofUnit(Nodes: 0);
            _isSent = true;
            return unit;
        }

        /// <remarks>The planner itself takes the proof.</remarks>
        public void Take(WorkUnit unit, Outcome outcome) { }
    }
}

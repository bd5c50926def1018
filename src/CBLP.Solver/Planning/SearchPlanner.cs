using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The search's sources of work. The runs come last, and always have a unit.</summary>
internal sealed class SearchPlanner : Planner
{
    /// <param name="problem">The problem.</param>
    /// <param name="seed">Gives each unit its own.</param>
    /// <param name="start">Where an earlier attempt stopped.</param>
    /// <param name="mayTile">False where another planner sees to the tilings.</param>
    public SearchPlanner(SolverProblem problem, ulong seed, Checkpoint start, bool mayTile = true)
        : base(problem, seed, start)
    {
        var discs = PatchSuitability.DiscsForSlots(problem);
        var isShared = discs is not null || PatchSuitability.IsLarge(problem);
        var walks = new Walks(problem, Findings);
        var shared = isShared
            ? new PatchRuns(problem, discs, Findings, IsSound(problem, start.Run) ? start.Run : null)
            : null;
        IWorkSource?[] sources =
        [
            new Proofs(problem, Findings),
            new Openings(problem, Findings) { IsShared = isShared, IsForSlots = discs is not null },
            mayTile ? TilingRuns.For(problem, Findings, () => Checkpoint.Proof.LowerBound) : null,
            shared,
            new Borrowings(problem, Findings),
            walks,
            new NearMisses(problem, Findings),
            new Runs(problem, Findings, start, walks),
        ];
        Sources = [.. sources.OfType<IWorkSource>()];
    }

    /// <summary>No verifier has seen a stored run, and damaged bytes may still decode.</summary>
    private static bool IsSound(SolverProblem problem, RunState? run) =>
        run is { Progress: >= 0 and < 1, Layout: var layout }
        && layout.X.Length == problem.Count
        && layout.Partition.ShelfCount == problem.ShelfCount
        && layout.X.Concat(layout.Y).All(length => Math.Abs(length) < problem.AmpleRadius * problem.Length * 2)
        && layout.Angles.All(double.IsFinite)
        && Admissibility.Holds(problem, layout.Partition);
}

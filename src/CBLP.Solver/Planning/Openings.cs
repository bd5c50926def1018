using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// A job's first unit. Runs that cannot draw a partition of their own, and those from a design, wait for an opening that
/// has found one.
/// </summary>
internal sealed class Openings(SolverProblem problem, Findings findings) : IWorkSource
{
    /// <summary>The effort for the partition. It doubles with each round of openings that fails, a few times.</summary>
    private const long Moves = 20_000,
        MovesPerObject = 20;

    private const int MostDoublings = 3;

    /// <summary>Runs in patches need no positions, and even out the shelves by themselves. So one quick try is first.</summary>
    private readonly bool _isForPatches = PatchSuitability.OfProblem(problem);

    private int _sent;
    private int _taken;
    private int _workers;

    public bool HoldsJob(Horizon horizon) =>
        findings.Partition is null
        && (_sent == 0 || _isForPatches || SharedRun.Suits(problem) || problem.Design is not null);

    public WorkUnit? Next(in Vacancy vacancy)
    {
        _workers = vacancy.Horizon.Workers;
        var awaitsQuickTry = _isForPatches && _sent == 1 && _taken == 0;
        if (!HoldsJob(vacancy.Horizon) || awaitsQuickTry)
            return null;
        if (_isForPatches && problem is { ShelfCount: 1, Design: null })
            findings.Partition = new Partition(new int[problem.Count], 1);

        var isQuick = _isForPatches && problem.ShelvesInterchange && _sent < _workers;
        var doublings = Math.Min(_sent / _workers, MostDoublings);
        _sent++;
        return new OpeningUnit((Moves + (isQuick ? 1 : MovesPerObject) * problem.Count) << doublings);
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        _taken++;

        // An adapted design is the start of the first run on half of the workers.
        var isFirstDesign = findings.Partition is null && !outcome.Current.IsEmpty;
        var runs = SharedRun.Suits(problem) ? 1 : (_workers + 1) / 2;
        for (var run = 0; isFirstDesign && run < runs; run++)
            findings.Starts.Enqueue(outcome.Current);
        findings.Partition = outcome.Partition ?? findings.Partition;
    }
}

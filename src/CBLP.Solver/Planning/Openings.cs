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

    private int _sent;
    private int _taken;
    private int _workers;

    /// <summary>Whether all workers share one layout. An opening then takes long, and one is tried before many are.</summary>
    public bool IsShared { get; init; }

    /// <summary>Runs on slots need no positions, and even out the shelves by themselves. So the first try is quick.</summary>
    public bool IsForSlots { get; init; }

    public bool HoldsJob(Horizon horizon) =>
        findings.Partition is null && (_sent == 0 || IsShared || problem.Design is not null);

    public WorkUnit? Next(in Vacancy vacancy)
    {
        _workers = vacancy.Horizon.Workers;
        var awaitsFirstTry = IsShared && _sent == 1 && _taken == 0;
        if (!HoldsJob(vacancy.Horizon) || awaitsFirstTry)
            return null;
        if (IsForSlots && problem is { ShelfCount: 1, Design: null })
            findings.Partition = new Partition(new int[problem.Count], 1);

        var isQuick = IsForSlots && problem.ShelvesInterchange && _sent < _workers;
        var doublings = Math.Min(_sent / _workers, MostDoublings);
        _sent++;
        return new OpeningUnit((Moves + (isQuick ? 1 : MovesPerObject) * problem.Count) << doublings);
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        _taken++;

        // An adapted design is the start of the first run on half of the workers.
        var isFirstDesign = findings.Partition is null && !outcome.Current.IsEmpty;
        var runs = IsShared ? 1 : (_workers + 1) / 2;
        for (var run = 0; isFirstDesign && run < runs; run++)
            findings.Starts.Enqueue(outcome.Current);
        findings.Partition = outcome.Partition ?? findings.Partition;
    }
}

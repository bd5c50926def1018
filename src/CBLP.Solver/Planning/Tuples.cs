using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// The paper's steps 1 and 2. Where the tuples are few it sends them out in random order, so that each comes before any
/// comes twice.
/// </summary>
internal sealed class Tuples : IWorkSource
{
    private const double MostToEnumerate = 100_000;

    /// <summary>A unit takes tuples until they have about this many pairs of objects between them.</summary>
    private const int PairsInUnit = 200;

    private const int MostTuplesInUnit = 16;

    private readonly Partition[] _admissible = [];
    private readonly int _tuplesInUnit;

    public Tuples(SolverProblem problem, ulong orderSeed)
    {
        var pairsInTuple = Math.Pow(problem.Count, 2) / problem.ShelfCount / 2;
        _tuplesInUnit = (int)Math.Clamp(PairsInUnit / pairsInTuple, 1, MostTuplesInUnit);
        var areFew = Math.Pow(problem.ShelfCount, problem.Count) <= MostToEnumerate;
        if (!problem.PartitionIsFree || problem.MayLeaveEmpty || !areFew)
            return;
        _admissible =
        [
            .. PartitionSpace
                .Enumerate(problem.Count, problem.ShelfCount)
                .Where(tuple => Admissibility.HoldsAsWritten(problem, tuple)),
        ];
        new Rng(orderSeed).Shuffle<Partition>(_admissible);
    }

    /// <remarks>Each tuple is tried by itself, so nothing is learned from one.</remarks>
    public void Take(WorkUnit unit, Outcome outcome) { }

    public WorkUnit Next(in Vacancy vacancy)
    {
        var id = vacancy.Id;
        if (id == 0)
            return new OpeningUnit(Moves: 0);
        if (_admissible.Length == 0)
            return new TupleUnit([], Draws: _tuplesInUnit);
        var tuples = Enumerable
            .Range(0, _tuplesInUnit)
            .Select(i => _admissible[(id * _tuplesInUnit + i) % _admissible.Length]);
        return new TupleUnit([.. tuples], Draws: 0);
    }
}

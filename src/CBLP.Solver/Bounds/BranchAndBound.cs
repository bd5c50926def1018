using System.Runtime.CompilerServices;
using CBLP.Model;

namespace CBLP.Solver.Bounds;

/// <summary>
/// Finds the admissible tuple with the least lower bound, by placing the objects largest first. No packing is ever tried,
/// so its bound is a proof; it is met whenever that tuple packs as well as its bound says.
/// </summary>
internal sealed class BranchAndBound
{
    /// <summary>Larger trees are not finished within any sensible number of nodes.</summary>
    private const int MostObjects = 64;

    private readonly ScaledProblem _problem;
    private readonly Relaxation _relaxation;
    private readonly HeightRange _heights;
    private readonly double[][] _radii;
    private readonly double[] _loads, _areas, _rooms;
    private readonly int[] _counts, _shelfOf;
    private readonly CancellationToken _cancellation;
    private Partition? _best;
    private double _bestValue = double.PositiveInfinity;
    private long _nodesLeft;
    private bool _prunedForRoom;

    private BranchAndBound(ScaledProblem problem, long nodes, CancellationToken cancellation)
    {
        (_problem, _nodesLeft, _cancellation) = (problem, nodes, cancellation);
        _relaxation = new Relaxation(problem);
        _heights = new HeightRange(problem);
        _rooms = [.. Enumerable.Range(0, problem.ShelfCount).Select(_relaxation.Room)];
        _radii = [.. _rooms.Select(_ => new double[problem.Count])];
        (_loads, _areas, _counts, _shelfOf) = (new double[_rooms.Length], new double[_rooms.Length], new int[_rooms.Length], new int[problem.Count]);
    }

    public static bool Suits(ScaledProblem problem) => problem.PartitionIsFree && problem.Count <= MostObjects;

    /// <returns>What was proved, which is nothing if the nodes ran out, and the most promising tuple that was met.</returns>
    public static (Proof Proof, Partition? Best) Prove(ScaledProblem problem, long nodes, CancellationToken cancellation)
    {
        if (QuickBounds.Prove(problem) is { Infeasibility: not null } impossible)
            return (impossible, null);
        var tree = new BranchAndBound(problem, nodes, cancellation);
        tree.Visit(0, problem.ShelfCount, 1, 0);
        if (tree._nodesLeft < 0)
            return (Proof.Trivial, tree._best);
        return (tree._best is null ? new Proof(0, tree.Reason()) : new Proof(problem.UnscaleValue(tree._bestValue)), tree._best);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int depth, int emptyShelves, double unplaced, double radius)
    {
        _nodesLeft = _cancellation.IsCancellationRequested ? -1 : _nodesLeft - 1;
        if (_nodesLeft < 0 || emptyShelves > _problem.Count - depth || !OrderIsReachable(unplaced))
            return;
        var heightDistance = _problem.HeightMatters ? Relaxation.Distance(_heights.Offsets(_loads, unplaced)) : 0;
        var value = _relaxation.Value(radius, heightDistance);
        if (heightDistance > _relaxation.HeightTolerance || value >= _bestValue)
            return;
        if (depth == _problem.Count)
        {
            (_best, _bestValue) = (new Partition(_shelfOf, _loads.Length), value);
            return;
        }

        var item = _problem.LargestFirst[depth];
        for (var shelf = 0; shelf < _loads.Length; shelf++)
        {
            // Of interchangeable shelves that are empty, one stands for all.
            if (_problem.Fits(item, shelf) && !(_problem.ShelvesInterchange && shelf > 0 && _counts[shelf - 1] == 0))
                Place(depth, shelf, emptyShelves, unplaced, radius);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int depth, int shelf, int emptyShelves, double unplaced, double radius)
    {
        var (item, load, area) = (_problem.LargestFirst[depth], _loads[shelf], _areas[shelf]);
        _radii[shelf][_counts[shelf]++] = _problem.Radius[item];
        (_shelfOf[item], _loads[shelf], _areas[shelf]) = (shelf, load + _problem.Mass[item], area + _problem.Radius[item] * _problem.Radius[item]);
        var needed = Math.Max(Math.Sqrt(_areas[shelf]), EnclosingRadius.WithLast(_radii[shelf].AsSpan(0, _counts[shelf])));
        if (needed <= _rooms[shelf])
            Visit(depth + 1, emptyShelves - (_counts[shelf] == 1 ? 1 : 0), unplaced - _problem.Mass[item], Math.Max(radius, needed));
        else
            _prunedForRoom = true;
        (_loads[shelf], _areas[shelf]) = (load, area);
        _counts[shelf]--;
    }

    /// <summary>Whether the unplaced mass is enough to bring each shelf up to the heaviest above it.</summary>
    private bool OrderIsReachable(double unplaced)
    {
        if (!_problem.Problem.MassOrder || _problem.ShelvesInterchange)
            return true;
        double needed = 0, missing = 0;
        for (var shelf = _loads.Length - 1; shelf >= 0; shelf--)
        {
            needed = Math.Max(_loads[shelf], needed - Limits.Slack);
            missing += needed - _loads[shelf];
        }

        return missing <= unplaced + ScaledProblem.Rounding;
    }

    private string Reason()
    {
        string?[] rules =
        [
            "an object on every shelf",
            _problem.Problem.MassOrder ? "the mass order" : null,
            double.IsFinite(_problem.ToleranceZ) ? "the tolerance in z" : null,
            _prunedForRoom ? "the room on each shelf" : null,
        ];
        return $"no partition of the objects meets {string.Join(", ", rules.OfType<string>())} and the compartments' sizes together";
    }
}

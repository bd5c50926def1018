using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CBLP.Model;
using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Bounds;

/// <summary>
/// Finds the admissible partition with the least lower bound, by placing the objects largest first. No packing is ever
/// tried, so its bound is a proof; it is met whenever that partition packs as well as its bound says.
/// </summary>
internal sealed class BranchAndBound
{
    /// <summary>Larger trees are not finished within any sensible number of nodes.</summary>
    private const int MostObjects = 64;

    private readonly SolverProblem _problem;
    private readonly Relaxation _relaxation;
    private readonly HeightRange _heights;
    private readonly CancellationToken _cancellation;

    /// <summary>For each shelf: the radii that take room on it, its widest section, and what it has so far.</summary>
    private readonly double[][] _radii;
    private readonly double[] _rooms;
    private readonly double[] _loads;
    private readonly Contents[] _contents;

    /// <summary>Objects outside the fullest layer may share ground with it, and are taken to need none.</summary>
    private readonly bool[] _takesRoom;

    /// <summary>For each object and shelf: the pinned objects that it clashes with there, or null if it does not fit.</summary>
    private readonly int[]?[][] _rivals;

    private readonly int[] _shelfOf;
    private Partition? _best;
    private double _bestValue = double.PositiveInfinity;
    private long _nodesLeft;
    private bool _prunedForRoom;

    private BranchAndBound(SolverProblem problem, long nodes, CancellationToken cancellation)
    {
        _problem = problem;
        _nodesLeft = nodes;
        _cancellation = cancellation;
        _relaxation = new Relaxation(problem);
        _heights = new HeightRange(problem);
        _rooms = [.. Enumerable.Range(0, problem.ShelfCount).Select(_relaxation.Room)];
        _radii = [.. _rooms.Select(_ => new double[problem.Count])];
        _loads = new double[problem.ShelfCount];
        _contents = new Contents[problem.ShelfCount];
        _shelfOf = [.. Enumerable.Repeat(-1, problem.Count)];

        int[]? RivalsOf(int item, int shelf) =>
            problem.Fits(item, shelf) ? [.. problem.Pins.Rivals(item, shelf)] : null;
        _rivals = [.. _shelfOf.Select((_, item) => _rooms.Select((_, shelf) => RivalsOf(item, shelf)).ToArray())];

        var fullest = problem
            .Layers.Of(problem.LargestFirst)
            .MaxBy(items => items.Sum(item => Math.Pow(problem.Radius[item], 2)))!;
        _takesRoom = [.. Enumerable.Range(0, problem.Count).Select(fullest.Contains)];
    }

    public static bool Suits(SolverProblem problem) => problem.PartitionIsFree && problem.Count <= MostObjects;

    /// <returns>What was proved, which is nothing if the nodes ran out, and the most promising partition met.</returns>
    public static (Proof Proof, Partition? Best) Prove(
        SolverProblem problem,
        long nodes,
        CancellationToken cancellation
    )
    {
        if (QuickBounds.Prove(problem) is { Infeasibility: not null } impossible)
            return (impossible, null);
        var tree = new BranchAndBound(problem.ForProofs(), nodes, cancellation);
        tree.Visit(new Node { EmptyShelves = problem.MayLeaveEmpty ? 0 : problem.ShelfCount, UnplacedMass = 1 });
        if (tree._nodesLeft < 0)
            return (Proof.Trivial, tree._best);
        var proof = tree._best is null
            ? new Proof(0, tree.Reason())
            : new Proof(Simplification.BoundOn(problem.Problem, tree._problem.Objective.Unscale(tree._bestValue)));
        return (proof, tree._best);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(in Node node)
    {
        _nodesLeft = _cancellation.IsCancellationRequested ? -1 : _nodesLeft - 1;
        var canFillAll = node.EmptyShelves <= _problem.Count - node.Depth;
        if (_nodesLeft < 0 || !canFillAll || !OrderIsReachable(node.UnplacedMass))
            return;
        var heightDistance = _problem.HeightMatters
            ? _heights.Offsets(_loads, node.UnplacedMass, node.Lift).Excess(0)
            : 0;
        var value = _relaxation.Value(node.Radius, heightDistance);
        if (heightDistance > _problem.ToleranceZ || value >= _bestValue)
            return;
        if (node.Depth == _problem.Count)
        {
            _best = new Partition(_shelfOf, _loads.Length);
            _bestValue = value;
            return;
        }

        var item = _problem.LargestFirst[node.Depth];
        for (var shelf = 0; shelf < _loads.Length; shelf++)
        {
            // Of interchangeable shelves that are empty, one stands for all.
            var isRepeat = _problem.ShelvesInterchange && shelf > 0 && _contents[shelf - 1].Objects == 0;
            if (!isRepeat && Admits(item, shelf))
                Place(node, item, shelf);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(in Node node, int item, int shelf)
    {
        var loadBefore = _loads[shelf];
        var before = _contents[shelf];
        ref var contents = ref _contents[shelf];
        _shelfOf[item] = shelf;
        _loads[shelf] += _problem.Mass[item];
        contents.Objects++;
        contents.Amounts += _problem.Budgets.AmountsOf(item);

        var needed = _problem.LeastWall(item);
        if (_takesRoom[item])
        {
            // The disc inside a box may be larger than that of one before it, and is then shrunk to keep the order.
            var previous = contents.Discs > 0 ? _radii[shelf][contents.Discs - 1] : double.PositiveInfinity;
            _radii[shelf][contents.Discs++] = Math.Min(previous, _problem.InnerRadius[item]);
            contents.Area += _problem.Radius[item] * _problem.Radius[item];
            var aroundLargest = EnclosingRadius.WallFor(_problem.Boundary, _radii[shelf].AsSpan(0, contents.Discs));
            var forArea = _problem.Grounds[shelf].Area.WallFor(contents.Area);
            needed = Math.Max(needed, Math.Max(forArea, aroundLargest));
        }

        _prunedForRoom |= needed > _rooms[shelf];
        if (needed <= _rooms[shelf])
        {
            Visit(
                new Node(
                    node.Depth + 1,
                    node.EmptyShelves - (before.Objects == 0 ? 1 : 0),
                    node.UnplacedMass - _problem.Mass[item],
                    node.Lift + _problem.Mass[item] * _problem.Hanging.LeastLift(item, shelf),
                    Math.Max(node.Radius, needed)
                )
            );
        }

        _shelfOf[item] = -1;
        _loads[shelf] = loadBefore;
        contents = before;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Admits(int item, int shelf)
    {
        if (_rivals[item][shelf] is not { } rivals)
            return false;
        foreach (var other in rivals)
        {
            if (_shelfOf[other] == shelf)
                return false;
        }
        var spare = _problem.Budgets.LimitsOn(shelf) - _contents[shelf].Amounts - _problem.Budgets.AmountsOf(item);
        return ShelfBudgets.Excess(spare) == 0;
    }

    /// <summary>Whether the unplaced mass is enough to bring each shelf up to the heaviest above it.</summary>
    private bool OrderIsReachable(double unplaced)
    {
        if (!_problem.OrderBinds)
            return true;
        double needed = 0,
            missing = 0;
        for (var shelf = _loads.Length - 1; shelf >= 0; shelf--)
        {
            needed = Math.Max(_loads[shelf], needed - _problem.Allowances.Share);
            missing += needed - _loads[shelf];
        }

        return missing <= unplaced + ScaledProblem.Rounding;
    }

    private string Reason()
    {
        var rules = Admissibility.Names(_problem).Concat(_prunedForRoom ? ["the room on each shelf"] : []);
        return $"no partition of the objects meets {string.Join(", ", rules)} and the compartments' sizes together";
    }

    /// <summary>The largest objects placed, with the radius and the lift that they bring.</summary>
    private readonly record struct Node(int Depth, int EmptyShelves, double UnplacedMass, double Lift, double Radius);

    private struct Contents
    {
        public int Objects,
            Discs;
        public double Area;
        public Vector256<double> Amounts;
    }
}

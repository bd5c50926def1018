using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Bounds;

/// <summary>
/// A lower bound on the change. An object that breaks a rule where it was has to move, and so has one of each pair that
/// does. Among few objects, the sets that could move are then ruled out one by one, the cheapest first.
/// </summary>
internal sealed class ChangeBound
{
    public const int MostToEnumerate = 64;

    /// <summary>
    /// Objects that stay may be off by the verifier's slacks, so only a breach of more than this share counts.
    /// </summary>
    private const double Doubt = 1e-7;

    private const int MostViolations = 1_000_000;
    private const long NodesForPartitions = 5_000;

    private readonly Problem _problem;
    private readonly bool[] _mustMove;
    private readonly bool _breaksLimitAsItWas;
    private readonly List<(int First, int Second)> _clashes = [];

    public ChangeBound(Problem problem)
    {
        _problem = problem;
        _mustMove = [.. problem.Objects.Select(item => !(item.Was?.ShelfNumber <= problem.ShelfCount))];
        var indexOf = problem.Objects.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        if (AsTheyWere() is not { } before)
            return;

        foreach (var item in before.MovedItems)
            _mustMove[indexOf[before.Problem.Objects[item].Id]] = true;

        var least = Doubt * Math.Max(1, problem.Container.WidestRadius / before.ContainerRadius);
        var breaches = Verifier
            .Check(before.Problem, before.Layout)
            .Take(MostViolations)
            .Where(breach => breach.Size > least)
            .ToList();
        // A cylinder may turn its mass and yet stay, and near a double axis the tilt jumps with the least step.
        _breaksLimitAsItWas =
            problem.Objects.All(item => item.IsBox || !item.HasAngle)
            && breaches.Exists(breach => breach.Id.Rule is not LimitedTilt);
        foreach (var breach in breaches.Where(breach => breach.Objects.Length == 1))
            _mustMove[indexOf[breach.Objects[0]]] = true;
        _clashes.AddRange(
            from breach in breaches
            where breach.Objects.Length == 2
            let pair = (First: indexOf[breach.Objects[0]], Second: indexOf[breach.Objects[1]])
            where !_mustMove[pair.First] && !_mustMove[pair.Second]
            select pair
        );
    }

    /// <param name="sets">The most sets to rule out.</param>
    /// <param name="cancellation">Ends that early, with a lower bound that is weaker.</param>
    public double Prove(long sets, CancellationToken cancellation)
    {
        var forced = Enumerable.Range(0, _mustMove.Length).Where(item => _mustMove[item]).Sum(CostOf);
        var cover = VertexCover.LeastCost(_clashes, CostOf);
        return forced
            + (
                _mustMove.Length <= MostToEnumerate && sets > 0
                    ? Math.Max(cover, CheapestOpenSet(sets, cancellation))
                    : cover
            );
    }

    private double CostOf(int item) => _problem.Objects[item] is { Was: not null } own ? own.MoveCost : 0;

    /// <summary>The objects that have a former place, each in it; null if there are none.</summary>
    private MeasuredLayout? AsTheyWere()
    {
        ImmutableArray<LayoutObject> known = [.. _problem.Objects.Where((_, item) => !_mustMove[item])];
        if (known.IsEmpty)
            return null;

        var part = _problem.WithOnly(known);
        var layout = new Layout(
            Partition.Of(part, [.. known.Select(item => item.Was!.SeatOf(item))]),
            [.. known.Select(item => item.Was!.X)],
            [.. known.Select(item => item.Was!.Y)],
            [.. known.Select(item => item.Was!.Angle)]
        );
        return new MeasuredLayout(part, layout);
    }

    /// <summary>
    /// What the cheapest set that is not ruled out costs, beyond the objects that must move. A set is a mask of bits.
    /// </summary>
    private double CheapestOpenSet(long sets, CancellationToken cancellation)
    {
        static bool Has(ulong set, int item) => (set >> item & 1) == 1;
        int[] items = [.. Enumerable.Range(0, _mustMove.Length)];
        var free = items
            .Where(item => _mustMove[item] || CostOf(item) == 0)
            .Aggregate(0UL, (set, item) => set | 1UL << item);
        var room = new RoomLeft(_problem);
        PriorityQueue<ulong, double> open = new([(free, 0)]);
        HashSet<ulong> seen = [];
        double cost = 0;
        while (open.TryDequeue(out var set, out var cheapest))
        {
            cost = cheapest;
            var clash = _clashes.FindIndex(pair => !Has(set, pair.First) && !Has(set, pair.Second));
            var isSpent =
                (clash < 0 && --sets < 0) || seen.Count > MostViolations || cancellation.IsCancellationRequested;
            if (isSpent || (clash < 0 && !IsRuledOut([.. items.Select(item => Has(set, item))], room, cancellation)))
                break;

            foreach (var item in clash < 0 ? items : [_clashes[clash].First, _clashes[clash].Second])
            {
                if (!Has(set, item) && seen.Add(set | 1UL << item))
                    open.Enqueue(set | 1UL << item, cost + CostOf(item));
            }
        }

        return cost;
    }

    /// <summary>
    /// The others are pinned where they were, and each that moves is held to the shelves with room for it.
    /// </summary>
    private bool IsRuledOut(bool[] moves, RoomLeft room, CancellationToken cancellation)
    {
        if (_breaksLimitAsItWas && !moves.Contains(true))
            return true;

        var objects = _problem.Objects.ToBuilder();
        foreach (var (item, own) in _problem.Objects.Index())
        {
            objects[item] = moves[item] ? own with { Shelves = room.ShelvesFor(item, moves) } : own.PinnedAt(own.Was!);
            if (objects[item].Shelves.IsEmpty)
                return true;
        }

        var held = _problem.WithObjects(objects.DrainToImmutable());

        return BranchAndBound.Prove(new SolverProblem(held), NodesForPartitions, cancellation).Proof.Infeasibility
            is not null;
    }
}

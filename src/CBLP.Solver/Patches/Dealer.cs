using System.Runtime.CompilerServices;
using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Patches;

/// <summary>A slot among all shelves.</summary>
internal readonly record struct SlotRef(int Shelf, int Slot);

/// <summary>
/// Deals the objects of the slots that are at home to those slots, by rank. A patch with room to spare thus gets larger objects,
/// and so does a narrow shelf. That evens out the pressure everywhere at once, which pushing from disc to disc would
/// take hundreds of sweeps to do.
/// </summary>
internal sealed class Dealer
{
    private const int LevelingSteps = 4;

    /// <summary>If the loads cannot be repaired after so many deals in a row, objects stay on their shelves from then on.</summary>
    private const int MostFailures = 3;

    /// <summary>In place of the shelf of an object whose slot is not at home.</summary>
    private const int Away = -1;

    private readonly SolverProblem _problem;
    private readonly SoftShelf[] _shelves;
    private readonly Ranking _ranking;
    private readonly SlotRef[] _unranked;
    private readonly int[] _shelfOf;
    private readonly double _area;

    /// <summary>The loose objects from small to large, and those of them that may go to any shelf.</summary>
    private readonly int[] _loose;
    private int[] _travelers;
    private int _failures;

    public Dealer(SolverProblem problem, LooseDiscs discs, SoftShelf[] shelves)
    {
        _problem = problem;
        _shelves = shelves;
        _ranking = new Ranking(problem.Count);
        _unranked = new SlotRef[problem.Count];
        _shelfOf = new int[problem.Count];
        _loose = discs.SmallestFirst;
        _area = discs.Area;
        _travelers =
            !problem.PartitionIsFree ? []
            : problem.ShelvesInterchange ? _loose
            : Array.FindAll(_loose, item => Array.TrueForAll(shelves, shelf => problem.Fits(item, shelf.Shelf)));
    }

    /// <summary>The slots of the last deal, from small to large.</summary>
    public SlotRef[] Ranked { get; private set; } = [];

    /// <param name="noise">Lets slots take another size even where there are few sizes.</param>
    /// <param name="rng">The random numbers.</param>
    public void Deal(double noise, Rng rng)
    {
        var wall = _travelers.Length > 0 ? LevelWall() : (double?)null;
        Rank(wall, (float)noise, rng);
        if (_travelers.Length < _loose.Length || !_problem.ShelvesInterchange || _problem.Budgets.Exist)
            DealUnderRules();
        else
            DealAcross(Ranked);
    }

    /// <summary>The one width for all shelves at which their slots would have the area of the objects.</summary>
    private double LevelWall()
    {
        var covers = Array.ConvertAll(_shelves, shelf => shelf.SlotArea() / shelf.FreeArea);
        double AreaWithin(double wall) =>
            _shelves.Zip(covers, (shelf, cover) => cover * shelf.Fixtures.Ground.Area.Within(wall)).Sum();

        // Newton's method on the squared wall, in which the free area is nearly straight.
        var wall = _shelves.Average(shelf => shelf.Wall);
        for (var step = 0; step < LevelingSteps; step++)
            wall = Math.Sqrt(wall * wall + (_area - AreaWithin(wall)) / covers.Sum());
        return wall;
    }

    /// <summary>Ranks the slots by the sizes that they would have inside a common wall, if there is to be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(double? wall, float noise, Rng rng)
    {
        var (keys, count) = (_ranking.Keys, 0);
        foreach (var shelf in _shelves)
        {
            var scale = (float)Math.Sqrt(shelf.Fixtures.Ground.Area.Within(wall ?? shelf.Wall) / shelf.FreeArea);
            for (var slot = 0; slot < shelf.Count; slot++)
            {
                _shelfOf[shelf.Items[slot]] = shelf.IsHome(slot) ? shelf.Shelf : Away;
                if (!shelf.IsHome(slot))
                    continue;
                keys[count] = scale * shelf.Sizes[slot] + noise * rng.Bell();
                _unranked[count++] = new SlotRef(shelf.Shelf, slot);
            }
        }

        var order = _ranking.Order(count);
        Ranked = Ranked.Length == count ? Ranked : new SlotRef[count];
        for (var rank = 0; rank < count; rank++)
            Ranked[rank] = _unranked[order[rank]];
    }

    private void DealUnderRules()
    {
        DealWithinShelves();
        if (_travelers.Length == 0)
            return;
        var travels = new bool[_problem.Count];
        Array.ForEach(_travelers, item => travels[item] = true);
        var slots = Array.FindAll(Ranked, slot => travels[ItemAt(slot)]);
        DealAcross(slots);
        _failures = TryRepairLoads(slots) ? 0 : _failures + 1;
        if (_failures == 0)
            return;
        _travelers = _failures < MostFailures ? _travelers : [];
        DealWithinShelves();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DealWithinShelves()
    {
        var waiting = Array.ConvertAll(_shelves, shelf => new Queue<int>(shelf.Count));
        foreach (var item in _loose)
        {
            if (_shelfOf[item] != Away)
                waiting[_shelfOf[item]].Enqueue(item);
        }

        foreach (var slot in Ranked)
            ItemAt(slot) = waiting[slot.Shelf].Dequeue();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DealAcross(SlotRef[] slots)
    {
        var rank = 0;
        foreach (var item in _travelers)
        {
            if (_shelfOf[item] != Away)
                ItemAt(slots[rank++]) = item;
        }
    }

    private bool TryRepairLoads(SlotRef[] slots)
    {
        var shelfOf = new int[_problem.Count];
        foreach (var shelf in _shelves)
        {
            foreach (var item in shelf.Items.Concat(shelf.Fixtures.All.Items))
                shelfOf[item] = shelf.Shelf;
        }

        var ledger = LoadLedger.Of(_problem, new Model.Partition(shelfOf, _problem.ShelfCount));
        ledger.Repair(
            _problem,
            slots.Length,
            rank => (slots[rank].Shelf, ItemAt(slots[rank])),
            (one, other) => (ItemAt(slots[one]), ItemAt(slots[other])) = (ItemAt(slots[other]), ItemAt(slots[one]))
        );
        return ledger.Violation == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int ItemAt(SlotRef slot) => ref _shelves[slot.Shelf].Items[slot.Slot];
}

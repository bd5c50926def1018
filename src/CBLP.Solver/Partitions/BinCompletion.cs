using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>What is left of a shelf to be filled.</summary>
/// <param name="Shelf">Which shelf.</param>
/// <param name="Spare">What it can take of each budget.</param>
/// <param name="Area">The Σ r² that it can take.</param>
internal readonly record struct Bin(int Shelf, Vector256<double> Spare, double Area);

/// <summary>
/// A depth-first search that fills one bin after another, heaviest object first, and wastes no more capacity than all
/// the bins have to spare. The last bin takes the rest, and so any excess of the objects over the bins.
/// An object weighs what it has of one budget, and the others only have to hold.
/// </summary>
internal sealed class BinCompletion
{
    private readonly SolverProblem _problem;
    private readonly Bin[] _bins;
    private readonly int _lane;
    private readonly Rng _rng;
    private readonly int[] _items;
    private readonly int[] _binOf;

    /// <summary>
    /// Whether an object is just like the one before it, so that trying both would be the same work twice.
    /// </summary>
    private readonly bool[] _isRepeat;

    private long _mostNodes;

    public BinCompletion(SolverProblem problem, Bin[] bins, int lane, IEnumerable<int> items, Rng rng)
    {
        _problem = problem;
        _bins = bins;
        _lane = lane;
        _rng = rng;
        _items = [.. items.OrderByDescending(WeightOf).ThenBy(item => problem.Radius[item])];
        _binOf = [.. _items.Select(_ => LastBin)];
        _isRepeat = [.. _items.Select((item, i) => i > 0 && AreAlike(item, _items[i - 1]))];
    }

    public long Nodes { get; private set; }

    private int LastBin => _bins.Length - 1;

    public bool Solve(long mostNodes)
    {
        _mostNodes = mostNodes;
        var spare = _bins.Sum(bin => bin.Spare[_lane]) - _items.Sum(WeightOf);
        return Open(0, Math.Max(spare, 2 * _problem.Allowances.Share * _bins.Length));
    }

    public void WriteTo(int[] shelfOf)
    {
        foreach (var (i, item) in _items.Index())
            shelfOf[item] = _bins[_binOf[i]].Shelf;
    }

    private double WeightOf(int item) => _problem.Budgets.AmountsOf(item)[_lane];

    private bool AreAlike(int one, int other) =>
        _problem.Budgets.AmountsOf(one) == _problem.Budgets.AmountsOf(other)
        && _problem.Radius[one] == _problem.Radius[other]
        && _bins.All(bin => _problem.Fits(one, bin.Shelf) == _problem.Fits(other, bin.Shelf));

    /// <summary>Starts on a bin, with this much capacity that may still be wasted.</summary>
    private bool Open(int bin, double spare)
    {
        double mass = 0,
            area = 0;
        var allFit = true;
        for (var i = 0; i < _items.Length; i++)
        {
            if (_binOf[i] != LastBin)
                continue;
            mass += WeightOf(_items[i]);
            area += _problem.Radius[_items[i]] * _problem.Radius[_items[i]];
            allFit &= _problem.Fits(_items[i], _bins[bin].Shelf);
        }

        Nodes += _items.Length / 8;
        return bin == LastBin ? allFit && area <= _bins[bin].Area : Fill(bin, 0, _bins[bin], mass, spare);
    }

    /// <param name="bin">The bin that is being filled.</param>
    /// <param name="next">The first object that is yet to be considered for it.</param>
    /// <param name="left">What the bin can still take.</param>
    /// <param name="available">
    /// The mass of the objects from <paramref name="next"/> on that are in no earlier bin.
    /// </param>
    /// <param name="spare">The capacity that may still be wasted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fill(int bin, int next, Bin left, double available, double spare)
    {
        while (next < _items.Length && _binOf[next] != LastBin)
            next++;
        if (++Nodes > _mostNodes || left.Spare[_lane] - available > spare)
            return false;
        if (next == _items.Length)
            return Open(bin + 1, spare - left.Spare[_lane]);

        var item = _items[next];
        var after = left with
        {
            Spare = left.Spare - _problem.Budgets.AmountsOf(item),
            Area = left.Area - _problem.Radius[item] * _problem.Radius[item],
        };
        var fits = ShelfBudgets.Excess(after.Spare) == 0 && after.Area >= 0 && _problem.Fits(item, left.Shelf);

        // Taking each object with the bin's share of the mass leaves a mix of sizes for the bins that follow.
        var takesFirst = fits && _rng.Chance(left.Spare[_lane] / available);
        bool Take()
        {
            _binOf[next] = bin;
            if (Fill(bin, next + 1, after, available - WeightOf(item), spare))
                return true;
            _binOf[next] = LastBin;
            return false;
        }

        return (takesFirst && Take()) || Leave(bin, next, left, available, spare) || (fits && !takesFirst && Take());
    }

    /// <summary>Goes on without an object, and so without those that are just like it.</summary>
    private bool Leave(int bin, int next, Bin left, double available, double spare)
    {
        do
        {
            available -= _binOf[next] == LastBin ? WeightOf(_items[next]) : 0;
            next++;
        } while (next < _items.Length && _isRepeat[next]);
        return Fill(bin, next, left, available, spare);
    }
}

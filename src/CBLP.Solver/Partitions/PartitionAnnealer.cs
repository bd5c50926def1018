using System.Runtime.CompilerServices;
using CBLP.Model;

namespace CBLP.Solver.Partitions;

/// <summary>
/// Simulated annealing over tuples, with no geometry: number partitioning for the mass order, the height and the areas.
/// A move trades up to two objects each way between two shelves, because differences of sums are far finer than the masses.
/// </summary>
internal sealed class PartitionAnnealer
{
    private const int Stages = 64, MostEachWay = 2;
    private const double ViolationWeight = 10;

    /// <summary>In mean masses.</summary>
    private const double FirstTemperature = 0.3, LastTemperature = 1e-4;

    private readonly ScaledProblem _problem;
    private readonly PartitionAim? _aim;
    private readonly Rng _rng;
    private readonly LoadLedger _ledger;
    private readonly List<int>[] _shelves;
    private readonly double[] _areas;
    private Partition _best;
    private double _violation, _cost, _bestCost = double.PositiveInfinity;

    /// <param name="problem">The problem.</param>
    /// <param name="start">A tuple with no empty shelf, in which each object fits.</param>
    /// <param name="aim">What to minimize; without one, the first admissible tuple ends the run.</param>
    /// <param name="rng">The source of chance.</param>
    public PartitionAnnealer(ScaledProblem problem, Partition start, PartitionAim? aim, Rng rng)
    {
        (_problem, _best, _aim, _rng) = (problem, start, aim, rng);
        _ledger = LoadLedger.Of(problem, start);
        _shelves = [.. start.Shelves().Select(items => items.ToList())];
        _areas = [.. _shelves.Select((items, shelf) => items.Sum(item => aim?.Area(item, shelf) ?? 0))];
    }

    /// <returns>The best admissible tuple that was met, or else the last one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Partition Run(long moves, CancellationToken cancellation)
    {
        var sinceKept = 0L;
        for (var stage = 0; stage < Stages && !cancellation.IsCancellationRequested; stage++)
        {
            var temperature = FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, stage / (Stages - 1.0)) / _problem.Count;
            _violation = _ledger.Violation;
            for (var move = moves / Stages; move >= 0; move--)
            {
                TryMove(temperature);

                // Keeping a tuple costs n steps, so a long descent is kept only now and then.
                if (++sinceKept < _problem.Count / Stages || _violation > ScaledProblem.Slack / 2 || _cost >= _bestCost)
                    continue;
                (_best, _bestCost, sinceKept) = (Current(), _cost, 0);
                if (_aim is null)
                    return _best;
            }
        }

        return double.IsFinite(_bestCost) ? _best : Current();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryMove(double temperature)
    {
        int a = _rng.Below(_shelves.Length), b = (a + 1 + _rng.Below(_shelves.Length - 1)) % _shelves.Length;
        int going = 1 + _rng.Below(MostEachWay), coming = _rng.Below(MostEachWay + 1);
        double mass = 0, areaA = _areas[a], areaB = _areas[b];
        if (_shelves[a].Count - going + coming < 1 || _shelves[b].Count - coming + going < 1
            || !Pick(a, b, going, +1, ref mass, ref areaA, ref areaB) || !Pick(b, a, coming, -1, ref mass, ref areaB, ref areaA))
        {
            return;
        }

        var violation = _ledger.ViolationChange(a, b, mass);
        var cost = _aim is null ? 0 : _aim.ShelfCost(areaA) + _aim.ShelfCost(areaB) - _aim.ShelfCost(_areas[a]) - _aim.ShelfCost(_areas[b])
            + _aim.HeightCost(_ledger.HeightOffsetAfter(a, b, mass)) - _aim.HeightCost(_ledger.HeightOffset);
        var change = cost + (_aim is null ? 1 : ViolationWeight) * violation;
        if (change > 0 && change > temperature * _rng.Exponential())
            return;

        _ledger.Move(a, b, mass);
        (_areas[a], _areas[b], _violation, _cost) = (areaA, areaB, _violation + violation, _cost + cost);
        List<int> first = _shelves[a], second = _shelves[b];
        int keptFirst = first.Count - going, keptSecond = second.Count - coming;
        for (var i = 0; i < going; i++)
            second.Add(first[keptFirst + i]);
        for (var i = 0; i < coming; i++)
            first.Add(second[keptSecond + i]);
        first.RemoveRange(keptFirst, going);
        second.RemoveRange(keptSecond, coming);
    }

    /// <summary>Brings random objects to the end of a shelf's list, and adds up what moving them would change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pick(int from, int to, int count, int sign, ref double mass, ref double areaFrom, ref double areaTo)
    {
        var items = _shelves[from];
        if (items.Count < count)
            return false;
        for (var last = items.Count - 1; last >= items.Count - count; last--)
        {
            var pick = _rng.Below(last + 1);
            var item = items[pick];
            (items[pick], items[last]) = (items[last], item);
            if (!_problem.Fits(item, to))
                return false;
            mass += sign * _problem.Mass[item];
            areaFrom -= _aim?.Area(item, from) ?? 0;
            areaTo += _aim?.Area(item, to) ?? 0;
        }

        return true;
    }

    private Partition Current()
    {
        var shelfOf = new int[_problem.Count];
        for (var shelf = 0; shelf < _shelves.Length; shelf++)
        {
            foreach (var item in _shelves[shelf])
                shelfOf[item] = shelf;
        }

        return new Partition(shelfOf, _shelves.Length);
    }
}

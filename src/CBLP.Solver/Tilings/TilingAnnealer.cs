using CBLP.Model;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Tilings;

/// <summary>Simulated annealing on a tiling, by the value of the objects that are out and the strain of the limits.</summary>
internal sealed class TilingAnnealer
{
    /// <summary>In the value of a typical object.</summary>
    private static readonly Geometric Temperature = new(0.1, 0.02);

    /// <summary>A limit that is missed costs this many times the objects that would have to go for it.</summary>
    private const double LimitPrice = 2;

    /// <summary>While a limit is missed, this share of the moves trade the places of two objects with one tile.</summary>
    private const double TradeShare = 0.6;

    /// <summary>This share of the refills clear a spot on each of two shelves, so that objects can change shelves at no loss.</summary>
    private const double TwoShelvesShare = 0.5;

    /// <summary>What a move costs beside its looks.</summary>
    private const int MoveLooks = 150;

    private readonly Tiling _tiling;
    private readonly double[] _values;
    private readonly int[] _pool;
    private readonly Rng _rng;
    private readonly Refill _refill,
        _otherRefill;
    private readonly Dictionary<Tile, int[]> _alike;
    private readonly double _typical,
        _reach;
    private readonly ImmutableArray<LayoutObject> _objects;
    private readonly bool _chooses;
    private readonly HashSet<int> _seen = [];
    private Tally _tally;
    private long _moves;

    /// <inheritdoc cref="Refill(Tiling, double[], int[], Rng)"/>
    public TilingAnnealer(Tiling tiling, double[] values, int[] pool, Rng rng)
    {
        (_tiling, _values, _pool, _rng) = (tiling, values, pool, rng);
        (_objects, _chooses) = (tiling.Problem.Problem.Objects, tiling.Problem.Problem.Aim.Chooses);
        _refill = new Refill(tiling, values, pool, rng);
        _otherRefill = new Refill(tiling, values, pool, rng);
        _alike = pool.GroupBy(item => tiling.Tiles[item]).ToDictionary(group => group.Key, group => group.ToArray());
        _typical = Math.Max(double.Epsilon, pool.Select(item => values[item]).Order().ElementAt(pool.Length / 2));
        _reach = double.Hypot(tiling.Room.Bounds.Length, tiling.Room.Bounds.Width) / 2;
        _tally = new Tally { Missing = _objects.Count(MustPlace) };
        for (var item = 0; item < values.Length; item++)
            _tally = tiling[item].IsOut ? _tally : Counted(_tally, item, 1);
        tiling.Commit();
    }

    public long Looks => _refill.Looks + _otherRefill.Looks + MoveLooks * _moves;

    /// <summary>The best that has all objects which it must have, and keeps the limits that a tiling knows.</summary>
    public Spot[]? BestClean { get; private set; }

    /// <summary>One that has those objects and would be better, but misses a limit.</summary>
    public Spot[]? BestStrained { get; private set; }

    /// <param name="looks">Its effort.</param>
    /// <param name="enough">It ends with a clean tiling that has this worth.</param>
    /// <param name="cancellation">Ends it early.</param>
    public void Run(double looks, double enough, CancellationToken cancellation)
    {
        var (energy, strain) = Measure(_tally);
        var (cleanest, leastEnergy) = (double.NegativeInfinity, double.PositiveInfinity);
        for (
            var hasChanged = true;
            ;
            hasChanged = TryMove(ref energy, ref strain, Temperature.At(Looks / looks) * _typical)
        )
        {
            var merit = _chooses ? _tally.Worth : -strain.OffTarget;
            if (hasChanged && _tally is { Missing: 0, Placed: > 0 })
            {
                if (strain.Broken == 0 && merit > cleanest)
                    (BestClean, cleanest) = (_tiling.Copy(), merit);
                if (strain.Broken > 0 && energy < leastEnergy && merit > cleanest)
                    (BestStrained, leastEnergy) = (_tiling.Copy(), energy);
            }

            if (
                cleanest >= (_chooses ? enough * (1 - Limits.Slack) : -Limits.Slack)
                || Looks >= looks
                || cancellation.IsCancellationRequested
            )
            {
                return;
            }
        }
    }

    private bool MustPlace(LayoutObject item) => item.IsRequired || !_chooses;

    private bool TryMove(ref double energy, ref (double Broken, double OffTarget) strain, double temperature)
    {
        _moves++;
        if (strain == default || !_rng.Chance(TradeShare) || !TryTrade())
            RefillSomewhere();

        var tally = _tally;
        _seen.Clear();
        foreach (var (item, before) in _tiling.Changes)
        {
            if (_seen.Add(item) && before.IsOut != _tiling[item].IsOut)
                tally = Counted(tally, item, before.IsOut ? 1 : -1);
        }

        // Once nothing is out, only the limits are left, and their steps are far smaller than an object.
        var (next, nextStrain) = Measure(tally);
        var heat = _tally.Placed >= _pool.Length || tally.Value == _tally.Value ? temperature / 30 : temperature;
        if (next > energy + heat * _rng.Exponential())
        {
            _tiling.Undo();
            return false;
        }

        _tiling.Commit();
        (_tally, energy, strain) = (tally, next, nextStrain);
        return true;
    }

    private void RefillSomewhere()
    {
        var shelves = _tiling.Problem.ShelfCount;
        var shelf = _rng.Below(shelves);
        _refill.Clear(shelf);
        if (shelves > 1 && _rng.Chance(TwoShelvesShare))
            _otherRefill.Apply(_rng.OtherThan(shelf, shelves));
        _refill.Fill(shelf);
    }

    private bool TryTrade()
    {
        var one = _pool[_rng.Below(_pool.Length)];
        var alike = _alike[_tiling.Tiles[one]];
        var other = alike[_rng.Below(alike.Length)];
        var (first, second) = (_tiling[one], _tiling[other]);
        if (first.IsOut || one == other)
            return false;

        _tiling.Put(one, Spot.Out);
        _tiling.Put(other, Spot.Out);
        if (_tiling.TryPut(other, first, []) && (second.IsOut || _tiling.TryPut(one, second, [])))
            return true;
        _tiling.Undo();
        return false;
    }

    private Tally Counted(Tally tally, int item, int sign) =>
        new(
            tally.Value + sign * _values[item],
            tally.Worth + sign * _objects[item].Worth,
            tally.Placed + sign,
            tally.Missing - (MustPlace(_objects[item]) ? sign : 0)
        );

    private (double Energy, (double Broken, double OffTarget) Strain) Measure(in Tally tally)
    {
        var strain = _tiling.Strain.Measure(_reach);
        return (_typical * tally.Placed * (LimitPrice * strain.Broken + strain.OffTarget / 2) - tally.Value, strain);
    }

    /// <summary>Sums over the objects that are placed, and how many are out that may not be.</summary>
    private readonly record struct Tally(double Value, double Worth, int Placed, int Missing);
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Tilings;

/// <summary>The move of a tiling: it makes a <see cref="Clearing"/>, and fills the maximal spaces there from all objects that are out.</summary>
internal sealed class Refill
{
    /// <summary>An object's value is blurred by up to this share.</summary>
    private const double MostNoise = 0.5;

    /// <summary>A side that meets that of its space is worth this share of the mean area.</summary>
    private const double FlushBonus = 0.3;

    private readonly Tiling _tiling;
    private readonly Room _room;
    private readonly Rng _rng;
    private readonly double[] _values;
    private readonly int[] _pool;
    private readonly Clearing _clearing;
    private readonly MaximalSpaces _spaces;
    private readonly double _shortest,
        _meanSide,
        _priceOfGround;
    private readonly List<int> _waiting = [];
    private long _looks;

    /// <param name="tiling">Changed in place.</param>
    /// <param name="values">What each object is worth to the search.</param>
    /// <param name="pool">The objects that may be put, with those that are alike next to each other.</param>
    /// <param name="rng">The random numbers.</param>
    public Refill(Tiling tiling, double[] values, int[] pool, Rng rng)
    {
        (_tiling, _room, _values, _pool, _rng) = (tiling, tiling.Room, values, pool, rng);
        _shortest = pool.Min(item => tiling.Tiles[item].Shortest);
        _meanSide = Math.Sqrt(pool.Average(item => tiling.Tiles[item].Area));
        _priceOfGround = pool.Select(item => values[item] / tiling.Tiles[item].Area).Order().ElementAt(pool.Length / 2);
        _clearing = new Clearing(tiling, _meanSide, rng);
        _spaces = new MaximalSpaces(_room, _shortest);
    }

    public long Looks => _looks + _clearing.Looks + _spaces.Looks;

    public void Apply(int shelf)
    {
        Clear(shelf);
        Fill(shelf);
    }

    /// <summary>The first half of the move. Only other shelves may change before the second.</summary>
    public void Clear(int shelf)
    {
        _spaces.Begin(_clearing.Make(shelf));
        foreach (ref readonly var rect in CollectionsMarshal.AsSpan(_clearing.Near))
            _spaces.Take(rect);
    }

    /// <summary>Takes one space after another, and gives it the object that is worth the most there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int shelf)
    {
        _waiting.Clear();
        _looks += _pool.Length / 2;
        foreach (var item in _pool)
        {
            if (_tiling[item].IsOut)
                _waiting.Add(item);
        }

        var (noise, thrift) = (MostNoise * _rng.Unit(), _rng.Unit());
        while (_spaces.All.Length > 0 && _waiting.Count > 0)
        {
            var index = ChooseSpace();
            var space = _spaces.All[index];
            if (BestFor(space, shelf, noise, thrift) is not var (place, spot))
            {
                _spaces.Drop(index);
                continue;
            }

            var item = _waiting[place];
            _waiting.RemoveAt(place);
            _tiling.Put(item, spot with { Rect = IntoCorner(spot.Rect, space, _room.RadiusFor(item, shelf)) });
            _clearing.Near.Add(_tiling[item].Rect);
            _spaces.Take(_tiling[item].Rect);
        }
    }

    /// <summary>The larger of two at random.</summary>
    private int ChooseSpace()
    {
        var (one, other) = (_rng.Below(_spaces.All.Length), _rng.Below(_spaces.All.Length));
        return _spaces.All[one].Area >= _spaces.All[other].Area ? one : other;
    }

    /// <summary>A strip that an object leaves beside it, and that is too thin for any other, counts against it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Place, Spot Spot)? BestFor(in Rect space, int shelf, double noise, double thrift)
    {
        var (best, most) = (default((int, Spot)?), double.NegativeInfinity);
        var (length, width, slack) = (space.Length, space.Width, _room.Slack);
        double Loss(double rest, double side) =>
            rest <= slack ? -FlushBonus * _meanSide * _meanSide
            : rest < _shortest - slack ? rest * side
            : 0;

        _looks += 2 * _waiting.Count;
        for (var place = 0; place < _waiting.Count; place++)
        {
            var item = _waiting[place];
            var lies = _tiling.Tiles[item].Lies;
            for (var which = 0; which < lies.Length; which++)
            {
                ref readonly var lie = ref lies[which];
                if (lie.Length > length + slack || lie.Width > width + slack)
                    continue;

                _looks += 2;
                var loss = Loss(length - lie.Length, lie.Width) + Loss(width - lie.Width, lie.Length);
                var merit =
                    _values[item] * (1 + noise * _rng.Bell())
                    - _priceOfGround * (loss + thrift * lie.Length * lie.Width);
                if (
                    merit > most
                    && _tiling.Admits(item, shelf)
                    && Inside(space, lie, _room.RadiusFor(item, shelf)) is { } rect
                )
                {
                    (best, most) = ((place, new Spot(shelf, which, rect)), merit);
                }
            }
        }

        return best;
    }

    /// <summary>The place in a space that is nearest to the room's middle, if the wall allows it.</summary>
    private Rect? Inside(in Rect space, in Lie lie, double radius)
    {
        static double Within(double wanted, double from, double to) =>
            double.MaxNative(from, double.MinNative(to, wanted));
        var (middleX, middleY) = _room.Middle;
        var left = Within(middleX - lie.Length / 2, space.Left, space.Right - lie.Length);
        var bottom = Within(middleY - lie.Width / 2, space.Bottom, space.Top - lie.Width);
        var rect = new Rect(left, bottom, left + lie.Length, bottom + lie.Width);
        return _room.IsRectangle || _room.Holds(rect, radius) ? rect : null;
    }

    /// <summary>The better of some corners at random, by how much of its rim touches others or the wall.</summary>
    private Rect IntoCorner(in Rect start, in Rect space, double radius)
    {
        var (best, most) = (start, double.NegativeInfinity);
        for (var corner = 0; corner < 4; corner++)
        {
            var (x, y) = (corner % 2 == 0 ? 1 : -1, corner < 2 ? 1 : -1);
            var rect = _rng.Chance(0.5)
                ? _room.Slid(_room.Slid(start, x, 0, space, radius, []), 0, y, space, radius, [])
                : _room.Slid(_room.Slid(start, 0, y, space, radius, []), x, 0, space, radius, []);
            var contact = ContactOf(rect, radius) * (1 + 0.2 * _rng.Bell());
            (best, most) = contact > most ? (rect, contact) : (best, most);
        }

        return best;
    }

    /// <summary>The area of a narrow frame around a rectangle that is taken or beyond the wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ContactOf(in Rect rect, double radius)
    {
        var frame = rect.Grown(_shortest / 3);
        var contact = frame.Area - frame.Within(_room.Bounds).Area;
        _looks += _clearing.Near.Count;
        foreach (ref readonly var other in CollectionsMarshal.AsSpan(_clearing.Near))
            contact += frame.Overlaps(other, 0) ? frame.Within(other).Area : 0;
        return _room.IsRectangle || _room.Holds(frame, radius) ? contact : contact + (frame.Area - rect.Area) / 3;
    }
}

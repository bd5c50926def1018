using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Tilings;

/// <summary>
/// The move of a tiling: take the objects around a spot out, slide their neighbors away from it, and fill the maximal
/// spaces there from all that are out. All of it stays within a window.
/// </summary>
internal sealed class Refill
{
    /// <summary>Up to this many objects are taken out, and up to this many more are in the window.</summary>
    private const int MostTaken = 6,
        MostBeside = 14;

    /// <summary>The share of the moves that slide.</summary>
    private const double SlideShare = 0.7;

    /// <summary>An object's value is blurred by up to this share.</summary>
    private const double MostNoise = 0.5;

    /// <summary>A side that meets that of its space is worth this share of the mean area.</summary>
    private const double FlushBonus = 0.3;

    /// <summary>So many points are drawn in search of one that is free.</summary>
    private const int TriesForHole = 6;

    private readonly Tiling _tiling;
    private readonly Room _room;
    private readonly Rng _rng;
    private readonly double[] _values;
    private readonly int[] _pool;
    private readonly MaximalSpaces _spaces;
    private readonly double _shortest,
        _meanSide,
        _priceOfGround;
    private readonly List<int> _waiting = [];
    private readonly List<Rect> _near = [];
    private readonly List<int> _nearItems = [];
    private readonly (double Distance, int Item)[] _nearest = new (double, int)[MostTaken + MostBeside];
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
        _spaces = new MaximalSpaces(_room, _shortest);
    }

    public long Looks => _looks + _spaces.Looks;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int shelf)
    {
        var taken = _rng.Below(MostTaken + 1);
        var (x, y, found) = FindSpot(shelf, taken + 2 + _rng.Below(MostBeside - 1));
        var window = Rect.Around(x, y, _meanSide, _meanSide);
        foreach (var (rank, (_, item)) in _nearest.AsSpan(0, found).ToArray().Index())
        {
            window = window.Union(_tiling[item].Rect);
            if (rank < taken && !_tiling.Problem.Pins.Holds(item))
                _tiling.Put(item, Spot.Out);
        }

        window =
            found == _tiling.On(shelf).Count + Math.Min(taken, found)
                ? _room.Bounds
                : window.Grown(_meanSide / 2).Within(_room.Bounds);
        Gather(shelf, window);
        if (_rng.Chance(SlideShare))
            SlideAway(shelf, x, y, found, window);

        _spaces.Begin(window);
        foreach (ref readonly var rect in CollectionsMarshal.AsSpan(_near))
            _spaces.Take(rect);
        Fill(shelf);
    }

    /// <summary>A point, rather one that is free, and how many of the objects nearest to it are listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double X, double Y, int Found) FindSpot(int shelf, int wanted)
    {
        var (items, bounds) = (_tiling.On(shelf), _room.Bounds);
        double x = 0,
            y = 0;
        for (int tries = 1 + _rng.Below(TriesForHole), misses = 0; tries > 0 && misses < 100; )
        {
            (x, y) = (_rng.Between(bounds.Left, bounds.Right), _rng.Between(bounds.Bottom, bounds.Top));
            if (!_room.Holds(new Rect(x, y, x, y), bounds.Right))
                misses++;
            else
                tries = IsTaken(items, x, y) ? tries - 1 : 0;
        }

        // Some spots are long one way, and so take a row.
        var (found, stretch) = (0, Math.Exp(_rng.Bell()));
        _looks += 2 * items.Count;
        foreach (var item in CollectionsMarshal.AsSpan(items))
        {
            var rect = _tiling[item].Rect;
            var distance =
                (rect with { Bottom = y, Top = y }).SquaredDistanceTo(x, y)
                + stretch * stretch * (rect with { Left = x, Right = x }).SquaredDistanceTo(x, y);
            if (found == wanted && distance >= _nearest[found - 1].Distance)
                continue;
            var rank = found < wanted ? found++ : found - 1;
            for (; rank > 0 && _nearest[rank - 1].Distance > distance; rank--)
                _nearest[rank] = _nearest[rank - 1];
            _nearest[rank] = (distance, item);
        }

        return (x, y, found);
    }

    private bool IsTaken(List<int> items, double x, double y)
    {
        _looks += items.Count / 2;
        var point = new Rect(x, y, x, y);
        foreach (var item in CollectionsMarshal.AsSpan(items))
        {
            if (_tiling[item].Rect.Holds(point, 0))
                return true;
        }

        return false;
    }

    private void Gather(int shelf, in Rect window)
    {
        _near.Clear();
        _nearItems.Clear();
        _looks += _tiling.On(shelf).Count;
        foreach (var item in CollectionsMarshal.AsSpan(_tiling.On(shelf)))
        {
            if (!_tiling[item].Rect.Overlaps(window, 0))
                continue;
            _near.Add(_tiling[item].Rect);
            _nearItems.Add(item);
        }

        foreach (var obstacle in _room.ObstaclesOn(shelf))
        {
            if (obstacle.Overlaps(window, 0))
                _near.Add(obstacle);
        }
    }

    /// <summary>The farthest go first, so that the gaps between them all come to the spot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SlideAway(int shelf, double x, double y, int found, in Rect window)
    {
        for (var rank = found - 1; rank >= 0; rank--)
        {
            var item = _nearest[rank].Item;
            var index = _nearItems.IndexOf(item);
            if (index < 0 || _tiling.Problem.Pins.Holds(item))
                continue;

            var (rect, radius) = (_near[index], _room.RadiusFor(item, shelf));
            var alongXFirst = Math.Abs(rect.X - x) > Math.Abs(rect.Y - y);
            for (var leg = 0; leg < 2; leg++)
            {
                var (stepX, stepY) = alongXFirst == (leg == 0) ? (rect.X > x ? 1 : -1, 0) : (0, rect.Y > y ? 1 : -1);
                rect = Slid(rect, stepX, stepY, window, radius, CollectionsMarshal.AsSpan(_near));
                _near[index] = rect;
            }

            if (rect != _tiling[item].Rect)
                _tiling.Put(item, _tiling[item] with { Rect = rect });
        }
    }

    /// <summary>As far as it can go within a space, the wall and some others, of which it may be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Rect Slid(in Rect rect, int x, int y, in Rect space, double radius, ReadOnlySpan<Rect> others)
    {
        var lane =
            x > 0 ? rect with { Left = rect.Right, Right = space.Right }
            : x < 0 ? rect with { Right = rect.Left, Left = space.Left }
            : y > 0 ? rect with { Bottom = rect.Top, Top = space.Top }
            : rect with { Top = rect.Bottom, Bottom = space.Bottom };
        var travel = x == 0 ? lane.Width : lane.Length;
        _looks += others.Length;
        foreach (ref readonly var other in others)
        {
            if (lane.Overlaps(other, _room.Slack))
            {
                travel = double.MinNative(
                    travel,
                    x > 0 ? other.Left - rect.Right
                        : x < 0 ? rect.Left - other.Right
                        : y > 0 ? other.Bottom - rect.Top
                        : rect.Bottom - other.Top
                );
            }
        }

        travel =
            travel <= 2 * _room.Slack ? 0
            : _room.IsRectangle ? travel
            : double.MinNative(travel, _room.Travel(rect, x, y, radius));
        return rect.Moved(x * travel, y * travel);
    }

    /// <summary>Takes one space after another, and gives it the object that is worth the most there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int shelf)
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
            _near.Add(_tiling[item].Rect);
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
                ? Slid(Slid(start, x, 0, space, radius, []), 0, y, space, radius, [])
                : Slid(Slid(start, 0, y, space, radius, []), x, 0, space, radius, []);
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
        _looks += _near.Count;
        foreach (ref readonly var other in CollectionsMarshal.AsSpan(_near))
            contact += frame.Overlaps(other, 0) ? frame.Within(other).Area : 0;
        return _room.IsRectangle || _room.Holds(frame, radius) ? contact : contact + (frame.Area - rect.Area) / 3;
    }
}

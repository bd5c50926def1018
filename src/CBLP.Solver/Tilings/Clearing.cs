using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Tilings;

/// <summary>Takes the objects around a spot out of a tiling, and slides their neighbors away from it within a window.</summary>
/// <param name="tiling">Changed in place.</param>
/// <param name="meanSide">That of a square with the objects' mean area.</param>
/// <param name="rng">The random numbers.</param>
internal sealed class Clearing(Tiling tiling, double meanSide, Rng rng)
{
    /// <summary>Up to this many objects are taken out, and up to this many more are in the window.</summary>
    private const int MostTaken = 6,
        MostBeside = 14;

    /// <summary>The share of the moves that slide.</summary>
    private const double SlideShare = 0.7;

    /// <summary>Up to so many points are drawn in search of one that is free, and so many more may miss the room.</summary>
    private const int TriesForHole = 6,
        MostMisses = 100;

    private readonly Room _room = tiling.Room;
    private readonly List<int> _nearItems = [];
    private readonly (double Distance, int Item)[] _nearest = new (double, int)[MostTaken + MostBeside];

    /// <summary>All that is left in the last window: its objects, and then its obstacles.</summary>
    public List<Rect> Near { get; } = [];

    public long Looks { get; private set; }

    /// <returns>The window.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rect Make(int shelf)
    {
        var taken = rng.Below(MostTaken + 1);
        var (x, y, found) = FindSpot(shelf, taken + 2 + rng.Below(MostBeside - 1));
        var window = Rect.Around(x, y, meanSide, meanSide);
        foreach (var (rank, (_, item)) in _nearest.AsSpan(0, found).ToArray().Index())
        {
            window = window.Union(tiling[item].Rect);
            if (rank < taken && !tiling.Problem.Pins.Holds(item))
                tiling.Put(item, Spot.Out);
        }

        window =
            found == tiling.On(shelf).Count + Math.Min(taken, found)
                ? _room.Bounds
                : window.Grown(meanSide / 2).Within(_room.Bounds);
        Gather(shelf, window);
        if (rng.Chance(SlideShare))
            SlideAway(shelf, x, y, found, window);

        return window;
    }

    /// <summary>A point, rather one that is free, and how many of the objects nearest to it are listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double X, double Y, int Found) FindSpot(int shelf, int wanted)
    {
        var (items, bounds) = (tiling.On(shelf), _room.Bounds);
        double x = 0,
            y = 0;
        for (int tries = 1 + rng.Below(TriesForHole), misses = 0; tries > 0 && misses < MostMisses; )
        {
            (x, y) = (rng.Between(bounds.Left, bounds.Right), rng.Between(bounds.Bottom, bounds.Top));
            if (!_room.Holds(new Rect(x, y, x, y), bounds.Right))
                misses++;
            else
                tries = IsTaken(items, x, y) ? tries - 1 : 0;
        }

        // Some spots are long one way, and so take a row.
        var (found, stretch) = (0, Math.Exp(rng.Bell()));
        Looks += 2 * items.Count;
        foreach (var item in CollectionsMarshal.AsSpan(items))
        {
            var rect = tiling[item].Rect;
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
        Looks += items.Count / 2;
        var point = new Rect(x, y, x, y);
        foreach (var item in CollectionsMarshal.AsSpan(items))
        {
            if (tiling[item].Rect.Holds(point, 0))
                return true;
        }

        return false;
    }

    private void Gather(int shelf, in Rect window)
    {
        Near.Clear();
        _nearItems.Clear();
        Looks += tiling.On(shelf).Count;
        foreach (var item in CollectionsMarshal.AsSpan(tiling.On(shelf)))
        {
            if (!tiling[item].Rect.Overlaps(window, 0))
                continue;
            Near.Add(tiling[item].Rect);
            _nearItems.Add(item);
        }

        foreach (var obstacle in _room.ObstaclesOn(shelf))
        {
            if (obstacle.Overlaps(window, 0))
                Near.Add(obstacle);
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
            if (index < 0 || tiling.Problem.Pins.Holds(item))
                continue;

            var (rect, radius) = (Near[index], _room.RadiusFor(item, shelf));
            var alongXFirst = Math.Abs(rect.X - x) > Math.Abs(rect.Y - y);
            for (var leg = 0; leg < 2; leg++)
            {
                var (stepX, stepY) = alongXFirst == (leg == 0) ? (rect.X > x ? 1 : -1, 0) : (0, rect.Y > y ? 1 : -1);
                Looks += Near.Count;
                rect = _room.Slid(rect, stepX, stepY, window, radius, CollectionsMarshal.AsSpan(Near));
                Near[index] = rect;
            }

            if (rect != tiling[item].Rect)
                tiling.Put(item, tiling[item] with { Rect = rect });
        }
    }
}

using CBLP.Model;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Tilings;

/// <summary>Gives an empty tiling its first objects.</summary>
/// <param name="tiling">Changed in place.</param>
/// <param name="rng">The random numbers.</param>
internal sealed class TilingStarts(Tiling tiling, Rng rng)
{
    /// <summary>The chance that a pinned object which may be left out is put, and then stays for the whole unit.</summary>
    private const double PinnedShare = 0.8;

    private readonly Problem _given = tiling.Problem.Problem;

    public long Looks { get; private set; }

    /// <summary>Those objects of a layout that lie at right angles and are in nobody's way.</summary>
    /// <param name="layout">It may leave objects out.</param>
    /// <param name="isWanted">Whether an object that is not pinned is taken.</param>
    public void Load(Layout layout, Func<int, bool> isWanted)
    {
        var items = Enumerable.Range(0, _given.Objects.Length).Except(layout.LeftOut).ToArray();
        Spot SpotOf(int item, int i)
        {
            var lies = tiling.Tiles[item].Lies;
            var which = Enumerable
                .Range(0, lies.Length)
                .MinBy(lie => Math.Abs(Math.IEEERemainder(lies[lie].Degrees - layout.AngleOf(i), 180)));
            var (_, length, width, shift) = lies[which];
            return new Spot(
                layout.Partition.ShelfOf[i],
                which,
                Rect.Around(layout.X[i] + shift.Real, layout.Y[i] + shift.Imaginary, length, width)
            );
        }

        // In a shorter box than its own, the layout loses only its far end.
        Spot[] spots = [.. items.Select(SpotOf)];
        var (all, bounds) = (
            spots.Select(spot => spot.Rect).Aggregate((one, other) => one.Union(other)),
            tiling.Room.Bounds
        );
        var (x, y) = TilingLayouts.MayShift(tiling) ? (bounds.Left - all.Left, bounds.Bottom - all.Bottom) : (0, 0);
        foreach (
            var (item, spot) in items.Zip(spots).OrderByDescending(entry => tiling.Problem.Pins.Holds(entry.First))
        )
        {
            Looks += tiling.On(spot.Shelf).Count;
            if (tiling.Problem.Pins.Holds(item))
                tiling.Put(item, spot);
            else if (isWanted(item))
                tiling.TryPut(item, spot with { Rect = spot.Rect.Moved(x, y) }, TakenOn(spot.Shelf));
        }
    }

    /// <summary>Puts each pinned object that is out on some shelf with room for it.</summary>
    public void Pin()
    {
        foreach (
            var item in tiling
                .Problem.Pins.Items.Where(item => tiling[item].IsOut)
                .OrderByDescending(item => _given.Objects[item].IsRequired)
        )
        {
            var (own, which) = (_given.Objects[item], rng.Below(tiling.Tiles[item].Lies.Length));
            var (_, length, width, shift) = tiling.Tiles[item].Lies[which];
            var rect = Rect.Around(
                own.Position!.Value.X + shift.Real,
                own.Position.Value.Y + shift.Imaginary,
                length,
                width
            );
            bool HasRoom(int shelf) =>
                tiling.Problem.Fits(item, shelf)
                && tiling.Admits(item, shelf)
                && !tiling.On(shelf).Exists(other => tiling[other].Rect.Overlaps(rect, tiling.Room.Slack));

            int[] shelves = [.. Enumerable.Range(0, _given.ShelfCount).Where(HasRoom)];
            if (shelves.Length > 0 && (Worths.MustPlace(_given, own) || rng.Chance(PinnedShare)))
                tiling.Put(item, new Spot(shelves[rng.Below(shelves.Length)], which, rect));
        }
    }

    /// <summary>Fills the shelves of a box from the bottom. Objects that land on an obstacle stay out.</summary>
    /// <param name="values">What each object is worth to the search.</param>
    /// <param name="pool">The objects that may be put.</param>
    /// <param name="looks">About how many it may take.</param>
    /// <param name="cancellation">Ends it sooner.</param>
    public void Construct(double[] values, int[] pool, double looks, CancellationToken cancellation)
    {
        for (var shelf = 0; shelf < _given.ShelfCount && tiling.Room.Bounds is { Length: > 0, Width: > 0 }; shelf++)
        {
            var waiting = pool.Where(item => tiling[item].IsOut && tiling.Admits(item, shelf))
                .OrderByDescending(item => values[item])
                .ToArray();
            Rect[] fixtures = [.. TakenOn(shelf)];
            foreach (
                var (item, lie, rect) in waiting.Length == 0
                    ? []
                    : Filling(waiting, values, looks / _given.ShelfCount, cancellation)
            )
            {
                tiling.TryPut(item, new Spot(shelf, lie, rect), fixtures);
            }
        }
    }

    private IEnumerable<Rect> TakenOn(int shelf) =>
        tiling.Room.ObstaclesOn(shelf).Concat(tiling.On(shelf).Select(item => tiling[item].Rect));

    /// <remarks>Blocks look cleaner, so a skyline has to have more boxes than they.</remarks>
    private List<(int Item, int Lie, Rect Rect)> Filling(
        int[] waiting,
        double[] values,
        double looks,
        CancellationToken cancellation
    )
    {
        var (room, first) = (tiling.Room, tiling.Tiles[waiting[0]]);
        var areAlike = waiting.All(item => tiling.Tiles[item] == first);
        List<(int, int, Rect)> blocks = areAlike
            ?
            [
                .. waiting.Zip(new Blocks(first, room.Slack).Fill(room.Bounds, waiting.Length), (item, box) =>
                    (item, box.Lie, box.Rect)
                ),
            ]
            : [];
        if (blocks.Count == waiting.Length || (areAlike && (blocks.Count + 1) * first.Area > room.Bounds.Area))
            return blocks;

        Queue<int>[] kinds =
        [
            .. waiting
                .GroupBy(item => (tiling.Tiles[item], areAlike ? 1 : values[item]))
                .Select(kind => new Queue<int>(kind)),
        ];
        Stock[] stocks =
        [
            .. kinds.Select(kind => new Stock(
                tiling.Tiles[kind.Peek()],
                areAlike ? 1 : values[kind.Peek()],
                kind.Count
            )),
        ];
        var beam = new SkylineBeam(stocks, room.Bounds, room.Slack, rng);
        var boxes = beam.Fill(looks, cancellation);
        Looks += beam.Looks;
        return boxes.Count > blocks.Count
            ? boxes.ConvertAll(box => (kinds[box.Stock].Dequeue(), box.Lie, box.Rect))
            : blocks;
    }
}

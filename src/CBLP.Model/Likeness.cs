using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>
/// What tells a layout from others of its problem: which kinds of object share a shelf, and which are neighbors. No turn,
/// mirror or swap of equal objects changes it.
/// </summary>
internal sealed class Likeness
{
    /// <summary>Two partitions differ when this share of the objects is elsewhere, and two arrangements likewise.</summary>
    private const double LeastReseated = 0.1,
        LeastRearranged = 0.3;

    /// <summary>In a dense layout, neighbors are no farther apart than this many times the sum of their radii.</summary>
    private const double Nearness = 1.2;

    /// <summary>A dense layout covers about this share of its circle. In a looser one, neighbors are farther apart.</summary>
    private const double DenseCover = 0.75;

    private readonly int[] _kinds;
    private readonly Dictionary<(int Kind, Seat Seat), int> _seats;
    private readonly Lazy<Dictionary<string, int>> _neighborhoods;

    public Likeness(MeasuredLayout layout)
    {
        Layout = layout;
        static object KindOf(LayoutObject item) => (item.Radius, item.Length, item.Width, item.Height, item.Mass);
        var numbers = layout
            .Whole.Objects.Select(KindOf)
            .Distinct()
            .Index()
            .ToDictionary(kind => kind.Item, kind => kind.Index);
        _kinds = [.. layout.Problem.Objects.Select(item => numbers[KindOf(item)])];
        _seats = _kinds.Index().CountBy(item => (item.Item, layout.SeatOf(item.Index))).ToDictionary();
        _neighborhoods = new(() => Neighborhoods(hasFewKinds: 2 * numbers.Count <= _kinds.Length));
    }

    public MeasuredLayout Layout { get; }

    public bool DiffersInPartition(Likeness other) => Difference(_seats, other._seats) >= LeastReseated;

    public bool Differs(Likeness other) =>
        DiffersInPartition(other) || Difference(_neighborhoods.Value, other._neighborhoods.Value) >= LeastRearranged;

    /// <summary>The share of the larger tally that the other lacks.</summary>
    private static double Difference<T>(Dictionary<T, int> first, Dictionary<T, int> second)
        where T : notnull
    {
        var most = Math.Max(first.Values.Sum(), second.Values.Sum());
        var shared = first.Sum(entry => Math.Min(entry.Value, second.GetValueOrDefault(entry.Key)));
        return most == 0 ? 0 : (double)(most - shared) / most;
    }

    /// <summary>Pairs of kinds. Where the kinds are few, all layouts have much the same pairs, so each object's whole ring counts.</summary>
    private Dictionary<string, int> Neighborhoods(bool hasFewKinds)
    {
        var pairs = Layout.Layout.Partition.Shelves().SelectMany(NeighborsAmong).ToList();
        var bothWays = pairs.Concat(pairs.Select(pair => (First: pair.Second, Second: pair.First)));
        var features = hasFewKinds
            ? bothWays
                .GroupBy(pair => pair.First, pair => _kinds[pair.Second])
                .Select(ring => $"{_kinds[ring.Key]}:{string.Join(',', ring.Order())}")
            : bothWays.Select(pair => $"{_kinds[pair.First]}:{_kinds[pair.Second]}");
        return features.CountBy(feature => feature).ToDictionary();
    }

    private IEnumerable<(int First, int Second)> NeighborsAmong(int[] items)
    {
        var (x, y) = (Layout.Layout.X, Layout.Layout.Y);
        double RadiusOf(int item) =>
            Layout.Problem.Objects[item] is { Length: { } length, Width: { } width }
                ? Math.Sqrt(length * width / Math.PI)
                : Layout.Problem.Objects[item].Radius;
        if (items.Length < 2)
            yield break;

        var ground = Layout.WallCorners is [_, ..] corners
            ? ConvexPolygon.Area(corners) / Math.PI
            : Math.Pow(items.Max(Layout.Reach), 2);
        var cover = items.Sum(item => RadiusOf(item) * RadiusOf(item)) / ground;
        var nearness = Nearness * Math.Sqrt(Math.Max(1, DenseCover / cover));
        int[] sweep = [.. items.OrderBy(item => x[item] - nearness * RadiusOf(item))];
        foreach (var (rank, item) in sweep.Index())
        {
            var end = x[item] + nearness * RadiusOf(item);
            foreach (var other in sweep.Skip(rank + 1).TakeWhile(other => x[other] - nearness * RadiusOf(other) <= end))
            {
                if (
                    double.Hypot(x[item] - x[other], y[item] - y[other])
                    <= nearness * (RadiusOf(item) + RadiusOf(other))
                )
                {
                    yield return (item, other);
                }
            }
        }
    }
}

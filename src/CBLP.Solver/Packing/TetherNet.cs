using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Packing;

/// <summary>A spring between the centers of two objects, which is slack within a range of lengths.</summary>
internal readonly record struct Tether(int First, int Second, DistanceRange Length)
{
    /// <summary>
    /// The search has the heights of centers of mass. Theirs differ by this much more than those of the middles.
    /// </summary>
    public double MassRise { get; init; }

    /// <summary>From the second's middle up to the first's, given the heights of their centers of mass.</summary>
    public double Rise(double firstZ, double secondZ) => firstZ - secondZ - MassRise;

    /// <summary>By how much it is stretched; negative if it is compressed.</summary>
    /// <param name="distance">Between its ends.</param>
    /// <param name="margin">The range is drawn in by this at each end that it has, but not past its middle.</param>
    public double Stretch(double distance, double margin)
    {
        var (least, most) = Length;
        margin = double.MinNative(margin, (most - least) / 2);
        return double.MaxNative(0, distance - most + margin)
            - (least > 0 ? double.MaxNative(0, least + margin - distance) : 0);
    }
}

/// <summary>A problem's tethers. An end is an object that has any, and ends are numbered from 0.</summary>
internal sealed class TetherNet
{
    private readonly int[] _endOf;
    private readonly Tether[][] _atEnd;

    public TetherNet(int objects, Tether[] all)
    {
        var byItem = all.SelectMany(tether => new[] { (Item: tether.First, tether), (Item: tether.Second, tether) })
            .GroupBy(entry => entry.Item, entry => entry.tether)
            .ToArray();
        All = all;
        Items = [.. byItem.Select(group => group.Key)];
        _atEnd = [.. byItem.Select(group => group.ToArray())];
        _endOf = [.. Enumerable.Repeat(-1, objects)];
        foreach (var (end, item) in Items.Index())
            _endOf[item] = end;
    }

    public Tether[] All { get; }

    /// <summary>The object at each end.</summary>
    public int[] Items { get; }

    /// <summary>−1 for an object that has no tether.</summary>
    public int EndOf(int item) => _endOf[item];

    public bool Holds(int item) => _endOf[item] >= 0;

    public ReadOnlySpan<Tether> At(int item) => Holds(item) ? _atEnd[_endOf[item]] : [];

    /// <summary>Where each end is, given all shelves. One on a shelf that is not placed yet is on the axis.</summary>
    public ImmutableArray<Point3> EndsOn(ScaledProblem problem, IEnumerable<ShelfLayout> shelves)
    {
        var ends = new Point3[Items.Length];
        foreach (var shelf in shelves)
        {
            foreach (var (i, item) in shelf.Items.Index().Where(entry => Holds(entry.Item)))
            {
                var z = problem.CenterHeight(item, shelf.SeatOf(problem, item)) - problem.HeightOrigin;
                ends[_endOf[item]] = shelf.IsPlaced ? new Point3(shelf.X[i], shelf.Y[i], z) : new Point3(0, 0, z);
            }
        }

        return [.. ends];
    }
}

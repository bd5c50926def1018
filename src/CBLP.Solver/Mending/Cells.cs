using System.Numerics;
using System.Runtime.InteropServices;

namespace CBLP.Solver.Mending;

/// <summary>
/// Finds the objects near a place while they move. The few that are too large for a cell are near everything.
/// </summary>
internal sealed class Cells
{
    /// <summary>With fewer objects to a shelf, it is faster to look at them all.</summary>
    private const int FewOnShelf = 30;

    /// <summary>This share of the objects fit in a cell.</summary>
    private const double SmallShare = 0.99;

    private readonly Dictionary<(int Shelf, int Column, int Row), List<int>> _cells = [];
    private readonly List<int>[] _large;
    private readonly List<int>?[] _listOf;
    private readonly Part[] _parts;
    private readonly double _smallRadius;

    public Cells(Part[] parts, int shelfCount)
    {
        _parts = parts;
        _large = [.. Enumerable.Range(0, shelfCount).Select(_ => new List<int>())];
        _listOf = new List<int>?[parts.Length];
        if (parts.Length > FewOnShelf * shelfCount)
            _smallRadius = parts.Select(part => part.Radius).Order().ElementAt((int)(SmallShare * parts.Length));
    }

    public void Put(int item, int shelf, Complex center)
    {
        var list =
            _parts[item].Radius > _smallRadius
                ? _large[shelf]
                : CollectionsMarshal.GetValueRefOrAddDefault(
                    _cells,
                    (shelf, IndexOf(center.Real), IndexOf(center.Imaginary)),
                    out _
                ) ??= [];
        if (list == _listOf[item])
            return;

        Remove(item);
        list.Add(item);
        _listOf[item] = list;
    }

    public void Remove(int item)
    {
        _listOf[item]?.Remove(item);
        _listOf[item] = null;
    }

    /// <summary>At least all objects that reach into a disc.</summary>
    public void Gather(int shelf, Complex center, double radius, List<int> found)
    {
        found.Clear();
        found.AddRange(_large[shelf]);
        if (_smallRadius == 0)
            return;

        var reach = radius + _smallRadius;
        if (Math.Pow(reach / _smallRadius, 2) > _cells.Count)
        {
            found.AddRange(_cells.Where(cell => cell.Key.Shelf == shelf).SelectMany(cell => cell.Value));
            return;
        }

        var (firstRow, lastRow) = (IndexOf(center.Imaginary - reach), IndexOf(center.Imaginary + reach));
        for (int column = IndexOf(center.Real - reach), last = IndexOf(center.Real + reach); column <= last; column++)
        {
            for (var row = firstRow; row <= lastRow; row++)
            {
                if (_cells.TryGetValue((shelf, column, row), out var cell))
                    found.AddRange(cell);
            }
        }
    }

    private int IndexOf(double coordinate) => (int)Math.Clamp(Math.Floor(coordinate / (2 * _smallRadius)), -1e9, 1e9);
}

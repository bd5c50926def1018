using CBLP.Solver.Numerics;

namespace CBLP.Solver.Mending;

/// <summary>A set of objects from which one can be drawn at random. Each operation takes constant time.</summary>
internal sealed class ItemSet(int capacity)
{
    /// <summary>Each object's place in the list, from 1; 0 for one that is not there.</summary>
    private readonly int[] _numberOf = new int[capacity];

    /// <summary>It is changed only through this class.</summary>
    public List<int> Items { get; } = [];

    public int Count => Items.Count;

    public bool Contains(int item) => _numberOf[item] > 0;

    /// <summary>−1 for one that is not there.</summary>
    public int IndexOf(int item) => _numberOf[item] - 1;

    public int Draw(Rng rng) => Items[rng.Below(Items.Count)];

    /// <returns>False if it was there already.</returns>
    public bool Add(int item)
    {
        if (Contains(item))
            return false;
        Items.Add(item);
        _numberOf[item] = Items.Count;
        return true;
    }

    public void Set(int item, bool isIn)
    {
        if (isIn)
        {
            Add(item);
        }
        else if (Contains(item))
        {
            var last = Items[^1];
            Items[IndexOf(item)] = last;
            _numberOf[last] = _numberOf[item];
            _numberOf[item] = 0;
            Items.RemoveAt(Items.Count - 1);
        }
    }

    public void Clear()
    {
        foreach (var item in Items)
            _numberOf[item] = 0;
        Items.Clear();
    }
}

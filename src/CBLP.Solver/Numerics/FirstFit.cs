using System.Numerics;
using System.Runtime.CompilerServices;

namespace CBLP.Solver.Numerics;

/// <summary>A list of lengths in which the first that fits a gap is found in log n steps: a tree of minima.</summary>
internal sealed class FirstFit
{
    private readonly double[] _least;
    private readonly int _firstLeaf;

    public FirstFit(ReadOnlySpan<double> lengths)
    {
        _firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)lengths.Length + 1);
        _least = new double[2 * _firstLeaf];
        Array.Fill(_least, double.PositiveInfinity);
        lengths.CopyTo(_least.AsSpan(_firstLeaf));
        for (var node = _firstLeaf - 1; node > 0; node--)
            Update(node);
    }

    /// <returns>The first place from a start on whose length is no more than the gap, or −1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(int start, double gap)
    {
        var node = _firstLeaf + start;
        while (!(_least[node] <= gap))
        {
            // On to the largest subtree that begins where this one ends.
            node = (node + 1) >> BitOperations.TrailingZeroCount(node + 1);
            if (node == 1)
                return -1;
        }

        while (node < _firstLeaf)
            node = _least[2 * node] <= gap ? 2 * node : 2 * node + 1;
        return node - _firstLeaf;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int place)
    {
        _least[_firstLeaf + place] = double.PositiveInfinity;
        for (var node = (_firstLeaf + place) / 2; node > 0; node /= 2)
            Update(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Update(int node) => _least[node] = double.MinNative(_least[2 * node], _least[2 * node + 1]);
}

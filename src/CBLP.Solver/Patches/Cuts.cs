using System.Runtime.CompilerServices;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Patches;

/// <summary>
/// Divides a shelf into patches of about equal counts, by straight cuts at a random angle. The discs on a cut are held
/// in the patches on both sides, so that the loose discs of two patches never meet.
/// </summary>
internal sealed class Cuts
{
    /// <summary>A disc that comes this near to a cut, in mean radii, is held.</summary>
    private const float HalfSeam = 0.1f;

    /// <summary>
    /// A cut is placed from so many discs. Its error moves it, so that no disc is held in every round.
    /// </summary>
    private const int Sample = 255;

    private readonly SoftShelf _shelf;
    private readonly Rng _rng;
    private readonly List<Patch> _patches = [];

    /// <summary>Each slot's coordinates along the two directions of the cuts.</summary>
    private readonly float[] _along,
        _across;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cuts(SoftShelf shelf, Rng rng)
    {
        _shelf = shelf;
        _rng = rng;
        _along = new float[shelf.Count];
        _across = new float[shelf.Count];
        var (sin, cos) = MathF.SinCos((float)rng.Between(0, Math.Tau));
        for (var slot = 0; slot < shelf.Count; slot++)
        {
            _along[slot] = cos * shelf.X[slot] + sin * shelf.Y[slot];
            _across[slot] = cos * shelf.Y[slot] - sin * shelf.X[slot];
        }
    }

    public static List<Patch> Divide(SoftShelf shelf, int patches, Rng rng)
    {
        var cuts = new Cuts(shelf, rng);
        cuts.Divide([.. Enumerable.Range(0, shelf.Count)], held: [], patches);
        return cuts._patches;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(ReadOnlySpan<int> loose, ReadOnlySpan<int> held, int patches)
    {
        if (patches == 1 || loose.IsEmpty)
        {
            _patches.Add(new Patch([.. loose], [.. held]));
            return;
        }

        var below = patches / 2;
        var (coordinates, cut) = Choose(loose, (double)below / patches);
        var sizes = _shelf.Sizes;

        // The low side fills it from the start, and the high side from the end.
        var sorted = new int[loose.Length];
        int lows = 0,
            firstHigh = loose.Length;
        List<int> heldLow = [],
            heldHigh = [];
        void Hold(int slot, float offset)
        {
            var reach = sizes[slot] + HalfSeam;
            if (offset < reach)
                heldLow.Add(slot);
            if (offset > -reach)
                heldHigh.Add(slot);
        }

        foreach (var slot in loose)
        {
            var offset = coordinates[slot] - cut;
            if (Math.Abs(offset) < sizes[slot] + HalfSeam)
                Hold(slot, offset);
            else
                sorted[offset < 0 ? lows++ : --firstHigh] = slot;
        }

        foreach (var slot in held)
            Hold(slot, coordinates[slot] - cut);
        Divide(sorted.AsSpan(0, lows), [.. heldLow], below);
        Divide(sorted.AsSpan(firstHigh), [.. heldHigh], patches - below);
    }

    /// <summary>A cut across the longer side, with about this share of the discs below it.</summary>
    private (float[] Coordinates, float Cut) Choose(ReadOnlySpan<int> slots, double share)
    {
        Span<float> along = stackalloc float[Sample],
            across = stackalloc float[Sample];
        for (var i = 0; i < Sample; i++)
        {
            var slot = slots[_rng.Below(slots.Length)];
            (along[i], across[i]) = (_along[slot], _across[slot]);
        }

        along.Sort();
        across.Sort();
        var place = (int)(share * Sample);
        return along[^1] - along[0] > across[^1] - across[0] ? (_along, along[place]) : (_across, across[place]);
    }
}

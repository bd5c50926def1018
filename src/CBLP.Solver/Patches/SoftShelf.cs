using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Patches;

/// <summary>
/// A shelf between two rounds of a run in patches. Its slots have sizes of their own, which are those of their objects
/// again after each deal.
/// </summary>
internal sealed class SoftShelf
{
    private readonly SolverProblem _problem;

    /// <param name="problem">The problem.</param>
    /// <param name="shelf">It is placed.</param>
    /// <param name="wall">About the radius that it needs.</param>
    public SoftShelf(SolverProblem problem, ShelfLayout shelf, double wall)
    {
        _problem = problem;
        Shelf = shelf.Shelf;
        Wall = wall;
        Items = [.. shelf.Items];
        X = new float[Count];
        Y = new float[Count];
        Sizes = new float[Count];
        for (var slot = 0; slot < Count; slot++)
        {
            var (x, y) = problem.Pins[Items[slot]] ?? (shelf.X[slot], shelf.Y[slot]);
            (X[slot], Y[slot], Sizes[slot]) = ((float)x, (float)y, (float)problem.Radius[Items[slot]]);
        }
    }

    public int Shelf { get; }

    public int[] Items { get; }

    public float[] X { get; }

    public float[] Y { get; }

    public float[] Sizes { get; }

    public double Wall { get; private set; }

    public int Count => Items.Length;

    /// <summary>The area between the hub and the wall, over π.</summary>
    public double Ground => Wall * Wall - Hub * Hub;

    /// <summary>Its radius; 0 for none.</summary>
    public double Hub => _problem.Grounds[Shelf].CoreRadius;

    /// <summary>Σ size²</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SlotArea()
    {
        double area = 0;
        foreach (var size in Sizes)
            area += size * size;
        return area;
    }

    public bool IsPinned(int slot) => _problem.Pins.Holds(Items[slot]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Slots Take(ReadOnlySpan<int> slots)
    {
        var (x, y, sizes) = (new float[slots.Length], new float[slots.Length], new float[slots.Length]);
        for (var i = 0; i < slots.Length; i++)
            (x[i], y[i], sizes[i]) = (X[slots[i]], Y[slots[i]], Sizes[slots[i]]);
        return new Slots(
            ImmutableCollectionsMarshal.AsImmutableArray(x),
            ImmutableCollectionsMarshal.AsImmutableArray(y),
            ImmutableCollectionsMarshal.AsImmutableArray(sizes)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Patch patch, PatchChange change)
    {
        var growth = (float)change.Growth;
        var (x, y, sizes) = change.Loose;
        for (var i = 0; i < patch.Loose.Length; i++)
        {
            var slot = patch.Loose[i];
            (X[slot], Y[slot], Sizes[slot]) = (x[i], y[i], growth * sizes[i]);
        }

        foreach (var slot in patch.Held)
            Sizes[slot] = growth * (float)_problem.Radius[Items[slot]];
    }

    /// <summary>Multiplies all areas by a factor, while the hub and the pins stay as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stretch(double factor)
    {
        var hub = Hub * Hub;
        var scale = (float)Math.Sqrt(factor);
        Wall = Math.Sqrt(hub + factor * Ground);
        for (var slot = 0; slot < Count; slot++)
        {
            Sizes[slot] *= scale;
            var squared = X[slot] * X[slot] + Y[slot] * Y[slot];
            if (IsPinned(slot) || squared <= hub)
                continue;
            var outward = Math.Sqrt(factor + (1 - factor) * hub / squared);
            (X[slot], Y[slot]) = ((float)(outward * X[slot]), (float)(outward * Y[slot]));
        }
    }

    /// <summary>Gives each slot its object's size, and the shelf the width at which it is as full as before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FitToObjects()
    {
        double area = 0;
        foreach (var item in Items)
            area += _problem.Radius[item] * _problem.Radius[item];
        Stretch(area / SlotArea());
        TakeSizesOfObjects();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeSizesOfObjects()
    {
        for (var slot = 0; slot < Count; slot++)
            Sizes[slot] = (float)_problem.Radius[Items[slot]];
    }

    /// <param name="spread">Each position is multiplied by this.</param>
    public ShelfLayout Export(double spread) =>
        new(Shelf, [.. Items], [.. Array.ConvertAll(X, x => spread * x)], [.. Array.ConvertAll(Y, y => spread * y)]);
}

/// <summary>A part of a shelf, by its slots.</summary>
/// <param name="Loose">No other patch has these.</param>
/// <param name="Held">These lie on its seams, or are pinned.</param>
internal sealed record Patch(int[] Loose, int[] Held);

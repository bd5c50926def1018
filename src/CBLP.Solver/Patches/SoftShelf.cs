using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CBLP.Model;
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
    /// <summary>No slot gets farther than this out of its patch in one round, in mean radii.</summary>
    private const double Travel = 5;

    private readonly SolverProblem _problem;

    /// <param name="problem">The problem.</param>
    /// <param name="discs">The loose ones, which are placed.</param>
    /// <param name="fixtures">The shelf's other objects.</param>
    /// <param name="wall">About the radius that it needs.</param>
    public SoftShelf(SolverProblem problem, ShelfLayout discs, Fixtures fixtures, double wall)
    {
        _problem = problem;
        Fixtures = fixtures;
        Wall = wall;
        Items = [.. discs.Items];
        X = [.. discs.X.Select(x => (float)x)];
        Y = [.. discs.Y.Select(y => (float)y)];
        Sizes = new float[Count];
        TakeSizesOfObjects();
    }

    public Fixtures Fixtures { get; }

    public int Shelf => Fixtures.All.Shelf;

    public int[] Items { get; }

    public float[] X { get; }

    public float[] Y { get; }

    public float[] Sizes { get; }

    public double Wall { get; private set; }

    public int Count => Items.Length;

    /// <summary>The area that is free inside the wall, over π.</summary>
    public double FreeArea => Fixtures.Ground.Area.Within(Wall);

    /// <summary>Σ size²</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SlotArea()
    {
        double area = 0;
        foreach (var size in Sizes)
            area += size * size;
        return area;
    }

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

    /// <summary>Multiplies the free area inside each slot and inside the wall by a factor. The obstacles stay as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stretch(double factor)
    {
        var area = Fixtures.Ground.Area;
        var scale = (float)Math.Sqrt(factor);
        var (least, most) = (Math.Min(factor, 1 / factor), Math.Max(factor, 1 / factor));
        Wall = area.WallFor(factor * FreeArea);
        for (var slot = 0; slot < Count; slot++)
        {
            Sizes[slot] *= scale;
            var distance = MathF.Sqrt(X[slot] * X[slot] + Y[slot] * Y[slot]) + 1e-9;

            // A slot in a nook of a ring that is nearly all blocked would have to jump.
            var outward = Math.Clamp(area.WallFor(factor * area.Within(distance)) / distance, least, most);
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
    public ShelfLayout Export(double spread)
    {
        var fixtures = Fixtures.All;
        var shelf = fixtures with
        {
            Items = [.. Items, .. fixtures.Items],
            X = [.. X.Select(x => (double)x), .. fixtures.X],
            Y = [.. Y.Select(y => (double)y), .. fixtures.Y],
            Angles = fixtures.Angles.IsEmpty ? [] : [.. new double[Count], .. fixtures.Angles],
        };
        return shelf.Spread(spread);
    }

    /// <summary>The fixtures that the loose slots of a patch can come to touch.</summary>
    public ShelfLayout FixturesNear(Patch patch)
    {
        if (Fixtures.All.Items.IsEmpty || patch.Loose.Length == 0)
            return new ShelfLayout(Shelf, [], [], []);
        var (x, y) = (patch.Loose.Average(slot => X[slot]), patch.Loose.Average(slot => Y[slot]));
        var reach = patch.Loose.Max(slot => float.Hypot(X[slot] - x, Y[slot] - y) + Sizes[slot]);
        return Fixtures.Within(new Disc(x, y, reach + Travel));
    }
}

/// <summary>A part of a shelf, by its slots.</summary>
/// <param name="Loose">No other patch has these.</param>
/// <param name="Held">These lie on its seams.</param>
internal sealed record Patch(int[] Loose, int[] Held);

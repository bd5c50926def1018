using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Patches;

/// <summary>
/// A shelf of a <see cref="SlotLayout"/>. Its slots have sizes of their own, which follow those of their objects again
/// after each deal. One that is away stays as it was lent, but for the changes to the whole shelf.
/// </summary>
internal sealed class SoftShelf
{
    /// <summary>No slot gets farther than this out of its patch in one sweep, in mean radii.</summary>
    private const double Travel = 5;

    private readonly SolverProblem _problem;
    private readonly SlotState[] _states;
    private Stretch _toFirst = 1;

    /// <param name="problem">The problem.</param>
    /// <param name="discs">The loose ones, which are placed.</param>
    /// <param name="fixtures">The shelf's other objects.</param>
    /// <param name="wall">About the radius that it needs.</param>
    public SoftShelf(SolverProblem problem, ShelfLayout discs, Fixtures fixtures, double wall)
    {
        _problem = problem;
        Fixtures = fixtures;
        Wall = FirstWall = wall;
        Items = [.. discs.Items];
        X = [.. discs.X.Select(x => (float)x)];
        Y = [.. discs.Y.Select(y => (float)y)];
        Sizes = new float[Count];
        _states = new SlotState[Count];
        TakeSizesOfObjects();
    }

    private enum SlotState : byte
    {
        Dealt,
        Away,
        Back,
    }

    public Fixtures Fixtures { get; }

    public int Shelf => Fixtures.All.Shelf;

    public int[] Items { get; }

    public float[] X { get; }

    public float[] Y { get; }

    public float[] Sizes { get; }

    public double Wall { get; private set; }

    public double FirstWall { get; }

    public int Count => Items.Length;

    /// <summary>The area that is free inside the wall, over π.</summary>
    public double FreeArea => Fixtures.Ground.Area.Within(Wall);

    public bool IsHome(int slot) => _states[slot] != SlotState.Away;

    public Disc AtFirstScale(int slot)
    {
        return new Disc(_toFirst.X * X[slot], _toFirst.Y * Y[slot], _toFirst.Mean * Sizes[slot]);
    }

    /// <summary>Whether some of a patch's slots have come back since the last deal.</summary>
    public bool AwaitsDeal(Patch patch) => patch.Loose.Exists(slot => _states[slot] == SlotState.Back);

    public void Lend(Patch patch) => Mark(patch, SlotState.Away);

    public void TakeBack(Patch patch) => Mark(patch, SlotState.Back);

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

    /// <summary>Only the change counts, as the shelf may have been stretched since the slots were sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Patch patch, Slots sent, PatchChange change)
    {
        var growth = (float)change.Growth;
        var (x, y, sizes) = change.Loose;
        var items = patch.Loose.ConvertAll(slot => Items[slot]);
        for (var i = 0; i < items.Count; i++)
        {
            var slot = patch.Loose[i];
            X[slot] += x[i] - sent.X[i];
            Y[slot] += y[i] - sent.Y[i];
            Sizes[slot] *= growth * sizes[i] / sent.Radius[i];
            Items[slot] = items[change.Origins[i]];
        }

        foreach (var slot in patch.Seam)
            Sizes[slot] *= growth;
    }

    /// <summary>Multiplies the free area inside each slot and inside the wall by a factor. The obstacles stay as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(double factor)
    {
        var (area, boundary, before) = (Fixtures.Ground.Area, _problem.Boundary, Wall);
        var scale = (float)Math.Sqrt(factor);
        var (least, most) = (Math.Min(factor, 1 / factor), Math.Max(factor, 1 / factor));
        Wall = area.WallFor(factor * FreeArea);
        _toFirst = boundary.StretchOf(Wall, FirstWall / Wall);

        // A slot in a nook of a ring that is nearly all blocked would have to jump.
        Stretch Outward(int slot)
        {
            var wall =
                1e-9
                + (
                    boundary.IsRound
                        ? MathF.Sqrt(X[slot] * X[slot] + Y[slot] * Y[slot])
                        : boundary.WallAround(Footprint.OfDisc(X[slot], Y[slot], 0))
                );
            var stretch = boundary.StretchOf(wall, area.WallFor(factor * area.Within(wall)) / wall);
            return new Stretch(
                Math.Clamp(stretch.X, least * least, most * most),
                Math.Clamp(stretch.Y, least * least, most * most)
            );
        }

        Stretch? alike =
            Fixtures.Ground.Obstacles.Length == 0 ? boundary.StretchOf(before, Wall / before) : default(Stretch?);
        for (var slot = 0; slot < Count; slot++)
        {
            var outward = alike ?? Outward(slot);
            X[slot] *= (float)outward.X;
            Y[slot] *= (float)outward.Y;
            Sizes[slot] *= scale;
        }
    }

    /// <summary>
    /// After a deal: the slots at home share their area in proportion to their objects. The shelf then takes the width at
    /// which all its slots have the area of their objects.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FitToObjects()
    {
        double ofObjects = 0,
            ofObjectsAtHome = 0,
            ofSlotsAtHome = 0;
        for (var slot = 0; slot < Count; slot++)
        {
            var radius = _problem.Radius[Items[slot]];
            ofObjects += radius * radius;
            if (!IsHome(slot))
                continue;
            ofObjectsAtHome += radius * radius;
            ofSlotsAtHome += Sizes[slot] * Sizes[slot];
        }

        var scale = Math.Sqrt(ofSlotsAtHome / ofObjectsAtHome);
        for (var slot = 0; slot < Count; slot++)
        {
            if (IsHome(slot))
                (Sizes[slot], _states[slot]) = ((float)(scale * _problem.Radius[Items[slot]]), SlotState.Dealt);
        }

        Expand(ofObjects / SlotArea());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeSizesOfObjects()
    {
        for (var slot = 0; slot < Count; slot++)
            Sizes[slot] = (float)_problem.Radius[Items[slot]];
    }

    public ShelfLayout Export()
    {
        var fixtures = Fixtures.All;
        return fixtures with
        {
            Items = [.. Items, .. fixtures.Items],
            X = [.. X.Select(x => (double)x), .. fixtures.X],
            Y = [.. Y.Select(y => (double)y), .. fixtures.Y],
            Angles = fixtures.Angles.IsEmpty ? [] : [.. new double[Count], .. fixtures.Angles],
        };
    }

    /// <summary>The fixtures that the loose slots of a patch can come to touch.</summary>
    public ShelfLayout FixturesNear(Patch patch)
    {
        if (Fixtures.All.Items.IsEmpty || patch.Loose.Count == 0)
            return new ShelfLayout(Shelf, [], [], []);
        var (x, y) = (patch.Loose.Average(slot => X[slot]), patch.Loose.Average(slot => Y[slot]));
        var reach = patch.Loose.Max(slot => float.Hypot(X[slot] - x, Y[slot] - y) + Sizes[slot]);
        return Fixtures.Within(new Disc(x, y, reach + Travel));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mark(Patch patch, SlotState state)
    {
        foreach (var slot in patch.Loose)
            _states[slot] = state;
        foreach (var slot in patch.Seam)
            _states[slot] = state;
    }
}

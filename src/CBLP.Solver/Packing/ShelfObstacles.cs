using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Grounds;

namespace CBLP.Solver.Packing;

/// <summary>Discs as rows of floats, each row padded to whole vectors.</summary>
internal unsafe struct DiscRows
{
    public float* X,
        Y,
        Radius,
        Energy,
        GradientX,
        GradientY;

    public int Count;
}

/// <summary>
/// The obstacles of one shelf's <see cref="Ground"/>, for the kernel. Their bounding boxes lie in rows, so that a block of
/// objects is tested against a whole vector of them at once.
/// </summary>
internal sealed unsafe class ShelfObstacles<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>
    /// A zone is this many times as stiff as an object. No room at the wall frees an object that zones hold, so a run has to
    /// learn early that it does not fit between them.
    /// </summary>
    public const float ZoneStiffness = 4;

    /// <summary>Gives a disc on the very center of a round obstacle a way out.</summary>
    private const float Nudge = 1e-10f;

    /// <summary>Testing a block against this many bounding boxes is one unit of work.</summary>
    private const int BoundsInWork = 64;

    private readonly AlignedBuffer _bounds;
    private readonly int[] _near;

    private ShelfObstacles(Footprint[] all)
    {
        All = all;
        Around = Array.ConvertAll(all, obstacle => obstacle.Around);
        _near = [.. Enumerable.Range(0, all.Length)];
        _bounds = new AlignedBuffer(4, all.Length + TLanes.Width);
        new Span<float>(_bounds.Row(0), all.Length + TLanes.Width).Fill(float.MaxValue);
        foreach (var (i, obstacle) in all.Index())
        {
            var halfX = obstacle.Extent(Complex.One) + obstacle.Rounding;
            var halfY = obstacle.Extent(Complex.ImaginaryOne) + obstacle.Rounding;
            _bounds.Row(0)[i] = (float)(obstacle.Center.Real - halfX);
            _bounds.Row(1)[i] = (float)(obstacle.Center.Real + halfX);
            _bounds.Row(2)[i] = (float)(obstacle.Center.Imaginary - halfY);
            _bounds.Row(3)[i] = (float)(obstacle.Center.Imaginary + halfY);
        }
    }

    public Footprint[] All { get; }

    /// <summary>The disc around each.</summary>
    public Disc[] Around { get; }

    /// <param name="onShelf">Each shelf's obstacles, or no entry at all if there are none.</param>
    /// <returns>Gives null for a shelf that has none.</returns>
    public static Func<int, ShelfObstacles<TLanes>?> ByShelf(Footprint[][] onShelf)
    {
        var made = new ShelfObstacles<TLanes>?[onShelf.Length];
        return shelf => shelf < made.Length && onShelf[shelf].Length > 0 ? made[shelf] ??= new(onShelf[shelf]) : null;
    }

    /// <summary>The hub alone holds nothing fast, and is as soft as the wall.</summary>
    public float Stiffness => All is [{ IsRound: true, Center: { Real: 0, Imaginary: 0 } }] ? 1 : ZoneStiffness;

    /// <summary>The work of finding the near ones for each block of this many objects.</summary>
    public int SearchWork(int objects) => objects * All.Length / (TLanes.Width * BoundsInWork);

    /// <summary>Those that may touch any of a block's first discs. The span is good until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Near(float* x, float* y, float* radius, int count)
    {
        if (All.Length <= TLanes.Width)
            return _near;

        float left = float.MaxValue,
            right = float.MinValue,
            bottom = float.MaxValue,
            top = float.MinValue;
        for (var i = 0; i < Math.Min(count, TLanes.Width); i++)
        {
            (left, right) = (float.MinNative(left, x[i] - radius[i]), float.MaxNative(right, x[i] + radius[i]));
            (bottom, top) = (float.MinNative(bottom, y[i] - radius[i]), float.MaxNative(top, y[i] + radius[i]));
        }

        var found = 0;
        float* lefts = _bounds.Row(0),
            rights = _bounds.Row(1),
            bottoms = _bounds.Row(2),
            tops = _bounds.Row(3);
        for (var first = 0; first < All.Length; first += TLanes.Width)
        {
            var lanes =
                TLanes.LessBits(TLanes.Load(lefts + first), TLanes.All(right))
                & TLanes.LessBits(TLanes.All(left), TLanes.Load(rights + first))
                & TLanes.LessBits(TLanes.Load(bottoms + first), TLanes.All(top))
                & TLanes.LessBits(TLanes.All(bottom), TLanes.Load(tops + first));
            for (; lanes != 0; lanes &= lanes - 1)
                _near[found++] = first + BitOperations.TrailingZeroCount(lanes);
        }

        return _near.AsSpan(0, found);
    }

    /// <summary>Adds each disc's squared depth in each obstacle to its energy, and the derivatives to its gradient.</summary>
    /// <returns>The work.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddTo(in DiscRows discs)
    {
        var work = SearchWork(discs.Count);
        var stiffness = TLanes.All(Stiffness);
        for (var i = 0; i < discs.Count; i += TLanes.Width)
        {
            foreach (var index in Near(discs.X + i, discs.Y + i, discs.Radius + i, discs.Count - i))
            {
                ref readonly var around = ref Around[index];
                TLanes x = TLanes.Load(discs.X + i) - TLanes.All((float)around.X) + TLanes.All(Nudge),
                    y = TLanes.Load(discs.Y + i) - TLanes.All((float)around.Y);
                var contact = TLanes.All((float)around.Radius) + TLanes.Load(discs.Radius + i);
                var squared = TLanes.AddProduct(x * x, y, y);
                if (!TLanes.AnyLess(squared, contact * contact))
                    continue;

                work++;
                if (!All[index].IsRound)
                {
                    AddBox(All[index], discs, i, Stiffness);
                    continue;
                }

                var distance = TLanes.Sqrt(squared);
                var depth = TLanes.Max(contact - distance, default);
                var force = stiffness * depth;
                var push = (force + force) / distance;
                TLanes.AddProduct(TLanes.Load(discs.Energy + i), force, depth).Store(discs.Energy + i);
                TLanes.SubtractProduct(TLanes.Load(discs.GradientX + i), push, x).Store(discs.GradientX + i);
                TLanes.SubtractProduct(TLanes.Load(discs.GradientY + i), push, y).Store(discs.GradientY + i);
            }
        }

        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddBox(in Footprint box, in DiscRows discs, int i, float stiffness)
    {
        var block = new Footprints<TLanes>
        {
            X = TLanes.Load(discs.X + i),
            Y = TLanes.Load(discs.Y + i),
            Rounding = TLanes.Load(discs.Radius + i),
        };
        var contact = BoxContact<TLanes>.WithDisc(Footprints<TLanes>.All(box), block);
        var times = TLanes.All(stiffness);
        TLanes.AddProduct(TLanes.Load(discs.Energy + i), times, contact.Energy).Store(discs.Energy + i);
        TLanes.SubtractProduct(TLanes.Load(discs.GradientX + i), times, contact.ByX).Store(discs.GradientX + i);
        TLanes.SubtractProduct(TLanes.Load(discs.GradientY + i), times, contact.ByY).Store(discs.GradientY + i);
    }
}

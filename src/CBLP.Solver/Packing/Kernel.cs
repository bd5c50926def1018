using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CBLP.Model;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Packing;

/// <summary>The vectorized operations on shelves, with their buffers. Nothing here allocates once it is warm.</summary>
internal abstract class Kernel
{
    /// <summary>
    /// The work done so far, in discs times passes, plus an overhead for each. It stands in for the clock.
    /// </summary>
    public long Work { get; protected set; }

    /// <summary>Counts work that was done beside the kernel.</summary>
    public void AddWork(long work) => Work += work;

    /// <summary>A kernel on the widest vectors that this processor has.</summary>
    /// <param name="obstacles">Each shelf's, or no entry at all if there are none.</param>
    /// <param name="cancellation">Ends a relaxation early.</param>
    public static Kernel Create(Footprint[][] obstacles, CancellationToken cancellation) =>
        Vector512.IsHardwareAccelerated
            ? new Kernel<Lanes512>(obstacles, cancellation)
            : new Kernel<PortableLanes>(obstacles, cancellation);

    /// <summary>
    /// Moves the discs of some shelves, and the wall that they share, to a local minimum of the enthalpy.
    /// </summary>
    public abstract Relaxed Relax(ReadOnlySpan<ShelfPacking> shelves, in Forces forces, in StopRule stop);

    /// <summary>How hard each slot is squeezed. The span is good until the next call.</summary>
    public abstract ReadOnlySpan<float> Squeeze(ShelfPacking packing, in Forces forces);

    /// <summary>A roomy spot for a disc.</summary>
    public abstract (float X, float Y) FindHole(ShelfPacking packing, Body body, in HoleSearch search, Rng rng);

    /// <summary>Reorders the slots for speed. It pays after the discs have traveled.</summary>
    public abstract void SortSlots(ShelfPacking packing);
}

internal sealed unsafe class Kernel<TLanes> : Kernel
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>What a search for a hole costs beside its probes, in discs.</summary>
    private const int HoleOverhead = 12;

    private readonly Enthalpy<TLanes> _enthalpy;
    private readonly HoleFinder<TLanes> _holes;
    private readonly SlotOrder _order = new(TLanes.Width);
    private readonly CancellationToken _cancellation;
    private Lbfgs<TLanes> _minimizer = new(0);

    public Kernel(Footprint[][] obstacles, CancellationToken cancellation)
    {
        var obstaclesOn = ShelfObstacles<TLanes>.ByShelf(obstacles);
        _enthalpy = new Enthalpy<TLanes>(obstaclesOn);
        _holes = new HoleFinder<TLanes>(obstaclesOn);
        _cancellation = cancellation;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public override Relaxed Relax(ReadOnlySpan<ShelfPacking> shelves, in Forces forces, in StopRule stop)
    {
        Load(shelves, forces);
        var enthalpy = _minimizer.Minimize(_enthalpy, stop, _cancellation);
        _enthalpy.Unload(_minimizer.Point, shelves);
        Work += (_minimizer.Evaluations + 1L) * _enthalpy.Work;
        return new Relaxed(enthalpy, _enthalpy.MomentEnergy);
    }

    public override ReadOnlySpan<float> Squeeze(ShelfPacking packing, in Forces forces)
    {
        Load([packing], forces with { Moments = null });
        var squeeze = _minimizer.Scratch(0);
        _enthalpy.Squeeze(_minimizer.Point, _minimizer.Scratch(1), squeeze);
        Work += 2 * _enthalpy.Work;
        return new ReadOnlySpan<float>(squeeze, packing.Count);
    }

    public override (float X, float Y) FindHole(ShelfPacking packing, Body body, in HoleSearch search, Rng rng)
    {
        Work += (long)search.Probes * (packing.Count + HoleOverhead) / 8;
        return _holes.Find(packing, body, search, rng);
    }

    public override void SortSlots(ShelfPacking packing) => _order.Sort(packing);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Load(ReadOnlySpan<ShelfPacking> shelves, in Forces forces)
    {
        var size = Enthalpy<TLanes>.SizeFor(shelves);
        if (size > _minimizer.Capacity)
            _minimizer = new Lbfgs<TLanes>(size + size / 8 + 4 * TLanes.Width);
        _enthalpy.Load(shelves, forces, _minimizer.Point);
    }
}

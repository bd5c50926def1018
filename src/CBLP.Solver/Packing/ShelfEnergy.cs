using CBLP.Model.Containers;

namespace CBLP.Solver.Packing;

/// <summary>The strain of one shelf inside a wall, and its gradient.</summary>
/// <remarks>A shelf's part of a point starts with all x and then all y, each padded to whole blocks.</remarks>
/// <param name="capacity">The most objects.</param>
internal abstract unsafe class ShelfEnergy<TLanes>(int capacity)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Where padding lanes sit, touching nothing.</summary>
    protected const float Faraway = 1e15f;

    /// <summary>Keeps a disc on the axis from dividing by zero.</summary>
    protected const float Tiny = 1e-10f;

    /// <summary>Testing an object against this many sides is one unit of work.</summary>
    private const int SidesInWork = 32;

    public int Capacity { get; } = capacity;

    public MomentRows<TLanes> Moments { get; } = new(capacity);

    /// <summary>The number of objects, padded to whole blocks.</summary>
    public int Padded { get; private set; }

    /// <summary>The work of one evaluation, in objects. It is more where they have very many neighbors.</summary>
    public int Work => Math.Max(Count, Near.Length / 8) + ObstacleWork + Count * Sides.Length / SidesInWork;

    /// <summary>Those of the shelf that is loaded next, if it has any.</summary>
    public ShelfObstacles<TLanes>? Obstacles { get; set; }

    /// <summary>What they cost in the last evaluation.</summary>
    protected int ObstacleWork { get; set; }

    /// <summary>Those of the loaded shelf's wall; none if it is round.</summary>
    protected Side[] Sides { get; private set; } = [];

    protected NeighborList<TLanes> Near { get; } = new(capacity);

    protected int Count { get; private set; }

    /// <summary>The length of a shelf's part of a point.</summary>
    public static int SizeFor(ShelfPacking packing) =>
        (packing.Outlines is null ? 2 : 3) * NeighborList<TLanes>.BlocksFor(packing.Count) * TLanes.Width;

    /// <summary>Writes the shelf's part of a point.</summary>
    public abstract void Load(ShelfPacking packing, in Forces forces, float* point);

    public virtual void Unload(float* point, ShelfPacking packing)
    {
        new Span<float>(point, Count).CopyTo(packing.X);
        new Span<float>(point + Padded, Count).CopyTo(packing.Y);
    }

    /// <summary>Sets the gradient, and returns the strain and the force of the objects on the wall.</summary>
    public abstract (float Strain, float WallForce) Evaluate(float* point, float wall, float* gradient);

    /// <summary>A pin takes up all force, so this comes after every other term.</summary>
    public abstract void HoldPins(float* gradient);

    /// <summary>How hard each object is squeezed: about the derivative of the strain by its radius.</summary>
    /// <param name="point">Where the objects are.</param>
    /// <param name="wall">Where the wall is.</param>
    /// <param name="scratch">As long as the point.</param>
    /// <param name="squeeze">Gets one number for each object.</param>
    public abstract void Squeeze(float* point, float wall, float* scratch, float* squeeze);

    protected void LoadPositions(ShelfPacking packing, float* point)
    {
        Count = packing.Count;
        ObstacleWork = 0;
        Sides = packing.Boundary.Sides;
        Padded = NeighborList<TLanes>.BlocksFor(Count) * TLanes.Width;
        packing.X.CopyTo(new Span<float>(point, Count));
        packing.Y.CopyTo(new Span<float>(point + Padded, Count));
        for (var slot = Count; slot < Padded; slot++)
        {
            point[slot] = Faraway;
            point[Padded + slot] = 0;
        }
    }

    /// <summary>Multiplies the gradient by x and y with 0 for each pinned object, and with 1 for the others.</summary>
    protected void Mask(float* gradient, float* mobility)
    {
        for (var i = 0; i < Count; i += TLanes.Width)
        {
            var factor = TLanes.Load(mobility + i);
            (factor * TLanes.Load(gradient + i)).Store(gradient + i);
            (factor * TLanes.Load(gradient + Padded + i)).Store(gradient + Padded + i);
        }
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Model;

namespace CBLP.Solver.Packing;

/// <summary>
/// The contacts of a shelf that may have boxes: those of two objects, and those of an object and an obstacle. The circles
/// around them are tested a block at a time, and the pairs that pass go to a <see cref="ContactBatch{TLanes}"/>.
/// </summary>
internal sealed unsafe class BoxPairs<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly ContactBatch<TLanes> _ofBoxes = new(ofBoxes: true);
    private readonly ContactBatch<TLanes> _withDiscs = new(ofBoxes: false);
    private readonly AlignedBuffer _rows;
    private readonly float* _bottom,
        _top;
    private readonly bool[] _isBox;
    private AlignedBuffer _slotBuffer;
    private ShelfObstacles<TLanes>? _obstacles;

    /// <param name="capacity">The most objects, padded to whole blocks.</param>
    public BoxPairs(int capacity)
    {
        _rows = new AlignedBuffer(3, capacity);
        OuterRadius = _rows.Row(0);
        _bottom = _rows.Row(1);
        _top = _rows.Row(2);
        _isBox = new bool[capacity];
        MakeSlots([]);
    }

    /// <summary>Those of the objects, and then those of the obstacles.</summary>
    public ContactSlot* Slots { get; private set; }

    /// <summary>Of the circle around each object.</summary>
    public float* OuterRadius { get; }

    /// <summary>The objects are to be set afterward.</summary>
    public void SetObstacles(ShelfObstacles<TLanes>? obstacles)
    {
        if (obstacles != _obstacles)
            MakeSlots(obstacles?.All ?? []);
        _obstacles = obstacles;
    }

    [MemberNotNull(nameof(_slotBuffer))]
    private void MakeSlots(Footprint[] grounds)
    {
        _slotBuffer = new AlignedBuffer(1, (_isBox.Length + grounds.Length) * sizeof(ContactSlot) / sizeof(float));
        Slots = (ContactSlot*)_slotBuffer.Row(0);
        foreach (var (index, ground) in grounds.Index())
        {
            Slots[_isBox.Length + index] = new ContactSlot
            {
                X = (float)ground.Center.Real,
                Y = (float)ground.Center.Imaginary,
                Cos = (float)ground.Heading.Real,
                Sin = (float)ground.Heading.Imaginary,
                HalfLength = (float)ground.HalfLength,
                HalfWidth = (float)ground.HalfWidth,
                Rounding = (float)ground.Rounding,
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetObject(int slot, in Body body, float halfLength, float halfWidth, float rounding)
    {
        Slots[slot].HalfLength = halfLength;
        Slots[slot].HalfWidth = halfWidth;
        Slots[slot].Rounding = rounding;
        OuterRadius[slot] = MathF.Sqrt(halfLength * halfLength + halfWidth * halfWidth) + rounding;
        (_bottom[slot], _top[slot]) = (body.Bottom, body.Top);
        _isBox[slot] = halfLength > 0;
    }

    /// <summary>Adds every contact to the sums in its slots, whose places and angles must be set.</summary>
    /// <returns>The energy of all.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Add(float* x, float* y, int count, NeighborList<TLanes> near)
    {
        for (int first = 0, block = 0; first < count; first += TLanes.Width, block++)
        {
            var listed = near.Neighbors.AsSpan((block == 0 ? 0 : near.Ends[block - 1])..near.Ends[block]);
            AddAmongObjects(x, y, first, Math.Min(count, first + TLanes.Width), listed);
        }

        var energy = _ofBoxes.Finish() + _withDiscs.Finish();
        if (_obstacles is null)
            return energy;

        _ofBoxes.Stiffness = _withDiscs.Stiffness = _obstacles.Stiffness;
        for (var first = 0; first < count; first += TLanes.Width)
            AddObstacles(_obstacles, x, y, first, count);
        energy += _ofBoxes.Finish() + _withDiscs.Finish();
        _ofBoxes.Stiffness = _withDiscs.Stiffness = 1;
        return energy;
    }

    /// <summary>Each pair is taken once, in the block of the one that comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAmongObjects(float* x, float* y, int first, int end, ReadOnlySpan<int> listed)
    {
        var next = listed.Length;
        for (var mate = first + 1; mate < end || (next > 0 && listed[next - 1] >= end); mate++)
        {
            var other = mate < end ? mate : listed[--next];
            TLanes dx = TLanes.Load(x + first) - TLanes.All(x[other]),
                dy = TLanes.Load(y + first) - TLanes.All(y[other]),
                reach = TLanes.Load(OuterRadius + first) + TLanes.All(OuterRadius[other]);
            var lanes =
                TLanes.LessBits(TLanes.AddProduct(dx * dx, dy, dy), reach * reach)
                & TLanes.LessBits(TLanes.Load(_bottom + first), TLanes.All(_top[other]))
                & TLanes.LessBits(TLanes.All(_bottom[other]), TLanes.Load(_top + first));
            var earlier = mate < end ? (1u << (mate - first)) - 1 : uint.MaxValue;
            AddPairs(first, lanes & earlier, Slots + other, _isBox[other]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddObstacles(ShelfObstacles<TLanes> obstacles, float* x, float* y, int first, int count)
    {
        foreach (var index in obstacles.Near(x + first, y + first, OuterRadius + first, count - first))
        {
            var (around, isBox) = (obstacles.Around[index], !obstacles.All[index].IsRound);
            TLanes dx = TLanes.Load(x + first) - TLanes.All((float)around.X),
                dy = TLanes.Load(y + first) - TLanes.All((float)around.Y),
                reach = TLanes.Load(OuterRadius + first) + TLanes.All((float)around.Radius);
            var lanes = TLanes.LessBits(TLanes.AddProduct(dx * dx, dy, dy), reach * reach);
            AddPairs(first, lanes, Slots + _isBox.Length + index, isBox);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPairs(int first, uint lanes, ContactSlot* other, bool otherIsBox)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var slot = first + BitOperations.TrailingZeroCount(lanes);
            if (!otherIsBox)
                _withDiscs.Add(Slots + slot, other);
            else if (_isBox[slot])
                _ofBoxes.Add(Slots + slot, other);
            else
                _withDiscs.Add(other, Slots + slot);
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CBLP.Solver.Packing;

/// <summary>One footprint of a shelf, with the sums over its contacts.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ContactSlot
{
    public float X,
        Y,
        Cos,
        Sin,
        HalfLength,
        HalfWidth,
        Rounding;

    public float Energy,
        ByX,
        ByY,
        ByAngle;
}

/// <summary>
/// Pairs that may touch, gathered so that each fills a lane. A <see cref="BoxContact{TLanes}"/> costs too much to be
/// found for a whole block of which one or two objects are near.
/// </summary>
internal sealed unsafe class ContactBatch<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int Size = 48;

    /// <summary>Where the rows of the second footprints and those of the contacts start, and the number of all rows.</summary>
    private const int SecondRows = 7,
        ContactRows = 14,
        Rows = 19;

    private readonly AlignedBuffer _buffer = new(Rows, Size);
    private readonly ContactSlot*[] _firsts = new ContactSlot*[Size];
    private readonly ContactSlot*[] _seconds = new ContactSlot*[Size];
    private readonly float* _rows;
    private readonly bool _ofBoxes;
    private int _count;
    private float _energy;

    /// <summary>The factor on each contact. It may change only while the batch is empty.</summary>
    public float Stiffness { get; set; } = 1;

    /// <param name="ofBoxes">Whether both of each pair are boxes. If not, the second is a disc.</param>
    public ContactBatch(bool ofBoxes)
    {
        _ofBoxes = ofBoxes;
        _rows = _buffer.Row(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ContactSlot* first, ContactSlot* second)
    {
        _firsts[_count] = first;
        _seconds[_count] = second;
        if (++_count == Size)
            Flush();
    }

    /// <summary>Adds each contact to the sums of its two slots, and returns the energy of all since the last call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Finish()
    {
        Flush();
        var energy = _energy;
        _energy = 0;
        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(ContactSlot* slot, float* lane, bool isBox)
    {
        lane[0] = slot->X;
        lane[Size] = slot->Y;
        lane[2 * Size] = slot->Rounding;
        if (!isBox)
            return;
        lane[3 * Size] = slot->Cos;
        lane[4 * Size] = slot->Sin;
        lane[5 * Size] = slot->HalfLength;
        lane[6 * Size] = slot->HalfWidth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load(float* lanes, out Footprints<TLanes> footprints)
    {
        footprints.X = TLanes.Load(lanes);
        footprints.Y = TLanes.Load(lanes + Size);
        footprints.Rounding = TLanes.Load(lanes + 2 * Size);
        footprints.Cos = TLanes.Load(lanes + 3 * Size);
        footprints.Sin = TLanes.Load(lanes + 4 * Size);
        footprints.HalfLength = TLanes.Load(lanes + 5 * Size);
        footprints.HalfWidth = TLanes.Load(lanes + 6 * Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Flush()
    {
        var (firsts, seconds, count, ofBoxes) = (_firsts, _seconds, _count, _ofBoxes);
        var rows = _rows;
        for (var pair = 0; pair < count; pair++)
        {
            Gather(firsts[pair], rows + pair, isBox: true);
            Gather(seconds[pair], rows + SecondRows * Size + pair, ofBoxes);
        }

        for (var pair = 0; pair < count; pair += TLanes.Width)
            FindContacts(rows + pair);
        Scatter();
        _count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindContacts(float* lanes)
    {
        Load(lanes, out var first);
        Load(lanes + SecondRows * Size, out var second);
        var contact = _ofBoxes ? BoxContact<TLanes>.OfBoxes(first, second) : BoxContact<TLanes>.WithDisc(first, second);
        var results = lanes + ContactRows * Size;
        var stiffness = TLanes.All(Stiffness);
        (stiffness * contact.Energy).Store(results);
        (stiffness * contact.ByX).Store(results + Size);
        (stiffness * contact.ByY).Store(results + 2 * Size);
        (stiffness * contact.ByAngle).Store(results + 3 * Size);
        (stiffness * contact.ByOtherAngle).Store(results + 4 * Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scatter()
    {
        var (firsts, seconds, count, total) = (_firsts, _seconds, _count, _energy);
        var lane = _rows + ContactRows * Size;
        for (var pair = 0; pair < count; pair++, lane++)
        {
            ContactSlot* first = firsts[pair],
                second = seconds[pair];
            var (energy, byX, byY) = (lane[0], lane[Size], lane[2 * Size]);
            total += energy;
            first->Energy += energy;
            first->ByX += byX;
            first->ByY += byY;
            first->ByAngle += lane[3 * Size];
            second->Energy += energy;
            second->ByX -= byX;
            second->ByY -= byY;
            second->ByAngle += lane[4 * Size];
        }

        _energy = total;
    }
}

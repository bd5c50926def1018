using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Packing;

/// <summary>An object on a shelf, as the kernel needs it.</summary>
/// <param name="Item">Which object it is.</param>
/// <param name="Radius">Its radius; for a box, that of a disc with its area.</param>
/// <param name="Inset">How far in from the nominal wall the real one is, for this object.</param>
/// <param name="Mass">Its share of the mass.</param>
internal readonly record struct Body(int Item, float Radius, float Inset, float Mass)
{
    /// <summary>The height of its center.</summary>
    public float Z { get; init; }

    /// <summary>Two bodies collide only where their intervals from here to <see cref="Top"/> overlap.</summary>
    public float Bottom { get; init; } = -1;

    public float Top { get; init; } = float.MaxValue;

    public bool IsPinned { get; init; }

    /// <summary>Whether it belongs to a patch's rim. It is then pinned, and neither turns nor changes its seat.</summary>
    public bool IsHeld { get; init; }

    public bool Hangs { get; init; }

    /// <summary>Whether the search may change its mount.</summary>
    public bool ChoosesMount { get; init; }

    public bool CollidesWith(in Body other) => Bottom < other.Top && other.Bottom < Top;
}

/// <summary>
/// The discs on one shelf inside a wall, overlaps allowed. A slot is a place in the packing: an exchange of two objects
/// swaps their bodies and leaves the positions, so slots that are near in the list stay near in the plane.
/// </summary>
internal sealed class ShelfPacking
{
    private Body[] _bodies = [];
    private float[] _x = [];
    private float[] _y = [];
    private float[] _angles = [];

    /// <summary>Its number in the container.</summary>
    public int Shelf { get; set; }

    /// <summary>The shelf's place among those of the work unit. The kernel keeps a neighbor list for each.</summary>
    public int Index { get; set; }

    public int Count { get; private set; }

    public Span<Body> Bodies => _bodies.AsSpan(0, Count);

    public Span<float> X => _x.AsSpan(0, Count);

    public Span<float> Y => _y.AsSpan(0, Count);

    /// <summary>Each slot's angle, which a box takes on when it comes there; none if there are no boxes.</summary>
    public Span<float> Angles => _angles.AsSpan(0, Outlines is null ? 0 : Count);

    /// <summary>See <see cref="ScaledProblem.Outlines"/>. It is set while the packing is empty.</summary>
    public Outline[]? Outlines { get; set; }

    public Boundary Boundary { get; set; } = Boundary.Round;

    public double Wall { get; set; }

    /// <summary>Where only a patch of the shelf is here: its ground. What lies beyond is not known to be free.</summary>
    public Footprint? Region { get; set; }

    /// <summary>The energy of all its overlaps after the last relaxation.</summary>
    public double Strain { get; set; }

    public void Add(Body body, float x, float y)
    {
        Reserve(Count + 1);
        _bodies[Count] = body;
        (_x[Count], _y[Count]) = (x, y);
        _angles[Count] = Outlines is null ? 0 : (float)Boundary.AngleAlong(x, y, Wall);
        Count++;
    }

    /// <summary>The last slot takes the place of the removed one.</summary>
    public Body RemoveAt(int slot)
    {
        var body = _bodies[slot];
        Count--;
        _bodies[slot] = _bodies[Count];
        (_x[slot], _y[slot], _angles[slot]) = (_x[Count], _y[Count], _angles[Count]);
        return body;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(ShelfPacking other)
    {
        Reserve(other.Count);
        Shelf = other.Shelf;
        Index = other.Index;
        Count = other.Count;
        Boundary = other.Boundary;
        Wall = other.Wall;
        Strain = other.Strain;
        Region = other.Region;
        other.Bodies.CopyTo(_bodies);
        other.X.CopyTo(_x);
        other.Y.CopyTo(_y);
        if (other.Outlines is null)
            return;
        Outlines = other.Outlines;
        other.Angles.CopyTo(_angles);
    }

    public ShelfPacking Copy()
    {
        var copy = new ShelfPacking();
        copy.CopyFrom(this);
        return copy;
    }

    public Seat SeatAt(int slot) => new(Shelf, _bodies[slot].Hangs);

    public Outline OutlineAt(int slot) => Outlines![_bodies[slot].Item];

    /// <summary>Σ r²</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Area()
    {
        double area = 0;
        foreach (ref var body in Bodies)
            area += body.Radius * body.Radius;
        return area;
    }

    public bool HasLooseDisc()
    {
        foreach (ref var body in Bodies)
        {
            if (!body.IsPinned)
                return true;
        }

        return false;
    }

    /// <summary>Moves a disc, unless it is pinned.</summary>
    public void MoveTo(int slot, double x, double y)
    {
        if (!_bodies[slot].IsPinned)
            (_x[slot], _y[slot]) = ((float)x, (float)y);
    }

    /// <summary>Gives a slot an angle, unless it is held.</summary>
    public void TurnTo(int slot, double angle)
    {
        if (!_bodies[slot].IsHeld)
            _angles[slot] = (float)angle;
    }

    /// <summary>Multiplies the wall by a factor, and takes the positions along.</summary>
    public void Spread(double factor)
    {
        var stretch = Boundary.StretchOf(Wall, factor);
        Wall *= factor;
        for (var slot = 0; slot < Count; slot++)
            MoveTo(slot, _x[slot] * stretch.X, _y[slot] * stretch.Y);
    }

    /// <summary>The least wall that holds the discs where they are.</summary>
    public double TightWall()
    {
        double wall = 0;
        for (var slot = 0; slot < Count; slot++)
        {
            var shape = Outlines is null
                ? Footprint.OfDisc(_x[slot], _y[slot], _bodies[slot].Radius)
                : OutlineAt(slot).At(_x[slot], _y[slot], _angles[slot]);
            wall = Math.Max(wall, Boundary.WallAround(shape) + _bodies[slot].Inset);
        }

        return wall;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MassMoments Moments()
    {
        MassMoments sum = default;
        for (var slot = 0; slot < Count; slot++)
            sum = sum.Plus(1, MassMoments.Of(_bodies[slot].Mass, _x[slot], _y[slot], _bodies[slot].Z));
        for (var slot = 0; slot < Angles.Length; slot++)
            sum += OutlineAt(slot).TurnedMoments(_bodies[slot].Mass, _angles[slot]);
        return sum;
    }

    /// <summary>Only the load and the moments in x and y, which is all that the balance needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MassMoments FirstMoments()
    {
        double mass = 0,
            x = 0,
            y = 0;
        for (var slot = 0; slot < Count; slot++)
        {
            double own = _bodies[slot].Mass;
            mass += own;
            x += own * _x[slot];
            y += own * _y[slot];
        }

        return new MassMoments
        {
            Mass = mass,
            X = x,
            Y = y,
        };
    }

    private void Reserve(int count)
    {
        if (count <= _bodies.Length)
            return;
        var capacity = count + count / 4 + 8;
        Array.Resize(ref _bodies, capacity);
        Array.Resize(ref _x, capacity);
        Array.Resize(ref _y, capacity);
        Array.Resize(ref _angles, capacity);
    }
}

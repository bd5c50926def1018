using System.Runtime.CompilerServices;

namespace CBLP.Solver.Packing;

/// <summary>
/// The strain of a shelf that may have boxes: that of its <see cref="BoxPairs{TLanes}"/>, and each corner's squared depth
/// in the wall.
/// </summary>
/// <remarks>
/// After x and y, the point has each object's turn since the start, as 2 · lever · tan(turn / 2). So a step needs no
/// sine, and a turn is about as stiff as a shift.
/// </remarks>
internal sealed unsafe class BoxEnergy<TLanes> : ShelfEnergy<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The lever, in half diagonals.</summary>
    private const float Lever = 0.6f;

    private readonly AlignedBuffer _rows;

    private readonly BoxPairs<TLanes> _pairs;
    private readonly float* _halfLength,
        _halfWidth,
        _rounding,
        _inset,
        _isBox,
        _mobility;

    /// <summary>One over the lever, and 0 for what does not turn.</summary>
    private readonly float* _turnRate;

    private readonly float* _startAngle,
        _startCos,
        _startSin,
        _cos,
        _sin;

    /// <summary>Each object's part in the last evaluation.</summary>
    private readonly float* _energy;

    public BoxEnergy(int capacity)
        : base(capacity)
    {
        _pairs = new BoxPairs<TLanes>(capacity + TLanes.Width);
        _rows = new AlignedBuffer(13, capacity + TLanes.Width);
        _halfLength = _rows.Row(0);
        _halfWidth = _rows.Row(1);
        _rounding = _rows.Row(2);
        _inset = _rows.Row(3);
        _isBox = _rows.Row(4);
        _mobility = _rows.Row(5);
        _turnRate = _rows.Row(6);
        _startAngle = _rows.Row(7);
        _startCos = _rows.Row(8);
        _startSin = _rows.Row(9);
        _cos = _rows.Row(10);
        _sin = _rows.Row(11);
        _energy = _rows.Row(12);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(ShelfPacking packing, in Forces forces, float* point)
    {
        LoadPositions(packing, point);
        new Span<float>(point + 2 * Padded, Padded).Clear();
        _pairs.SetObstacles(Obstacles);
        ObstacleWork = Obstacles?.SearchWork(Count) ?? 0;

        var growth = 1 + forces.Swell;
        var bodies = packing.Bodies;
        for (var slot = 0; slot < bodies.Length; slot++)
        {
            ref readonly var body = ref bodies[slot];
            var outline = packing.Outlines![body.Item];
            _halfLength[slot] = (float)(growth * outline.HalfLength);
            _halfWidth[slot] = (float)(growth * outline.HalfWidth);
            _rounding[slot] = (float)(growth * outline.Rounding + forces.Margin);
            _pairs.SetObject(slot, body, _halfLength[slot], _halfWidth[slot], _rounding[slot]);
            _inset[slot] = body.Inset;
            _isBox[slot] = outline.IsBox ? 1 : 0;
            _mobility[slot] = body.IsPinned ? 0 : 1;
            _turnRate[slot] =
                outline.TurnsFreely && !body.IsHeld ? 1 / Math.Max(Tiny, Lever * (float)outline.HalfDiagonal) : 0;
            _startAngle[slot] = (float)outline.Allowed(packing.Angles[slot]);
            (_startSin[slot], _startCos[slot]) = MathF.SinCos(_startAngle[slot]);
        }

        for (var slot = Count; slot < Padded; slot++)
        {
            _halfLength[slot] = _halfWidth[slot] = _rounding[slot] = _pairs.OuterRadius[slot] = 0;
            _isBox[slot] = _turnRate[slot] = _startSin[slot] = 0;
            _startCos[slot] = 1;
            _inset[slot] = -2 * Faraway;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Unload(float* point, ShelfPacking packing)
    {
        base.Unload(point, packing);
        for (var slot = 0; slot < Count; slot++)
        {
            var angle = _startAngle[slot] + 2 * MathF.Atan(point[2 * Padded + slot] * _turnRate[slot] / 2);
            packing.Angles[slot] = angle - MathF.PI * MathF.Round(angle / MathF.PI);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (float Strain, float WallForce) Evaluate(float* point, float wall, float* gradient)
    {
        Turn(point + 2 * Padded);
        Near.Refresh(point, point + Padded, _pairs.OuterRadius, Count);
        var ofPairs = SetContacts(point, gradient);
        TLanes ofWall = default,
            wallForce = default;
        for (var i = 0; i < Count; i += TLanes.Width)
        {
            if (Sides.Length == 0)
                AddWall(point, i, wall, gradient, ref ofWall, ref wallForce);
            else
                AddSides(point, i, wall, gradient, ref ofWall, ref wallForce);

            var rate = TLanes.Load(_turnRate + i);
            var tangent = TLanes.All(0.5f) * rate * TLanes.Load(point + 2 * Padded + i);
            var byTurn = gradient + 2 * Padded + i;
            (TLanes.Load(byTurn) * rate / TLanes.AddProduct(TLanes.All(1), tangent, tangent)).Store(byTurn);
        }

        return (ofPairs + ofWall.Sum(), wallForce.Sum());
    }

    public override void HoldPins(float* gradient) => Mask(gradient, _mobility);

    /// <remarks>An object has about four contacts, each of which pushes with twice its depth.</remarks>
    public override void Squeeze(float* point, float wall, float* scratch, float* squeeze)
    {
        Evaluate(point, wall, scratch);
        for (var i = 0; i < Count; i += TLanes.Width)
            (TLanes.All(4) * TLanes.Sqrt(TLanes.Load(_energy + i))).Store(squeeze + i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(float* sums, TLanes weight, TLanes values) =>
        TLanes.AddProduct(TLanes.Load(sums), weight, values).Store(sums);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Turn(float* turns)
    {
        for (var i = 0; i < Count; i += TLanes.Width)
        {
            var tangent = TLanes.All(0.5f) * TLanes.Load(_turnRate + i) * TLanes.Load(turns + i);
            var twice = TLanes.All(2) / TLanes.AddProduct(TLanes.All(1), tangent, tangent);
            TLanes cos = twice - TLanes.All(1),
                sin = twice * tangent;
            TLanes startCos = TLanes.Load(_startCos + i),
                startSin = TLanes.Load(_startSin + i);
            TLanes.SubtractProduct(startCos * cos, startSin, sin).Store(_cos + i);
            TLanes.AddProduct(startSin * cos, startCos, sin).Store(_sin + i);
        }
    }

    /// <summary>Sets each object's energy and derivatives to those of its contacts, and returns the energy of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float SetContacts(float* point, float* gradient)
    {
        var (count, padded) = (Count, Padded);
        var slots = _pairs.Slots;
        for (var i = 0; i < padded; i++)
        {
            var slot = slots + i;
            (slot->X, slot->Y) = (point[i], point[padded + i]);
            (slot->Cos, slot->Sin) = (_cos[i], _sin[i]);
            slot->Energy = slot->ByX = slot->ByY = slot->ByAngle = 0;
        }

        var energy = _pairs.Add(point, point + padded, count, Near);
        for (var i = 0; i < padded; i++)
        {
            var slot = slots + i;
            _energy[i] = slot->Energy;
            (gradient[i], gradient[padded + i], gradient[2 * padded + i]) = (slot->ByX, slot->ByY, slot->ByAngle);
        }

        return energy;
    }

    /// <summary>
    /// A box leans on the wall with two corners, and a disc's four are one. So they count a half and a quarter. A disc
    /// that is wider than the wall is rounded as in <see cref="OverlapEnergy{TLanes}"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddWall(float* point, int first, float wall, float* gradient, ref TLanes strain, ref TLanes wallForce)
    {
        TLanes centerX = TLanes.Load(point + first),
            centerY = TLanes.Load(point + Padded + first),
            room = TLanes.All(wall) - TLanes.Load(_inset + first);
        var fromAxis = TLanes.Sqrt(TLanes.AddProduct(centerX * centerX, centerY, centerY));
        if (!TLanes.AnyLess(room, fromAxis + TLanes.Load(_pairs.OuterRadius + first)))
            return;

        TLanes cos = TLanes.Load(_cos + first),
            sin = TLanes.Load(_sin + first);
        var overhang = TLanes.Load(_rounding + first) - room;
        var rounding = TLanes.Max(overhang, TLanes.All(Tiny));
        TLanes energy = default,
            byX = default,
            byY = default,
            byAngle = default,
            force = default;
        for (var corner = 0; corner < 4; corner++)
        {
            TLanes along = TLanes.All(corner < 2 ? 1f : -1f) * TLanes.Load(_halfLength + first),
                across = TLanes.All(corner % 2 == 0 ? 1f : -1f) * TLanes.Load(_halfWidth + first);
            TLanes armX = TLanes.SubtractProduct(along * cos, across, sin),
                armY = TLanes.AddProduct(along * sin, across, cos);
            TLanes x = centerX + armX,
                y = centerY + armY;
            var distance = TLanes.Sqrt(TLanes.AddProduct(TLanes.AddProduct(rounding * rounding, x, x), y, y));
            var excess = TLanes.Max(distance + overhang, default);
            var outward = (excess + excess) / distance;
            energy = TLanes.AddProduct(energy, excess, excess);
            byX = TLanes.AddProduct(byX, outward, x);
            byY = TLanes.AddProduct(byY, outward, y);
            byAngle = TLanes.AddProduct(byAngle, outward, TLanes.SubtractProduct(armX * y, armY, x));
            force = TLanes.AddProduct(force, outward, distance + rounding);
        }

        var weight = TLanes.All(0.25f) * (TLanes.All(1) + TLanes.Load(_isBox + first));
        AddTo(_energy + first, weight, energy);
        AddTo(gradient + first, weight, byX);
        AddTo(gradient + Padded + first, weight, byY);
        AddTo(gradient + 2 * Padded + first, weight, byAngle);
        strain = TLanes.AddProduct(strain, weight, energy);
        wallForce = TLanes.AddProduct(wallForce, weight, force);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddSides(float* point, int first, float wall, float* gradient, ref TLanes strain, ref TLanes wallForce)
    {
        var block = new Footprints<TLanes>
        {
            X = TLanes.Load(point + first),
            Y = TLanes.Load(point + Padded + first),
            Cos = TLanes.Load(_cos + first),
            Sin = TLanes.Load(_sin + first),
            HalfLength = TLanes.Load(_halfLength + first),
            HalfWidth = TLanes.Load(_halfWidth + first),
            Rounding = TLanes.Load(_rounding + first) + TLanes.Load(_inset + first),
        };
        var (contact, whole) = (SideContact<TLanes>.Of(block, Sides, wall), TLanes.All(1));
        AddTo(_energy + first, whole, contact.Energy);
        AddTo(gradient + first, whole, contact.ByX);
        AddTo(gradient + Padded + first, whole, contact.ByY);
        AddTo(gradient + 2 * Padded + first, whole, contact.ByAngle);
        strain += contact.Energy;
        wallForce += contact.ByOtherAngle;
    }
}

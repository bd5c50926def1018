using System.Runtime.CompilerServices;

namespace CBLP.Solver.Packing;

/// <summary>
/// The strain of one shelf of discs inside a wall R, and its gradient:
/// <code>
///   Σ pairs (c² − d²)² / 4c²   +   Σ discs (|position| + r + inset − R)²   +   the obstacles' terms
/// </code>
/// where c is the sum of two radii, d their distance, and only positive brackets count. The pair term is the squared
/// overlap (c − d)² to first order, without its square root. A disc that is wider than the wall sits on the axis, where
/// |position| has a kink that would stall the descent, so for such a disc it is rounded: √(|position|² + overhang²).
/// </summary>
internal sealed unsafe class OverlapEnergy<TLanes> : ShelfEnergy<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly AlignedBuffer _rows;

    private readonly float* _radius,
        _wallOffset,
        _bottom,
        _top,
        _mobility,
        _obstacleEnergy,
        _sideReach;

    /// <summary>Its vector j has a 0 in lane j and a 1 in every other.</summary>
    private readonly float* _notSelf;

    private bool _hasLayers,
        _hasPins;

    public OverlapEnergy(int capacity, float* notSelf)
        : base(capacity)
    {
        _notSelf = notSelf;

        _rows = new AlignedBuffer(7, capacity + TLanes.Width);
        _radius = _rows.Row(0);
        _wallOffset = _rows.Row(1);
        _bottom = _rows.Row(2);
        _top = _rows.Row(3);
        _mobility = _rows.Row(4);
        _obstacleEnergy = _rows.Row(5);
        _sideReach = _rows.Row(6);
    }

    /// <summary>A switch that is known when the loop is compiled, so that a shelf pays only for what it has.</summary>
    private interface ILayers
    {
        static abstract bool Exist { get; }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(ShelfPacking packing, in Forces forces, float* point)
    {
        LoadPositions(packing, point);

        float growth = 1 + (float)forces.Swell,
            margin = (float)forces.Margin;
        bool hasLayers = false,
            hasPins = false;
        var bodies = packing.Bodies;
        for (var slot = 0; slot < bodies.Length; slot++)
        {
            ref readonly var body = ref bodies[slot];
            var radius = body.Radius * growth + margin;
            _radius[slot] = radius;
            _wallOffset[slot] = radius + body.Inset;
            hasLayers |= body.Bottom >= 0;
            hasPins |= body.IsPinned;
        }

        for (var slot = Count; slot < Padded; slot++)
        {
            _radius[slot] = 0;
            _wallOffset[slot] = -2 * Faraway;
        }

        // Straight sides have a pass of their own, so the round wall is put out of reach and round problems pay nothing.
        if (Sides.Length > 0)
        {
            new Span<float>(_wallOffset, Padded).CopyTo(new Span<float>(_sideReach, Padded));
            new Span<float>(_wallOffset, Padded).Fill(-2 * Faraway);
        }

        _hasLayers = hasLayers;
        _hasPins = hasPins;
        if (hasLayers || hasPins)
            LoadLayersAndPins(bodies);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (float Strain, float WallForce) Evaluate(float* point, float wall, float* gradient)
    {
        var (strain, wallForce) = _hasLayers
            ? Contacts<TwoLayers>(point, wall, gradient)
            : Contacts<OneLayer>(point, wall, gradient);
        if (Obstacles is null && Sides.Length == 0)
            return (strain, wallForce);

        var (ofFixtures, onSides) = AddObstaclesAndSides(point, wall, gradient);
        return (strain + ofFixtures, wallForce + onSides);
    }

    public override void HoldPins(float* gradient)
    {
        if (_hasPins)
            Mask(gradient, _mobility);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Squeeze(float* point, float wall, float* scratch, float* squeeze)
    {
        float* x = point,
            y = point + Padded;
        Near.Refresh(x, y, _radius, Count);
        AddObstaclesAndSides(point, wall, scratch);
        for (int i = 0, block = 0, next = 0; i < Count; i += TLanes.Width, block++)
        {
            TLanes xi = TLanes.Load(x + i),
                yi = TLanes.Load(y + i),
                ri = TLanes.Load(_radius + i);
            var reach = TLanes.Sqrt(xi * xi + yi * yi) + TLanes.Load(_wallOffset + i);
            var depth = TLanes.Max(reach - TLanes.All(wall), default) + TLanes.Sqrt(TLanes.Load(_obstacleEnergy + i));
            var sum = depth + depth;
            var ownEnd = Math.Min(Count, i + TLanes.Width);
            for (var own = i; own < ownEnd || next < Near.Ends[block]; own++)
            {
                var j = own < ownEnd ? own : Near.Neighbors[next++];
                TLanes dx = xi - TLanes.All(x[j]),
                    dy = yi - TLanes.All(y[j]),
                    contact = ri + TLanes.All(_radius[j]);
                var force = TLanes.Max(contact * contact - dx * dx - dy * dy, default) * TLanes.Reciprocal(contact);
                if (_hasLayers)
                {
                    force = WhereHeightsMeet(
                        force,
                        TLanes.Load(_bottom + i),
                        TLanes.Load(_top + i),
                        _bottom[j],
                        _top[j]
                    );
                }

                sum += own < ownEnd ? force * TLanes.Load(_notSelf + (own - i) * TLanes.Width) : force;
            }

            sum.Store(squeeze + i);
        }
    }

    /// <summary>The table that keeps a disc from colliding with itself. All shelves share one.</summary>
    public static AlignedBuffer BuildNotSelf()
    {
        var table = new AlignedBuffer(1, TLanes.Width * TLanes.Width);
        for (var i = 0; i < TLanes.Width * TLanes.Width; i++)
            table.Row(0)[i] = i / TLanes.Width == i % TLanes.Width ? 0 : 1;
        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes WhereHeightsMeet(
        TLanes value,
        TLanes bottom,
        TLanes top,
        float otherBottom,
        float otherTop
    ) => TLanes.WhereLess(bottom, TLanes.All(otherTop), TLanes.WhereLess(TLanes.All(otherBottom), top, value));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLayersAndPins(ReadOnlySpan<Body> bodies)
    {
        for (var slot = 0; slot < bodies.Length; slot++)
        {
            _bottom[slot] = bodies[slot].Bottom;
            _top[slot] = bodies[slot].Top;
            _mobility[slot] = bodies[slot].IsPinned ? 0 : 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (float Strain, float WallForce) Contacts<TLayers>(float* point, float wallRadius, float* gradient)
        where TLayers : struct, ILayers
    {
        float* x = point,
            y = point + Padded,
            radius = _radius,
            bottom = _bottom,
            top = _top,
            notSelf = _notSelf;
        Near.Refresh(x, y, radius, Count);
        TLanes wall = TLanes.All(wallRadius),
            pairEnergy = default,
            wallEnergy = default,
            wallForce = default;
        fixed (
            int* neighbors = Near.Neighbors,
                ends = Near.Ends
        )
        {
            var next = neighbors;
            for (int i = 0, block = 0; i < Count; i += TLanes.Width, block++)
            {
                TLanes xi = TLanes.Load(x + i),
                    yi = TLanes.Load(y + i),
                    ri = TLanes.Load(radius + i);
                var overhang = TLanes.Load(_wallOffset + i) - wall;
                var rounding = TLanes.Max(overhang, TLanes.All(Tiny));
                var distance = TLanes.Sqrt(TLanes.AddProduct(TLanes.AddProduct(rounding * rounding, xi, xi), yi, yi));
                var excess = TLanes.Max(distance + overhang, default);
                TLanes gx = default,
                    gy = default,
                    energy = default;

                // With s = c² − d² and k = s / c², a pair adds k·s / 4 to the energy and −k·(xi − xj) to the gradient.
                for (nint j = i, end = Math.Min(Count, i + TLanes.Width); j < end; j++)
                {
                    TLanes dx = xi - TLanes.All(x[j]),
                        dy = yi - TLanes.All(y[j]),
                        contact = ri + TLanes.All(radius[j]);
                    contact *= contact;
                    var s = TLanes.Max(
                        TLanes.SubtractProduct(TLanes.SubtractProduct(contact, dx, dx), dy, dy),
                        default
                    );
                    var k = s * (TLanes.Reciprocal(contact) * TLanes.Load(notSelf + (j - i) * TLanes.Width));
                    if (TLayers.Exist)
                        k = WhereHeightsMeet(k, TLanes.Load(bottom + i), TLanes.Load(top + i), bottom[j], top[j]);
                    energy = TLanes.AddProduct(energy, k, s);
                    gx = TLanes.SubtractProduct(gx, k, dx);
                    gy = TLanes.SubtractProduct(gy, k, dy);
                }

                for (var end = neighbors + ends[block]; next < end; next++)
                {
                    nint j = *next;
                    TLanes dx = xi - TLanes.All(x[j]),
                        dy = yi - TLanes.All(y[j]),
                        contact = ri + TLanes.All(radius[j]);
                    contact *= contact;
                    var s = TLanes.Max(
                        TLanes.SubtractProduct(TLanes.SubtractProduct(contact, dx, dx), dy, dy),
                        default
                    );
                    var k = s * TLanes.Reciprocal(contact);
                    if (TLayers.Exist)
                        k = WhereHeightsMeet(k, TLanes.Load(bottom + i), TLanes.Load(top + i), bottom[j], top[j]);
                    energy = TLanes.AddProduct(energy, k, s);
                    gx = TLanes.SubtractProduct(gx, k, dx);
                    gy = TLanes.SubtractProduct(gy, k, dy);
                }

                var outward = (excess + excess) / distance;
                TLanes.AddProduct(gx, outward, xi).Store(gradient + i);
                TLanes.AddProduct(gy, outward, yi).Store(gradient + Padded + i);
                pairEnergy += energy;
                wallEnergy = TLanes.AddProduct(wallEnergy, excess, excess);
                wallForce = TLanes.AddProduct(wallForce, outward, distance + rounding);
            }
        }

        // Each pair was met from both sides.
        return (TLanes.AddProduct(wallEnergy, pairEnergy, TLanes.All(1f / 8)).Sum(), wallForce.Sum());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (float Strain, float WallForce) AddObstaclesAndSides(float* point, float wall, float* gradient)
    {
        for (var i = 0; i < Count; i += TLanes.Width)
            default(TLanes).Store(_obstacleEnergy + i);
        var discs = new DiscRows
        {
            X = point,
            Y = point + Padded,
            Radius = _radius,
            Energy = _obstacleEnergy,
            GradientX = gradient,
            GradientY = gradient + Padded,
            Count = Count,
        };
        ObstacleWork = Obstacles?.AddTo(discs) ?? 0;
        var wallForce =
            Sides.Length > 0 ? SideContact<TLanes>.AddTo(discs with { Radius = _sideReach }, Sides, wall) : 0;

        TLanes sum = default;
        for (var i = 0; i < Count; i += TLanes.Width)
            sum += TLanes.Load(_obstacleEnergy + i);
        return (sum.Sum(), wallForce);
    }

    private struct OneLayer : ILayers
    {
        public static bool Exist => false;
    }

    private struct TwoLayers : ILayers
    {
        public static bool Exist => true;
    }
}

using System.Runtime.CompilerServices;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Packing;

/// <summary>
/// What a relaxation minimizes, for one shelf or for several inside the same wall R:
/// <code>
///   Σ shelves' strains   +   the energy of moments and tethers   +   pressure · R
/// </code>
/// Where the wall moves it is an unknown too, so the pressure finds the radius.
/// </summary>
/// <remarks>A point is a block whose first lane is the wall's displacement, and then each shelf's part.</remarks>
internal sealed unsafe class Enthalpy<TLanes>(Func<int, ShelfObstacles<TLanes>?> obstaclesOn)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>What an evaluation costs for each shelf beside its discs, and for the moments, in discs.</summary>
    private const int ShelfOverhead = 12,
        MomentOverhead = 12;

    /// <summary>
    /// By <see cref="ShelfPacking.Index"/>, so that each shelf's neighbor list lasts from move to move.
    /// </summary>
    private ShelfEnergy<TLanes>?[] _byIndex = [];

    private readonly AlignedBuffer _notSelf = OverlapEnergy<TLanes>.BuildNotSelf();
    private Member[] _members = [];
    private int _memberCount;
    private Forces _forces;
    private TetherEnergy? _tethers;
    private MassMoments _startMoments;
    private bool _needsAllMoments;
    private double _startWall;
    private float _wallScale;

    /// <summary>The length of a point.</summary>
    public int Size { get; private set; }

    /// <summary>Of the last evaluation.</summary>
    public double MomentEnergy { get; private set; }

    /// <summary>The work of one evaluation.</summary>
    public int Work
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            var work = (_needsAllMoments ? MomentOverhead : 0) + (_tethers?.Work ?? 0);
            foreach (ref var member in Members)
                work += member.Energy.Work + ShelfOverhead;
            return work;
        }
    }

    private Span<Member> Members => _members.AsSpan(0, _memberCount);

    public static int SizeFor(ReadOnlySpan<ShelfPacking> shelves)
    {
        var size = TLanes.Width;
        foreach (var shelf in shelves)
            size += ShelfEnergy<TLanes>.SizeFor(shelf);
        return size;
    }

    /// <summary>Writes the shelves' point. The wall starts as that of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<ShelfPacking> shelves, in Forces forces, float* point)
    {
        if (_members.Length < shelves.Length)
            _members = new Member[shelves.Length];
        _memberCount = shelves.Length;
        _forces = forces;
        _startWall = shelves[0].Wall;
        _startMoments = default;
        _needsAllMoments = forces.Moments is { NeedsAllMoments: true };
        if (_tethers?.Tethers != forces.Moments?.Tethers)
            _tethers = forces.Moments?.Tethers is { } tethers ? new TetherEnergy(tethers) : null;
        _tethers?.Clear();
        default(TLanes).Store(point);
        Size = TLanes.Width;

        float wallContacts = 0;
        for (var i = 0; i < shelves.Length; i++)
        {
            var energy = EnergyOf(shelves[i]);
            energy.Obstacles = obstaclesOn(shelves[i].Shelf);
            energy.Load(shelves[i], forces, point + Size);
            if (forces.Moments is not null)
                _startMoments += energy.Moments.Load(shelves[i], point + Size, energy.Padded, _needsAllMoments);
            _tethers?.Load(shelves[i], Size, Size + energy.Padded);
            _members[i] = new Member { Energy = energy, Offset = Size };
            Size += ShelfEnergy<TLanes>.SizeFor(shelves[i]);
            wallContacts += MathF.Sqrt(shelves[i].Count);
        }

        // About √n discs of a shelf touch the wall. Scaled like this it is as stiff as any disc, which L-BFGS likes.
        _wallScale = forces.WallMoves
            ? 1 / MathF.Sqrt(Math.Max(1, wallContacts) * (float)shelves[0].Boundary.Stiffness)
            : 0;
    }

    /// <summary>Moves the shelves to a point, which must be the last that was evaluated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unload(float* point, ReadOnlySpan<ShelfPacking> shelves)
    {
        for (var i = 0; i < shelves.Length; i++)
        {
            _members[i].Energy.Unload(point + _members[i].Offset, shelves[i]);
            shelves[i].Wall = WallAt(point);
            shelves[i].Strain = _members[i].Strain;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(float* point, float* gradient)
    {
        var wall = WallAt(point);
        var enthalpy = _forces.WallMoves ? _forces.Pressure * wall : 0;
        var inward = (float)_forces.Pressure;
        foreach (ref var member in Members)
        {
            var (strain, wallForce) = member.Energy.Evaluate(
                point + member.Offset,
                (float)wall,
                gradient + member.Offset
            );
            member.Strain = strain;
            enthalpy += strain;
            inward -= wallForce;
        }

        var firstLane = TLanes.All(1) - TLanes.Load(_notSelf.Row(0));
        (firstLane * TLanes.All(_wallScale * inward)).Store(gradient);
        MomentEnergy = _forces.Moments is { } moments ? AddMomentEnergy(moments, point, gradient) : 0;
        if (_tethers is not null)
            MomentEnergy += _tethers.Add(point, gradient);
        foreach (ref var member in Members)
            member.Energy.HoldPins(gradient + member.Offset);
        return enthalpy + MomentEnergy;
    }

    /// <summary>How hard each disc of the first shelf is squeezed.</summary>
    public void Squeeze(float* point, float* scratch, float* squeeze) =>
        _members[0].Energy.Squeeze(point + _members[0].Offset, (float)_startWall, scratch, squeeze);

    private double WallAt(float* point) => _startWall + _wallScale * point[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddMomentEnergy(IMomentEnergy energy, float* point, float* gradient)
    {
        var moments = _startMoments;
        foreach (ref var member in Members)
        {
            var (x, y) = member.Energy.Moments.FirstOrderChange(point + member.Offset);
            moments.X += x;
            moments.Y += y;
            if (_needsAllMoments)
                member.Energy.Moments.AddSecondOrderChange(point + member.Offset, ref moments);
        }

        MomentSlope slope = default;
        var value = energy.Evaluate(moments, ref slope);
        if (value == 0)
            return 0;
        foreach (ref var member in Members)
            member.Energy.Moments.AddGradient(point + member.Offset, slope, gradient + member.Offset);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ShelfEnergy<TLanes> EnergyOf(ShelfPacking shelf)
    {
        if (shelf.Index >= _byIndex.Length)
            Array.Resize(ref _byIndex, 2 * shelf.Index + 1);
        ref var energy = ref _byIndex[shelf.Index];
        if (energy is null || energy.Capacity < shelf.Count)
        {
            var capacity = shelf.Count + shelf.Count / 8 + TLanes.Width;
            energy = shelf.Outlines is null
                ? new OverlapEnergy<TLanes>(capacity, _notSelf.Row(0))
                : new BoxEnergy<TLanes>(capacity);
        }

        return energy;
    }

    private struct Member
    {
        public ShelfEnergy<TLanes> Energy;
        public int Offset;
        public float Strain;
    }
}

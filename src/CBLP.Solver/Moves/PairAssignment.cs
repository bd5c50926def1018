using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Partitions;
using CBLP.Solver.Regimes;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Moves;

/// <summary>
/// Breathing's assignment for coupled shelves, where an object's mass counts as much as its size. As in a Shell sort,
/// objects a falling number of ranks apart change places if that lowers
/// <code>
///   Σ slots  stiffness · (radius − preferred)²   +   Σ shelves  (growth in radius)²   +   the energy of moments and tethers
/// </code>
/// </summary>
internal sealed class PairAssignment : IAssignment
{
    /// <summary>The first gap spans up to this difference of radii, beside this many times the noise.</summary>
    private const double Span = 0.1,
        NoiseSpan = 3;

    /// <summary>Each gap is this part of the one before.</summary>
    private const double GapFall = 0.35;

    /// <summary>
    /// The energy of a full shelf that is pressed in by 1. It keeps the shelves from trading too much at once.
    /// </summary>
    private const double ShelfStiffness = 8;

    /// <summary>In a given container, a shelf takes no more area once this share of it is covered.</summary>
    private const double FullDensity = 0.85;

    /// <summary>What a pair takes on average, in the kernel's units of work.</summary>
    private const long WorkPerPair = 3;

    private readonly Arrangement _arrangement;
    private readonly SolverProblem _problem;
    private readonly CoupledShelves _regime;
    private readonly Kernel _kernel;
    private readonly Rng _rng;
    private readonly BreathingPool[] _pools;

    /// <summary>For each shelf, the Σ r² that it may still take, and that it has gained in this step.</summary>
    private readonly double[] _room;
    private readonly double[] _gained;

    private readonly double _areaStiffness;
    private MassMoments _moments;
    private MomentSlope _slope;
    private double _energy;

    public PairAssignment(Arrangement arrangement, CoupledShelves regime, Kernel kernel, Rng rng)
    {
        _arrangement = arrangement;
        _problem = arrangement.Problem;
        _regime = regime;
        _kernel = kernel;
        _rng = rng;
        _pools = BreathingPool.Of(arrangement, travels: _ => arrangement.MayTrade, placesKeepMounts: true);
        _room = [.. arrangement.Packings.Select(RoomOn)];
        _areaStiffness = ShelfStiffness * arrangement.RadiusPerArea * arrangement.RadiusPerArea;
        _gained = new double[_room.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(in Preferences preferences)
    {
        var coupling = _regime.CouplingOfAll();
        _moments = ShelfPackings.Moments(_arrangement.Packings);
        _slope = default;
        _energy = coupling.Evaluate(_moments, ref _slope);
        Array.Clear(_gained);
        if (coupling.Tethers is { } tethers)
            Array.ForEach(_arrangement.Packings, tethers.Note);
        foreach (var (bodies, places) in _pools)
        {
            var range = Math.Max(bodies[^1].Radius - bodies[0].Radius, Span);
            var firstGap = places.Length * Math.Min(0.5, (Span + NoiseSpan * preferences.Noise) / range);
            for (var gap = firstGap * _rng.Between(GapFall, 1); gap >= GapFall; gap *= GapFall)
            {
                var ranks = (int)Math.Ceiling(gap);
                _kernel.AddWork(WorkPerPair * places.Length);
                var rank = _rng.Below(Math.Max(0, places.Length - ranks));
                for (var left = places.Length - ranks; left > 0; left--)
                {
                    TrySwap(ref places[rank], ref places[rank + ranks], preferences, coupling);
                    rank = rank + ranks + 1 == places.Length ? 0 : rank + 1;
                }
            }
        }
    }

    /// <remarks>Each swap has been put to the ledger.</remarks>
    public void Finish() { }

    private double RoomOn(ShelfPacking packing)
    {
        if (_arrangement.IsCut)
            return _arrangement.RoomOnPiece(packing.Index);
        if (!_regime.HasGivenWall || packing.Count == 0)
            return double.PositiveInfinity;
        double area = 0,
            wall = 0;
        foreach (var body in packing.Bodies)
        {
            area += body.Radius * body.Radius;
            wall += (_problem.Wall - body.Inset) / packing.Count;
        }

        return Math.Max(0, _problem.Capacity(packing.Shelf, wall, FullDensity) - area);
    }

    /// <summary>A first-order estimate refuses most swaps, and only the rest are judged exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TrySwap(ref Place one, ref Place other, in Preferences preferences, Coupling coupling)
    {
        ShelfPacking first = _arrangement.Packings[one.Index],
            second = _arrangement.Packings[other.Index];
        ref var going = ref first.Bodies[one.Slot];
        ref var coming = ref second.Bodies[other.Slot];
        var preferenceStep = preferences.Radii[other.Index][other.Slot] - preferences.Radii[one.Index][one.Slot];
        double loss = 2 * preferences.Stiffness * (coming.Radius - going.Radius) * preferenceStep;
        double area = first == second ? 0 : going.Radius * going.Radius - coming.Radius * coming.Radius;
        loss += 2 * _areaStiffness * area * (area + _gained[other.Index] - _gained[one.Index]);

        double x = first.X[one.Slot],
            y = first.Y[one.Slot],
            otherX = second.X[other.Slot],
            otherY = second.Y[other.Slot];
        if (coupling.Tethers is { } tethers)
        {
            loss +=
                tethers.Change(going.Item, new Point3(otherX, otherY, coming.Z))
                + tethers.Change(coming.Item, new Point3(x, y, going.Z));
        }

        var potentialStep = _slope.PotentialAt(otherX, otherY, coming.Z) - _slope.PotentialAt(x, y, going.Z);
        if (loss + (going.Mass - coming.Mass) * potentialStep >= 0)
            return;

        var (here, there) = (first.SeatAt(one.Slot), second.SeatAt(other.Slot));
        var keepSeats = first == second && !(going.ChoosesMount && here != there);
        var gone = keepSeats ? going : _problem.Moved(going, second.Shelf, there.Hangs);
        var come = keepSeats ? coming : _problem.Moved(coming, first.Shelf, here.Hangs);
        var (goneTo, comeTo) = (there with { Hangs = gone.Hangs }, here with { Hangs = come.Hangs });
        var transfer = new Transfer(first.Shelf, second.Shelf)
            .Moving(_problem, going.Item, here, goneTo)
            .Moving(_problem, coming.Item, there, comeTo);
        var hasRoom = area <= _room[other.Index] && -area <= _room[one.Index];
        if (
            !keepSeats
            && !(
                hasRoom
                && _arrangement.Ledger.Allows(transfer)
                && _problem.Fits(going.Item, goneTo)
                && _problem.Fits(coming.Item, comeTo)
            )
        )
        {
            return;
        }

        var moments = _moments
            .Plus(1, MassMoments.Of(gone.Mass, otherX, otherY, gone.Z))
            .Plus(1, MassMoments.Of(come.Mass, x, y, come.Z))
            .Plus(-1, MassMoments.Of(going.Mass, x, y, going.Z))
            .Plus(-1, MassMoments.Of(coming.Mass, otherX, otherY, coming.Z));
        MomentSlope slope = default;
        var energy = coupling.Evaluate(moments, ref slope);
        if (loss + energy - _energy >= 0)
            return;

        coupling.Tethers?.Note(gone.Item, new Point3(otherX, otherY, gone.Z));
        coupling.Tethers?.Note(come.Item, new Point3(x, y, come.Z));
        if (!keepSeats)
            Book(transfer, area, one.Index, other.Index);
        going = come;
        coming = gone;
        (one, other) = (other, one);
        _moments = moments;
        _slope = slope;
        _energy = energy;
    }

    private void Book(in Transfer transfer, double area, int from, int to)
    {
        _arrangement.Ledger.Apply(transfer);
        _gained[from] -= area;
        _gained[to] += area;
        _room[from] += area;
        _room[to] -= area;
    }
}

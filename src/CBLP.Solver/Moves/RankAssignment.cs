using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Solver.Balancing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Partitions;
using CBLP.Solver.Regimes;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Moves;

/// <summary>
/// Breathing's assignment for separate shelves: the smallest object goes to the slot with the smallest preference, and
/// so on by rank. That is blind to mass, so objects of nearly one size then change places to mend the balance and the
/// loads.
/// </summary>
internal sealed class RankAssignment : IAssignment
{
    /// <summary>Radii that differ by less than this many times the noise are as good as equal.</summary>
    private const float Indifference = 2;

    private readonly Arrangement _arrangement;
    private readonly SeparateShelves _regime;
    private readonly Rng _rng;
    private readonly Ranking _ranking;
    private readonly Place[] _before;
    private readonly ShelfPacking[] _admissible;
    private BreathingPool[] _pools;
    private bool _isFirstStep = true;

    /// <param name="arrangement">Changed in place.</param>
    /// <param name="regime">Has the shelves' bands.</param>
    /// <param name="mayCrossShelves">False if the loads could not be repaired after an earlier stage.</param>
    /// <param name="rng">The random numbers.</param>
    public RankAssignment(Arrangement arrangement, SeparateShelves regime, bool mayCrossShelves, Rng rng)
    {
        _arrangement = arrangement;
        _regime = regime;
        _rng = rng;
        _ranking = new Ranking(arrangement.Count);
        _before = new Place[arrangement.Count];
        var shelvesAreAlike = arrangement.Problem is { PartitionIsFree: true, IsUpright: true, HeightIsScored: false };
        CrossesShelves = mayCrossShelves && shelvesAreAlike && arrangement.Packings.Length > 1;
        _admissible = CrossesShelves ? ShelfPackings.Copies(arrangement.Packings) : [];
        _pools = BreathingPool.Of(arrangement, Travels);
    }

    public bool CrossesShelves { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(in Preferences preferences)
    {
        foreach (var pool in _pools)
            AssignByRank(pool, preferences.Radii);
        foreach (var packing in _arrangement.Packings)
        {
            if (_regime.BandOf(packing.Index) is { } band)
                Counterweigh(packing, band, Indifference * preferences.Noise);
        }

        // Trying the repair after one step spares a whole stage where it cannot succeed.
        if (_isFirstStep)
            Finish();
        _isFirstStep = false;
    }

    /// <remarks>If the loads cannot be repaired, the shelves go back to how the stage found them.</remarks>
    public void Finish()
    {
        if (!CrossesShelves)
            return;
        _arrangement.Recount();
        if (_arrangement.Ledger.Violation == 0)
            return;
        Array.ForEach(_pools, RepairLoads);
        if (_arrangement.Ledger.Violation > 0)
        {
            ShelfPackings.CopyAll(_admissible, _arrangement.Packings);
            CrossesShelves = false;
            _pools = BreathingPool.Of(_arrangement, Travels);
        }

        _arrangement.Recount();
    }

    private bool Travels(int item)
    {
        var problem = _arrangement.Problem;
        return CrossesShelves
            && !problem.Hanging.HasLift(item)
            && (problem.ShelvesInterchange || _arrangement.Packings.All(packing => problem.Fits(item, packing.Shelf)));
    }

    private ref Body BodyAt(Place place) => ref _arrangement.Packings[place.Index].Bodies[place.Slot];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AssignByRank(BreathingPool pool, float[][] preferred)
    {
        var (bodies, places) = pool;
        var keys = _ranking.Keys;
        for (var i = 0; i < places.Length; i++)
            keys[i] = preferred[places[i].Index][places[i].Slot];
        var order = _ranking.Order(places.Length);
        places.CopyTo(_before, 0);
        for (var rank = 0; rank < places.Length; rank++)
        {
            places[rank] = _before[order[rank]];
            BodyAt(places[rank]) = bodies[rank];
        }
    }

    /// <summary>
    /// Objects that are next in rank change places while that brings a shelf's moment nearer to its band.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Counterweigh(ShelfPacking packing, BalanceBand band, float alike)
    {
        var moments = packing.FirstMoments();
        var weights = new Counterweights<BandedShelf>(
            new BandedShelf(packing, band),
            new Complex(moments.X, moments.Y)
        );
        foreach (var (_, places) in _pools)
        {
            weights.BeginPass();
            var rank = _rng.Below(places.Length);
            for (var left = places.Length; left > 0 && !weights.AreEnough; left--)
            {
                rank = rank + 1 == places.Length ? 0 : rank + 1;
                if (places[rank].Index == packing.Index)
                    weights.Try(places[rank].Slot, alike);
            }
        }
    }

    private void RepairLoads(BreathingPool pool)
    {
        var places = pool.Places;
        _arrangement.Ledger.Repair(
            _arrangement.Problem,
            places.Length,
            rank => (_arrangement.Packings[places[rank].Index].Shelf, BodyAt(places[rank]).Item),
            (one, other) => (BodyAt(places[one]), BodyAt(places[other])) = (BodyAt(places[other]), BodyAt(places[one]))
        );
    }

    private readonly struct BandedShelf(ShelfPacking packing, BalanceBand band) : IWeighedShelf
    {
        public double RadiusAt(int slot) => packing.Bodies[slot].Radius;

        public double MassAt(int slot) => packing.Bodies[slot].Mass;

        public Complex PlaceAt(int slot) => new(packing.X[slot], packing.Y[slot]);

        public void Swap(int one, int other) =>
            (packing.Bodies[one], packing.Bodies[other]) = (packing.Bodies[other], packing.Bodies[one]);

        public double Imbalance(Complex moment)
        {
            MomentSlope unused = default;
            return band.Evaluate(new MassMoments { X = moment.Real, Y = moment.Imaginary }, ref unused);
        }

        public double Wanted(double imbalance) => imbalance;
    }
}

using System.Runtime.CompilerServices;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;

namespace CBLP.Solver.Regimes;

/// <summary>
/// An exact penalty on what does not fit. A squared overlap is too cheap to keep one object too many off a shelf, or a
/// partition from missing a limit by a little. So a move that passes is relaxed once more with no load. The root of the
/// energy that is left is its misfit, and is charged in proportion.
/// </summary>
/// <param name="arrangement">The run's state.</param>
/// <param name="kernel">The kernel.</param>
/// <param name="coupling">Its constants must be those of the shelves that are being judged.</param>
/// <param name="wallMoves">Whether the wall gives way, so that only a limit or a pin can be the cause.</param>
internal sealed class MisfitPenalty(Arrangement arrangement, Kernel kernel, Coupling coupling, bool wallMoves)
{
    /// <summary>The energy for each unit of misfit, from the least caution to the most.</summary>
    private static readonly Geometric Price = new(4, 400);

    /// <summary>
    /// How the caution changes with each hardened arrangement that does not fit, and with each that does.
    /// </summary>
    private const double Rise = 0.15,
        Fall = 0.02;

    /// <summary>Overlaps under this share of the softness are not told from none.</summary>
    private const double UnseenOverlap = 0.1;

    /// <summary>See <see cref="Heat"/>: the share, times the number of objects.</summary>
    private const double HeatPerObject = 0.3;

    private const int MostSteps = 200;

    private readonly ShelfPacking[] _probes = ShelfPackings.Copies(arrangement.Packings);
    private readonly double[] _misfits = new double[arrangement.Packings.Length];
    private double _price;
    private double _softness;

    /// <summary>From 0, where nothing is charged or even measured, to 1.</summary>
    public double Caution { get; set; }

    /// <summary>
    /// A temperature for an arrangement that does not fit: a share of the energy that it cannot get rid of. That may be
    /// far above the schedule's, and the walk would then freeze in the first partition that it met.
    /// </summary>
    public double Heat { get; private set; }

    /// <summary>Fixes the price for a stage. Each shelf must then be charged anew.</summary>
    public void Enter(double softness)
    {
        _price = Caution > 0 ? Price.At(Caution) : 0;
        _softness = softness;
        Heat = 0;
        Array.Clear(_misfits);
    }

    /// <summary>What the arrangement's shelves in the places of these are charged now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ChargeOn(ReadOnlySpan<ShelfPacking> shelves)
    {
        double misfit = 0;
        foreach (var shelf in shelves)
            misfit += _misfits[shelf.Index];
        return _price * misfit;
    }

    /// <summary>Measures the shelves, and takes that as their charge if it is within the budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryCharge(ReadOnlySpan<ShelfPacking> shelves, double budget)
    {
        if (_price == 0)
            return true;
        var misfit = Measure(shelves, _softness, budget / _price);
        if (!(_price * misfit < budget))
            return false;

        // It is laid to the shelves by their strains, so that a move on the one that is too full can win it back.
        var strain = double.Epsilon * shelves.Length;
        for (var i = 0; i < shelves.Length; i++)
            strain += _probes[i].Strain;
        for (var i = 0; i < shelves.Length; i++)
            _misfits[shelves[i].Index] = misfit * ((_probes[i].Strain + double.Epsilon) / strain);
        Heat = HeatPerObject * misfit * (misfit + _price) / arrangement.Count;
        return true;
    }

    /// <summary>The misfit of all shelves, which the caution learns from.</summary>
    public double Judge(ShelfPacking[] shelves, double softness)
    {
        coupling.Rest = default;
        var misfit = Measure(shelves, softness, double.PositiveInfinity);
        Caution = Math.Clamp(Caution + (misfit > 0 ? Rise : -Fall), 0, 1);
        return misfit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Measure(ReadOnlySpan<ShelfPacking> shelves, double softness, double cutoff)
    {
        var probes = _probes.AsSpan(0, shelves.Length);
        ShelfPackings.CopyAll(shelves, probes);
        var objects = 1;
        foreach (var probe in probes)
            objects += probe.Count;
        var unseen = UnseenOverlap * softness * Math.Sqrt(objects);
        var stop = new StopRule(Tolerance: 1e-3 * unseen * unseen)
        {
            GoodEnough = unseen * unseen,
            Cutoff = (cutoff + unseen) * (cutoff + unseen),
            MostSteps = MostSteps,
        };
        coupling.Softness = 0;
        var energy = kernel.Relax(probes, new Forces { WallMoves = wallMoves, Moments = coupling }, stop).Enthalpy;
        return Math.Max(0, Math.Sqrt(energy) - unseen);
    }
}

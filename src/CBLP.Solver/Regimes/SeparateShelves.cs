using System.Runtime.CompilerServices;
using CBLP.Solver.Finishing;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Regimes;

/// <summary>
/// The regime for shelves that can be turned into balance at the end. Each has its own wall under a constant pressure,
/// and is judged by its soft radius: the enthalpy over the pressure, a smooth estimate from below of what it needs.
/// </summary>
internal sealed class SeparateShelves : IRegime
{
    /// <summary>A shelf with room to spare still gets this share of the attention that the widest gets.</summary>
    private const double LeastAttention = 0.2;

    /// <summary>A shelf that loses area is hoped to shrink by this many times its share.</summary>
    private const double Optimism = 1.4;

    /// <summary>A shelf that the balance pushes with more than this share of the pressure is kept wide by it.</summary>
    private const double MostSidewaysForce = 0.15;

    /// <summary>A move's relaxation seldom shifts a shelf's center of mass by more than this, in mean radii.</summary>
    private const double UsualDrift = 0.03;

    private readonly Arrangement _arrangement;
    private readonly SolverProblem _problem;
    private readonly Kernel _kernel;
    private readonly Hardening _hardening;
    private readonly AnnealingSchedule _schedule;
    private readonly StackCost _cost;
    private readonly bool _pricesHeight;

    /// <summary>
    /// Each shelf's soft radius plus its offset, which in a given container makes it the true radius.
    /// </summary>
    private readonly double[] _radii;
    private readonly double[] _offsets;

    private readonly ShelfMeasure[] _hardMeasures;
    private readonly long[] _hardVersions;
    private BalanceBand?[] _bands;

    /// <param name="arrangement">Changed in place.</param>
    /// <param name="kernel">The kernel.</param>
    /// <param name="seeksAnyLayout">Whether the objective has to wait until the objects have been made to fit.</param>
    public SeparateShelves(Arrangement arrangement, Kernel kernel, bool seeksAnyLayout)
    {
        var shelves = arrangement.Packings.Length;
        _arrangement = arrangement;
        _problem = arrangement.Problem;
        _kernel = kernel;
        _hardening = new Hardening(_problem, kernel, arrangement.MostSteps);
        _schedule = AnnealingSchedule.UnderPressure(arrangement);
        _pricesHeight = _problem.HeightIsScored && !seeksAnyLayout;
        _cost = new StackCost(arrangement, _pricesHeight);
        _radii = new double[shelves];
        _offsets = new double[shelves];
        _bands = new BalanceBand?[shelves];
        _hardMeasures = new ShelfMeasure[shelves];
        _hardVersions = [.. Enumerable.Repeat(-1L, shelves)];
        Hard = ShelfPackings.Copies(arrangement.Packings);
        Box = _problem.Objective.SeeksTarget && !seeksAnyLayout ? _problem.Box.OnlyTarget() : _problem.Box;
    }

    /// <summary>Where the center of mass is to go: under the deviation objective, to the target itself.</summary>
    public CenterBox Box { get; }

    /// <summary>
    /// Whether, at the last <see cref="Enter"/>, the balance was more than turning could bring about.
    /// </summary>
    public bool IsPushedAside { get; private set; }

    /// <summary>
    /// Whether an arrangement was seen to break a limit on the inertia, which this regime does not hold.
    /// </summary>
    public bool BreaksLimit { get; private set; }

    public SchedulePoint Point { get; private set; }

    public MoveMix Moves => _pricesHeight ? MoveMix.Filling : MoveMix.Narrowing;

    public bool HasOwnWalls => true;

    public bool HasGivenWall => false;

    public double Level
    {
        get
        {
            double widest = 0;
            foreach (var radius in _radii)
                widest = double.MaxNative(widest, radius);
            return widest;
        }
    }

    public ShelfPacking[] Hard { get; }

    public void ShareOutBalance() => _bands = BalanceBand.ShareOut(_arrangement, Box);

    public void Enter(double progress, int mostSteps)
    {
        Point = _schedule.At(progress, _arrangement);
        IsPushedAside = false;
        ShareOutBalance();
        foreach (var packing in _arrangement.Packings)
        {
            var relaxed = Relax(
                packing,
                Point,
                new StopRule(Point.Tolerance / 10) { MostSteps = mostSteps },
                _bands[packing.Index]
            );
            var force = _bands[packing.Index]?.Force(relaxed.MomentEnergy, _arrangement.Ledger[packing.Shelf]);
            IsPushedAside |= force > MostSidewaysForce * Point.Pressure;
            _offsets[packing.Index] = _pricesHeight ? ShortfallOfSoftRadius(packing, relaxed) : 0;
            _radii[packing.Index] = relaxed.Enthalpy / Point.Pressure + _offsets[packing.Index];
        }

        _cost.Enter(Point, _radii);
        if (_problem.LimitsInertia)
            KeepsInertiaLimits(_arrangement.Packings);
    }

    public void Slacken(SchedulePoint point, int steps)
    {
        foreach (var packing in _arrangement.Packings)
            Relax(packing, point, new StopRule(Tolerance: 0) { MostSteps = steps }, _bands[packing.Index]);
    }

    public BalanceBand? BandOf(int index) => _bands[index];

    public bool FeelsMasses(int index) => _bands[index] is not null;

    public double Attention(int index) => LeastAttention + _cost.Weight(_radii[index]);

    public HoleSearch HoleSearch(int probes) => new(probes);

    public bool Accepts(ShelfPacking trial, double allowedLoss) =>
        AcceptsUnder(trial, _radii[trial.Index] + Point.Temperature * allowedLoss);

    public bool AcceptsRemounted(ShelfPacking trial, double heightOffset, double allowedLoss)
    {
        if (!_pricesHeight)
            return Accepts(trial, allowedLoss);
        var budget = _cost.Of(_radii[trial.Index]) + HeightGain(heightOffset) + Point.Temperature * allowedLoss;
        return budget > 0 && AcceptsUnder(trial, _cost.RadiusAt(budget));
    }

    public bool IsHopeless(in Exchange exchange, double allowedLoss) =>
        Budget(exchange, allowedLoss) <= HopedCostOfLoser(exchange);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accepts(in Exchange exchange, double allowedLoss)
    {
        // The shelf that gains goes first, as it is the one that fails.
        var (gainer, loser) = exchange.Area > 0 ? (exchange.Second, exchange.First) : (exchange.First, exchange.Second);
        var budget = Budget(exchange, allowedLoss);
        if (!RelaxesUnder(gainer, _cost.RadiusAt(budget - HopedCostOfLoser(exchange)), out var gainerRadius))
            return false;
        if (!RelaxesUnder(loser, _cost.RadiusAt(budget - _cost.Of(gainerRadius)), out var loserRadius))
            return false;
        _radii[gainer.Index] = gainerRadius;
        _radii[loser.Index] = loserRadius;
        _cost.Recenter(_radii);
        return true;
    }

    public bool CouldBeat(Score bar)
    {
        var offset = _arrangement.Ledger.HeightOffset;
        return !_problem.HeightIsScored || bar.Excess > 0 || offset * offset < bar.Value * (1 - ScaledProblem.Rounding);
    }

    /// <remarks>A shelf that has not changed since the last time is not hardened again.</remarks>
    public Score Harden(Score bar)
    {
        var cutoff = Scoring.WidestUseful(_problem, bar);
        foreach (var (index, hard) in Hard.Index())
        {
            if (_hardVersions[index] != _arrangement.Versions[index])
            {
                hard.CopyFrom(_arrangement.Packings[index]);
                var wall = _hardening.Harden([hard], _bands[index], Point, Hardening.ScreeningSoftness, cutoff);
                _hardMeasures[index] = new ShelfMeasure(hard.Moments(), wall, _problem.FreedomOf(hard));
                _hardVersions[index] = _arrangement.Versions[index];
            }

            if (double.IsInfinity(_hardMeasures[index].Wall) || !(_hardMeasures[index].Wall <= cutoff))
                return Score.Worst;
        }

        if (_problem.LimitsInertia && !KeepsInertiaLimits(Hard))
            return Score.Worst;
        return _arrangement.Surroundings is null
            ? Scoring.OnceBalanced(_problem, _hardMeasures)
            : Scoring.OfPart(_problem, _hardMeasures, _arrangement.Outside);
    }

    public void HardenFurther(ShelfPacking[] hard, double softness)
    {
        foreach (var packing in hard)
        {
            _hardening.Harden(
                [packing],
                _bands[packing.Index],
                _arrangement.PointAt(Hardening.ScreeningSoftness),
                softness
            );
        }
    }

    /// <summary>Turns the shelves into balance, as the inertia depends on how they stand to each other.</summary>
    private bool KeepsInertiaLimits(ShelfPacking[] packings)
    {
        _arrangement.TurnIntoBalance(packings, Box);
        var all = ShelfPackings.Moments(packings) + _arrangement.Outside;
        var keeps = _problem.LimitExcess(all, rule => rule.NeedsAllMoments) == 0;
        BreaksLimit |= !keeps;
        return keeps;
    }

    /// <summary>The soft radius has only half of the compression in it, and all of the swelling.</summary>
    private double ShortfallOfSoftRadius(ShelfPacking packing, Relaxed relaxed)
    {
        var swollenPart = packing.Count == 0 ? 0 : packing.Wall - packing.Bodies[0].Inset;
        return Hardening.Compression(relaxed.Enthalpy, Point.Pressure, packing.Wall) / 2 - Point.Swell * swollenPart;
    }

    /// <summary>The most that the two shelves may cost after an exchange.</summary>
    private double Budget(in Exchange exchange, double allowedLoss)
    {
        var before = _cost.Of(_radii[exchange.First.Index]) + _cost.Of(_radii[exchange.Second.Index]);
        return before + HeightGain(exchange.HeightOffset) + Point.Temperature * allowedLoss;
    }

    private double HeightGain(double offset) =>
        _cost.OfHeight(_arrangement.Ledger.HeightOffset) - _cost.OfHeight(offset);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AcceptsUnder(ShelfPacking trial, double threshold)
    {
        if (!RelaxesUnder(trial, threshold, out var radius))
            return false;
        _radii[trial.Index] = radius;
        _cost.Recenter(_radii);
        return true;
    }

    private double HopedCostOfLoser(in Exchange exchange)
    {
        var loser = exchange.Area > 0 ? exchange.First : exchange.Second;
        var shrinkage = Optimism * Math.Abs(exchange.Area) * _arrangement.RadiusPerArea + Point.Temperature;
        return _cost.Of(_radii[loser.Index] - shrinkage);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RelaxesUnder(ShelfPacking trial, double threshold, out double radius)
    {
        var offset = _offsets[trial.Index];
        var stop = new StopRule(Point.Tolerance) { Cutoff = (threshold - offset) * Point.Pressure };

        // A band that the trial is well inside is left out, and looked at only if the trial would be accepted.
        var band = _bands[trial.Index];
        var isLeftOut = band is not null && band.HasLeeway(trial.FirstMoments(), UsualDrift);
        radius = Relax(trial, Point, stop, isLeftOut ? null : band).Enthalpy / Point.Pressure + offset;
        if (radius < threshold && isLeftOut && !band!.HasLeeway(trial.FirstMoments(), drift: 0))
            radius = Relax(trial, Point, stop, band).Enthalpy / Point.Pressure + offset;
        return radius < threshold;
    }

    private Relaxed Relax(ShelfPacking packing, in SchedulePoint point, in StopRule stop, BalanceBand? band)
    {
        if (packing.Count > 0)
            return _kernel.Relax([packing], point.Pressing(shelves: 1, band), stop);
        packing.Wall = 0;
        packing.Strain = 0;
        return default;
    }
}

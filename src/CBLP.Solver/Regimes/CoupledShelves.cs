using System.Runtime.CompilerServices;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Regimes;

/// <summary>
/// The regimes for shelves that depend on how they stand to each other. They share one wall, and the cost is the sum of
/// their strains and of the <see cref="Coupling"/>. A move relaxes only its own shelves, against the moments of the
/// rest.
/// </summary>
internal abstract class CoupledShelves : IRegime
{
    private readonly MassMoments[] _moments;
    private MassMoments _total;
    private double _momentEnergy;
    private MomentSlope _slope;

    protected CoupledShelves(Arrangement arrangement, Kernel kernel, ObjectivePull? pull)
    {
        Arrangement = arrangement;
        Kernel = kernel;
        HasGivenWall = pull is not null;
        Hard = ShelfPackings.Copies(arrangement.Packings);
        Coupling = new Coupling(Problem, arrangement.Surroundings, arrangement.StartMoments, pull);
        Misfit = new MisfitPenalty(arrangement, kernel, Coupling, wallMoves: pull is null);
        _moments = new MassMoments[arrangement.Packings.Length];
    }

    public SchedulePoint Point { get; private set; }

    public abstract MoveMix Moves { get; }

    public bool HasOwnWalls => false;

    public bool HasGivenWall { get; }

    /// <summary>The objective pulls this many times as hard as usual.</summary>
    public double Leverage { get; init; } = 1;

    public double Level { get; private set; }

    public ShelfPacking[] Hard { get; }

    public MisfitPenalty Misfit { get; }

    protected Arrangement Arrangement { get; }

    protected SolverProblem Problem => Arrangement.Problem;

    protected Kernel Kernel { get; }

    protected Coupling Coupling { get; }

    protected abstract AnnealingSchedule Schedule { get; }

    public void Enter(double progress, int mostSteps)
    {
        Point = Schedule.At(progress, Arrangement);
        var relaxed = RelaxAll(
            Arrangement.Packings,
            Point,
            new StopRule(Point.Tolerance / 10) { MostSteps = mostSteps }
        );
        _momentEnergy = relaxed.MomentEnergy;
        Recount();
        Misfit.Enter(Point.Softness);
        foreach (var packing in Arrangement.Packings)
        {
            HoldOthers([packing]);
            Misfit.TryCharge([packing], budget: double.PositiveInfinity);
        }

        Level = (relaxed.Enthalpy + Misfit.ChargeOn(Arrangement.Packings)) / Point.Pressure;
        UpdateSlope();
    }

    public void Slacken(SchedulePoint point, int steps)
    {
        Point = point;
        RelaxAll(Arrangement.Packings, Point, new StopRule(Tolerance: 0) { MostSteps = steps });
    }

    /// <summary>The energy of the moments of all the unit's shelves, as the run now stands.</summary>
    public Coupling CouplingOfAll()
    {
        Coupling.Softness = Leverage * Point.Softness;
        Coupling.Rest = default;
        return Coupling;
    }

    public bool FeelsMasses(int index) => true;

    public double Attention(int index) => 1;

    public virtual HoleSearch HoleSearch(int probes) => new(probes) { Field = _slope };

    public bool Accepts(ShelfPacking trial, double allowedLoss) => Accepts([trial], allowedLoss);

    public bool AcceptsRemounted(ShelfPacking trial, double heightOffset, double allowedLoss) =>
        Accepts([trial], allowedLoss);

    public bool IsHopeless(in Exchange exchange, double allowedLoss) =>
        Arrangement.IsCut
        && Math.Abs(exchange.Area)
            > Arrangement.RoomOnPiece((exchange.Area > 0 ? exchange.Second : exchange.First).Index);

    public bool Accepts(in Exchange exchange, double allowedLoss) =>
        Accepts([exchange.First, exchange.Second], allowedLoss);

    public bool CouldBeat(Score bar) => true;

    public abstract Score Harden(Score bar);

    public abstract void HardenFurther(ShelfPacking[] hard, double softness);

    /// <summary>Readies the <see cref="Coupling"/>, and gives the forces on this many of the unit's shelves.</summary>
    protected abstract Forces ForcesOn(int shelves, in SchedulePoint point);

    /// <summary>The wall that all shelves are to start a relaxation with.</summary>
    protected abstract double CommonWall(ShelfPacking[] packings);

    protected Relaxed RelaxAll(ShelfPacking[] packings, in SchedulePoint point, in StopRule stop)
    {
        ShelfPackings.SetWall(packings, CommonWall(packings));
        Coupling.Rest = default;
        return Kernel.Relax(packings, ForcesOn(packings.Length, point), stop);
    }

    /// <summary>Makes the other shelves of the arrangement the <see cref="Coupling"/>'s constants.</summary>
    private void HoldOthers(ReadOnlySpan<ShelfPacking> shelves)
    {
        var rest = _total;
        foreach (var shelf in shelves)
            rest -= _moments[shelf.Index];
        Coupling.Rest = rest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Accepts(ReadOnlySpan<ShelfPacking> trials, double allowedLoss)
    {
        HoldOthers(trials);
        var forces = ForcesOn(trials.Length, Point);
        var before = _momentEnergy + forces.Pressure * trials[0].Wall;
        foreach (var trial in trials)
            before += Arrangement.Packings[trial.Index].Strain;

        var charge = Misfit.ChargeOn(trials);
        var threshold = before + charge + (Point.Heat + Misfit.Heat) * allowedLoss;
        var relaxed = Kernel.Relax(trials, forces, new StopRule(Point.Tolerance) { Cutoff = threshold });
        if (!(relaxed.Enthalpy < threshold) || !Misfit.TryCharge(trials, threshold - relaxed.Enthalpy))
            return false;

        Level += (relaxed.Enthalpy + Misfit.ChargeOn(trials) - before - charge) / Point.Pressure;
        _momentEnergy = relaxed.MomentEnergy;
        foreach (var trial in trials)
            Recount(trial);
        UpdateSlope();
        return true;
    }

    private void Recount()
    {
        foreach (var packing in Arrangement.Packings)
        {
            _moments[packing.Index] = packing.Moments();
            Coupling.Tethers?.Note(packing);
        }

        _total = MassMoments.Sum(_moments);
    }

    private void Recount(ShelfPacking packing)
    {
        var moments = packing.Moments();
        _total += moments - _moments[packing.Index];
        _moments[packing.Index] = moments;
        Coupling.Tethers?.Note(packing);
    }

    private void UpdateSlope()
    {
        _slope = default;
        CouplingOfAll().Evaluate(_total, ref _slope);
    }
}

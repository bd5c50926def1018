using CBLP.Solver.Finishing;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Regimes;

/// <summary>Coupled shelves inside a given container, which the objective pulls on.</summary>
internal sealed class PulledShelves : CoupledShelves
{
    /// <summary>Swollen discs may overstate the objective by this many times their swell.</summary>
    private const double SwellDoubt = 3;

    /// <summary>Loose objects drift toward their best for very long, and gain next to nothing by it.</summary>
    private const int MostSteps = 250;

    private readonly ObjectivePull _pull;

    public PulledShelves(Arrangement arrangement, Kernel kernel, ObjectivePull pull)
        : base(arrangement, kernel, pull)
    {
        _pull = pull;

        // Light objects find their places only at a lower temperature.
        var usual = AnnealingSchedule.Pulled;
        Schedule = usual with
        {
            Temperature = usual.Temperature with { Last = usual.Temperature.Last * pull.Lightness },
        };
    }

    public override MoveMix Moves => MoveMix.Pulled;

    protected override AnnealingSchedule Schedule { get; }

    public override Score Harden(Score bar)
    {
        ShelfPackings.CopyAll(Arrangement.Packings, Hard);
        if (
            !EasePull(
                Hard,
                Point.Softness,
                Hardening.ScreeningSoftness,
                bar.Excess == 0 ? bar.Value : double.PositiveInfinity
            )
        )
        {
            return Score.Worst;
        }

        var misfit = Misfit.Judge(Hard, Hardening.ScreeningSoftness);
        var all = Coupling.Whole(ShelfPackings.Moments(Hard));
        return Scoring.AsTheyStand(Problem, all, wall: 0) with { Excess = misfit };
    }

    public override void HardenFurther(ShelfPacking[] hard, double softness) =>
        EasePull(hard, Hardening.ScreeningSoftness, softness, double.PositiveInfinity);

    protected override Forces ForcesOn(int shelves, in SchedulePoint point)
    {
        Coupling.Softness = Leverage * point.Softness;
        return new Forces { Swell = point.Swell, Moments = Coupling };
    }

    protected override double CommonWall(ShelfPacking[] packings) => Problem.Wall;

    /// <summary>Weakens the pull in stages.</summary>
    /// <returns>False as soon as the objective is seen to stay above the cutoff.</returns>
    private bool EasePull(ShelfPacking[] packings, double from, double to, double cutoff)
    {
        var point = Arrangement.PointAt(from);
        do
        {
            point = point with { Softness = Hardening.Step * point.Softness };
            var stop = new StopRule(Hardening.Tolerance(point, Arrangement.Count) * _pull.Lightness)
            {
                Cutoff = point.Softness * _pull.EnergyAt(cutoff) * (1 + SwellDoubt * point.Swell) / Coupling.Sharers,
                MostSteps = MostSteps,
            };
            if (!(RelaxAll(packings, point, stop).Enthalpy <= stop.Cutoff))
                return false;
        } while (point.Softness > to);

        return true;
    }
}

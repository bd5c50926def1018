using CBLP.Solver.Finishing;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Work;

namespace CBLP.Solver.Regimes;

/// <summary>
/// Coupled shelves in the narrowest container: a pressure pushes their common wall in. It can move only when all of
/// them are relaxed, so a move on fewer finds it standing.
/// </summary>
internal sealed class PressedShelves(Arrangement arrangement, Kernel kernel)
    : CoupledShelves(arrangement, kernel, pull: null)
{
    private readonly Hardening _hardening = new(arrangement.Problem, kernel, arrangement.MostSteps);

    public override MoveMix Moves => MoveMix.Pressed;

    protected override AnnealingSchedule Schedule { get; } = AnnealingSchedule.UnderPressure(arrangement);

    public override HoleSearch HoleSearch(int probes) => new(probes);

    public override Score Harden(Score bar)
    {
        ShelfPackings.CopyAll(Arrangement.Packings, Hard);

        // Hardening would only push on a limit that no width lets them meet. That is worse than any lack of room.
        if (Misfit.Judge(Hard, Point.Softness) is > 0 and var misfit)
            return new Score(Problem.AmpleRadius + misfit, Value: 0);
        var wall = _hardening.Harden(
            Hard,
            Coupling,
            Point,
            Hardening.ScreeningSoftness,
            Scoring.WidestUseful(Problem, bar)
        );
        return double.IsFinite(wall)
            ? Scoring.AsTheyStand(Problem, Coupling.Whole(ShelfPackings.Moments(Hard)), wall)
            : Score.Worst;
    }

    public override void HardenFurther(ShelfPacking[] hard, double softness)
    {
        Coupling.Rest = default;
        _hardening.Harden(hard, Coupling, Arrangement.PointAt(Hardening.ScreeningSoftness), softness);
    }

    protected override Forces ForcesOn(int shelves, in SchedulePoint point) =>
        shelves == Arrangement.Packings.Length && !Arrangement.IsCut
            ? point.Pressing(shelves, Coupling)
            : new Forces { Swell = point.Swell, Moments = Coupling };

    protected override double CommonWall(ShelfPacking[] packings) => packings.Max(packing => packing.Wall);
}

using CBLP.Solver.Patches;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// When a long run gives an answer on its way. A preview cools a copy of it quickly, while the run itself waits. Each is
/// longer than the last, and starts from a run that has gone farther.
/// </summary>
internal sealed class Previews
{
    private const double FirstWorkPerObject = 1_000;
    private const int SweepsOfShortRun = 30;

    private const double Growth = 2;

    /// <summary>A preview takes no more than this share of the run's whole time.</summary>
    private const double MostShare = 0.05;

    /// <summary>While previews grow, the run does this many times a preview's work before it. Later it does the second.</summary>
    private const double EarlyPause = 0.5,
        LatePause = 5;

    /// <summary>The first preview may take this share of the time, since the opening layout is far worse.</summary>
    private const double FirstShare = 0.1;

    /// <summary>With less than this many times a preview's work left, the run's own end is near enough.</summary>
    private const double LeastLeft = 4;

    private double _lastWork;
    private double _spentAtLast;

    /// <summary>The least that is worth a run. Many workers cannot make one shorter than its sweeps.</summary>
    public static double LeastWork(PatchSizes sizes, int workers) =>
        Math.Max(
            (FirstWorkPerObject + sizes.OverheadPerObject * sizes.Sweeps.Least) * sizes.Objects,
            SweepsOfShortRun * sizes.ShortEffort * (workers - 1) / 2
        );

    /// <returns>The work of a preview that is due now, if one is.</returns>
    public double? Next(PatchRun run, Horizon horizon)
    {
        var sizes = run.Layout.Sizes;
        var left = Math.Min(horizon.Effort, horizon.Units * UnitSizes.Effort);
        var isFirst = _lastWork == 0;
        var grown = isFirst ? LeastWork(sizes, horizon.Workers) : Growth * _lastWork;
        var most = (isFirst ? FirstShare : MostShare) * (left + run.Spent);
        var work = Math.Min(grown, Math.Max(most, _lastWork));

        // It also has to be hardened, so a very short one is not worth its cost.
        var cost = work + sizes.HardeningEffort(horizon.Workers);
        var pause = isFirst ? 0 : Math.Max(cost * (work < grown ? LatePause : EarlyPause), LatePause * (cost - work));
        var units =
            Math.Min(sizes.Sweeps.Few, SweepsOfShortRun) * sizes.UnitsInSweep(horizon.Workers) + sizes.HardeningUnits;
        var isAffordable = LeastLeft * cost <= left && units <= MostShare * horizon.Units && (!isFirst || cost <= most);
        if (run.Spent - _spentAtLast < pause || !isAffordable)
            return null;
        (_lastWork, _spentAtLast) = (work, run.Spent);
        return work;
    }
}

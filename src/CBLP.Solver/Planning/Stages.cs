using CBLP.Solver.Patches;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// The course of a run in patches. Each sweep takes such a step that the run is cold when either its work or the job's
/// time is used up.
/// </summary>
/// <param name="sizes">How the layout is divided.</param>
/// <param name="start">The progress at which the run starts.</param>
/// <param name="work">The work that it is to take, if there is time.</param>
internal sealed class Stages(PatchSizes sizes, double start, double work)
{
    /// <summary>
    /// A whole run takes at least this share of the time, whatever its hardening seems to need. A hot shelf is slower to
    /// harden than to cool.
    /// </summary>
    private const double LeastShare = 0.4;

    /// <summary>The sweeps are so few that their lag takes no more than the first share of the time. Beyond a few, it is the second.</summary>
    private const double MostLagShare = 0.5,
        UsualLagShare = 0.1;

    /// <summary>Unless that leaves too few sweeps, a unit's effort is this many times its overhead.</summary>
    private const long EffortInOverheads = 3;

    /// <summary>Patches lag behind by fewer sweeps than this.</summary>
    private const int Kept = 8;

    private readonly SweepLag _lag = new();
    private readonly Stage[] _recent = new Stage[Kept];
    private readonly double _start = start;
    private int _planned;

    /// <summary>The number of the sweep that ends cold, once that has begun.</summary>
    public int LastSweep { get; private set; } = int.MaxValue;

    /// <summary>Where the newest sweep began.</summary>
    public double Progress { get; private set; } = start;

    /// <summary>Where it will end.</summary>
    public double Reached => _planned == 0 ? _start : _recent[(_planned - 1) % Kept].To;

    /// <summary>The work of all sweeps that have begun.</summary>
    public double Spent { get; private set; }

    /// <param name="sweep">Its number.</param>
    /// <param name="horizon">What is left of the job.</param>
    /// <param name="left">What is left before the hardening.</param>
    public Stage Of(int sweep, Horizon horizon, Horizon left)
    {
        for (; _planned <= Math.Min(sweep, LastSweep); _planned++)
        {
            Progress = Reached;
            var stage = _recent[_planned % Kept] = Fit(horizon, left);
            LastSweep = stage.To >= 1 ? _planned : LastSweep;
        }

        return _recent[Math.Min(sweep, LastSweep) % Kept];
    }

    private Stage Fit(Horizon horizon, Horizon left)
    {
        var units = sizes.UnitsInSweep(horizon.Workers, Progress);
        var turns = Math.Max(1, (double)units / horizon.Workers);
        var rest = (1 - Progress) / (1 - _start);

        // Each of these is for one unit of each sweep, and in effort.
        var time = Math.Max(left.Effort, LeastShare * rest * horizon.Effort) / (turns * horizon.Workers);
        var lag = _lag.End(horizon) / turns;
        var least = (double)sizes.LeastEffortPerObject * sizes.Objects / units;
        var overhead = (double)sizes.OverheadPerObject * sizes.Objects / units;

        var sweepsByUnits = Math.Floor(left.Units / units);
        var lags = lag > 0 ? time / lag : double.PositiveInfinity;
        var sweepsByLag = Math.Clamp(sizes.Sweeps.Few * rest, UsualLagShare * lags, MostLagShare * lags);
        var effortLeft = Math.Min((work - Spent) / units, Math.Min(time, sweepsByUnits * UnitSizes.Effort));
        var wanted = SweepsFor(effortLeft, Math.Max(least, (1 + EffortInOverheads) * overhead), rest);
        var sweeps = Math.Max(1, Math.Round(Math.Min(wanted, Math.Min(sweepsByUnits, sweepsByLag))));

        var effort = Math.Max(Math.Min(effortLeft / sweeps, time / sweeps - lag) - overhead, least);
        Spent += (effort + overhead) * units;
        _lag.Begin(horizon, turns * (effort + overhead));
        return new Stage(
            Progress,
            sweeps == 1 ? 1 : Progress + (1 - Progress) / sweeps,
            (long)effort,
            units,
            horizon.Workers
        );
    }

    /// <summary>Into how many sweeps the rest of the run is best cut.</summary>
    /// <param name="effortLeft">For one unit of each.</param>
    /// <param name="worthwhile">The least effort that is worth a unit.</param>
    /// <param name="rest">The share of the run that is left.</param>
    private double SweepsFor(double effortLeft, double worthwhile, double rest)
    {
        var few = Math.Clamp(effortLeft / worthwhile, sizes.Sweeps.Least * rest, sizes.Sweeps.Few * rest);
        var wanted = Math.Clamp(effortLeft / Math.Max(worthwhile, sizes.ShortEffort), few, sizes.Sweeps.Many * rest);
        return Math.Max(wanted, effortLeft / UnitSizes.Effort);
    }
}

using System.Runtime.CompilerServices;
using CBLP.Solver.Finishing;
using CBLP.Solver.Packing;
using CBLP.Solver.Regimes;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Work;

namespace CBLP.Solver.Search;

/// <summary>
/// Hardens copies of the promising arrangements that a run passes through, and keeps the best. Hardening costs as much
/// as dozens of moves, so a gate lets through only new lows of the level, and rises slowly while nothing passes.
/// </summary>
/// <param name="arrangement">The run's state.</param>
/// <param name="kernel">The kernel.</param>
/// <param name="bar">Only what beats this is kept.</param>
internal sealed class BestKeeper(Arrangement arrangement, Kernel kernel, Score bar)
{
    /// <summary>About this share of the work goes to hardening.</summary>
    private const double Share = 0.15;

    /// <summary>
    /// A level must be under the last by this share of the temperature, or it is the same arrangement.
    /// </summary>
    private const double LeastGain = 0.1;

    private double _gate = double.PositiveInfinity;
    private double _gateSoftness;
    private long _workAtLast;
    private long _typicalCost = 1;
    private long _spent;

    public Score Score { get; private set; } = bar;

    /// <summary>Null until something has beaten the bar.</summary>
    public KeptArrangement? Best { get; private set; }

    /// <summary>To be called after a move; it hardens only now and then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Notice(IRegime regime)
    {
        if (!regime.CouldBeat(Score) || _spent > 2 * Share * kernel.Work)
            return;

        // Only the soft radius of separate shelves can be compared from one stage to the next.
        var temperature = regime.Point.Temperature;
        var isComparable = regime.Point.Softness == _gateSoftness || (regime.HasOwnWalls && _gateSoftness == 0);
        var rise = temperature * Share * (kernel.Work - _workAtLast) / _typicalCost;
        if (isComparable && regime.Level >= _gate + rise)
            return;

        var before = kernel.Work;
        Examine(regime);
        _gate = regime.Level - LeastGain * temperature;
        _gateSoftness = regime.HasOwnWalls ? 0 : regime.Point.Softness;
        _workAtLast = kernel.Work;
        _typicalCost = Math.Max(1, (_typicalCost + kernel.Work - before) / 2);
        _spent += kernel.Work - before;
    }

    /// <summary>
    /// Examines where a stretch has ended. If that shows a limit to be broken, it is examined again in the regime that
    /// holds the limit.
    /// </summary>
    public void ExamineEnd(RegimeChooser regimes, double progress)
    {
        Examine(regimes.Current!);
        if (regimes.HasMissedLimit)
            Examine(regimes.Enter(progress));
    }

    /// <summary>Hardens the arrangement as it stands, and keeps it if it is the best.</summary>
    public void Examine(IRegime regime)
    {
        var score = regime.Harden(Score);
        if (!score.Beats(Score))
            return;
        Score = score;
        Best = new KeptArrangement(
            regime,
            ShelfPackings.Copies(regime.Hard),
            ShelfPackings.Copies(arrangement.Packings)
        );
    }
}

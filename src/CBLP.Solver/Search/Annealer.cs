using System.Runtime.CompilerServices;
using CBLP.Solver.Moves;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Regimes;

namespace CBLP.Solver.Search;

/// <summary>
/// Simulated annealing over relaxed packings. A run starts with <see cref="Breathing"/>, and ends with single moves,
/// each followed by a descent and judged where that ends.
/// </summary>
internal sealed class Annealer(
    Arrangement arrangement,
    RegimeChooser regimes,
    Kernel kernel,
    Rng rng,
    CancellationToken cancellation
)
{
    /// <summary>
    /// The conditions change in stages: at most this many, and each at least this much work for each object.
    /// </summary>
    private const int MostStages = 32,
        StageWorkPerObject = 2_000;

    /// <summary>The work that a move costs before any relaxation.</summary>
    private const int MoveWork = 20;

    private readonly Breathing _breathing = new(arrangement, kernel, rng);
    private readonly ShelfMoves _moves = new(arrangement, kernel, rng);
    private readonly ShelfExchange _exchange = new(arrangement, kernel, rng);
    private readonly Remounts _remounts = new(arrangement, kernel, rng);
    private long _tries;

    private long Work => kernel.Work + MoveWork * _tries;

    /// <summary>
    /// Cools from one point of a run to another, and shows each new arrangement to the keeper, if there is one.
    /// </summary>
    public void Run(double from, double to, long effort, BestKeeper? keeper)
    {
        var stages = (int)Math.Clamp(effort / StageWorkPerObject / arrangement.Count, 1, MostStages);
        var start = Work;
        double ProgressAfter(int stage) => from + (to - from) * stage / stages;

        for (var stage = 1; stage <= stages; stage++)
        {
            var until = start + effort * stage / stages;
            if (ProgressAfter(stage - 1) < _breathing.ShareOfRun)
            {
                _breathing.Run(
                    regimes.ForBreathing(ProgressAfter(stage - 1)),
                    Breaths(ProgressAfter(stage - 1), ProgressAfter(stage), until)
                );
            }

            // A piece that only breathes need not come to rest.
            if (arrangement.IsCut && ProgressAfter(stage) < _breathing.ShareOfRun)
                continue;
            var regime = regimes.Enter(ProgressAfter(stage));
            keeper?.Notice(regime);
            MakeSingleMoves(regime, until, keeper);
        }
    }

    /// <summary>
    /// The progress before each step of breathing, until the stage ends or the run turns to single moves.
    /// </summary>
    private IEnumerable<double> Breaths(double from, double to, long until)
    {
        var start = Work;
        var end = _breathing.ShareOfRun;
        while (Work < until && !cancellation.IsCancellationRequested)
        {
            var progress = from + (to - from) * (Work - start) / (until - start);
            if (progress >= end)
                yield break;
            yield return progress;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeSingleMoves(IRegime regime, long until, BestKeeper? keeper)
    {
        var shelves = arrangement.Packings.Length;
        var exchangeShare = arrangement.MayTrade && shelves > 1 ? regime.Moves.Exchange : 0;
        var choosesMounts = arrangement.Problem.Hanging.HasChoice;
        while (Work < until && !cancellation.IsCancellationRequested)
        {
            _tries++;
            var index = rng.Below(shelves);
            var hasMoved =
                choosesMounts && rng.Chance(regime.Moves.Remount) ? _remounts.Try(index, regime)
                : rng.Chance(exchangeShare) ? _exchange.Try(index, rng.OtherThan(index, shelves), regime)
                : rng.Chance(regime.Attention(index)) && _moves.Try(index, regime);
            if (hasMoved)
                keeper?.Notice(regime);
        }
    }
}

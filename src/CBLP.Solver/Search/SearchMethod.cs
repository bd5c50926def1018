using CBLP.Ipopt;
using CBLP.Solver.Finishing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Regimes;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;
using CBLP.Solver.Work;

namespace CBLP.Solver.Search;

/// <summary>
/// An <see cref="AnnealUnit"/> from start to end: anneal, take the best arrangement, and finish it if it is promising.
/// </summary>
internal sealed class SearchMethod(SolverProblem problem, AnnealUnit unit, CancellationToken cancellation)
{
    /// <summary>
    /// A unit with only some shelves goes on from its best, so it looks for that only in this last share of its work.
    /// </summary>
    private const double WatchedShare = 0.3;

    /// <summary>Crystals for a fresh run get this share of its first unit's effort.</summary>
    private const double CrystalShare = 0.1;

    /// <summary>While there is no layout, IPOPT gets arrangements that seem too wide by up to this share.</summary>
    private const double NearlyFits = 2e-3;

    private readonly Rng _rng = new(unit.Seed);
    private readonly Kernel _kernel = Kernel.Create(problem.Obstacles, cancellation);
    private Score _score = unit.Goal.RunBest;
    private KeptArrangement? _best;

    private bool IsWhole => unit.Surroundings is null;

    private bool SeeksAnyLayout => !unit.Goal.HasIncumbent;

    public Outcome Run(IProgramSolver ipopt)
    {
        ImmutableArray<ShelfLayout> current = [];
        for (var repeat = 0; repeat < unit.Repeats && (repeat == 0 || !cancellation.IsCancellationRequested); repeat++)
        {
            var start = unit.Shelves.IsEmpty ? PartitionDraws.Next(problem, unit, _rng, cancellation) : unit.Shelves;
            if (start.IsEmpty)
                continue;
            var before = _best;
            var end = Anneal(start);
            current = _best != before || current.IsEmpty ? ShelfPackings.Export(problem, end.Packings) : current;
        }

        return IsWhole ? FinishWhole(current, ipopt) : FinishPart();
    }

    private Arrangement Anneal(ImmutableArray<ShelfLayout> start)
    {
        var isFresh = !start.Any(shelf => shelf.IsPlaced);
        var (arrangement, regimes, keeper) = Prepare(Place(start), start);

        // A fresh partition may be the best for height that the run will see, so it is examined before the first move.
        if (problem.HeightIsScored && IsWhole && isFresh)
            keeper.Examine(regimes.Enter(unit.From));

        var annealer = new Annealer(arrangement, regimes, _kernel, _rng, cancellation);
        var share = IsWhole ? 1 : WatchedShare;
        var watched = (long)(share * unit.Effort);
        var middle = unit.To - share * (unit.To - unit.From);
        if (watched < unit.Effort)
            annealer.Run(unit.From, middle, unit.Effort - watched, keeper: null);
        annealer.Run(middle, unit.To, watched, keeper);
        keeper.ExamineEnd(regimes, unit.To);
        Keep(keeper);
        return arrangement;
    }

    /// <summary>Gives each shelf that needs them its first positions.</summary>
    private ShelfLayout[] Place(ImmutableArray<ShelfLayout> start)
    {
        var crystals = new Crystals(problem, _kernel, _rng);
        var workPerObject = CrystalShare * unit.Effort / start.Sum(shelf => shelf.Items.Length);

        // The heat of a run would melt a crystal that is right as it is, so the best is first examined cold.
        var isQuick = IsWhole && problem.Count <= FinishingPipeline.MostToPolish;
        if (isQuick && start.All(shelf => !shelf.IsPlaced && crystals.Suit(shelf)))
        {
            var (_, regimes, keeper) = Prepare([.. start.Select(shelf => crystals.Best(shelf, workPerObject))], start);
            keeper.Examine(regimes.Enter(progress: 1));
            Keep(keeper);
        }

        // Runs that all started from the best crystal would all end alike, so most choose among few.
        ShelfLayout Started(ShelfLayout shelf) =>
            crystals.StartsRun(shelf)
                ? crystals.Best(shelf, workPerObject * Math.Pow(_rng.Unit(), isQuick ? 4 : 0))
                : StartPoints.ForAnnealing(problem, shelf, _rng);
        return [.. start.Select(shelf => shelf.IsPlaced ? shelf : Started(shelf))];
    }

    /// <param name="placed">The shelves to work on.</param>
    /// <param name="given">The same as the unit got them, which is how other units know them.</param>
    private (Arrangement, RegimeChooser, BestKeeper) Prepare(ShelfLayout[] placed, ImmutableArray<ShelfLayout> given)
    {
        var arrangement = new Arrangement(problem, placed, unit.Surroundings)
        {
            Depth = unit.Depth,
            MostSoftness = unit.MostSoftness,
            MostSteps = unit.MostSteps,
            StartMoments = IsWhole ? default : ShelfMeasure.Total(ShelfMeasure.Of(problem, given)),
        };

        if (given.Any(shelf => !shelf.IsPlaced))
            TetheredStart.Arrange(problem, arrangement.Packings, unit.Surroundings?.Ends ?? [], _rng);

        // A partition that would beat the incumbent is not given up for one that would not.
        var heightToBeat = PartitionDraws.HeightToBeat(unit.Goal);
        if (problem.HeightIsScored && IsWhole && Math.Abs(arrangement.Ledger.HeightOffset) < heightToBeat)
            arrangement.Ledger.LimitHeight(heightToBeat);
        return (
            arrangement,
            new RegimeChooser(arrangement, _kernel, unit.Goal),
            new BestKeeper(arrangement, _kernel, _score)
        );
    }

    private void Keep(BestKeeper keeper)
    {
        _best = keeper.Best ?? _best;
        _score = keeper.Score;
    }

    private Outcome FinishWhole(ImmutableArray<ShelfLayout> current, IProgramSolver ipopt)
    {
        var outcome = new Outcome(unit.Id) { Current = current };
        if (_best is null)
            return outcome;
        var layout = IsPromising(_best)
            ? new FinishingPipeline(problem, _best, cancellation).Whole(ipopt, unit.From, unit.To)
            : null;
        outcome = outcome with
        {
            Best = ShelfPackings.Export(problem, _best.Hard),
            Score = _score,
            Layout = layout?.Layout,
        };
        var needsReason =
            SeeksAnyLayout && layout is null && (unit.To >= 1 || problem.Count <= FinishingPipeline.MostToPolish);
        if (!needsReason)
            return outcome;
        return outcome with
        {
            Shortfall = Shortfall.Nearer(MissingWidth(), new Settling(problem, cancellation).Diagnose(outcome.Best)),
        };
    }

    private Outcome FinishPart()
    {
        var exact = _best is null ? [] : new FinishingPipeline(problem, _best, cancellation).Part();
        return exact.IsEmpty
            ? new Outcome(unit.Id)
            : new Outcome(unit.Id)
            {
                Current = ShelfPackings.Export(problem, _best!.Soft),
                Best = exact,
                Score = _score,
            };
    }

    private Shortfall? MissingWidth()
    {
        var excess = problem.Objective.MovesWall ? _score.Value - problem.Wall : _score.Excess;
        return excess > 0 ? Shortfall.OfWidth(problem, excess) : null;
    }

    private bool IsPromising(KeptArrangement best)
    {
        var mayTryHarder = SeeksAnyLayout && problem.Count <= FinishingPipeline.MostToPolish;
        var allowance = mayTryHarder ? NearlyFits : Scoring.Doubt;
        if (problem.Objective.MovesWall)
            return Scoring.MayBeNarrowest(problem, _score, unit.Goal, allowance);
        if (SeeksAnyLayout)
            return problem.Wall + _score.Excess <= problem.Wall * (1 + allowance);

        // Separate shelves are only turned and shifted toward the target, so their estimated miss says little.
        var mayComeNearer = best.Regime.HasOwnWalls && unit.Goal.Miss > 0;
        return _score.Excess == 0 && (_score.Value < unit.Goal.Incumbent || mayComeNearer);
    }
}

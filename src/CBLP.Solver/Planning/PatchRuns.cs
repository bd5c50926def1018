using CBLP.Solver.Numerics;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// The runs in patches of one job, one after another and each on all workers. Short ones give early answers, and the
/// last takes the time that is left.
/// </summary>
internal sealed class PatchRuns(SolverProblem problem, Findings findings, Finishes finishes) : IWorkSource
{
    /// <summary>On fewer objects, single moves gain more than breathing alone.</summary>
    private const int LeastOnShelf = 150;

    /// <summary>Discs of about one size do better as a crystal, unless they have this many sizes.</summary>
    private const int LeastCloseSizes = 200;

    /// <summary>Fewer objects in all make too few patches, and a run of its own on each worker does better.</summary>
    private const int LeastOnLoneShelf = 400,
        LeastOnSeveral = 1_000;

    /// <summary>Patches take all objects to be in each other's way, which may waste this share of the ground.</summary>
    private const double MostSharedGround = 0.002;

    private const double FirstWorkPerObject = 1_000;

    /// <summary>
    /// Each early run is this many times the last, and takes no more than this share of what is left.
    /// </summary>
    private const double Growth = 5,
        EarlyShare = 0.1;

    /// <summary>From here a layout keeps its frame, and still changes enough to gain.</summary>
    private const double WarmProgress = 0.6;

    /// <summary>The share of its ground that a run covers at its start.</summary>
    private const double Density = 0.89;

    /// <summary>Null until the first partition shows whether every shelf is full enough.</summary>
    private bool? _suit;
    private Fixtures[] _fixtures = [];
    private PatchRun? _run;
    private double _lastWork;
    private bool _hasFilledTime;

    private LooseDiscs Discs => field ??= new LooseDiscs(problem);

    private PatchSizes Sizes => field ??= new PatchSizes(problem, Discs);

    /// <summary>Whether the narrowest cylinder is sought for many loose discs in one layer, with a target on the axis.</summary>
    public static bool MaySuit(SolverProblem problem)
    {
        if (
            problem is not { Objective.MovesWall: true, Box.Distances.Least: 0, Hanging.HasChoice: false }
            || problem.FullestLayerShare < 1 - MostSharedGround
        )
            return false;
        var discs = new LooseDiscs(problem);
        return (problem.Design is null || !discs.LeaveOthersToPlace)
            && discs.Count >= LeastOnShelf * problem.ShelfCount
            && discs.Count >= Math.Min(LeastOnLoneShelf * problem.ShelfCount, LeastOnSeveral)
            && (discs.Largest > Crystals.OneSize * discs.Smallest || discs.SizeCount >= LeastCloseSizes);
    }

    /// <summary>Whether the job is theirs alone. It is not when they are idle and its limit on units allows no further run.</summary>
    public bool HoldsJob(Horizon horizon) =>
        _suit == true && (_run is not null || !finishes.IsIdle || HaveUnits(horizon));

    public WorkUnit? Next(in Vacancy vacancy)
    {
        var (id, horizon, rng) = vacancy;
        _suit ??= MaySuit(problem) && Suit(findings.KnownShelves, rng) && TryPlaceFixtures(rng);
        if (finishes.HasFailed && Discs.LeaveOthersToPlace)
            (_suit, _run) = (false, null);
        if (_suit == true && MayStart(horizon))
        {
            Start(findings.Starts.TryDequeue(out var given) ? given : findings.KnownShelves, horizon, rng);
            findings.Starts.Clear();
        }

        return _run?.Next(id, horizon, rng);
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        _run?.Take((PatchUnit)unit, outcome);
        if (_run is not { IsCold: true })
            return;
        finishes.AddEachShelf(_run.Shelves);
        _run = null;
    }

    /// <summary>Whether every shelf is well filled, and no limit on the inertia binds.</summary>
    private bool Suit(ImmutableArray<ShelfLayout> shelves, Rng rng)
    {
        if (shelves.Any(shelf => shelf.Items.Count(Discs.Include) < LeastOnShelf / 2))
            return false;
        if (!problem.LimitsInertia)
            return true;
        var spirals = ShelfMeasure.Of(
            problem,
            shelves.Select(shelf => StartPoints.Spiral(problem, shelf, Density, rng))
        );
        return problem.LimitExcess(ShelfMeasure.Total(spirals), rule => rule.NeedsAllMoments) == 0;
    }

    private bool TryPlaceFixtures(Rng rng)
    {
        var shelves = findings.KnownShelves.Select(shelf => shelf.Only(i => !Discs.Include(shelf.Items[i])));
        _fixtures =
        [
            .. (FixtureStart.Place(problem, shelves, rng) ?? []).Select(placed => new Fixtures(problem, placed)),
        ];
        return _fixtures.Length > 0;
    }

    /// <summary>Whether a run is to start now. The first is tried however short the time is.</summary>
    private bool MayStart(Horizon horizon)
    {
        var hasTime = !_hasFilledTime || Sizes.BeforeHardening(horizon).Effort >= FirstWork(horizon);
        return _run is null && hasTime && HaveUnits(horizon);
    }

    /// <param name="shelves">Placed for a warm start, and otherwise only a partition.</param>
    /// <param name="horizon">What is left of the job.</param>
    /// <param name="rng">The random numbers.</param>
    private void Start(ImmutableArray<ShelfLayout> shelves, Horizon horizon, Rng rng)
    {
        var work = Math.Max(FirstWork(horizon), Growth * _lastWork);
        var isEarly =
            work + Sizes.HardeningEffort(horizon.Workers) <= EarlyShare * horizon.Effort
            && Math.Max(PatchSizes.FewRounds * PatchesInRound(horizon), work / UnitSizes.Effort)
                <= EarlyShare * horizon.Units;
        _lastWork = work;
        _hasFilledTime |= !isEarly;

        // An earlier layout has its boxes and its tethered objects in other places.
        var isWarm = shelves.All(shelf => shelf.IsPlaced) && !Discs.LeaveOthersToPlace;
        var discs = (isWarm ? shelves : findings.KnownShelves)
            .Select(shelf => shelf.Only(i => Discs.Include(shelf.Items[i])))
            .ToArray();
        var areBanded = discs.All(shelf => Bands.Suit(problem, shelf));
        ShelfLayout Placed(ShelfLayout shelf) =>
            isWarm ? shelf
            : areBanded ? Bands.Of(problem, shelf, _fixtures[shelf.Shelf].Ground, rng)
            : StartPoints.Spiral(problem, shelf, _fixtures[shelf.Shelf].Ground, Density, rng);

        var layout = new SoftLayout(problem, Discs, [.. discs.Select(Placed).Select(Pressed)]);
        _run = new PatchRun(
            problem,
            Sizes,
            layout,
            isWarm || areBanded ? WarmProgress : 0,
            isEarly ? work : double.PositiveInfinity
        );
    }

    private bool HaveUnits(Horizon horizon) =>
        Sizes.BeforeHardening(horizon).Units >= PatchSizes.LeastRounds * PatchesInRound(horizon);

    private int PatchesInRound(Horizon horizon) => problem.ShelfCount * Sizes.PatchesOnShelf(horizon.Workers);

    /// <summary>Many workers cannot make a run shorter than its rounds.</summary>
    private double FirstWork(Horizon horizon) =>
        Math.Max(
            FirstWorkPerObject * Discs.Count,
            PatchSizes.FewRounds * Sizes.ShortEffort * (horizon.Workers - 1) / 2
        );

    /// <summary>A loose design is pressed together first.</summary>
    private SoftShelf Pressed(ShelfLayout shelf)
    {
        var soft = new SoftShelf(problem, shelf, _fixtures[shelf.Shelf], ShelfMeasure.Of(problem, shelf).Wall);
        var excess = soft.SlotArea() / soft.FreeArea / Density;
        if (excess < 1)
        {
            soft.Stretch(excess);
            soft.TakeSizesOfObjects();
        }

        return soft;
    }
}

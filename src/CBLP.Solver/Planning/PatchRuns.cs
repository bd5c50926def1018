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
    /// <summary>On fewer objects or fewer sizes, single moves gain more than breathing alone.</summary>
    private const int LeastOnShelf = 150,
        LeastSizes = 200;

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
    private PatchRun? _run;
    private double _lastWork;
    private bool _hasFilledTime;

    /// <summary>Whether the narrowest cylinder is sought for discs of many sizes, with a target on the axis, and with no zone, distance or choice of mounts.</summary>
    public static bool MaySuit(SolverProblem problem) =>
        problem is { Objective.MovesWall: true, IsCylinder: true, Box.Distances.Least: 0, SizeCount: >= LeastSizes }
        && problem is { Outlines: null, Grounds.Zones.Length: 0, Distances: null, Hanging.HasChoice: false }
        && problem.Count >= LeastOnShelf * problem.ShelfCount
        && problem.Count >= Math.Min(LeastOnLoneShelf * problem.ShelfCount, LeastOnSeveral)
        && problem.FullestLayerShare >= 1 - MostSharedGround;

    /// <summary>Whether the job is theirs alone. It is not when they are idle and its limit on units allows no further run.</summary>
    public bool HoldsJob(Horizon horizon) =>
        _suit == true && (_run is not null || !finishes.IsIdle || HaveUnits(horizon));

    public WorkUnit? Next(in Vacancy vacancy)
    {
        var (id, horizon, rng) = vacancy;
        _suit ??= MaySuit(problem) && Suit(findings.KnownShelves, rng);
        if (_suit == true && MayStart(horizon))
        {
            Start(findings.Starts.TryDequeue(out var given) ? given : findings.KnownShelves, horizon, rng);
            findings.Starts.Clear();
        }

        return _run?.Next(id, horizon, rng);
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        _run!.Take((PatchUnit)unit, outcome);
        if (!_run.IsCold)
            return;
        finishes.AddEachShelf(_run.Shelves);
        _run = null;
    }

    /// <summary>Whether every shelf is well filled, and no limit on the inertia binds.</summary>
    private bool Suit(ImmutableArray<ShelfLayout> shelves, Rng rng)
    {
        if (shelves.Any(shelf => shelf.Items.Length < LeastOnShelf / 2))
            return false;
        if (!problem.LimitsInertia)
            return true;
        var spirals = ShelfMeasure.Of(
            problem,
            shelves.Select(shelf => StartPoints.Spiral(problem, shelf, Density, rng))
        );
        return problem.LimitExcess(ShelfMeasure.Total(spirals), rule => rule.NeedsAllMoments) == 0;
    }

    /// <summary>Whether a run is to start now. The first is tried however short the time is.</summary>
    private bool MayStart(Horizon horizon)
    {
        var hasTime = !_hasFilledTime || PatchSizes.BeforeHardening(problem, horizon).Effort >= FirstWork(horizon);
        return _run is null && hasTime && HaveUnits(horizon);
    }

    /// <param name="shelves">Placed for a warm start, and otherwise only a partition.</param>
    /// <param name="horizon">What is left of the job.</param>
    /// <param name="rng">The random numbers.</param>
    private void Start(ImmutableArray<ShelfLayout> shelves, Horizon horizon, Rng rng)
    {
        var work = Math.Max(FirstWork(horizon), Growth * _lastWork);
        var isEarly =
            work + PatchSizes.HardeningEffort(problem, horizon.Workers) <= EarlyShare * horizon.Effort
            && Math.Max(PatchSizes.FewRounds * PatchesInRound(horizon), work / UnitSizes.Effort)
                <= EarlyShare * horizon.Units;
        _lastWork = work;
        _hasFilledTime |= !isEarly;

        var isWarm = shelves.All(shelf => shelf.IsPlaced);
        var layout = new SoftLayout(problem, [.. shelves.Select(shelf => isWarm ? AsItIs(shelf) : Afresh(shelf, rng))]);
        _run = new PatchRun(problem, layout, isWarm ? WarmProgress : 0, isEarly ? work : double.PositiveInfinity);
    }

    private bool HaveUnits(Horizon horizon) =>
        PatchSizes.BeforeHardening(problem, horizon).Units >= PatchSizes.LeastRounds * PatchesInRound(horizon);

    private int PatchesInRound(Horizon horizon) =>
        problem.ShelfCount * PatchSizes.PatchesOnShelf(problem, horizon.Workers);

    /// <summary>Many workers cannot make a run shorter than its rounds.</summary>
    private double FirstWork(Horizon horizon) =>
        Math.Max(
            FirstWorkPerObject * problem.Count,
            PatchSizes.FewRounds * PatchSizes.ShortEffort(problem) * (horizon.Workers - 1) / 2
        );

    private SoftShelf Afresh(ShelfLayout shelf, Rng rng) => AsItIs(StartPoints.Spiral(problem, shelf, Density, rng));

    /// <summary>A loose design is pressed together first.</summary>
    private SoftShelf AsItIs(ShelfLayout shelf)
    {
        var soft = new SoftShelf(problem, shelf, ShelfMeasure.Of(problem, shelf).Wall);
        var excess = soft.SlotArea() / soft.Ground / Density;
        if (excess < 1)
        {
            soft.Stretch(excess);
            soft.TakeSizesOfObjects();
        }

        return soft;
    }
}

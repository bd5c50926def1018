using CBLP.Solver.Numerics;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// The runs in patches of one job, one after another and each on all workers. Short ones give early answers, and the
/// last takes the time that is left.
/// </summary>
internal sealed class PatchRuns(SolverProblem problem, Findings findings, Finishes finishes) : IWorkSource
{
    private const double FirstWorkPerObject = 1_000;

    /// <summary>
    /// Each early run is this many times the last, and takes no more than this share of what is left.
    /// </summary>
    private const double Growth = 5,
        EarlyShare = 0.1;

    /// <summary>Null until the first partition shows whether every shelf is full enough.</summary>
    private bool? _suit;
    private PatchStarts? _starts;
    private PatchRun? _run;
    private double _lastWork;
    private bool _hasFilledTime;

    private LooseDiscs Discs => field ??= new LooseDiscs(problem);

    private PatchSizes Sizes => field ??= new PatchSizes(problem, Discs);

    /// <summary>Whether the job is theirs alone. It is not when they are idle and its limit on units allows no further run.</summary>
    public bool HoldsJob(Horizon horizon) =>
        _suit == true && (_run is not null || !finishes.IsIdle || HaveUnits(horizon));

    public WorkUnit? Next(in Vacancy vacancy)
    {
        var (id, horizon, rng) = vacancy;
        _suit ??= Prepare(rng);
        if (finishes.HasFailed && Discs.LeaveOthersToPlace)
            (_suit, _run) = (false, null);
        if (_suit == true && MayStart(horizon))
        {
            Start(findings.Starts.TryDequeue(out var given) ? given : [], horizon, rng);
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

    /// <returns>Whether the job is to be cooled in patches.</returns>
    private bool Prepare(Rng rng)
    {
        var partition = findings.KnownShelves;
        if (PatchSuitability.OfProblem(problem) && PatchSuitability.OfPartition(problem, Discs, partition, rng))
            _starts = PatchStarts.Of(problem, Discs, partition, rng);
        return _starts is not null;
    }

    /// <summary>Whether a run is to start now. The first is tried however short the time is.</summary>
    private bool MayStart(Horizon horizon)
    {
        var hasTime = !_hasFilledTime || Sizes.BeforeHardening(horizon).Effort >= FirstWork(horizon);
        return _run is null && hasTime && HaveUnits(horizon);
    }

    /// <param name="earlier">A layout to go on from, or none.</param>
    /// <param name="horizon">What is left of the job.</param>
    /// <param name="rng">The random numbers.</param>
    private void Start(ImmutableArray<ShelfLayout> earlier, Horizon horizon, Rng rng)
    {
        var work = Math.Max(FirstWork(horizon), Growth * _lastWork);
        var isEarly =
            work + Sizes.HardeningEffort(horizon.Workers) <= EarlyShare * horizon.Effort
            && Math.Max(PatchSizes.FewRounds * PatchesInRound(horizon), work / UnitSizes.Effort)
                <= EarlyShare * horizon.Units;
        _lastWork = work;
        _hasFilledTime |= !isEarly;

        var (layout, progress) = _starts!.Next(earlier, rng);

        _run = new PatchRun(problem, Sizes, layout, progress, isEarly ? work : double.PositiveInfinity);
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
}

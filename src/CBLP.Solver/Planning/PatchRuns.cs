using CBLP.Solver.Balancing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The work on a large layout, which all workers share: one long run, its previews, and their finishes.</summary>
/// <param name="problem">The problem.</param>
/// <param name="discs">Its loose discs, if they may go as slots.</param>
/// <param name="findings">The job's.</param>
/// <param name="resumed">Where an earlier attempt's run was.</param>
internal sealed class PatchRuns(SolverProblem problem, LooseDiscs? discs, Findings findings, RunState? resumed)
    : IWorkSource,
        ILongRun
{
    private readonly Finishes _finishes = new(problem, findings);
    private readonly Previews _previews = new();
    private PatchStarts? _starts;

    private PatchRun? _main;
    private PatchRun? _preview;
    private bool _hasRun;
    private bool _refines;
    private bool _hardensMain;
    private bool _isWindingUp;

    public double? Cooled =>
        _main is not null ? _main.Progress
        : _hardensMain && !_finishes.IsIdle ? 1
        : _hasRun ? null
        : resumed?.Progress;

    private bool IsIdle => _main is null && _preview is null && _finishes.IsIdle;

    /// <summary>Whether the job is theirs alone. It is not when they are idle and its limit on units allows no further run.</summary>
    public bool HoldsJob(Horizon horizon) => !IsIdle || _isWindingUp || HaveUnits(horizon);

    public RunState? Save()
    {
        if (_main is null || !_starts!.CanResume)
            return null;
        var shelves = _main.Layout.Shelves;
        return shelves.All(shelf => shelf.IsPlaced || shelf.Items.IsEmpty)
            ? new RunState(LayoutAssembler.Compose(problem, shelves), _main.Progress)
            : null;
    }

    public bool WindUp(in Vacancy vacancy)
    {
        _isWindingUp = true;
        if (_main is null)
            return !_finishes.IsIdle;
        if (_finishes.EffortOf(vacancy.Horizon, _starts!.Sizes) >= vacancy.Horizon.Effort)
            return false;
        _preview ??= CopyOfMain(double.PositiveInfinity, vacancy);
        return true;
    }

    public WorkUnit? Next(in Vacancy vacancy)
    {
        _starts ??= new PatchStarts(problem, discs, findings, resumed, vacancy.Rng);
        if (_finishes.HasFailed && _starts.GiveUpFixtures())
            (_main, _preview) = (null, null);

        FinishWhatIsOver(vacancy.Rng);
        if ((_finishes.Next(vacancy) ?? NextPatch(vacancy)) is { } unit)
            return unit;

        // A run can also end by giving up on a lease.
        FinishWhatIsOver(vacancy.Rng);
        return _finishes.Next(vacancy);
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        _main?.Take(outcome);
        _preview?.Take(outcome);
        _finishes.Take(outcome);
    }

    private WorkUnit? NextPatch(in Vacancy vacancy)
    {
        var horizon = vacancy.Horizon;
        var left = _finishes.Before(horizon, _starts!.Sizes);
        if (_isWindingUp)
            return _preview?.Next(vacancy, left);

        // The first run is tried however short the time is.
        var hasTime = !_hasRun || left.Effort >= Previews.LeastWork(_starts.Sizes, horizon.Workers);
        if (IsIdle && hasTime && HaveUnits(horizon))
            Start(vacancy);
        var mayPreview = _preview is null && _finishes.IsIdle && !_refines;
        if (_main is not null && mayPreview && _previews.Next(_main, horizon) is { } work)
            _preview = CopyOfMain(work, vacancy);
        return (_preview ?? _main)?.Next(vacancy, left);
    }

    /// <remarks>The first refinement is as short as can be, and a later one takes as long as its hardening.</remarks>
    private void Start(in Vacancy vacancy)
    {
        var start = _starts!.Next(vacancy.Rng);
        var work =
            !start.IsRefinement ? RunLengths.NaturalWork(problem)
            : _hasRun ? _finishes.EffortOf(vacancy.Horizon, _starts.Sizes)
            : 0;
        _main = new PatchRun(_starts.Share(start.Shelves), start.Progress, work, findings, vacancy);
        _refines = start.IsRefinement;

        (_hasRun, _hardensMain) = (true, false);
    }

    private PatchRun CopyOfMain(double work, in Vacancy vacancy) =>
        new(_starts!.Share(_main!.Layout.Shelves), _main.Progress, work, findings, vacancy);

    private void FinishWhatIsOver(Rng rng)
    {
        PatchRun? Unless(PatchRun? run)
        {
            if (run is not { IsOver: true })
                return run;
            _finishes.Add(run.Layout.Finish(rng));
            return null;
        }

        _preview = Unless(_preview);
        _hardensMain |= _main is { IsOver: true };
        _main = Unless(_main);
    }

    private bool HaveUnits(Horizon horizon)
    {
        var sizes = _starts!.Sizes;
        return _starts.Suit
            && _finishes.Before(horizon, sizes).Units >= sizes.Sweeps.Least * sizes.UnitsInSweep(horizon.Workers);
    }
}

using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>Makes the planner of a variant.</summary>
/// <param name="variant">Its problem.</param>
/// <param name="seed">Its seed.</param>
/// <param name="resumed">The run that it goes on with, if any.</param>
internal delegate Planner VariantPlanner(SolverProblem variant, long seed, RunState? resumed);

/// <summary>
/// Tries variants that would beat the incumbent. Each shows how much of the ground can be covered, which the next is
/// chosen by. Small ones get a worker each, and more work the longer nothing has been gained. A large one gets all workers.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="findings">The job's.</param>
/// <param name="plannerOf">Makes a trial's planner.</param>
internal abstract class TrialRuns(SolverProblem problem, Findings findings, VariantPlanner plannerOf)
    : IWorkSource,
        ILongRun
{
    /// <summary>The share of the ground that the first trial covers, which an opening can, and that of the second.</summary>
    private const double FirstCover = 0.55,
        SecondCover = 0.84;

    /// <summary>A trial in a given container does not show how much room is left, so the next covers this much more.</summary>
    private const double BlindGrowth = 1.06;

    /// <summary>A small trial has this much work for each object, or up to this share of all since the last gain.</summary>
    private const double WorkPerObject = 30_000,
        PatientShare = 0.3;

    /// <summary>
    /// The shares of the time left for the full trials of a large problem. Each is longer than the last, and so is sure to
    /// cover what that did.
    /// </summary>
    private static readonly double[] Shares = [0.1, 0.36, 0.88];

    /// <summary>
    /// A large trial whose ground is this many times what it needs has been too timid. So many are cut short, and are
    /// not full trials.
    /// </summary>
    private const double AmpleRoom = 1.01;
    private const int MostCutShort = 4;

    /// <summary>After this many trials in a row with no gain, the choices are as bold as they get.</summary>
    private const double FailuresUntilBold = 8;

    private const int MostRefuted = 10_000;

    private readonly List<Trial> _live = [];
    private MeasuredLayout? _incumbent;
    private double _workSinceGain;
    private int _failures,
        _fullTrials,
        _cutShort;
    private bool _hasMeasured;
    private bool _isWindingUp;
    private Layout? _design = problem.Design?.KnownPart(problem.Problem);
    private RunState? _resumed;

    /// <summary>Where an earlier attempt's trial was. No verifier has seen it, and damaged bytes may still decode.</summary>
    public RunState? Resumed
    {
        init => _resumed = IsSound(value) ? value : null;
    }

    public double? Cooled => Shared?.Cooled ?? _resumed?.Progress;

    /// <summary>The share of the time for a stop that is needed after the trial's own.</summary>
    protected virtual double ShareAfterWindUp => 0;

    private Trial? Shared => _live.Find(trial => trial.IsShared);

    protected SolverProblem Problem => problem;

    protected Findings Findings => findings;

    /// <summary>The share of the ground that is expected to be covered.</summary>
    protected double Cover { get; private set; } = FirstCover;

    /// <summary>Variants that are proved to have no layout in the container.</summary>
    protected HashSet<Variant> Refuted { get; } = [];

    /// <summary>From 0 to 1.</summary>
    protected double Boldness => Math.Min(1, _failures / FailuresUntilBold);

    public virtual WorkUnit? Next(in Vacancy vacancy)
    {
        foreach (var trial in _live)
        {
            if (trial.Next(vacancy) is { } unit)
                return unit;
        }

        ConcludeAllThatAreOver();
        // A trial whose start is already the best that it could find has no unit, and a fresh one always has.
        return _isWindingUp || Shared is not null
            ? null
            : Start(vacancy, mayBeWarm: true).Next(vacancy) ?? Start(vacancy, mayBeWarm: false).Next(vacancy);
    }

    public virtual bool HoldsJob(Horizon horizon) => _isWindingUp || Shared is not null;

    public RunState? Save() => Shared?.Save() is { } run ? run with { Round = _fullTrials } : null;

    public bool WindUp(in Vacancy vacancy)
    {
        _isWindingUp = true;
        return Shared?.WindUp(vacancy.Horizon, ShareAfterWindUp * vacancy.Horizon.Seconds) ?? false;
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        var bests = _live.ConvertAll(trial => trial.Best);
        var index = _live.FindIndex(trial => trial.Take(outcome));
        if (index < 0)
            return;

        var (owner, hadLayout) = (_live[index], findings.Incumbent is not null);
        findings.Note(outcome.Inner?.Shortfall);
        if (owner.Best is { } better && better != bests[index])
        {
            var layout = better.Layout.Leaving(owner.Variant.LeftOut);
            var valid = Verifier.Accept(problem.Problem, CopyOrder.FirstPlaced(problem.Problem, layout));
            findings.Consider(valid ?? Salvage(owner, layout));
            findings.Note(findings.Incumbent is null ? Shortfall.Of(problem.Problem, layout) : null);
            if (valid is not null && (!hadLayout || EndsWhenItFits(owner)))
                owner.End();
            else if (owner is { IsShared: true, Cooled: < 1 } && _cutShort < MostCutShort && RoomOf(owner) > AmpleRoom)
                CutShort(owner);
        }

        if (!owner.IsShared && owner.IsRefuted(problem.Problem.Container.Size))
        {
            owner.End();
            if (Refuted.Count < MostRefuted)
                Refuted.Add(owner.Variant);
        }

        ConcludeAllThatAreOver();
    }

    /// <summary>The next variant, and the layout that it is to go on from, if any.</summary>
    protected abstract (Variant Variant, Layout? Start) Propose(Rng rng);

    /// <summary>The share of the given container's ground that a variant's objects take.</summary>
    protected abstract double CoverOf(Variant variant);

    protected abstract double CoverOf(MeasuredLayout layout);

    protected abstract bool EndsWhenItFits(Trial trial);

    /// <summary>A valid layout that is made of one of a variant's, which is not.</summary>
    protected virtual MeasuredLayout? Salvage(Trial trial, Layout layout) => null;

    /// <param name="trial">It is over.</param>
    /// <param name="room">The given ground over that which its best layout needs; null if it has none.</param>
    protected virtual void Conclude(Trial trial, double? room) { }

    private bool IsSound(RunState? run) =>
        run is { Gap: >= 0, Round: >= 0 }
        && run.Gap <= problem.Problem.Container.WidestRadius
        && run.Layout.IsOf(problem.Problem);

    private Trial Start(in Vacancy vacancy, bool mayBeWarm)
    {
        if (_resumed is { } run)
        {
            (_resumed, _design, _fullTrials, _hasMeasured) = (null, null, run.Round, true);
            return Start(
                new Variant(run.Layout.LeftOut, run.Gap),
                start: null,
                new RunState(run.Layout.Leaving([]), run.Progress),
                vacancy
            );
        }

        var (variant, proposed) = Propose(vacancy.Rng);
        var start = _design ?? findings.Borrowed ?? (mayBeWarm ? proposed : null);
        (_design, findings.Borrowed) = (null, null);
        return Start(variant, start, resumed: null, vacancy);
    }

    private Trial Start(Variant variant, Layout? start, RunState? resumed, in Vacancy vacancy)
    {
        var (_, horizon, rng) = vacancy;
        var own = problem.Variants.Of(variant, start);
        var kept = 1 - Shares[Math.Min(_fullTrials, Shares.Length - 1)];
        var trial = new Trial(variant, start, own, plannerOf(own, (long)rng.Bits(), resumed))
        {
            Budget = Math.Max(
                UnitSizes.Effort / 8.0 + WorkPerObject * own.Count,
                PatientShare * Math.Pow(rng.Unit(), 2) * _workSinceGain / horizon.Workers
            ),
            Reserve = (kept * horizon.Seconds, double.IsFinite(horizon.Units) ? Math.Floor(kept * horizon.Units) : 0),
        };

        _live.Add(trial);
        return trial;
    }

    private void CutShort(Trial trial)
    {
        _cutShort++;
        trial.IsCutShort = true;
        trial.End();
    }

    private void ConcludeAllThatAreOver()
    {
        foreach (var trial in _live.FindAll(trial => trial.IsOver))
        {
            _live.Remove(trial);
            _fullTrials += trial is { UnitsDone: > 1, IsCutShort: false } ? 1 : 0;
            var room = RoomOf(trial);
            Learn(CoverOf(trial.Variant), room, trial.IsShared);
            Conclude(trial, room);

            var hasGained = findings.Incumbent != _incumbent;
            (_failures, _workSinceGain) = hasGained
                ? (0, _workSinceGain / 2)
                : (_failures + 1, _workSinceGain + trial.Spent);
            _incumbent = findings.Incumbent;
        }
    }

    private double? RoomOf(Trial trial)
    {
        double GroundAt(double size) => trial.Problem.Grounds.Area.Within(trial.Problem.WallOf(size));
        return trial.Best is not { } best ? null
            : trial.Problem.Objective.MovesWall ? GroundAt(problem.Problem.Container.Size) / GroundAt(best.Value)
            : BlindGrowth;
    }

    private void Learn(double cover, double? room, bool isShared)
    {
        var reached = findings.Incumbent is { } best ? CoverOf(best) : 0;
        var shown = Math.Min(1, room is { } factor && double.IsFinite(factor) ? cover * factor : (cover + reached) / 2);

        // A first layout is only an opening's, and a small trial ends as soon as it fits. Both say little of what can be.
        Cover =
            reached > 0 && !_hasMeasured ? Math.Max(shown, SecondCover)
            : room >= 1 && !isShared ? Math.Max(Cover, shown)
            : shown;
        _hasMeasured |= reached > 0;
    }
}

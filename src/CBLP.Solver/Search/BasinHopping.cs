using CBLP.Ipopt;
using CBLP.Solver.Finishing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Regimes;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Search;

/// <summary>
/// A <see cref="HopUnit"/>: a Metropolis walk over hardened arrangements. Each hop disturbs all discs at once and cools
/// them quickly. It keeps most of the frame, which a fresh run would lose and which no single move can change.
/// </summary>
internal sealed class BasinHopping(SolverProblem problem, HopUnit unit, CancellationToken cancellation)
{
    private readonly HopTuning _tuning = new(problem);
    private readonly Rng _rng = new(unit.Seed);
    private readonly Kernel _kernel = Kernel.Create(problem.Obstacles, cancellation);
    private ImmutableArray<ShelfLayout> _current = unit.Shelves;
    private Score _currentScore = Score.Worst;
    private Score _bestScore = unit.Goal.RunBest;
    private KeptArrangement? _best;

    public Outcome Run(IProgramSolver ipopt)
    {
        // A hop that disturbs nothing shows what the start is worth.
        Cool(new Arrangement(problem, _current, surroundings: null), from: 1, effort: 0);
        while (_kernel.Work < unit.Effort && !cancellation.IsCancellationRequested)
        {
            if (_rng.Chance(_tuning.JoltShare))
                Jolt();
            else
                Reheat();
        }

        var outcome = new Outcome(unit.Id) { Current = _current };
        if (_best is null)
            return outcome;
        var isPromising = Scoring.MayBeNarrowest(problem, _bestScore, unit.Goal);
        var layout = isPromising
            ? new FinishingPipeline(problem, _best, cancellation).Whole(ipopt, from: 1, to: 1)
            : null;
        return outcome with
        {
            Best = ShelfPackings.Export(problem, _best.Hard),
            Score = _bestScore,
            Layout = layout?.Layout,
        };
    }

    private void Reheat()
    {
        var arrangement = new Arrangement(problem, _current, surroundings: null) { IsReheated = true };
        Cool(arrangement, _tuning.ReheatProgress(_rng), _tuning.ReheatEffort);
    }

    private void Jolt()
    {
        var arrangement = new Arrangement(problem, _current, surroundings: null);
        var packing = arrangement.Packings[_rng.Below(problem.ShelfCount)];
        var (centerX, centerY) = packing.Boundary.Anywhere(packing.Wall, _rng);
        var reach = HopTuning.JoltReach(_rng);
        var step = HopTuning.JoltStep(_rng);
        for (var slot = 0; slot < packing.Count; slot++)
        {
            var (x, y) = (packing.X[slot], packing.Y[slot]);
            if (double.Hypot(x - centerX, y - centerY) < reach)
                packing.MoveTo(slot, x + step * _rng.Bell(), y + step * _rng.Bell());
        }

        Cool(arrangement, from: 1, _tuning.JoltEffort);
    }

    /// <summary>The loss that is allowed is drawn first, so that a hopeless hardening stops early.</summary>
    private void Cool(Arrangement arrangement, double from, long effort)
    {
        var allowedLoss = HopTuning.Temperature * arrangement.RadiusPerObject * _rng.Exponential();
        var keeper = new BestKeeper(
            arrangement,
            _kernel,
            _currentScore with
            {
                Value = _currentScore.Value + allowedLoss,
            }
        );
        var regimes = new RegimeChooser(arrangement, _kernel, unit.Goal);
        new Annealer(arrangement, regimes, _kernel, _rng, cancellation).Run(from, to: 1, effort, keeper);
        keeper.ExamineEnd(regimes, progress: 1);
        _kernel.AddWork(HopTuning.OverheadPerObject * problem.Count);
        if (keeper.Best is not { } landed)
            return;
        _current = ShelfPackings.Export(problem, landed.Hard);
        _currentScore = keeper.Score;
        if (_currentScore.Beats(_bestScore))
            (_best, _bestScore) = (landed, _currentScore);
    }
}

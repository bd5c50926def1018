using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Regimes;

/// <summary>
/// Keeps the shelves separate for as long as turning them at the end would meet every limit, and couples them where it
/// would not. It looks again at each stage, so a limit that does not bind costs nothing.
/// </summary>
internal sealed class RegimeChooser
{
    private const int FullRelaxation = 500;

    /// <summary>Enough steps to feel whether the balance pushes back.</summary>
    private const int Glance = 30;

    /// <summary>Where misfits are to be expected, their penalty starts in the middle of its range.</summary>
    private const double FirstCaution = 0.5;

    private readonly Arrangement _arrangement;
    private readonly SolverProblem _problem;
    private readonly Kernel _kernel;
    private readonly SeparateShelves _separate;
    private readonly Lazy<CoupledShelves> _coupled;
    private readonly bool _isAlwaysCoupled;
    private readonly bool _balanceMayPush;

    /// <param name="arrangement">Changed in place.</param>
    /// <param name="kernel">The kernel.</param>
    /// <param name="goal">
    /// Without an incumbent, the objective has to wait until the objects have been made to fit.
    /// </param>
    public RegimeChooser(Arrangement arrangement, Kernel kernel, Goal goal)
    {
        var seeksAnyLayout = !goal.HasIncumbent;
        _arrangement = arrangement;
        _problem = arrangement.Problem;
        _kernel = kernel;
        _separate = new SeparateShelves(arrangement, kernel, seeksAnyLayout);
        var isPulled = !_problem.Objective.MovesWall && !seeksAnyLayout;
        _coupled = new Lazy<CoupledShelves>(() => Couple(goal));
        var isTethered =
            _problem.Distances?.Net is { } net
            && arrangement.Packings.Any(packing => packing.Bodies.ToArray().Any(body => net.Holds(body.Item)));
        _isAlwaysCoupled = arrangement.IsCut || isTethered || (isPulled && _problem.Objective.GathersMass);

        // Shelves that are free to shift can center themselves. A lone one has no others to share a wall with.
        var box = _separate.Box;
        var isHeldOffCenter = !box.IsUnbounded && (_problem.IsAnchored || box.Distances.Least > 0);
        var hasNothingToGain = !isPulled && !_problem.IsAnchored && _problem.ShelfCount == 1;
        _balanceMayPush = (isHeldOffCenter && !hasNothingToGain) || (isPulled && goal.Miss > 0) || _isAlwaysCoupled;
    }

    /// <summary>The regime of the last stage, if there was one.</summary>
    public IRegime? Current { get; private set; }

    /// <summary>Whether the last stage kept the shelves separate, but was then seen to break a limit.</summary>
    public bool HasMissedLimit => Current == _separate && _separate.BreaksLimit;

    /// <summary>Relaxes every shelf at this point of the run, in the regime that suits it.</summary>
    public IRegime Enter(double progress) => Enter(progress, Math.Min(FullRelaxation, _arrangement.MostSteps));

    /// <summary>The regime to breathe in. The shelves need not be relaxed for that.</summary>
    public IRegime ForBreathing(double progress)
    {
        if (Current is null && !_arrangement.IsCut && (_balanceMayPush || _problem.LimitsInertia))
            return Enter(progress, Glance);
        SortSlots();
        if (_arrangement.IsCut)
            return Current = _coupled.Value;
        _separate.ShareOutBalance();
        return Current ?? _separate;
    }

    private CoupledShelves Couple(Goal goal)
    {
        var pull = goal.HasIncumbent ? _problem.Objective.Pull() : null;
        var fillsByHeight = _arrangement.IsCut && _problem.HeightIsScored && goal.Miss == 0;
        CoupledShelves regime = pull is null
            ? new PressedShelves(_arrangement, _kernel)
            : new PulledShelves(_arrangement, _kernel, pull) { Leverage = fillsByHeight ? pull.HeightLeverage : 1 };

        // A piece cannot shed what its rim presses on it, so its room is told from outside.
        var expectsMisfits = !_arrangement.IsCut && (pull is not null || !goal.HasIncumbent);
        regime.Misfit.Caution = expectsMisfits ? FirstCaution : 0;
        return regime;
    }

    private IRegime Enter(double progress, int mostSteps)
    {
        SortSlots();
        _arrangement.Touch();
        if (!_isAlwaysCoupled && !_separate.BreaksLimit && StaysSeparate(progress, mostSteps))
            return Current = _separate;
        if (Current is not CoupledShelves && !_arrangement.IsCut)
            Align();
        _coupled.Value.Enter(progress, mostSteps);
        return Current = _coupled.Value;
    }

    /// <summary>Tries the separate regime. If it does not suit, the shelves are put back as they were.</summary>
    private bool StaysSeparate(double progress, int mostSteps)
    {
        var mayFail = _balanceMayPush || _problem.LimitsInertia;
        var before = mayFail ? ShelfPackings.Copies(_arrangement.Packings) : [];
        _separate.Enter(progress, mostSteps);
        if (!_separate.BreaksLimit && !(_balanceMayPush && _separate.IsPushedAside))
            return true;
        ShelfPackings.CopyAll(before, _arrangement.Packings);
        return false;
    }

    /// <summary>Turns the shelves into balance, unless they already stand better than that would leave them.</summary>
    private void Align()
    {
        double Excess(ShelfPacking[] packings)
        {
            var all = ShelfPackings.Moments(packings) + _arrangement.Outside;
            var (x, y) = _separate.Box.Outside(all.X, all.Y);
            return _problem.LimitExcess(all) + double.Hypot(x, y);
        }

        var turned = ShelfPackings.Copies(_arrangement.Packings);
        _arrangement.TurnIntoBalance(turned, _separate.Box);
        if (Excess(turned) < Excess(_arrangement.Packings) / 2)
            ShelfPackings.CopyAll(turned, _arrangement.Packings);
    }

    private void SortSlots()
    {
        foreach (var packing in _arrangement.Packings)
            _kernel.SortSlots(packing);
    }
}

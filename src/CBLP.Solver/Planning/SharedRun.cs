using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Regimes;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// A run on a large layout: each unit takes a few shelves that no other has, and their results are merged.
/// </summary>
internal sealed class SharedRun : AnnealingRun
{
    /// <summary>A unit takes two shelves, or as many as have about this many objects.</summary>
    private const int ObjectsInUnit = 600;

    /// <summary>
    /// It takes more, up to this many objects, where a shelf would otherwise get fewer turns than this.
    /// </summary>
    private const int MostObjectsInUnit = 15_000,
        LeastTurns = 8;

    /// <summary>Were a group always to take all that is free, the same shelves would meet again and again.</summary>
    private const double LeaveOneShare = 0.3;

    /// <summary>From here on the widest shelf goes first, and a unit's result counts only if it is no worse.</summary>
    private const double Finishing = 0.9;

    private readonly SolverProblem _problem;
    private readonly ShelfLayout[] _current;
    private readonly ShelfLayout?[] _exact;
    private readonly ShelfMeasure[] _measures;
    private readonly long[] _lastTurn;
    private readonly HashSet<int> _free;
    private long _turn;
    private int _unitsOut;
    private Score _bestMerged = Score.Worst;

    public SharedRun(SolverProblem problem, IEnumerable<ShelfLayout> start, double work, double progress)
        : base(work, progress)
    {
        _problem = problem;
        _current = [.. start];
        _exact = new ShelfLayout?[_current.Length];
        _lastTurn = new long[_current.Length];
        _measures =
        [
            .. _current.Select(shelf => ShelfMeasure.Of(problem, shelf) with { Wall = double.PositiveInfinity }),
        ];
        _free = [.. Enumerable.Range(0, _current.Length)];
    }

    /// <summary>
    /// The best merged shelves, if they miss a limit on the whole layout that turning them does not mend.
    /// </summary>
    public ImmutableArray<ShelfLayout> Unsettled { get; private set; } = [];

    /// <summary>Whether every unit has come back.</summary>
    public bool IsComplete => AllUnitsSent && _unitsOut == 0;

    public static bool Suits(SolverProblem problem) => problem.Count > ObjectsInUnit && problem.ShelfCount > 2;

    public override AnnealUnit? Next(Horizon horizon, Goal goal, Rng rng)
    {
        if (_free.Count == 0)
            return null;
        var group = ChooseGroup(IsSinglePass ? double.PositiveInfinity : horizon.UnitsOf(UnitSizes.Effort), rng);
        _free.ExceptWith(group);
        _unitsOut++;
        AllUnitsSent = IsSinglePass && _free.Count == 0;
        foreach (var shelf in group)
            _lastTurn[shelf] = ++_turn;
        var objects = group.Sum(shelf => _current[shelf].Items.Length);
        return Advance(
            [.. group.Select(shelf => _current[shelf])],
            objects,
            horizon,
            goal,
            SurroundingsOf(group, horizon.Workers)
        );
    }

    public override MeasuredLayout? Take(AnnealUnit unit, Outcome outcome)
    {
        _unitsOut--;
        if (!IsSinglePass)
            _free.UnionWith(unit.Shelves.Select(shelf => shelf.Shelf));
        if (outcome.Best.IsEmpty)
            return null;
        ShelfMeasure[] merged = [.. _measures];
        foreach (var shelf in outcome.Best)
            merged[shelf.Shelf] = ShelfMeasure.Of(_problem, shelf);

        // Units that ran side by side can together break a rule that each of them kept.
        if (LoadLedger.Of(_problem, merged).Violation > 0 || !IsKept(unit, merged))
            return null;
        merged.CopyTo(_measures, 0);
        foreach (var (current, exact) in outcome.Current.Zip(outcome.Best))
        {
            _current[current.Shelf] = current;
            _exact[current.Shelf] = exact;
        }

        return Assemble();
    }

    private Surroundings SurroundingsOf(int[] group, int workers)
    {
        var others = Enumerable
            .Range(0, _current.Length)
            .Except(group)
            .ToLookup(shelf => _measures[shelf].Freedom == Freedom.Fixed);
        var fixedMoments = MassMoments.Sum(others[true].Select(shelf => _measures[shelf].Moments));
        var turnableMoments = MassMoments.Sum(others[false].Select(shelf => _measures[shelf].Moments));

        // A shelf that has had no turn will have enough moment to balance the others, but only its share of a far
        // target.
        var isOnAxis = _problem.Box.Distances.Least == 0;
        var turnable = others[false]
            .Sum(shelf =>
                _exact[shelf] is null && isOnAxis ? double.PositiveInfinity : _measures[shelf].Moments.Sideways
            );

        // Each shelf's first turn must do its own share, as the others may get no second one.
        var groups = (_current.Length + group.Length - 1) / group.Length;
        return new Surroundings([.. _measures.Select(measure => measure.Load)], turnable)
        {
            Moments = fixedMoments + turnableMoments,
            Fixed = (fixedMoments.X, fixedMoments.Y),
            Ends = _problem.Distances?.Net.EndsOn(_problem, _current) ?? [],
            Sharers = _exact.Contains(null) ? groups : Math.Min(workers, groups),
        };
    }

    private bool IsKept(AnnealUnit unit, ShelfMeasure[] merged)
    {
        double Widest(ShelfMeasure[] measures) => unit.Shelves.Max(shelf => measures[shelf.Shelf].Wall);
        double Value(ShelfMeasure[] measures) => _problem.Objective.Value(ShelfMeasure.Total(measures), wall: 0);

        if (unit.From < Finishing || double.IsInfinity(Widest(_measures)))
            return double.IsFinite(Widest(merged));
        if (_problem.Objective.MovesWall || Widest(_measures) > _problem.Wall)
            return Widest(merged) <= Widest(_measures);
        return Widest(merged) <= _problem.Wall
            && (!_problem.Objective.GathersMass || Value(merged) <= Value(_measures));
    }

    private int[] ChooseGroup(double unitsLeft, Rng rng)
    {
        var perShelf = (double)_problem.Count / _current.Length;
        var forEnoughTurns = LeastTurns * _current.Length / Math.Max(unitsLeft + _turn, 1);
        var wanted = Math.Max(ObjectsInUnit / perShelf, Math.Min(forEnoughTurns, MostObjectsInUnit / perShelf));
        var size = (int)Math.Clamp(wanted, 2, _current.Length - 1);
        if (size >= _free.Count)
            size = _free.Count > 1 && !IsSinglePass && rng.Chance(LeaveOneShare) ? _free.Count - 1 : _free.Count;

        int[] free = [.. _free.Order()];
        rng.Shuffle<int>(free);
        var widestFirst = Progress >= Finishing && !_problem.Objective.GathersMass;
        var first = widestFirst ? free.MaxBy(shelf => _measures[shelf].Wall) : free.MinBy(shelf => _lastTurn[shelf]);
        return
        [
            first,
            .. free.Where(shelf => shelf != first).OrderBy(shelf => _exact[shelf] is not null).Take(size - 1),
        ];
    }

    private MeasuredLayout? Assemble()
    {
        ImmutableArray<ShelfLayout> shelves = [.. _exact.OfType<ShelfLayout>()];
        if (shelves.Length < _exact.Length)
            return null;
        var score = Scoring.OnceBalanced(_problem, _measures);
        if (score.Excess > 0 || !score.Beats(_bestMerged))
            return null;
        _bestMerged = score;
        var layout = LayoutAssembler.Assemble(_problem, shelves);
        Unsettled = layout is null ? shelves : [];
        return layout;
    }
}

using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Regimes;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Patches;

/// <summary>
/// A shared layout of many small shelves, each of which is one patch with no rim. A unit can then harden its shelves, so
/// their merge is a layout at any time.
/// </summary>
internal sealed class WholeShelves : ISharedLayout
{
    /// <summary>From here on a unit's result counts only if it is no worse.</summary>
    private const double Finishing = 0.9;

    private readonly SolverProblem _problem;
    private readonly ShelfLayout[] _current;
    private readonly ShelfLayout?[] _exact;
    private readonly ShelfMeasure[] _measures;
    private Score _bestMerged = Score.Worst;

    /// <summary>The best merged shelves, if they miss a limit on the whole layout that turning them does not mend.</summary>
    private ImmutableArray<ShelfLayout> _unsettled = [];

    public WholeShelves(SolverProblem problem, IEnumerable<ShelfLayout> start)
    {
        _problem = problem;
        _current = [.. start];
        _exact = new ShelfLayout?[_current.Length];
        _measures =
        [
            .. _current.Select(shelf => ShelfMeasure.Of(problem, shelf) with { Wall = double.PositiveInfinity }),
        ];
        Sizes = PatchSizes.OfWholeShelves(problem);
    }

    public PatchSizes Sizes { get; }

    public ImmutableArray<ShelfLayout> Shelves => [.. _current];

    public double LargestReach => 0;

    /// <remarks>A shelf goes as it is, so none of its slots is shared out.</remarks>
    public int CountOn(int shelf) => 0;

    public int SlotOn(int shelf, int index) => _current[shelf].Items[index];

    public Disc DiscAt(int shelf, int slot) => default;

    public double ExtentOf(int shelf) => 1;

    public WorkUnit Lend(Patch[] patches, Stage stage, Goal goal, Rng rng)
    {
        var group = Array.ConvertAll(patches, patch => patch.Shelf);
        ImmutableArray<ShelfLayout> shelves = [.. group.Select(shelf => _current[shelf])];
        return new AnnealUnit(shelves, stage.From, stage.To, stage.Effort, goal, SurroundingsOf(group, stage.Workers))
        {
            Overhead = Sizes.OverheadPerObject * shelves.Sum(shelf => shelf.Items.Length),
        };
    }

    /// <remarks>Shelves that never fitted are hardened together, which tells what stands in the way.</remarks>
    public AnnealUnit[] Finish(Rng rng)
    {
        var shelves = _bestMerged == Score.Worst ? Shelves : _unsettled;
        return shelves.IsEmpty ? [] : [AnnealUnit.Cold(shelves, (long)Sizes.HardeningEffort(workers: 1))];
    }

    public MeasuredLayout? TakeBack(Patch[] patches, WorkUnit unit, Outcome outcome)
    {
        if (outcome.Best.IsEmpty)
            return null;
        ShelfMeasure[] merged = [.. _measures];
        foreach (var shelf in outcome.Best)
            merged[shelf.Shelf] = ShelfMeasure.Of(_problem, shelf);

        // Units that ran side by side can together break a rule that each of them kept.
        if (LoadLedger.Of(_problem, merged).Violation > 0 || !IsKept((AnnealUnit)unit, merged))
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
        _unsettled = layout is null ? shelves : [];
        return layout;
    }
}

using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Finishing;

/// <summary>
/// Makes a valid layout of the best arrangement that a unit has found. Each step leaves smaller overlaps than the one
/// before, and costs more:
/// <list type="number">
/// <item><see cref="Hardening"/> lets the pressure off. Often it is then enough to spread the shelves a little.</item>
/// <item><see cref="Settling"/> parts the objects by a margin, with no pressure at all.</item>
/// <item><see cref="Projection"/> meets what must hold exactly, in double precision.</item>
/// <item><see cref="Polishing"/> takes a small layout to a local minimum, with IPOPT.</item>
/// </list>
/// </summary>
internal sealed class FinishingPipeline(SolverProblem problem, KeptArrangement best, CancellationToken cancellation)
{
    /// <summary>Beyond this many objects IPOPT costs more than the last 0.002% is worth.</summary>
    public const int MostToPolish = 400;

    /// <summary>Beyond this many it takes longer than a unit, and is kept for the last part of a long run.</summary>
    private const int MostToPolishEarly = 100;

    /// <summary>With its corners and its separating lines, a box costs IPOPT as much as this many discs.</summary>
    private const int DiscsInBox = 6;

    private const double LateProgress = 0.9;

    /// <summary>Spreading a shelf by up to this many finest overlaps costs less than a margin would.</summary>
    private const double MostSpread = 12;

    /// <summary>A margin of this many finest overlaps covers nearly all that are left.</summary>
    private const double FirstMargin = 1.5;

    private readonly double _finest = Settling.FinestOverlap(
        problem.Boundary.Farthest(best.Hard.Max(packing => packing.TightWall()))
    );

    /// <summary>A valid layout of all shelves, if they fit.</summary>
    /// <param name="ipopt">The solver for the polish.</param>
    /// <param name="from">The run's progress before the stretch that found them.</param>
    /// <param name="to">Its progress afterward.</param>
    public MeasuredLayout? Whole(IProgramSolver ipopt, double from, double to)
    {
        var hard = HardenedFully();
        var shelves = Balanced(ShelfPackings.Export(problem, hard));
        var layout = Spread(hard) is { } spread ? LayoutAssembler.Assemble(problem, spread) : null;
        layout ??= new Settling(problem, cancellation).Settle(
            ShelfPackings.Load(problem, shelves),
            FirstMargin * _finest
        );
        var isWorthWaiting = from >= LateProgress || (layout is null && to >= 1);
        var modelSize = problem.Count * (problem.Outlines is null ? 1 : DiscsInBox);
        if (modelSize > (isWorthWaiting ? MostToPolish : MostToPolishEarly))
            return layout;
        var polishing = new Polishing(problem, ipopt, PolishSettings.Finishing, cancellation);
        return layout.Or(polishing.Polish(shelves, layout).Layout);
    }

    /// <summary>Some shelves with no overlap; none if that failed.</summary>
    public ImmutableArray<ShelfLayout> Part()
    {
        var hard = HardenedFully();
        return Spread(hard) ?? new Settling(problem, cancellation).Part(hard, FirstMargin * _finest);
    }

    /// <summary>Coupled shelves already stand as they should.</summary>
    private IReadOnlyList<ShelfLayout> Balanced(ImmutableArray<ShelfLayout> shelves) =>
        best.Regime.HasOwnWalls && !problem.LimitsInertia ? RigidBalancer.Balance(problem, shelves) : shelves;

    private ShelfPacking[] HardenedFully()
    {
        var hard = ShelfPackings.Copies(best.Hard);
        best.Regime.HardenFurther(hard, _finest);
        return hard;
    }

    /// <summary>
    /// Each shelf spread from the axis until nothing overlaps, if that takes little and crosses no given wall.
    /// </summary>
    private ImmutableArray<ShelfLayout>? Spread(ShelfPacking[] packings)
    {
        // When time is up, a wider layout is better than none.
        var most = cancellation.IsCancellationRequested ? 2 : 1 + MostSpread * _finest;
        List<ShelfLayout> spread = [];
        foreach (var shelf in ShelfPackings.Export(problem, packings))
        {
            var room = best.Regime.HasGivenWall
                ? problem.Wall / ShelfMeasure.Of(problem, shelf).Wall
                : double.PositiveInfinity;
            var factor = LayoutAssembler.SpreadNeeded(problem, shelf, most);
            if (double.IsInfinity(factor) || factor > room)
                return null;
            spread.Add(shelf.Spread(factor));
        }

        return [.. spread];
    }
}

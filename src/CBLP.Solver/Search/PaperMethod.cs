using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Finishing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;
using CBLP.Solver.Work;

namespace CBLP.Solver.Search;

/// <summary>
/// The paper's steps 3 to 5 for a few tuples. A start point has no overlap and is balanced; in a given container that
/// it does not fit, IPOPT first shrinks it until it does.
/// </summary>
internal sealed class PaperMethod(SolverProblem problem, TupleUnit unit, CancellationToken cancellation)
{
    /// <summary>The effort to repair a random tuple that is not admissible.</summary>
    private const long RepairMoves = 200_000,
        RepairMovesPerObject = 50;

    /// <summary>The margin around objects that had to make way for a rule, in mean radii.</summary>
    private const double StartMargin = 1e-4;

    private readonly Rng _rng = new(unit.Seed);
    private readonly Settling _settling = new(problem, cancellation);

    public Outcome Run(IProgramSolver ipopt)
    {
        var polishing = new Polishing(problem, ipopt, PolishSettings.FromAfar, cancellation);
        var sampler = new PartitionSampler(
            problem,
            RepairMoves + RepairMovesPerObject * problem.Count,
            _rng,
            cancellation
        );
        var drawn = Enumerable.Range(0, unit.Draws).Select(_ => sampler.Draw(aim: null));
        var tuples = unit
            .Tuples.Concat(drawn)
            .TakeWhile(_ => !cancellation.IsCancellationRequested)
            .OfType<Partition>();

        var outcome = new Outcome(unit.Id);
        MeasuredLayout? best = null;
        foreach (var tuple in tuples)
        {
            var start = StartPoint(tuple);
            var (layout, last) = polishing.Polish(start, LayoutAssembler.Verified(problem, start));
            best = best.Or(layout);
            var shortfall = best is null && last.All(shelf => shelf.IsFinite) ? _settling.Diagnose(last) : null;
            outcome = outcome with
            {
                Partition = tuple,
                Layout = best?.Layout,
                Shortfall = Shortfall.Nearer(outcome.Shortfall, shortfall),
            };
        }

        return outcome;
    }

    private IReadOnlyList<ShelfLayout> StartPoint(Partition tuple)
    {
        var start = RigidBalancer.Balance(
            problem,
            [.. ShelfLayout.Unplaced(tuple).Select(shelf => StartPoints.Scattered(problem, shelf, _rng))]
        );
        if (!problem.IsAnchored && !problem.LimitsInertia)
            return start;

        // Rigid motions cannot meet such rules, so the objects make way for them.
        var packings = ShelfPackings.Load(problem, start);
        return _settling.Settle(packings, StartMargin) is { } valid
            ? ShelfLayout.Of(problem, valid.Layout)
            : ShelfPackings.Export(problem, packings);
    }
}

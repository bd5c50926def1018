using CBLP.Solver.Moves;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Regimes;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Search;

/// <summary>A <see cref="PiecesUnit"/>: the usual annealing, inside rims that are held. Nothing is hardened.</summary>
internal static class PieceAnnealing
{
    public static Outcome Run(SolverProblem problem, PiecesUnit unit, CancellationToken cancellation)
    {
        var kernel = Kernel.Create(problem.Obstacles, cancellation);
        var arrangement = Arrangement.OfPieces(problem, unit);
        if (!Array.Exists(arrangement.Packings, packing => packing.HasLooseDisc()))
            return new Outcome(unit.Id);

        var rng = new Rng(unit.Seed);
        if (unit.Pieces.All(piece => double.IsFinite(piece.Room)))
            new Refilling(arrangement, kernel, rng).Run([.. unit.Pieces.Select(piece => piece.Room)]);
        var regimes = new RegimeChooser(arrangement, kernel, unit.Goal);
        new Annealer(arrangement, regimes, kernel, rng, cancellation).Run(
            unit.From,
            unit.To,
            unit.Effort,
            keeper: null
        );
        if (cancellation.IsCancellationRequested)
            return new Outcome(unit.Id);

        var point = regimes.Current!.Point;
        var loose = ShelfPackings
            .Export(problem, arrangement.Packings)
            .Zip(arrangement.Packings, (shelf, packing) => shelf.Only(slot => !packing.Bodies[slot].IsHeld));
        var pressures = arrangement.Packings.Select(packing => SoftnessOf(packing, point, kernel) / point.Softness);
        return new Outcome(unit.Id) { Pieces = new PiecesChange([.. loose], point.Softness, [.. pressures]) };
    }

    private static double SoftnessOf(ShelfPacking packing, SchedulePoint point, Kernel kernel)
    {
        var squeeze = kernel.Squeeze(packing, new Forces { Swell = point.Swell });
        double virial = 0,
            area = double.Epsilon;
        for (var slot = 0; slot < packing.Count; slot++)
        {
            var body = packing.Bodies[slot];
            if (body.IsHeld)
                continue;
            virial += body.Radius * squeeze[slot];
            area += body.Radius * body.Radius;
        }

        return virial / (SchedulePoint.Virial * area);
    }
}

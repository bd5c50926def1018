using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Starts;

/// <summary>Seeks the style and the least wall in which <see cref="Rows"/> take all objects of a shelf.</summary>
internal sealed class NarrowestRows
{
    /// <summary>A wall that is too narrow grows by this factor, then by its square, and so on.</summary>
    private const double FirstGrowth = 1.05;

    /// <summary>A wall that holds all shrinks by this share, and by a quarter as much after each failure, down to the least.</summary>
    private const double FirstStep = 0.04,
        LeastStep = 1e-9;

    /// <summary>The work for all objects of a problem, beside the tries for each that are always made.</summary>
    private const double MostWork = 2e6,
        LeastTries = 8;

    private static readonly RowStyle[] ForOneSize =
    [
        new(IsCrosswise: false, LongestFirst: false),
        new(IsCrosswise: true, LongestFirst: false),
    ];

    private static readonly RowStyle[] ForManySizes =
    [
        .. from offset in (double[])[0.5, 0]
        from isCrosswise in (bool[])[false, true]
        from longestFirst in (bool[])[false, true]
        select new RowStyle(isCrosswise, longestFirst) { Offset = offset },
    ];

    private readonly SolverProblem _problem;
    private readonly ShelfLayout _shelf;
    private double _workLeft;
    private (Rows Rows, Rows.Filling Filling)? _best;

    private NarrowestRows(SolverProblem problem, ShelfLayout shelf)
    {
        _problem = problem;
        _shelf = shelf;
        _workLeft = shelf.Items.Length * (LeastTries + MostWork / problem.Count);
    }

    /// <summary>A shelf with no overlap, however wide it has to be.</summary>
    public static ShelfLayout Of(SolverProblem problem, ShelfLayout shelf)
    {
        var kinds = shelf.Items.Select(item => (problem.Radius[item], problem.Outlines?[item])).Distinct();
        return Of(problem, shelf, kinds.Skip(1).Any() ? ForManySizes : ForOneSize);
    }

    /// <summary>Likewise, in the best of these styles.</summary>
    public static ShelfLayout Of(SolverProblem problem, ShelfLayout shelf, params RowStyle[] styles)
    {
        if (shelf.Items.IsEmpty)
            return shelf;

        var search = new NarrowestRows(problem, shelf);
        foreach (var style in styles.TakeWhile(_ => search._workLeft > 0))
            search.Try(new Rows(problem, shelf, style));
        var (rows, filling) = search._best!.Value;
        return rows.ToShelf(filling, hasAngles: problem.Outlines is not null);
    }

    private void Try(Rows rows)
    {
        var filling = _best is var (_, best) ? Narrower(rows, best) : Widened(rows);
        for (var step = FirstStep; filling is not null && step >= LeastStep && rows.Work < _workLeft; )
        {
            var narrower = rows.Fill(filling.Reach * (1 - step));
            if (narrower?.Reach < filling.Reach && _shelf.Items.Any(item => !_problem.Pins.Holds(item)))
                filling = narrower;
            else
                step /= 4;
        }

        _workLeft -= rows.Work;
        if (filling is not null)
            _best = (rows, filling);
    }

    /// <summary>A given wall is tried as it is, since rows that just fit it may be missed at every other.</summary>
    private Rows.Filling? Narrower(Rows rows, Rows.Filling best) =>
        (best.Reach > _problem.Wall ? rows.Fill(_problem.Wall) : null) ?? rows.Fill(best.Reach * (1 - LeastStep));

    private Rows.Filling Widened(Rows rows)
    {
        var area = _shelf.Items.Sum(item => _problem.Radius[item] * _problem.Radius[item]);
        var wall = Math.Max(
            _problem.Grounds[_shelf.Shelf].Area.WallFor(area),
            _problem.Boundary.WallReaching(_shelf.Items.Max(item => _problem.OuterRadius[item]))
        );
        for (var growth = FirstGrowth; ; growth *= growth)
        {
            wall *= growth;
            if (rows.Fill(wall) is { } filling)
                return Narrower(rows, filling) ?? filling;
        }
    }
}

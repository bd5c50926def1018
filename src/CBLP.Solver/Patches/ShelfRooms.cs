using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Patches;

/// <summary>
/// How much more each shelf of a given container can take, where no unit sees a whole one. Objects swell by as much as the
/// usual pressure squeezes them. So a shelf under less pressure than that would fit when it is hardened.
/// </summary>
internal sealed class ShelfRooms
{
    /// <summary>Shelves are filled to this share of the usual pressure.</summary>
    private const double SafePressure = 0.9;

    /// <summary>A shelf has room until this share of it is covered, whatever the pressure of a pile on it.</summary>
    private const double SafeDensity = 0.78;

    private readonly SolverProblem _problem;
    private readonly double[] _areas;
    private readonly double[] _safeAreas;
    private readonly double[] _pressures;
    private double _softness;

    public ShelfRooms(SolverProblem problem, ImmutableArray<ShelfLayout> shelves)
    {
        var typical = problem.LargestFirst[problem.Count / 2];
        _problem = problem;
        _areas = [.. shelves.Select(shelf => problem.AreaOf(shelf.Items))];
        _safeAreas =
        [
            .. shelves.Select(shelf =>
                problem.Capacity(shelf.Shelf, problem.Wall - problem.LeastInset(typical, shelf.Shelf), SafeDensity)
            ),
        ];
        _pressures = [.. shelves.Select(_ => SafePressure)];
    }

    /// <summary>The Σ r² that a shelf may take in one sweep. It is half of what seems free, as that is known only late.</summary>
    public double On(int shelf) =>
        Math.Max(
            _safeAreas[shelf] - _areas[shelf],
            _areas[shelf] * SchedulePoint.Strain * _softness * (SafePressure - _pressures[shelf])
        );

    /// <param name="before">A piece as it was lent.</param>
    /// <param name="after">As it came back.</param>
    /// <param name="share">Its share of its shelf.</param>
    /// <param name="softness">The run's.</param>
    /// <param name="pressure">The piece's own softness over that.</param>
    public void Note(ShelfLayout before, ShelfLayout after, double share, double softness, double pressure)
    {
        _areas[after.Shelf] += _problem.AreaOf(after.Items) - _problem.AreaOf(before.Items);
        _pressures[after.Shelf] += share * (pressure - _pressures[after.Shelf]);
        _softness = softness;
    }
}

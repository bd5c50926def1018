using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Bounds;

/// <summary>
/// How low and how high the center of mass can be. Its height is the base height plus, for each shelf, the rise to that
/// shelf times the mass on it or above it; each such mass is bounded on its own.
/// </summary>
internal sealed class HeightRange
{
    private readonly SolverProblem _problem;
    private readonly double[] _leastAbove;
    private readonly double[] _mostAbove;
    private readonly double _hangingMass;
    private readonly double _chosenLift;

    /// <param name="problem">Each object fits some shelf, and there are enough for the shelves that need one.</param>
    public HeightRange(SolverProblem problem)
    {
        _problem = problem;
        _hangingMass = problem.Mass.Where((_, item) => problem.Problem.Objects[item].Mount == Mount.Ceiling).Sum();
        _chosenLift = problem.Hanging.MostChosenLift();
        _leastAbove = new double[problem.ShelfCount + 1];
        _mostAbove = new double[problem.ShelfCount + 1];
        BoundByFit();
        BoundByCountAndOrder();
        BoundByLoadLimits();
    }

    /// <summary>The range of the center of mass's height above the target, widened for rounding.</summary>
    /// <param name="loads">The mass already placed on each shelf.</param>
    /// <param name="unplaced">The rest.</param>
    /// <param name="lift">What the lift of the hanging objects that are placed adds to the height.</param>
    public DistanceRange Offsets(ReadOnlySpan<double> loads, double unplaced, double lift)
    {
        var lowest = _problem.BaseHeight - _problem.TargetZ + lift;
        var highest = lowest + Math.Clamp(unplaced, 0, _hangingMass) * _problem.Hanging.MostLift + _chosenLift;
        double above = 0;
        for (var shelf = loads.Length - 1; shelf > 0; shelf--)
        {
            above += loads[shelf];
            var rise = _problem.Floor[shelf] - _problem.Floor[shelf - 1];
            lowest += rise * Math.Max(above, _leastAbove[shelf]);
            highest += rise * Math.Min(above + unplaced, _mostAbove[shelf]);
        }

        var rounding = ScaledProblem.Rounding * (_problem.Height + Math.Abs(_problem.TargetZ));
        return new DistanceRange(lowest - rounding, highest + rounding);
    }

    /// <summary>Each object is between the lowest and the highest shelf that it fits.</summary>
    private void BoundByFit()
    {
        for (var item = 0; item < _problem.Count; item++)
        {
            int lowest = 0,
                highest = _problem.ShelfCount - 1;
            while (!_problem.Fits(item, lowest))
                lowest++;
            while (!_problem.Fits(item, highest))
                highest--;
            _leastAbove[lowest] += _problem.Mass[item];
            _mostAbove[highest] += _problem.Mass[item];
        }

        for (var shelf = _problem.ShelfCount - 1; shelf >= 0; shelf--)
        {
            _leastAbove[shelf] += _leastAbove[shelf + 1];
            _mostAbove[shelf] += _mostAbove[shelf + 1];
        }
    }

    /// <summary>Where no shelf is empty, k shelves carry at least the k lightest objects.</summary>
    private void BoundByCountAndOrder()
    {
        var shelves = _problem.ShelfCount;
        var lightest = _problem.Mass.Order().Take(shelves).ToArray();
        var quanta = MassLattice.TotalQuanta([.. _problem.Problem.Objects.Select(item => item.Mass)]);
        double sum = 0;
        for (var k = 1; k < shelves; k++)
        {
            sum += _problem.MayLeaveEmpty ? 0 : lightest[k - 1];
            _leastAbove[shelves - k] = Math.Max(_leastAbove[shelves - k], sum);
            _mostAbove[k] = Math.Min(_mostAbove[k], 1 - sum);
            if (_problem.LoadsAreOrdered)
                _mostAbove[k] = Math.Min(_mostAbove[k], MostAboveInOrder(k, quanta));
        }
    }

    private void BoundByLoadLimits()
    {
        var limits = _problem.Budgets.LoadLimits;
        for (var k = 1; k < limits.Length; k++)
        {
            _leastAbove[k] = Math.Max(_leastAbove[k], 1 - limits[..k].Sum());
            _mostAbove[k] = Math.Min(_mostAbove[k], limits[k..].Sum());
        }
    }

    /// <summary>
    /// Under the mass order the top is heaviest when the loads are as equal as can be, the odd quanta at the bottom.
    /// </summary>
    private double MostAboveInOrder(int shelf, long? quanta)
    {
        var shelves = _problem.ShelfCount;
        if (quanta is not { } total)
            return (double)(shelves - shelf) / shelves + shelves * shelves * _problem.Allowances.Share;
        return (double)((shelves - shelf) * (total / shelves) + Math.Max(0, total % shelves - shelf)) / total;
    }
}

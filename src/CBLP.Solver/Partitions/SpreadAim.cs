using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>
/// What a partition costs by spreading the mass out. The seats alone fix the spread in height, S(z, z) of
/// <see cref="InertiaForm"/>, and how far apart sideways the least distances force their objects. Where loads and the
/// height are tightly limited, a run can hardly change either, so its start has to be right.
/// </summary>
internal sealed class SpreadAim
{
    /// <summary>What it costs to have twice the spread that a limit allows.</summary>
    private const double LimitWeight = 4;

    private readonly SolverProblem _problem;
    private readonly double _objectiveWeight;
    private readonly double _limitWeight;
    private readonly double _most;
    private readonly double _shelfRadius;

    /// <param name="problem">The problem.</param>
    /// <param name="unit">The spread that costs 1 under the objective.</param>
    /// <param name="isMinimized">Whether the objective charges for it.</param>
    /// <param name="density">The share of a shelf that objects are expected to cover.</param>
    public SpreadAim(SolverProblem problem, double unit, bool isMinimized, double density)
    {
        _problem = problem;
        _shelfRadius = problem.RadiusFor(problem.Area / problem.ShelfCount * SolverProblem.PackingDensity / density);
        var across = _shelfRadius * _shelfRadius / 2 + InertiaLevers.OfPins(problem);
        var limit = problem.Rules.Select(rule => rule.MostSpread).Append(double.PositiveInfinity).Min();
        _most = limit - across / 2;
        _objectiveWeight = isMinimized ? 1 / unit : 0;
        // No spread is over the square of the container's height.
        _limitWeight = _most < problem.Height * problem.Height ? LimitWeight / Math.Clamp(limit, unit / 100, unit) : 0;
    }

    /// <summary>Whether the objective or a limit draws the objects to one height.</summary>
    public bool Gathers => _objectiveWeight > 0 || _limitWeight > 0;

    public bool IsIdle => !Gathers && _problem.Distances is null;

    /// <summary>An object's part in Σ m z².</summary>
    public double SecondMoment(int item, Seat seat)
    {
        var z = _problem.CenterHeight(item, seat) - _problem.HeightOrigin;
        return _problem.Mass[item] * z * z;
    }

    /// <param name="secondMoment">Of all objects.</param>
    /// <param name="heightOffset">How far their center of mass is above the target.</param>
    public double Cost(double secondMoment, double heightOffset)
    {
        var center = heightOffset + _problem.TargetZ - _problem.HeightOrigin;
        var spread = secondMoment - _problem.Leverage * center * center;
        return _objectiveWeight * spread + _limitWeight * double.MaxNative(0, spread - _most);
    }

    /// <summary>What an object's least distances add sideways to the spread, and to the width of the shelves.</summary>
    public double DistanceCost(int item, Seat[] seats)
    {
        double cost = 0;
        foreach (var tether in _problem.Distances is { } distances ? distances.Net.At(item) : [])
        {
            var (one, other, length) = tether;
            var rise = _problem.Distances!.Rise(tether, seats[one], seats[other]);
            var squared = Math.Max(0, length.Least * length.Least - rise * rise);
            var reducedMass = 1 / (1 / _problem.Mass[one] + 1 / _problem.Mass[other]);
            var radius = (Math.Sqrt(squared) + _problem.Radius[one] + _problem.Radius[other]) / 2;
            // Two objects of a shelf are about its radius apart in any case.
            cost +=
                (_objectiveWeight + _limitWeight / 2)
                * reducedMass
                * Math.Max(0, squared - _shelfRadius * _shelfRadius);
            cost += squared > 0 ? Math.Max(0, radius / _shelfRadius - 1) : 0;
        }

        return cost;
    }
}

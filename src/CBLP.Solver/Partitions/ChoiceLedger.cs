using System.Runtime.Intrinsics;
using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>
/// What the objects that have seats add up to, and how far that breaks the rules on shelves. Masses are shares of that of
/// all objects, and lengths are the solver's.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="values">What each object counts for.</param>
/// <param name="capacities">The most Σ r² on each shelf.</param>
internal sealed class ChoiceLedger(SolverProblem problem, double[] values, double[] capacities)
{
    private readonly (int Count, double Load, double Area, Vector256<double> Amounts)[] _shelves = new (
        int,
        double,
        double,
        Vector256<double>
    )[problem.ShelfCount];

    private readonly double _targetZ = problem.Scale(problem.Problem.Balance.TargetZ ?? 0),
        _toleranceZ =
            problem.Scale(problem.Problem.Balance.ToleranceZ ?? double.PositiveInfinity) + problem.Allowances.Height;

    private double _mass = 1 / problem.Leverage - 1,
        _moment = (1 / problem.Leverage - 1) * problem.Scale(problem.Problem.Container.Structure.Z);
    private double _squaredHeights =
        (1 / problem.Leverage - 1) * Math.Pow(problem.Scale(problem.Problem.Container.Structure.Z), 2);
    private int _placed,
        _clashes;

    /// <summary>
    /// As if all objects were of the middle mass and size. A few huge ones, which are left out in any case, would make
    /// every breach look small.
    /// </summary>
    private readonly double _usualMass = TotalAtMedian(problem.Mass),
        _usualArea = TotalAtMedian(problem.Radius.Select(radius => radius * radius));

    /// <summary>The seat of an object that is left out.</summary>
    public static Seat Out { get; } = new(-1, Hangs: false);

    public Seat[] Seats { get; } = [.. values.Select(_ => Out)];

    public double Value { get; private set; }

    /// <summary>The share of a ring that its objects are taken to cover, for their inertia.</summary>
    public required double Density { get; init; }

    public void Put(int item, Seat seat)
    {
        Count(item, -1);
        Seats[item] = seat;
        Count(item, 1);
    }

    /// <summary>About the share of all objects that would have to change their seats.</summary>
    public double Violation()
    {
        var miss =
            _placed == 0
                ? 1
                : _mass * Math.Max(0, Math.Abs(_moment / _mass - _targetZ) - _toleranceZ) / problem.TypicalRise;
        var (faults, overfill) = (_clashes, 0.0);
        for (var shelf = 0; shelf < _shelves.Length; shelf++)
        {
            var (count, load, area, amounts) = _shelves[shelf];
            faults += count == 0 && !problem.Problem.AllowEmptyShelves ? 1 : 0;
            overfill += count > 1 ? double.MaxNative(0, area - capacities[shelf]) : 0;
            miss += problem.Budgets.Exist ? ShelfBudgets.Excess(problem.Budgets.LimitsOn(shelf) - amounts) : 0;
            miss +=
                shelf > 0 && problem.OrderBinds
                    ? double.MaxNative(0, load - _shelves[shelf - 1].Load - problem.Allowances.Share)
                    : 0;
        }

        miss += problem.LimitsInertia && _placed > 0 ? InertiaExcess() : 0;
        return miss / _usualMass + overfill / _usualArea + (double)faults / Seats.Length;
    }

    private static double TotalAtMedian(IEnumerable<double> amounts)
    {
        double[] sorted = [.. amounts.Where(amount => amount > 0).DefaultIfEmpty(1).Order()];
        return sorted.Length * sorted[sorted.Length / 2];
    }

    /// <summary>The share of the mass that is too much for the limits on the moments, with each shelf as a ring.</summary>
    private double InertiaExcess()
    {
        double polar = 0,
            core = problem.Grounds[0].CoreRadius;
        foreach (var shelf in _shelves)
            polar += shelf.Load * (core * core + shelf.Area / Density / 2);

        var (limits, own) = (problem.Problem.InertiaLimits.Components, problem.Problem.Container.Structure.Inertia);
        var unit = problem.Problem.TotalMass * problem.Length * problem.Length;
        var across = polar / 2 + _squaredHeights - _moment * _moment / _mass;
        double Over(double moment, double? limit) =>
            limit < unit * moment && moment > 0 ? _mass * (1 - limit.Value / (unit * moment)) : 0;
        return Over(polar, limits[2] - own.Zz) + Over(across, limits[0] - own.Xx) + Over(across, limits[1] - own.Yy);
    }

    private void Count(int item, int sign)
    {
        if (Seats[item] == Out)
            return;

        var mass = sign * problem.Mass[item];
        ref var shelf = ref _shelves[Seats[item].Shelf];
        shelf = (
            shelf.Count + sign,
            shelf.Load + mass,
            shelf.Area + sign * problem.Radius[item] * problem.Radius[item],
            shelf.Amounts + sign * problem.Budgets.AmountsOf(item)
        );
        var z = problem.CenterHeight(item, Seats[item]);
        (_placed, _mass, _moment, _squaredHeights) = (
            _placed + sign,
            _mass + mass,
            _moment + mass * z,
            _squaredHeights + mass * z * z
        );
        _clashes += problem.Pins.CanClash ? sign * problem.Pins.Clashes(item, Seats).Count : 0;
        _clashes += sign * BrokenDistances(item);
        Value += sign * values[item];
    }

    /// <summary>Those to other objects that have seats, which no positions could keep.</summary>
    private int BrokenDistances(int item)
    {
        var broken = 0;
        foreach (var tether in problem.Distances is { } distances ? distances.Net.At(item) : [])
        {
            var areSeated = Seats[tether.First] != Out && Seats[tether.Second] != Out;
            broken += areSeated && !problem.Distances!.CanKeep(tether, Seats) ? 1 : 0;
        }

        return broken;
    }
}

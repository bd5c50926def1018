using System.Runtime.Intrinsics;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>
/// Chooses objects together with their seats, where the rules on shelves decide which sets can be had. It anneals over
/// partitions that have one more shelf, for what is left out.
/// </summary>
internal sealed class SeatedSelection
{
    private const int MostObjects = 400;
    private const int MovesPerObject = 400;

    /// <summary>In the worth of a mean object: the heat, and the price of breaking a rule by one such object.</summary>
    private static readonly Geometric Temperature = new(0.6, 0.03),
        Price = new(2, 60);

    /// <summary>A bold draw blurs each worth by up to this share, and passes over up to this share of the objects.</summary>
    private const double MostNoise = 0.3,
        MostPassedOver = 0.3;

    private static readonly Seat Out = new(-1, Hangs: false);

    private readonly SolverProblem _problem;
    private readonly ImmutableArray<LayoutObject> _objects;
    private readonly Seat[][] _choices;
    private readonly double _meanWorth;

    public SeatedSelection(SolverProblem problem)
    {
        _problem = problem;
        _objects = problem.Problem.Objects;
        _choices = [.. _objects.Select((_, item) => problem.SeatsOf(item))];
        _meanWorth = Math.Max(double.Epsilon, _objects.Average(item => item.Worth));
    }

    public static bool Suits(SolverProblem problem) =>
        problem.Count <= MostObjects
        && (problem.ShelfCount > 1 || problem.Budgets.Exist || problem.HeightMatters || problem.Pins.CanClash);

    /// <summary>The admissible set with the most worth that was met; null if there was none.</summary>
    /// <param name="cover">The most share of each shelf's ground that is taken.</param>
    /// <param name="boldness">From 0 to 1.</param>
    /// <param name="rng">The random numbers.</param>
    public List<int>? Draw(double cover, double boldness, Rng rng)
    {
        var (noise, passedOver) = (
            MostNoise * boldness * rng.Unit(),
            rng.Chance(boldness / 2) ? MostPassedOver * rng.Unit() : 0
        );
        double[] values = [.. _objects.Select(item => item.Worth / _meanWorth * (1 + noise * rng.Bell()))];
        int[] movable =
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(item => _choices[item].Length > 0 && (_objects[item].IsRequired || !rng.Chance(passedOver))),
        ];
        Seat AnySeat(int item) =>
            !_objects[item].IsRequired && rng.Chance(0.4) ? Out : _choices[item][rng.Below(_choices[item].Length)];

        var state = new State(_problem, values, cover);
        Array.ForEach(movable, item => state.Put(item, AnySeat(item)));
        var (best, most, violation) = (default(List<int>), double.NegativeInfinity, state.Violation());
        for (int move = 0, moves = MovesPerObject * movable.Length; move < moves; move++)
        {
            var (one, other) = (movable[rng.Below(movable.Length)], movable[rng.Below(movable.Length)]);
            var (before, otherBefore, value) = (state.Seats[one], state.Seats[other], state.Value);
            state.Put(one, AnySeat(one));
            if (rng.Chance(0.6))
                state.Put(other, _choices[other].Contains(before) ? before : AnySeat(other));

            var (progress, next) = ((double)move / moves, state.Violation());
            if (next == 0 && state.Value > most)
                (best, most) = ([.. movable.Where(item => state.Seats[item] != Out)], state.Value);
            if (
                value - state.Value + Price.At(progress) * values.Length * (next - violation)
                <= Temperature.At(progress) * rng.Exponential()
            )
            {
                violation = next;
                continue;
            }

            state.Put(other, otherBefore);
            state.Put(one, before);
        }

        return best;
    }

    /// <summary>Masses are shares of that of all objects, and lengths are the solver's.</summary>
    private sealed class State(SolverProblem problem, double[] values, double cover)
    {
        private readonly (int Count, double Load, double Area, Vector256<double> Amounts)[] _shelves = new (
            int,
            double,
            double,
            Vector256<double>
        )[problem.ShelfCount];

        private readonly double[] _capacities =
        [
            .. Enumerable
                .Range(0, problem.ShelfCount)
                .Select(shelf =>
                    problem.Capacity(shelf, problem.Wall - problem.LeastInset(problem.LargestFirst[^1], shelf), cover)
                ),
        ];

        private readonly double _targetZ = problem.Scale(problem.Problem.Balance.TargetZ ?? 0),
            _toleranceZ =
                problem.Scale(problem.Problem.Balance.ToleranceZ ?? double.PositiveInfinity)
                + problem.Allowances.Height;

        private double _mass = 1 / problem.Leverage - 1,
            _moment = (1 / problem.Leverage - 1) * problem.Scale(problem.Problem.Container.Structure.Z);
        private int _placed,
            _clashes;

        public Seat[] Seats { get; } = [.. values.Select(_ => Out)];

        public double Value { get; private set; }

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
            var faults = _clashes;
            for (var shelf = 0; shelf < _shelves.Length; shelf++)
            {
                var (count, load, area, amounts) = _shelves[shelf];
                faults += count == 0 && !problem.Problem.AllowEmptyShelves ? 1 : 0;
                miss += count > 1 ? double.MaxNative(0, area - _capacities[shelf]) / problem.Area : 0;
                miss += problem.Budgets.Exist ? ShelfBudgets.Excess(problem.Budgets.LimitsOn(shelf) - amounts) : 0;
                miss +=
                    shelf > 0 && problem.OrderBinds
                        ? double.MaxNative(0, load - _shelves[shelf - 1].Load - problem.Allowances.Share)
                        : 0;
            }

            return miss + (double)faults / Seats.Length;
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
            (_placed, _mass, _moment) = (
                _placed + sign,
                _mass + mass,
                _moment + mass * problem.CenterHeight(item, Seats[item])
            );
            _clashes += problem.Pins.CanClash ? sign * problem.Pins.Clashes(item, Seats).Count : 0;
            Value += sign * values[item];
        }
    }
}

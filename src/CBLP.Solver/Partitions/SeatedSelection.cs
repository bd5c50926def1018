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

    /// <summary>The balance and the products of inertia are not seen here, so some bold draws charge for mass instead.</summary>
    private const double MassPrice = 0.5;

    /// <summary>For the moments of inertia, the objects are taken to cover from this share of a disc to all of it.</summary>
    private const double LeastDensity = 0.4;

    private static readonly Seat Out = ChoiceLedger.Out;

    private readonly SolverProblem _problem;
    private readonly ImmutableArray<LayoutObject> _objects;
    private readonly Seat[][] _choices;
    private readonly double[] _grounds;
    private readonly double _meanWorth;

    public SeatedSelection(SolverProblem problem)
    {
        _problem = problem;
        _objects = problem.Problem.Objects;
        _choices = [.. _objects.Select((_, item) => problem.SeatsOf(item))];
        _grounds = [.. Enumerable.Range(0, problem.ShelfCount).Select(problem.GroundOf)];
        _meanWorth = Math.Max(double.Epsilon, _objects.Average(item => item.Worth));
    }

    public static bool Suits(SolverProblem problem) =>
        problem.Count <= MostObjects
        && (
            problem.ShelfCount > 1
            || problem.Budgets.Exist
            || problem.HeightMatters
            || problem.Pins.CanClash
            || problem.LimitsInertia
        );

    /// <summary>The admissible set with the most worth that was met, strewn over its seats; null if there was none.</summary>
    /// <param name="cover">The most share of each shelf's ground that is taken.</param>
    /// <param name="boldness">From 0 to 1.</param>
    /// <param name="rng">The random numbers.</param>
    public Layout? Draw(double cover, double boldness, Rng rng)
    {
        var (noise, passedOver) = (
            MostNoise * boldness * rng.Unit(),
            rng.Chance(boldness / 2) ? MostPassedOver * rng.Unit() : 0
        );
        var massPrice =
            _problem.Rules.Length > 0 && rng.Chance(boldness / 2) ? MassPrice * rng.Exponential() * _objects.Length : 0;
        double[] values =
        [
            .. _objects.Select(
                (own, item) => own.Worth / _meanWorth * (1 + noise * rng.Bell()) - massPrice * _problem.Mass[item]
            ),
        ];
        int[] movable =
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(item => _choices[item].Length > 0 && (_objects[item].IsRequired || !rng.Chance(passedOver))),
        ];
        Seat AnySeat(int item) =>
            !_objects[item].IsRequired && rng.Chance(0.4) ? Out : _choices[item][rng.Below(_choices[item].Length)];

        var state = new ChoiceLedger(_problem, values, Array.ConvertAll(_grounds, ground => cover * ground))
        {
            Density = rng.Between(LeastDensity, 1),
        };
        Array.ForEach(movable, item => state.Put(item, AnySeat(item)));
        var (best, most, violation) = (default(Seat[]), double.NegativeInfinity, state.Violation());
        for (int move = 0, moves = MovesPerObject * movable.Length; move < moves; move++)
        {
            var (one, other) = (movable[rng.Below(movable.Length)], movable[rng.Below(movable.Length)]);
            var (before, otherBefore, value) = (state.Seats[one], state.Seats[other], state.Value);
            state.Put(one, AnySeat(one));
            if (rng.Chance(0.6))
                state.Put(other, _choices[other].Contains(before) ? before : AnySeat(other));

            var (progress, next) = ((double)move / moves, state.Violation());
            if (next == 0 && state.Value > most)
                (best, most) = ([.. state.Seats], state.Value);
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

        return best is null ? null : Strewn(best, rng);
    }

    private Layout Strewn(Seat[] seats, Rng rng)
    {
        var places = seats
            .Where(seat => seat != Out)
            .Select(_ => _problem.Boundary.Anywhere(_problem.Wall / 2, rng))
            .Select(at => _problem.Unscale(at.X, at.Y))
            .ToArray();
        ImmutableArray<int> leftOut = [.. Enumerable.Range(0, seats.Length).Where(item => seats[item] == Out)];
        var partition = Partition.Of(_problem.Problem.Without(leftOut), Array.FindAll(seats, seat => seat != Out));
        return new Layout(partition, [.. places.Select(at => at.X)], [.. places.Select(at => at.Y)])
        {
            LeftOut = leftOut,
        };
    }
}

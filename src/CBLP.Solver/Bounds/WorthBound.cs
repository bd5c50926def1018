using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Bounds;

/// <summary>An upper bound on the worth: the least over a knapsack for the area, and one for each budget.</summary>
internal sealed class WorthBound
{
    /// <summary>Two equal discs or more cover no more than this share of a convex ground (Fejes Tóth).</summary>
    private const double LatticeDensity = 0.90689969;

    /// <summary>Up to so many equal objects, each count is put to the other bounds too.</summary>
    private const int MostToCount = 100;

    private const double Rounding = 1e-10;

    private readonly SolverProblem _problem;
    private readonly ImmutableArray<LayoutObject> _objects;

    /// <summary>The objects that fit some shelf by themselves.</summary>
    private readonly int[] _candidates;

    private WorthBound(SolverProblem problem)
    {
        _problem = problem.ForProofs();
        _objects = _problem.Problem.Objects;
        _candidates = Array.FindAll(_problem.LargestFirst, _problem.FitsAnywhere);
    }

    public static Proof Prove(SolverProblem problem)
    {
        var given = problem.Problem;
        LayoutObject[] required = [.. given.Objects.Where(item => item.IsRequired)];
        if (required.Length == given.Objects.Length && QuickBounds.Prove(problem) is { Infeasibility: not null } ofAll)
            return ofAll;
        if (required.Length > 0 && Parts.Refutation(given, required) is { } reason)
            return new Proof(0, $"the required objects do not all fit: {reason}");

        var bound = new WorthBound(problem);
        if (bound._candidates.Length == 0)
            return new Proof(0, $"no object fits: {Contradictions.First(bound._problem)}");
        if (!given.AllowEmptyShelves && Contradictions.Starved(bound._problem, bound._candidates) is { } starved)
            return new Proof(0, starved);
        return Proof.Trivial with { UpperBound = bound.Most() };
    }

    private double Most()
    {
        var most = Knapsack(item => _problem.Radius[item] * _problem.Radius[item], Ground());
        foreach (var budget in _problem.Budgets.Given)
        {
            most = Math.Min(
                most,
                Knapsack(
                    item => budget.Amounts[item],
                    Contradictions.Usable(_problem, budget) + Contradictions.Allowance(_problem, budget)
                )
            );
        }

        if (CommonStep.Of(_objects.Select(item => item.Worth)) is { } step)
            most = step * Math.Floor(most / step * (1 + Rounding));
        return Model.Rounding.Clean(Counted(most));
    }

    /// <summary>Over π. Objects that hang may be above others.</summary>
    private double Ground()
    {
        var relaxation = new Relaxation(_problem);
        var usable =
            NormalPatterns.Of(_problem.Problem)?.UsableArea() / (Math.PI * _problem.Length * _problem.Length)
            ?? double.PositiveInfinity;
        double On(int shelf)
        {
            var room = relaxation.Room(shelf);
            var forLattice = _problem.HasOneRadius
                ? Math.Max(_problem.Radius[0] * _problem.Radius[0], LatticeDensity * _problem.Boundary.Area(room))
                : usable;
            return Math.Min(_problem.Grounds[shelf].Area.Within(room), forLattice);
        }

        return (_problem.Hanging.Exist ? 2 : 1) * Enumerable.Range(0, _problem.ShelfCount).Sum(On) * (1 + Rounding);
    }

    /// <summary>Dantzig's bound: the required objects, and then the others by their worth for each unit, the last in part.</summary>
    private double Knapsack(Func<int, double> amountOf, double capacity)
    {
        double worth = 0;
        var order = _candidates
            .OrderByDescending(item => _objects[item].IsRequired)
            .ThenByDescending(item =>
                amountOf(item) == 0 ? double.PositiveInfinity : _objects[item].Worth / amountOf(item)
            );
        foreach (var item in order)
        {
            var fitsWhole = _objects[item].IsRequired || amountOf(item) <= capacity;
            worth +=
                _objects[item].Worth
                * (fitsWhole ? 1 : Math.Max(0, capacity) / Math.Max(double.Epsilon, amountOf(item)));
            capacity -= amountOf(item);
        }

        return worth;
    }

    private double Counted(double most)
    {
        var first = _objects[0];
        var count = first.Worth > 0 ? Math.Round(most / first.Worth) : 0;
        if (
            count > MostToCount
            || !_problem.Problem.Distances.IsEmpty
            || !_objects.All(item => item.Renamed(first.Id).IsLike(first))
        )
        {
            return most;
        }

        while (count > 1 && Parts.Refutation(_problem.Problem, _objects.Take((int)count)) is not null)
            count--;
        return count * first.Worth;
    }
}

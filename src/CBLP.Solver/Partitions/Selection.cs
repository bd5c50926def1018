using System.Runtime.Intrinsics;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>
/// Draws the objects to be tried under the objective <c>worth</c>. Each draw is a greedy knapsack by worth for the area and
/// the budgets that an object takes. What really fits is not known, so each draw prices those a little differently.
/// </summary>
internal sealed class Selection
{
    /// <summary>The spread of the logarithm of an object's price is up to this.</summary>
    private const double MostNoise = 0.35;

    /// <summary>Small objects fill holes, so the price goes as a power of the area that is about this much over 1.</summary>
    private const double SizeBias = 0.08;

    /// <summary>A pinned or a tethered object may be what rules a set out. A bold draw passes over this share of them.</summary>
    private const double TiedShare = 0.4;

    private readonly SolverProblem _problem;
    private readonly ImmutableArray<LayoutObject> _objects;
    private readonly int[] _required,
        _optional;
    private readonly Vector256<double> _budgets;

    public Selection(SolverProblem problem)
    {
        _problem = problem;
        _objects = problem.Problem.Objects;
        _required = Array.FindAll(problem.LargestFirst, item => _objects[item].IsRequired);
        _optional = Array.FindAll(problem.LargestFirst, item =>
            !_objects[item].IsRequired && problem.FitsAnywhere(item)
        );
        for (var shelf = 0; shelf < problem.ShelfCount; shelf++)
            _budgets += Vector256.Min(problem.Budgets.LimitsOn(shelf), Vector256.Create(2.0));
    }

    /// <summary>The objects that are left out, as <see cref="Layout.LeftOut"/> has them.</summary>
    public ImmutableArray<int> Others(IEnumerable<int> chosen) =>
        [.. Enumerable.Range(0, _objects.Length).Except(chosen)];

    public double WorthOf(IEnumerable<int> items) => items.Sum(item => _objects[item].Worth);

    /// <summary>Objects with much worth within an area. They are enough to give each shelf one, if that can be.</summary>
    /// <param name="area">The most Σ r².</param>
    /// <param name="boldness">From 0, for the plain greedy choice, to 1.</param>
    /// <param name="rng">The random numbers.</param>
    public List<int> Within(double area, double boldness, Rng rng) =>
        Take(Order(boldness, rng), area, double.PositiveInfinity);

    /// <summary>Objects with little area whose worth is over a given one, if the draw finds such.</summary>
    /// <inheritdoc cref="Within"/>
    public List<int> JustOver(double worth, double boldness, Rng rng) =>
        Pared(Take(Order(boldness, rng), double.PositiveInfinity, worth), worth);

    /// <summary>A layout's objects with one more, less any that the worth can then do without.</summary>
    public List<int> Beside(MeasuredLayout best, Rng rng)
    {
        List<int> chosen = [.. Others(best.Layout.LeftOut)];
        var comer = Order(boldness: 1, rng).Except(chosen).Take(1 + (int)(3 * rng.Exponential())).LastOrDefault(-1);
        var pared =
            comer < 0 ? chosen : Pared([.. chosen.OrderBy(_ => rng.Unit()), comer], best.Value, inGivenOrder: true);
        return ShelfBudgets.Excess(_budgets - _problem.Budgets.SumOf([.. pared])) == 0 ? pared : chosen;
    }

    private static bool IsOver(double worth, double other) => worth > other * (1 + Limits.Slack);

    private double AreaOf(int item) => _problem.Radius[item] * _problem.Radius[item];

    private int[] Order(double boldness, Rng rng)
    {
        var (noise, power) = (MostNoise * boldness * rng.Unit(), 1 + SizeBias * boldness * (1 + rng.Bell()));
        var ground = _problem.Capacity(0, _problem.Wall, SolverProblem.PackingDensity) * _problem.ShelfCount;

        // A budget weighs by how many times over all objects would spend it, and nothing if they would not.
        var all = _problem.Budgets.SumOf(_optional) + _problem.Budgets.SumOf(_required);
        var budgets = Vector256.Max(_budgets, Vector256.Create(1e-12));
        var scarcity =
            Vector256.Max(all / budgets - Vector256<double>.One, Vector256<double>.Zero)
            * Math.Exp(boldness * rng.Bell());
        var crowding = Math.Max(0.01, _problem.Area / Math.Max(double.Epsilon, ground) - 1);
        double Price(int item) =>
            crowding * Math.Pow(AreaOf(item), power) / ground
            + Vector256.Sum(scarcity * _problem.Budgets.AmountsOf(item) / budgets);

        var passedOver = rng.Chance(boldness) ? TiedShare * rng.Unit() : 0;
        bool IsTied(int item) => _problem.Pins.Holds(item) || _problem.Distances?.Net.Holds(item) == true;
        return
        [
            .. _optional
                .Where(item => !IsTied(item) || !rng.Chance(passedOver))
                .OrderByDescending(item => _objects[item].Worth / Price(item) * Math.Exp(noise * rng.Bell())),
        ];
    }

    private List<int> Take(int[] order, double area, double worth)
    {
        var matching = new ShelfMatching(_problem, [.. _required, .. order]);
        bool FillsShelf(int item) => !_problem.Problem.AllowEmptyShelves && matching.ShelfOf(item) is not null;

        List<int> chosen = [.. _required, .. order.Where(FillsShelf)];
        var spare = _budgets - _problem.Budgets.SumOf([.. chosen]);
        var (areaLeft, sum) = (area - _problem.AreaOf(chosen), WorthOf(chosen));
        foreach (var item in order.Where(item => !FillsShelf(item)).TakeWhile(_ => !IsOver(sum, worth)))
        {
            var amounts = _problem.Budgets.AmountsOf(item);
            if ((AreaOf(item) > areaLeft && chosen.Count > 0) || ShelfBudgets.Excess(spare - amounts) > 0)
                continue;
            chosen.Add(item);
            (spare, areaLeft, sum) = (spare - amounts, areaLeft - AreaOf(item), sum + _objects[item].Worth);
        }

        return chosen.Count > 0 ? chosen : [.. _optional.Take(1).DefaultIfEmpty()];
    }

    /// <summary>Drops the objects that the worth can do without, the largest first.</summary>
    private List<int> Pared(List<int> chosen, double worth, bool inGivenOrder = false)
    {
        var sum = WorthOf(chosen);
        var least = _problem.Problem.AllowEmptyShelves ? 1 : _problem.ShelfCount;
        foreach (var item in inGivenOrder ? chosen.ToArray() : [.. chosen.OrderByDescending(AreaOf)])
        {
            if (_objects[item].IsRequired || chosen.Count <= least || !IsOver(sum - _objects[item].Worth, worth))
                continue;
            chosen.Remove(item);
            sum -= _objects[item].Worth;
        }

        return chosen;
    }
}

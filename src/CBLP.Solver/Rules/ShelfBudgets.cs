using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>
/// The problem's limits on sums over a shelf, such as its load. Each has one lane of a vector, and is counted in shares of
/// its total. So the search holds them all at once, and knows none by name.
/// </summary>
internal sealed class ShelfBudgets
{
    private readonly Vector256<double>[] _amounts;
    private readonly Vector256<double>[] _limits;

    public ShelfBudgets(ScaledProblem problem)
    {
        Given = [.. problem.Problem.Budgets.Where(budget => budget.Total > 0)];
        _amounts = new Vector256<double>[Exist ? problem.Count : 0];
        _limits = [.. Enumerable.Repeat(Vector256.Create(double.PositiveInfinity), problem.ShelfCount)];

        foreach (var (lane, budget) in Given.Index())
        {
            double Share(double amount) => ScaledProblem.Round(amount / budget.Total);
            foreach (var (item, amount) in budget.Amounts.Index())
                _amounts[item] = _amounts[item].WithElement(lane, Share(amount));
            foreach (var (shelf, limit) in budget.Limits.Index())
                _limits[shelf] = _limits[shelf].WithElement(lane, Share(limit) + problem.Allowances.Share);
        }
    }

    /// <summary>In the order of the lanes.</summary>
    public ShelfBudget[] Given { get; }

    public bool Exist => Given.Length > 0;

    /// <summary>Whether all shelves have the same limits.</summary>
    public bool AreAlike => _limits.Distinct().Count() == 1;

    /// <summary>The most mass on each shelf; none if that is not limited.</summary>
    public double[] LoadLimits =>
        Array.FindIndex(Given, budget => budget.IsOfMass) is >= 0 and var lane
            ? Array.ConvertAll(_limits, limits => limits[lane])
            : [];

    /// <summary>By how much a shelf that has this to spare is over its limits, all together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Excess(Vector256<double> spare) => Vector256.Sum(Vector256.MaxNative(-spare, default));

    /// <summary>The lane of the first limit that such a shelf is over, if any.</summary>
    public static int? FirstExceeded(Vector256<double> spare) =>
        Vector256.IndexOfWhereAllBitsSet(Vector256.LessThan(spare, default)) is >= 0 and var lane ? lane : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> AmountsOf(int item) => Exist ? _amounts[item] : default;

    public Vector256<double> SumOf(IEnumerable<int> items) =>
        Exist ? items.Aggregate(Vector256<double>.Zero, (sum, item) => sum + _amounts[item]) : default;

    /// <summary>With their allowance.</summary>
    public Vector256<double> LimitsOn(int shelf) => _limits[shelf];
}

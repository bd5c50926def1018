using System.Runtime.Intrinsics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Mending;

/// <summary>
/// What each shelf holds, and how far that breaks the budgets, the mass order and the rule on empty shelves.
/// </summary>
internal sealed class ShelfSums(SolverProblem problem)
{
    /// <summary>
    /// No small step mends such a rule, so even the least breach counts as an overlap of this many mean radii.
    /// </summary>
    private const double LeastBreach = 0.3;

    private readonly int[] _counts = new int[problem.ShelfCount];
    private readonly double[] _loads = new double[problem.ShelfCount];
    private readonly Vector256<double>[] _amounts = new Vector256<double>[problem.ShelfCount];
    private double? _energy;

    public double Energy => _energy ??= Measure();

    /// <param name="item">The object.</param>
    /// <param name="shelf">The shelf.</param>
    /// <param name="sign">1 as it comes, and −1 as it goes.</param>
    public void Count(int item, int shelf, int sign)
    {
        _counts[shelf] += sign;
        _loads[shelf] += sign * problem.Mass[item];
        _amounts[shelf] += sign * problem.Budgets.AmountsOf(item);
        _energy = null;
    }

    private double Measure()
    {
        double energy = 0;
        for (var shelf = 0; shelf < _counts.Length; shelf++)
        {
            energy += Breach(ShelfBudgets.Excess(problem.Budgets.LimitsOn(shelf) - _amounts[shelf]));
            if (problem.LoadsAreOrdered && shelf > 0)
                energy += Breach(_loads[shelf] - _loads[shelf - 1] - problem.Allowances.Share);
            if (_counts[shelf] == 0 && !problem.Problem.AllowEmptyShelves)
                energy += Breach(1.0 / problem.Count);
        }

        return energy;
    }

    /// <summary>
    /// For an excess that is this share of the total. The mean object's share counts as half a mean radius.
    /// </summary>
    private double Breach(double share) => share > 0 ? Math.Pow(LeastBreach + share * problem.Count / 2, 2) : 0;
}

using System.Numerics;

namespace CBLP.Solver.Numerics;

internal static class CommonStep
{
    /// <summary>The largest number has up to this many digits of the step.</summary>
    private const int MostDigits = 7;

    private const double Rounding = 1e-14;

    /// <summary>The greatest decimal that all numbers are multiples of; null if there is none but a tiny one.</summary>
    public static double? Of(IEnumerable<double> numbers)
    {
        double[] all = [.. numbers.Where(number => number > 0).Distinct()];
        if (all.Length <= 1)
            return all.Length == 1 ? all[0] : null;

        var unit = Math.Pow(10, Math.Floor(Math.Log10(all.Max())) - MostDigits + 1);
        if (!all.All(number => Math.Abs(number / unit - Math.Round(number / unit)) <= Rounding * number / unit))
            return null;
        return unit
            * (double)
                all.Select(number => new BigInteger(Math.Round(number / unit)))
                    .Aggregate(BigInteger.GreatestCommonDivisor);
    }
}

using CBLP.Ipopt;

namespace CBLP.Solver.Rules;

/// <summary>Sums of terms that the exact model needs again and again.</summary>
internal static class Terms
{
    /// <summary>(variable − value)²</summary>
    public static Term[] Square(int variable, double value) =>
        [Term.Product(1, variable, variable), Term.Linear(-2 * value, variable), Term.Constant(value * value)];

    /// <summary>(one − other)²</summary>
    public static Term[] SquaredDifference(int one, int other) =>
        [Term.Product(1, one, one), Term.Product(-2, one, other), Term.Product(1, other, other)];

    /// <summary>x² + y²</summary>
    public static Term[] SquaredLength(int x, int y) => [Term.Product(1, x, x), Term.Product(1, y, y)];

    /// <summary>A linear sum times a factor and a variable, which may be absent.</summary>
    public static IEnumerable<Term> Times(Term[] linear, double factor, int variable = -1) =>
        linear.Select(term => Term.Product(factor * term.Coefficient, term.First, variable));

    /// <summary>The square of a linear sum, times a factor.</summary>
    public static IEnumerable<Term> Square(Term[] linear, double factor) =>
        linear.SelectMany(term => Times(linear, factor * term.Coefficient, term.First));

    public static double ValueAt(IEnumerable<Term> terms, IReadOnlyList<double> point) =>
        terms.Sum(term =>
            term.Coefficient * (term.First < 0 ? 1 : point[term.First]) * (term.Second < 0 ? 1 : point[term.Second])
        );
}

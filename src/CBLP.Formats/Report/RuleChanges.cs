using System.Globalization;
using System.Text.RegularExpressions;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Report;

/// <summary>
/// Says how the container and the rules of one result differ from another's, in the words of the report. A figure that
/// was only converted to another unit has not changed.
/// </summary>
internal sealed partial class RuleChanges(Result before, Result after)
{
    /// <summary>The page converts the form's figures to 12 digits.</summary>
    private const double Rounding = 1e-10;

    private readonly UnitChange _units = new(before.Problem.Units, after.Problem.Units);

    public static bool AreNear(double first, double second) => Math.Abs(first - second) <= Rounding * Math.Abs(second);

    public IEnumerable<string> List()
    {
        var (was, now) = (InputsOf(before), InputsOf(after));
        foreach (var key in now.Concat(was).Select(rows => rows.Key).Distinct())
        {
            var (earlier, later) = (TextOf(was[key]), TextOf(now[key]));
            if (!AreAlike(earlier, later))
                yield return $"{now[key].Concat(was[key]).First().Label}: {earlier} → {later}";
        }
    }

    private bool AreAlike(string earlier, string later)
    {
        var (length, mass) = (_units.LengthFactor, _units.MassFactor);
        double[] factors = [1, length, mass, mass * length * length];
        return WordsOf(earlier, before.Problem.Units) == WordsOf(later, after.Problem.Units)
            && NumbersIn(earlier)
                .Zip(NumbersIn(later), (was, now) => factors.Any(factor => AreNear(was * factor, now)))
                .All(isAlike => isAlike);
    }

    /// <summary>By their labels' first words, as a label may go on to name other rules that the problem has.</summary>
    private static ILookup<string, (string Label, string Text)> InputsOf(Result result) =>
        new InputsSection(WithOwnObjective(result), Basis.Of(result)).Inputs.ToLookup(row =>
            row.Label.Split([" and ", ", "], 2, default)[0]
        );

    /// <summary>Least change is a way to solve a problem, and no change to what it asks.</summary>
    private static Result WithOwnObjective(Result result) =>
        result.Problem is { ThenBy: { } own } problem
            ? new Result(
                problem.WithContainer(ContainerPlan.Of(problem.Container), own),
                null,
                Proof.Trivial,
                result.Seed
            )
            : result;

    private static string TextOf(IEnumerable<(string Label, string Text)> rows) =>
        string.Join("; ", rows.Select(row => row.Text.Replace(" (default)", "")).DefaultIfEmpty("none"));

    private static IEnumerable<double> NumbersIn(string text) =>
        Number()
            .Matches(text)
            .Select(number => double.Parse(number.Value.Replace('−', '-'), CultureInfo.InvariantCulture));

    /// <summary>A text without its figures and their units.</summary>
    private static string WordsOf(string text, Units units)
    {
        Quantity[] quantities = [Quantity.Inertia, Quantity.Width, Quantity.Mass];
        return quantities
            .Select(units.Of)
            .OfType<string>()
            .Aggregate(Number().Replace(text, "#"), (words, unit) => words.Replace($"# {unit}", "#"));
    }

    [GeneratedRegex("[0-9]+(,[0-9]{3})*([.][0-9]+)?(e[+−]?[0-9]+)?")]
    private static partial Regex Number();
}

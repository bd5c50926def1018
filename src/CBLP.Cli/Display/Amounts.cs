using CBLP.Formats;
using CBLP.Model;

namespace CBLP.Cli.Display;

/// <summary>A problem's figures with their units, if it states them.</summary>
internal sealed class Amounts(Problem problem)
{
    private readonly Units _units = problem.Units;

    /// <summary>For the rules to say themselves in.</summary>
    public Wording Words { get; } = new(problem.Units, Short, ", ") { MostListed = 30, Id = id => Quote.Shortened(id) };

    public string? InertiaUnit => _units.Of(Quantity.Inertia);

    /// <summary>For a text whose figures have none.</summary>
    public string UnitsInWords =>
        _units switch
        {
            (null, null) => "",
            (_, null) => $" (lengths in {_units.Length})",
            (null, _) => $" (masses in {_units.Mass})",
            _ => $" (lengths in {_units.Length}, masses in {_units.Mass})",
        };

    /// <summary>Why there is no layout, with the units of its figures.</summary>
    public string Reason(Result result) => result.Reason + (result.Reason!.Any(char.IsAsciiDigit) ? UnitsInWords : "");

    public static string Short(double value) => $"{value:G6}".Replace('E', 'e');

    public static string Counted(long count, string one, string? many = null) =>
        count == 1 ? $"1 {one}" : $"{count:N0} {many ?? one + "s"}";

    public static string With(string figure, string? unit) => unit is null ? figure : $"{figure} {unit}";

    public string Length(double value) => Lengths(Short(value));

    public string Lengths(string figures) => With(figures, _units.Length);

    public string Mass(double value) => With(Short(value), _units.Mass);

    /// <summary>Of the objective, or of a bound on it.</summary>
    public string Value(double value) => With(Messages.Number(value), _units.Of(problem.Aim.Quantity));

    public string NamedValue(double value) => $"{problem.Aim.Name} {Value(value)}";
}

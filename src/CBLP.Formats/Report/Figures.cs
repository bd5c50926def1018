using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>
/// A result's quantities as a reader wants them: five digits or more, with the problem's units if it states them.
/// </summary>
internal sealed class Figures(Result result)
{
    private readonly Units _units = result.Problem.Units;
    private readonly double _negligibleLength = 1e-7 * (result.Best?.ContainerRadius ?? 0);

    public string InertiaUnit => _units.Of(Quantity.Inertia) ?? "";

    public string Bound =>
        !result.Problem.Aim.IsMaximized ? Value(result.LowerBound)
        : result.UpperBound is { } most ? Value(most)
        : "none proved";

    public static string Number(double value) =>
        Typeset(Math.Abs(value) is >= 1e4 and < 1e12 ? $"{value:N0}" : $"{value:G6}");

    /// <summary>A value that the user gave, with all of its digits.</summary>
    public static string Exact(double value) =>
        Typeset(Math.Abs(value) is >= 1e4 and < 1e12 ? $"{value:#,0.########}" : $"{value:G12}");

    /// <summary>A rectangle's length and width, as the user gave them.</summary>
    public static string Sides(double length, double width) => $"{Exact(length)} × {Exact(width)}";

    /// <summary>A box's sides, or a cylinder's diameter with its sign.</summary>
    public static string SizeOf(LayoutObject item) =>
        item is { Length: { } length, Width: { } width } ? Sides(length, width) : $"Ø\u00a0{Exact(2 * item.Radius)}";

    /// <summary>The bound that tells how much better a layout could be.</summary>
    public static string NameOfBound(Aim aim) => aim.IsMaximized ? "Upper bound" : "Lower bound";

    /// <summary>What is within rounding of zero is shown as zero.</summary>
    public static string Degrees(double angle) => Number(Math.Abs(angle) <= Limits.AngleSlack ? 0 : angle);

    public static string Angle(double degrees) => $"{Degrees(degrees)}°";

    public static string Objects(double count) => count == 1 ? "1 object" : $"{count:N0} objects";

    /// <summary>Such as "45 of 48", or one number where that is all.</summary>
    public static string Share(int some, int all) => some == all ? $"{all:N0}" : $"{some:N0} of {all:N0}";

    public static string WithUnit(string numbers, string? unit) =>
        string.IsNullOrEmpty(unit) ? numbers : $"{numbers} {unit}";

    /// <summary>What would vanish beside the radius is shown as zero.</summary>
    public string Coordinate(double value) => Number(Math.Abs(value) <= _negligibleLength ? 0 : value);

    public string Length(double value) => WithUnit(Coordinate(value), _units.Length);

    public string? UnitOf(Quantity quantity) => _units.Of(quantity);

    public string Mass(double value) => WithUnit(Number(value), _units.Mass);

    public string Value(double value) => Of(value, result.Problem.Aim.Quantity);

    public string Of(double value, Quantity quantity) =>
        quantity switch
        {
            Quantity.Width or Quantity.Height => Length(value),
            Quantity.Angle => Angle(value),
            _ => WithUnit(Number(value), _units.Of(quantity)),
        };

    private static string Typeset(string number) => number.Replace('E', 'e').Replace('-', '−');
}

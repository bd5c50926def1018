using System.Globalization;
using CBLP.Model;

namespace CBLP.Node.Uploads;

/// <summary>Converts from one problem's units to another's. Where either states none, nothing changes.</summary>
internal sealed class UnitChange(Units from, Units to)
{
    public double LengthFactor { get; } = Factor(Units.Meters, from.Length, to.Length);

    public double MassFactor { get; } = Factor(Units.Kilograms, from.Mass, to.Mass);

    /// <exception cref="InvalidProblemException">A figure is then out of range.</exception>
    public LayoutObject Of(LayoutObject item) =>
        (LengthFactor, MassFactor) == (1, 1) ? item : item.Converted(Length, mass => Times(mass, MassFactor));

    public Placement Of(Placement placement)
    {
        var (x, y, z) = placement.Center;
        return placement with { Center = new Point3(Length(x), Length(y), Length(z)) };
    }

    private static double Factor(IReadOnlyDictionary<string, double> sizes, string? before, string? after) =>
        before is null || after is null ? 1 : sizes[before] / sizes[after];

    /// <summary>To 15 digits, so that 41 mm is just 4.1 cm.</summary>
    private static double Times(double value, double factor) =>
        factor == 1
            ? value
            : double.Parse(
                (value * factor).ToString("E14", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );

    private double Length(double value) => Times(value, LengthFactor);
}

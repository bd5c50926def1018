using CBLP.Model;

namespace CBLP.Formats;

/// <summary>Converts from one problem's units to another's. Where either states none, nothing changes.</summary>
internal sealed class UnitChange(Units from, Units to)
{
    public double LengthFactor { get; } = Factor(Units.Meters, from.Length, to.Length);

    public double MassFactor { get; } = Factor(Units.Kilograms, from.Mass, to.Mass);

    /// <exception cref="InvalidProblemException">A figure is then out of range.</exception>
    public LayoutObject Of(LayoutObject item) =>
        (LengthFactor, MassFactor) == (1, 1) ? item : item.Converted(Length, mass => Times(mass, MassFactor));

    /// <summary>A layout's placements, for a problem that may have other units and other choices of mounts.</summary>
    public static IEnumerable<Placement> PlacementsOf(MeasuredLayout earlier, Problem later)
    {
        var units = new UnitChange(earlier.Problem.Units, later.Units);
        return earlier.Placements.Select(
            (placement, item) => units.Of(placement) with { Mount = earlier.SeatOf(item).Mount }
        );
    }

    public Placement Of(Placement placement)
    {
        var (x, y, z) = placement.Center;
        return placement with { Center = new Point3(Length(x), Length(y), Length(z)) };
    }

    private static double Factor(IReadOnlyDictionary<string, double> sizes, string? before, string? after) =>
        before is null || after is null ? 1 : sizes[before] / sizes[after];

    private static double Times(double value, double factor) =>
        factor == 1 || double.IsNaN(value) ? value : Rounding.Clean(value * factor);

    private double Length(double value) => Times(value, LengthFactor);
}

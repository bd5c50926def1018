namespace CBLP.Model.Containers;

/// <summary>A container with a straight wall.</summary>
/// <param name="shelves">Compartment heights, bottom first.</param>
/// <param name="radius">Under the radius objective an optional upper limit; otherwise the radius.</param>
public sealed class Cylinder(IEnumerable<double> shelves, double? radius = null) : Container(shelves)
{
    /// <summary>Null if it is left open.</summary>
    public double? Radius { get; } = radius is { } given ? Require.Positive(given, "radius") : null;

    /// <inheritdoc/>
    public override double SectionRadius(double z) => Radius ?? double.PositiveInfinity;
}

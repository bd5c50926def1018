namespace CBLP.Model.Containers;

/// <summary>A truncated cone; either end may be the wider.</summary>
public sealed class Cone(IEnumerable<double> shelves, double bottomRadius, double topRadius) : Container(shelves)
{
    /// <summary>At z = 0.</summary>
    public double BottomRadius { get; } = Require.Positive(bottomRadius, "bottomRadius");

    /// <summary>Zero for a cone with a tip.</summary>
    public double TopRadius { get; } = topRadius == 0 ? 0 : Require.Positive(topRadius, "topRadius");

    internal override string SizeKey => "bottomRadius";

    /// <inheritdoc/>
    public override double SectionRadius(double z) => BottomRadius + z / Height * (TopRadius - BottomRadius);
}

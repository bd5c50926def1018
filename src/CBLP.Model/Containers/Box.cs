using System.Numerics;

namespace CBLP.Model.Containers;

/// <summary>A rectangular container, centered on the axis.</summary>
public sealed class Box : Container
{
    /// <param name="shelves">Compartment heights, bottom first.</param>
    /// <param name="length">Along x. Under <see cref="Objective.Length"/> it is an optional upper limit.</param>
    /// <param name="width">Along y. With none, the box is a square.</param>
    public Box(IEnumerable<double> shelves, double? length = null, double? width = null)
        : base(shelves)
    {
        Length = length is { } along ? Require.Positive(along, "length") : null;
        Width = width is { } across ? Require.Positive(across, "width") : null;
        var (offset, rate) = Width is { } given ? (given / 2, 0) : (0.0, 0.5);
        Wall = new StraightWall([
            new Side(1, 0, 0.5),
            new Side(Complex.ImaginaryOne, offset, rate),
            new Side(-1, 0, 0.5),
            new Side(-Complex.ImaginaryOne, offset, rate),
        ]);
    }

    /// <summary>Along x; null if it is left open.</summary>
    public double? Length { get; }

    /// <summary>Along y; null for a square.</summary>
    public double? Width { get; }

    internal override StraightWall Wall { get; }

    internal override double Size => Length ?? double.PositiveInfinity;

    internal override string SizeKey => "length";

    /// <inheritdoc/>
    public override double SectionRadius(double z) => double.Hypot(Size, Width ?? Size) / 2;
}

namespace CBLP.Model.Containers;

/// <summary>Ground that is kept as clear as the wall is, through a whole compartment: a hatch, or a strut.</summary>
public sealed record KeepOutZone
{
    private KeepOutZone(double x, double y)
    {
        X = Require.Finite(x, "x");
        Y = Require.Finite(y, "y");
    }

    /// <summary>Of its center.</summary>
    public double X { get; }

    /// <summary>Of its center.</summary>
    public double Y { get; }

    /// <summary>Null for a rectangular zone.</summary>
    public double? Radius { get; private init; }

    /// <summary>A rectangular zone's full side along its angle.</summary>
    public double? Length { get; private init; }

    /// <summary>Its other side.</summary>
    public double? Width { get; private init; }

    /// <summary>In degrees, counterclockwise from x to its length.</summary>
    public double Angle { get; private init; }

    /// <summary>The shelves that it is on, from 1; empty for all.</summary>
    public ImmutableArray<int> ShelfNumbers { get; init; } = [];

    internal Footprint Footprint =>
        Radius is { } radius
            ? Footprint.OfDisc(X, Y, radius)
            : Footprint.OfBox(X, Y, Length!.Value, Width!.Value, Angle);

    /// <summary>A disc.</summary>
    /// <exception cref="InvalidProblemException">A number is out of its range.</exception>
    public static KeepOutZone Round(double x, double y, double radius) =>
        new(x, y) { Radius = Require.Positive(radius, "radius") };

    /// <summary>A rectangle.</summary>
    /// <exception cref="InvalidProblemException">A number is out of its range.</exception>
    public static KeepOutZone Rectangular(double x, double y, double length, double width, double angle = 0) =>
        new(x, y)
        {
            Length = Require.Positive(length, "length"),
            Width = Require.Positive(width, "width"),
            Angle = Require.Angle(angle, "angle"),
        };

    /// <summary>With its edge moved inward; null if nothing is left.</summary>
    internal KeepOutZone? Shrunk(double amount)
    {
        var smaller = this with { Radius = Radius - amount, Length = Length - 2 * amount, Width = Width - 2 * amount };
        return new[] { smaller.Radius, smaller.Length, smaller.Width }.Min() >= Limits.MinMagnitude ? smaller : null;
    }

    /// <param name="shelf">From 0.</param>
    internal bool IsOn(int shelf) => ShelfNumbers.IsEmpty || ShelfNumbers.Contains(shelf + 1);
}

namespace CBLP.Model;

/// <summary>
/// A shelf and a position for each object, in the problem's order. Only the <see cref="Verifier"/> says whether it is
/// valid.
/// </summary>
public sealed class Layout
{
    /// <summary>A layout from anywhere, which may be invalid.</summary>
    public Layout(Partition partition, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        if (x.Length != partition.ShelfOf.Length || y.Length != x.Length)
            throw new ArgumentException("A layout needs one x and one y for each object.");
        Partition = partition;
        X = [.. x];
        Y = [.. y];
    }

    /// <summary>Likewise, with an angle for each object.</summary>
    public Layout(Partition partition, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> angles)
        : this(partition, x, y)
    {
        if (!angles.IsEmpty && angles.Length != x.Length)
            throw new ArgumentException("A layout needs an angle for each object, or for none.", nameof(angles));
        Angles = [.. angles];
    }

    /// <summary>Each object's shelf.</summary>
    public Partition Partition { get; }

    /// <summary>Each object's x.</summary>
    public ImmutableArray<double> X { get; }

    /// <summary>Each object's y.</summary>
    public ImmutableArray<double> Y { get; }

    /// <summary>Each object's angle in degrees; empty if all are 0.</summary>
    public ImmutableArray<double> Angles { get; } = [];

    internal double AngleOf(int item) => Angles.IsEmpty ? 0 : Angles[item];
}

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

    /// <summary>
    /// Under <see cref="Objective.Worth"/>, the objects that are not placed, by their rising positions in the problem's
    /// list, from 0. The other lists pass over them.
    /// </summary>
    public ImmutableArray<int> LeftOut { get; init; } = [];

    /// <summary>The same places, as those of a problem that has these objects too.</summary>
    internal Layout Leaving(ImmutableArray<int> leftOut) =>
        new(Partition, X.AsSpan(), Y.AsSpan(), Angles.AsSpan()) { LeftOut = leftOut };

    /// <summary>Whether it has a place for each object of a problem that it does not leave out, and for at least one.</summary>
    internal bool IsOf(Problem problem) =>
        X.Length > 0
        && X.Length + LeftOut.Length == problem.Objects.Length
        && Partition.ShelfCount == problem.ShelfCount
        && LeftOut.Prepend(-1).Zip(LeftOut.Append(problem.Objects.Length)).All(pair => pair.First < pair.Second);

    internal double AngleOf(int item) => Angles.IsEmpty ? 0 : Angles[item];
}

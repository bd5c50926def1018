namespace CBLP.Solver.Tilings;

/// <summary>A rectangle with its sides along x and y.</summary>
internal readonly record struct Rect(double Left, double Bottom, double Right, double Top)
{
    public double Length => Right - Left;

    public double Width => Top - Bottom;

    public double Area => Length * Width;

    public double X => (Left + Right) / 2;

    public double Y => (Bottom + Top) / 2;

    public static Rect Around(double x, double y, double length, double width) =>
        new(x - length / 2, y - width / 2, x + length / 2, y + width / 2);

    public Rect Moved(double x, double y) => new(Left + x, Bottom + y, Right + x, Top + y);

    public Rect Grown(double margin) => new(Left - margin, Bottom - margin, Right + margin, Top + margin);

    /// <summary>Mirrored in the diagonal.</summary>
    public Rect Transposed() => new(Bottom, Left, Top, Right);

    /// <summary>Whether they share more than a rim of this depth.</summary>
    public bool Overlaps(in Rect other, double depth) =>
        Left + depth < other.Right
        & other.Left + depth < Right
        & Bottom + depth < other.Top
        & other.Bottom + depth < Top;

    public bool Holds(in Rect other, double slack) =>
        Left - slack <= other.Left
        & Bottom - slack <= other.Bottom
        & other.Right <= Right + slack
        & other.Top <= Top + slack;

    public Rect Union(in Rect other) =>
        new(
            double.MinNative(Left, other.Left),
            double.MinNative(Bottom, other.Bottom),
            double.MaxNative(Right, other.Right),
            double.MaxNative(Top, other.Top)
        );

    public Rect Within(in Rect other) =>
        new(
            double.MaxNative(Left, other.Left),
            double.MaxNative(Bottom, other.Bottom),
            double.MinNative(Right, other.Right),
            double.MinNative(Top, other.Top)
        );

    /// <summary>0 for a point inside it.</summary>
    public double SquaredDistanceTo(double x, double y)
    {
        var (along, across) = (
            double.MaxNative(0, double.MaxNative(Left - x, x - Right)),
            double.MaxNative(0, double.MaxNative(Bottom - y, y - Top))
        );
        return along * along + across * across;
    }
}

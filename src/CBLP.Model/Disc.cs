namespace CBLP.Model;

/// <summary>An object seen from above.</summary>
internal readonly record struct Disc(double X, double Y, double Radius)
{
    /// <summary>The distance between the two rims; negative when they overlap.</summary>
    public double GapTo(Disc other) => DistanceTo(other) - Radius - other.Radius;

    public double DistanceTo(Disc other) => Math.Sqrt((X - other.X) * (X - other.X) + (Y - other.Y) * (Y - other.Y));
}

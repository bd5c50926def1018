namespace CBLP.Model;

/// <summary>An upright, homogeneous cylinder to be put on a shelf.</summary>
public sealed record LayoutObject
{
    public LayoutObject(string id, double radius, double height, double mass)
    {
        Require.That(id.Length > 0, "id", $"must not be empty");
        Require.That(id.Length <= Limits.MaxIdLength, "id", $"is over the limit of {Limits.MaxIdLength} characters");
        Id = id;
        Radius = Require.Positive(radius, "radius");
        Height = Require.Positive(height, "height");
        Mass = Require.Positive(mass, "mass");
    }

    public string Id { get; }

    public double Radius { get; }

    /// <summary>The full height.</summary>
    public double Height { get; }

    public double Mass { get; }
}

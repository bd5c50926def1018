namespace CBLP.Model.Containers;

/// <summary>A round container standing on the origin, cut by shelves into compartments. Shelves count from 0, bottom first.</summary>
public abstract class Container
{
    private readonly double[] _floors;

    private protected Container(IEnumerable<double> shelves)
    {
        Shelves = [.. shelves];
        Require.That(Shelves.Length > 0, "shelves", $"must list at least one compartment height");
        Require.That(Shelves.Length <= Limits.MaxShelves, "shelves", $"{Shelves.Length:N0} shelves are over the limit of {Limits.MaxShelves:N0}");
        _floors = new double[Shelves.Length];
        for (var shelf = 0; shelf < Shelves.Length; shelf++)
        {
            _floors[shelf] = Height;
            Height += Require.Positive(Shelves[shelf], $"shelves[{shelf}]");
        }
    }

    /// <summary>The height of the compartment above each shelf.</summary>
    public ImmutableArray<double> Shelves { get; }

    public double Height { get; }

    /// <summary>The widest section's radius; infinite for a cylinder whose radius is left open.</summary>
    public double WidestRadius => Math.Max(SectionRadius(0), SectionRadius(Height));

    public double Floor(int shelf) => _floors[shelf];

    public abstract double SectionRadius(double z);

    /// <summary>The narrowest section along an object that stands on a shelf. Every shape is monotone in z, so it is at one end.</summary>
    public double RoomFor(int shelf, double objectHeight) =>
        Math.Min(SectionRadius(_floors[shelf]), SectionRadius(_floors[shelf] + objectHeight));
}

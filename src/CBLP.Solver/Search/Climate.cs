namespace CBLP.Solver.Search;

/// <summary>
/// The conditions at one point of an annealing run. Both fall geometrically: soft discs slip past each other and show which
/// arrangements are dense in the large, and harder ones tell those apart.
/// </summary>
/// <param name="Softness">The typical overlap, in mean radii.</param>
/// <param name="Pressure">The force on the wall that gives this overlap.</param>
/// <param name="Temperature">The loss of radius that is accepted with probability 1/e.</param>
internal readonly record struct Climate(double Softness, double Pressure, double Temperature)
{
    /// <summary>The share of a shelf that a good packing covers.</summary>
    public const double Density = 0.82;

    private const double FirstSoftness = 0.07, LastSoftness = 0.014;

    /// <summary>In shelf radii per object, since one object's place is worth about that much.</summary>
    private const double FirstTemperature = 0.028, LastTemperature = 0.003;

    private const double Accuracy = 0.01;

    /// <summary>A relaxation need not see differences far under the temperature.</summary>
    public double Tolerance => Accuracy * Temperature;

    /// <param name="progress">From 0 to 1.</param>
    /// <param name="shelfRadius">A typical shelf's radius.</param>
    /// <param name="objectsOnShelf">A typical shelf's number of objects.</param>
    public static Climate At(double progress, double shelfRadius, double objectsOnShelf)
    {
        var softness = FirstSoftness * Math.Pow(LastSoftness / FirstSoftness, progress);
        var temperature = FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, progress);

        // About π ρ discs touch a wall of radius ρ, and each pushes back with twice its overlap.
        return new Climate(softness, 6 * softness * shelfRadius, temperature * shelfRadius / objectsOnShelf);
    }
}

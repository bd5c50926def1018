namespace CBLP.Model;

/// <summary>
/// The units that a problem says it is in. They label drawings and let tables be converted, and change no answer.
/// </summary>
internal sealed record Units(string? Length = null, string? Mass = null)
{
    public static IReadOnlyDictionary<string, double> Meters { get; } =
        new Dictionary<string, double>
        {
            ["um"] = 1e-6,
            ["mm"] = 1e-3,
            ["cm"] = 1e-2,
            ["dm"] = 1e-1,
            ["m"] = 1,
            ["in"] = 0.0254,
            ["ft"] = 0.3048,
        };

    public static IReadOnlyDictionary<string, double> Kilograms { get; } =
        new Dictionary<string, double>
        {
            ["mg"] = 1e-6,
            ["g"] = 1e-3,
            ["kg"] = 1,
            ["t"] = 1e3,
            ["oz"] = 0.028349523125,
            ["lb"] = 0.45359237,
        };

    /// <exception cref="InvalidProblemException">One of them is not known.</exception>
    public static Units Checked(string? length, string? mass) =>
        new(Known(length, Meters, "units.length"), Known(mass, Kilograms, "units.mass"));

    /// <summary>Null if it has none, or if the problem does not state it.</summary>
    public string? Of(Quantity quantity) =>
        quantity switch
        {
            Quantity.Width or Quantity.Height => Length,
            Quantity.Mass => Mass,
            Quantity.Area when Length is not null => $"{Length}²",
            Quantity.Inertia when Length is not null && Mass is not null => $"{Mass}·{Length}²",
            _ => null,
        };

    private static string? Known(string? unit, IReadOnlyDictionary<string, double> known, string place)
    {
        Require.That(
            unit is null || known.ContainsKey(unit),
            place,
            $"must be one of {string.Join(", ", known.Keys)}, but is \"{unit}\""
        );
        return unit;
    }
}

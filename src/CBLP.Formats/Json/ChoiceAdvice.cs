namespace CBLP.Formats.Json;

/// <summary>What to tell a user who names a shape or an objective in other words than ours.</summary>
internal static class ChoiceAdvice
{
    private static readonly (string Words, int Sides)[] Polygons =
    [
        ("triangle triangular", 3),
        ("pentagon pentagonal", 5),
        ("hex hexagon hexagonal", 6),
        ("heptagon", 7),
        ("octagon octagonal", 8),
        ("decagon", 10),
        ("dodecagon", 12),
    ];

    /// <summary>A clause to follow the list of choices; empty if none is near.</summary>
    /// <param name="word">What the user wrote.</param>
    /// <param name="choices">What is known.</param>
    public static string For(string word, IReadOnlyCollection<string> choices)
    {
        var plain = word.Trim().ToLowerInvariant();
        if (choices.Contains("prism") && HowToBuild(plain) is { } shape)
            return $"; for that, give {shape}";
        return choices.Contains("worth") && Suggestions.For(word, choices) is { } meant
            ? $"; the nearest is \"{meant}\""
            : "";
    }

    private static string? HowToBuild(string shape) =>
        shape switch
        {
            "square" or "cube" => "a box with a length and no width",
            "rectangle" or "rectangular" or "rect" or "cuboid" or "pallet" or "tray" =>
                "a box with a length and a width",
            "strip" => "a box with a width, and the objective \"length\"",
            "polygon" or "polygonal" or "trapezoid" => "a prism with its corners, or with its sides and radius",
            "circle" or "circular" or "round" or "disc" or "tube" => "a cylinder",
            _ => Polygons
                .Where(polygon => polygon.Words.Split(' ').Contains(shape))
                .Select(polygon => $"a prism with {polygon.Sides} sides")
                .FirstOrDefault(),
        };
}

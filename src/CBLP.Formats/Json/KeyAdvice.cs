namespace CBLP.Formats.Json;

/// <summary>What to tell a user whose problem file has an unknown key.</summary>
internal static class KeyAdvice
{
    /// <summary>The keys that are often put at the wrong level, and where they belong.</summary>
    private static readonly Dictionary<string, string> Homes = (
        from home in new (string Place, string[] Keys)[]
        {
            (
                "in \"container\"",
                ["shape", "shelves", "radius", "diameter", "sides", "corners", .. KeyTree.Container.Names]
            ),
            ("in \"balance\"", ["target", "tolerance"]),
            ("in \"balance.tolerance\"", ["radial"]),
            ("at the top level", ["objective", .. KeyTree.TopLevel.Names.Except(["balance"]), "units"]),
        }
        from key in home.Keys
        select (key, home.Place)
    ).ToDictionary();

    public static string For(string key, string[] known)
    {
        // The plural of a word is a better guess than its synonym.
        if ((Array.Find(known, name => name == $"{key}s") ?? Suggestions.For(key, known)) is { } meant)
        {
            var isHalf =
                key.Contains("diam", StringComparison.OrdinalIgnoreCase)
                && meant.Contains("radius", StringComparison.OrdinalIgnoreCase);
            return $"the nearest known key is \"{meant}\"{(isHalf ? ", which takes half of it" : "")}";
        }

        return Suggestions.For(key, Homes.Keys) is { } misplaced
            ? $"the nearest known key is \"{misplaced}\", which belongs {Homes[misplaced]}"
            : $"the keys here are {string.Join(", ", known.Where(name => name != "$schema"))}";
    }
}

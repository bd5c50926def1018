using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>The ways in which people spell units.</summary>
internal static class UnitNames
{
    private static readonly Dictionary<string, string> Spellings = WordLists.Meanings("unit", unit => unit);
    private static readonly HashSet<string> Pieces = WordLists.Set("pieces"),
        Packages = WordLists.Set("packages"),
        Gauges = WordLists.Set("gauges");

    /// <summary>As a problem file has it; null if it is no unit of length or of mass.</summary>
    public static string? Spelled(string text) => Spellings.GetValueOrDefault(Bare(text));

    /// <summary>Likewise, with no brackets or spaces around it.</summary>
    public static string? Exactly(ReadOnlySpan<char> text) =>
        Spellings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var unit) ? unit : null;

    public static bool CountsPieces(string text) => Pieces.Contains(Bare(text));

    public static bool IsPackage(string text) =>
        Packages.Contains(Bare(text)) || Packages.Contains(Bare(text).TrimEnd('s', 'S'));

    public static bool Counts(string text) => CountsPieces(text) || IsPackage(text);

    /// <summary>Wire is named by these, which leave its insulation out.</summary>
    public static bool IsGauge(string? unit) => unit is not null && Gauges.Contains(unit);

    public static bool IsLength(string? unit) => unit is not null && Units.Meters.ContainsKey(unit);

    public static bool IsMass(string? unit) => unit is not null && Units.Kilograms.ContainsKey(unit);

    /// <summary>A mass, or a mass for a length such as kg/m.</summary>
    public static bool StartsWithMass(string unit) => IsMass(Spelled(unit.Split('/')[0]));

    /// <summary>Cable is bought in these, but seldom measured across in them.</summary>
    public static bool IsOfRuns(string? unit) => unit is "m" or "ft" or "km" or "yd";

    /// <summary>In meters or kilograms; null for any other unit.</summary>
    public static double? SizeOf(string? unit) =>
        IsLength(unit) ? Units.Meters[unit!]
        : IsMass(unit) ? Units.Kilograms[unit!]
        : null;

    /// <summary>How many of the second unit make one of the first; 1 if either is not known.</summary>
    public static double Ratio(string? first, string? second) => SizeOf(first) / SizeOf(second) ?? 1;

    private static string Bare(string text) => text.Trim(' ', '(', ')', '[', ']', '.');
}

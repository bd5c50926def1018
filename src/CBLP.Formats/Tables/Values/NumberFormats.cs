using System.Text.RegularExpressions;

namespace CBLP.Formats.Tables.Values;

/// <summary>Finds the unit that a workbook shows beside a number, as with the format <c>0.0" kg"</c>.</summary>
internal static partial class NumberFormats
{
    /// <returns>The unit, and by what the stored number is divided to be in it.</returns>
    public static (string? Unit, double Divisor) UnitOf(string? format)
    {
        // A format with a condition shows some numbers in one unit and some in another.
        var isConditional = format is ['[', '<' or '>' or '=', ..];
        if (format is null || isConditional || !format.AsSpan().ContainsAny('"', '\\'))
            return (null, 1);
        var parts = Suffix().Match(format).Groups;
        var shown = string.Concat(parts["text"].Captures.Select(text => text.Value)).Trim(' ', '\u00a0', 'Ø', '⌀');
        var unit = UnitNames.Spelled(shown) ?? (shown.Any(char.IsLetter) ? shown : null);
        return unit is null ? (null, 1) : (unit, Math.Pow(1000, parts["thousands"].Length));
    }

    /// <summary>The literal text after the last digit of the first section.</summary>
    [GeneratedRegex(
        """
            (?x) \A (?>"[^"]*"|\\.|\[[^\]]*\]|[^;"\\])*? (?:[0#?]|General) (?<thousands>,*)
            (?>"(?<text>[^"]*)"|\\(?<text>.)|[_*].|(?<text>[\p{L}\ ]))* (?:;|\z)
            """
    )]
    private static partial Regex Suffix();
}

using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace CBLP.Formats.Tables.Values;

/// <summary>The numeric part of a written number.</summary>
internal static partial class Digits
{
    private const int GroupLength = 3;
    private const int FinestPlace = 12;

    /// <summary>Numbers that are further apart differ, however few digits they have.</summary>
    private const double MostRounding = 0.03;

    /// <summary>Digits with at most one mark, as most cells are. It spares them the regular expressions.</summary>
    public static WrittenNumber? Plain(ReadOnlySpan<char> text)
    {
        var at = text.IndexOfAnyExceptInRange('0', '9');
        if (at < 0 && Parse(text) is var whole)
            return new(whole, whole);
        var decimals = text[(at + 1)..];
        if (at == 0 || text[at] is not ('.' or ',') || decimals.IsEmpty || decimals.ContainsAnyExceptInRange('0', '9'))
            return null;

        Span<char> digits = stackalloc char[text.Length];
        text.Replace(digits, ',', '.');
        var asDecimal = Parse(digits);
        var mayGroup = at <= GroupLength && text[0] != '0' && decimals.Length == GroupLength;
        double? asGrouped = mayGroup ? Math.Round(asDecimal * 1000) : null;
        return text[at] == '.' ? new(asDecimal, asGrouped) : new(asGrouped, asDecimal);
    }

    /// <summary>With a sign, groups of thousands or an exponent.</summary>
    public static WrittenNumber? Grouped(string text)
    {
        var swapped = string.Join('.', text.Split(',').Select(part => part.Replace('.', ',')));
        var number = new WrittenNumber(WithPoint(text), WithPoint(swapped));
        return number is { WithPoint: null, WithComma: null } ? null : number;
    }

    /// <summary>Only as a ruler has them, since 12/2 is a kind of cable and 6/8 a tube's two diameters.</summary>
    public static WrittenNumber? Fraction(string whole, string fraction)
    {
        var part = char.GetNumericValue(fraction, 0);
        if (fraction.Split('/', '⁄') is [var above, var below])
        {
            var (numerator, denominator) = ((int)Parse(above), (int)Parse(below));
            if (numerator % 2 == 0 || numerator >= denominator || !BitOperations.IsPow2(denominator))
                return null;
            part = (double)numerator / denominator;
        }

        var value = part + (whole.Length > 0 ? Parse(whole) : 0);
        return new WrittenNumber(value, value) { IsFraction = true };
    }

    /// <summary>How far off it may be through rounding: half of its last decimal place.</summary>
    public static double Rounding(double value)
    {
        var places = 0;
        while (places < FinestPlace && Math.Round(value, places) != value)
            places++;
        return Math.Pow(10, -places) / 2;
    }

    /// <summary>Whether two numbers are the same but for rounding, once the second is multiplied by a factor.</summary>
    public static bool Agree(double first, double second, double factor = 1)
    {
        var (rounding, size) = (Rounding(first) + Rounding(second) * factor, Math.Abs(first));
        return Math.Abs(first - second * factor) <= Math.Clamp(rounding, 1e-6 * size, MostRounding * size);
    }

    /// <summary>To the digits that a person can have meant, so that 4.1 cm is just what 41 mm is.</summary>
    public static double Meant(double value) => Parse(value.ToString("E14", CultureInfo.InvariantCulture));

    private static double Parse(ReadOnlySpan<char> text) =>
        double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    private static double? WithPoint(string text) =>
        PointForm().IsMatch(text) && Parse(Grouping().Replace(text, "")) is var value && double.IsFinite(value)
            ? value
            : null;

    [GeneratedRegex(
        @"\A[-+]?(([0-9]+|[1-9][0-9]{0,2}([,'’\p{Zs}])[0-9]{3}(\3[0-9]{3})*)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?\z"
    )]
    private static partial Regex PointForm();

    [GeneratedRegex(@"[,'’\s]")]
    private static partial Regex Grouping();
}

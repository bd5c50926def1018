using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace CBLP.Formats;

/// <summary>Numbers and times as they are typed in a command. What is not one, or is out of range, is null.</summary>
internal static partial class Quantities
{
    public const string DurationForm = "a time such as 90, 30s, 5m or 2h, up to 30 days";

    public const string AgeForm = "a time such as 90m, 12h or 30d, up to ten years";

    public static TimeSpan? Age(string text) => Duration(text, TimeSpan.FromDays(3_653));

    public static T? Number<T>(string text, T least, T most)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= least
        && number <= most
            ? number
            : null;

    /// <summary>Any that is finite.</summary>
    public static double? Number(string text) => Number(text, double.MinValue, double.MaxValue);

    /// <summary>Such as 1200x800.</summary>
    public static double[]? Sizes(string text) => All(text.Split(['x', 'X', '×', '*']));

    /// <summary>Such as "-4,-3 4,-3 0,5", also with semicolons or brackets.</summary>
    public static ImmutableArray<(double X, double Y)>? Points(string text)
    {
        var pairs = Pair().Matches(text);
        var numbers = All(pairs.SelectMany(pair => (string[])[pair.Groups[1].Value, pair.Groups[2].Value]));
        var isWhole = Pair().Replace(text, "").All(" ;,()[]".Contains);
        return isWhole && numbers is [_, ..] ? [.. numbers.Chunk(2).Select(pair => (pair[0], pair[1]))] : null;
    }

    /// <summary>A number of seconds, or a number with ms, s, m, h or d.</summary>
    public static TimeSpan? Duration(string text, TimeSpan longest)
    {
        var parts = NumberAndUnit().Match(text).Groups;
        var unit = parts[2].Value switch
        {
            "ms" => 0.001,
            "m" => 60,
            "h" => 3600,
            "d" => 86_400,
            _ => 1,
        };
        return Number(parts[1].Value, double.Epsilon, longest.TotalSeconds / unit) is { } number
            ? TimeSpan.FromSeconds(number * unit)
            : null;
    }

    /// <summary>Time that is left, as h:mm:ss.</summary>
    public static string Clock(TimeSpan left)
    {
        left = TimeSpan.FromSeconds(Math.Ceiling(Math.Max(0, left.TotalSeconds)));
        return $"{(int)left.TotalHours}:{left:mm\\:ss}";
    }

    private static double[]? All(IEnumerable<string> words)
    {
        var numbers = words.Select(Number).ToList();
        return numbers.Contains(null) ? null : [.. numbers.OfType<double>()];
    }

    [GeneratedRegex(@"(?<![^ ;(\[])([-+.0-9eE]+) ?, ?([-+.0-9eE]+)(?![^ ;)\]])")]
    private static partial Regex Pair();

    [GeneratedRegex("^([0-9.]+) ?(ms|s|m|h|d)?$")]
    private static partial Regex NumberAndUnit();
}

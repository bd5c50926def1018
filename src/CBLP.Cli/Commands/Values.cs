using System.CommandLine;
using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace CBLP.Cli.Commands;

/// <summary>Options that say what they wanted when they get something else.</summary>
internal static partial class Values
{
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(30);

    public static Option<T?> Parsed<T>(string name, string placeholder, string description, string expected, Func<string, T?> parse) where T : struct => new(name)
    {
        HelpName = placeholder,
        Description = description,
        CustomParser = result =>
        {
            var value = parse(result.Tokens[0].Value);
            if (value is null)
                result.AddError($"{name}: must be {expected}, but is \"{result.Tokens[0].Value}\"");
            return value;
        },
    };

    public static T? Number<T>(string text, T least, T most) where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number : null;

    /// <summary>A number of seconds, or a number with ms, s, m or h.</summary>
    public static TimeSpan? Duration(string text)
    {
        var parts = DurationForm().Match(text).Groups;
        var unit = parts[2].Value switch { "ms" => 0.001, "m" => 60, "h" => 3600, _ => 1 };
        return Number(parts[1].Value, double.Epsilon, LongestTime.TotalSeconds / unit) is { } number ? TimeSpan.FromSeconds(number * unit) : null;
    }

    [GeneratedRegex("^([0-9.]+) ?(ms|s|m|h)?$")]
    private static partial Regex DurationForm();
}

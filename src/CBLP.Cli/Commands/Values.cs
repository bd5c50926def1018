using System.CommandLine;
using CBLP.Formats;
using CBLP.Formats.Json;

namespace CBLP.Cli.Commands;

/// <summary>Options that say what they wanted when they get something else.</summary>
internal static class Values
{
    public const int MostThreads = 1024;

    public static Option<T?> Parsed<T>(
        string name,
        string placeholder,
        string description,
        string expected,
        Func<string, T?> parse,
        Func<string, string>? advice = null
    )
        where T : struct =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                var value = parse(text);
                if (value is null)
                    result.AddError($"{name}: must be {expected}, but is \"{text}\"{advice?.Invoke(text)}");
                return value;
            },
        };

    /// <summary>One of an enumeration's values, spelled as in files.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(value => ResultWriter.Spelled(value), value => (T?)value);
        var option = Parsed(
            name,
            string.Join('|', choices.Keys),
            description,
            string.Join(" or ", choices.Keys),
            choices.GetValueOrDefault,
            text => ChoiceAdvice.For(text, choices.Keys)
        );
        option.CompletionSources.Clear();
        option.CompletionSources.Add([.. choices.Keys]);
        return option;
    }

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <exception cref="BadInputException">One of the options was given.</exception>
    public static void Refuse(this ParseResult parsed, Option[] options, string cause)
    {
        if (Array.Find(options, parsed.Has) is { } given)
            throw new BadInputException(given.Name, "", cause);
    }

    public static Option<TimeSpan?> Keep() =>
        Parsed(
            "--keep",
            "30d",
            "Remove each job this long after its end; never by default.",
            Quantities.AgeForm,
            Quantities.Age
        );

    public static Option<int?> Threads() =>
        Parsed(
            "--threads",
            "N",
            "How many workers; one for each core by default.",
            $"a whole number from 1 to {MostThreads}",
            text => Quantities.Number(text, 1, MostThreads)
        );

    /// <summary>
    /// The option's value, or else that of the variable named after it: CBLP_TOKEN_FILE for --token-file.
    /// </summary>
    public static string? OrVariable(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option)
        ?? (
            Environment.GetEnvironmentVariable($"CBLP_{option.Name[2..].Replace('-', '_').ToUpperInvariant()}")
                is { Length: > 0 } set
                ? set
                : null
        );
}

using System.CommandLine;
using CBLP.Formats;
using CBLP.Model;

namespace CBLP.Cli.Commands;

/// <summary>Options that take the numbers of a problem which is made of a table.</summary>
internal static class NumberFlags
{
    public static string Described(string help) => $"{char.ToUpperInvariant(help[0])}{help[1..]}.";

    public static Option<double?> One(string name, string help, string placeholder = "R") =>
        Values.Parsed(name, placeholder, Described(help), "a number such as 12.5", Quantities.Number);

    public static Option<ImmutableArray<double>?> Several(
        string name,
        string placeholder,
        string help,
        int least,
        int most
    ) => Listed(name, placeholder, help, (least, most), Quantities.Number);

    /// <summary>One for each shelf.</summary>
    public static Option<ImmutableArray<double>?> ShelfLimits(string name, string placeholder, string help) =>
        Listed(name, placeholder, help, (1, Limits.MaxShelves), word =>
            word.Trim() is "none" or "null" ? double.PositiveInfinity : Quantities.Number(word)
        );

    /// <summary>Says how an option was read whose comma may have been meant as a decimal one.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="option">The option.</param>
    /// <param name="meaning">What its two numbers mean.</param>
    /// <param name="isOftenOne">Whether it is usually given a single number.</param>
    public static string? CommaNote(
        ParseResult parsed,
        Option option,
        Func<string, string, string> meaning,
        bool isOftenOne
    )
    {
        if (
            parsed.GetResult(option)?.Tokens is not [{ Value: var text }]
            || text.Split(',') is not [var first, var second]
        )
        {
            return null;
        }

        var mayBeDecimal =
            !text.Contains('.') && second != "0" && (isOftenOne || (second.Length == 1 && first != second));
        return mayBeDecimal && Quantities.Number(first) is not null && second.All(char.IsAsciiDigit)
            ? $"{option.Name} {text} is read as {meaning(first, second)}; for one number, write {first}.{second}"
            : null;
    }

    /// <summary>Numbers with commas between; null if one of them is none.</summary>
    public static ImmutableArray<double>? ListIn(string text, Func<string, double?> read)
    {
        var numbers = text.Split(',').Select(read).ToList();
        return numbers.Contains(null) ? null : [.. numbers.OfType<double>()];
    }

    private static Option<ImmutableArray<double>?> Listed(
        string name,
        string placeholder,
        string help,
        (int Least, int Most) count,
        Func<string, double?> read
    )
    {
        var (least, most) = count;
        ImmutableArray<double>? Parse(string text) =>
            ListIn(text, read) is { } numbers && numbers.Length >= least && numbers.Length <= most ? numbers : null;

        var expected = $"{least} to {most} numbers with commas between, as in {placeholder}";
        return Values.Parsed(name, placeholder, Described(help), expected, Parse);
    }
}

using System.CommandLine;
using System.CommandLine.Parsing;
using CBLP.Formats;

namespace CBLP.Cli.Commands;

/// <summary>Finds the word of a command line that is not understood, and what may have been meant by it.</summary>
internal static class Strays
{
    /// <returns>Null if there is none.</returns>
    public static string? Describe(ParseResult parsed)
    {
        if (FirstIn(parsed) is not { } stray)
            return null;
        var command = parsed.CommandResult.Command;
        var known = stray.StartsWith('-')
            ? command.Options.Where(option => !option.Hidden).Select(option => option.Name)
            : command.Subcommands.Select(subcommand => subcommand.Name);
        var isFileForCommand = command is RootCommand && File.Exists(stray) && known.Contains("solve");
        var meant = isFileForCommand ? $"solve {stray}" : Suggestions.For(stray.Split('=')[0], [.. known]);
        var half =
            stray.Contains("diam", StringComparison.Ordinal) && meant?.Contains("radius") == true
                ? ", which takes half of it"
                : "";
        // It is quoted whole, so that a password in it can be found and concealed.
        return $"\"{stray}\" is not understood{(meant is null ? "" : $"; the nearest is `{meant}`{half}")}";
    }

    /// <summary>The parser takes an unknown flag for a file's name, where one is still wanted.</summary>
    private static string? FirstIn(ParseResult parsed)
    {
        var isEscaped = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash);
        var flags = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .Where(argument =>
                !isEscaped && argument.Argument is { Arity.MaximumNumberOfValues: 1 } or { Name: SolveGrammar.MoreName }
            )
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Where(word => word is ['-', _, ..] && !File.Exists(word));
        return flags.Concat(parsed.Errors.Count > 0 ? parsed.UnmatchedTokens : []).FirstOrDefault();
    }
}

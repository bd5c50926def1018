using System.CommandLine;
using System.Text.RegularExpressions;
using CBLP.Cli.Display;
using CBLP.Model;

namespace CBLP.Cli.Commands;

/// <summary>After a run in which not all objects fit, gives the command that places the most of them.</summary>
internal static partial class WorthAdvice
{
    /// <param name="writer">Where to.</param>
    /// <param name="parsed">The command line.</param>
    /// <param name="input">Its part that gives the problem.</param>
    /// <param name="problem">The problem as that gives it.</param>
    /// <param name="result">The run's.</param>
    public static void Write(TextWriter writer, ParseResult parsed, ProblemInput input, Problem problem, Result result)
    {
        // Fewer objects are no cure for a missed limit, such as that on balance, or for an empty shelf.
        var isOfOtherRule =
            result.Explanation?.Conflict is [_, ..] conflict
            && conflict.All(rule => rule.Id.IsLimit || rule.Id.Rule is NoEmptyShelf);
        var canChoose = !problem.Aim.Chooses && problem.Objects.Length > 1 && double.IsFinite(problem.Container.Size);
        if (result.Best is not null || isOfOtherRule || !canChoose)
            return;

        var flags = input
            .Options.Where(option => parsed.Has(option) && option.Name != "--objective")
            .SelectMany(option => AsTyped(parsed, option));
        string[] untied = problem.ThenBy is null ? [] : ["--set", "thenBy=null"];
        string[] words = ["cblp", "solve", input.Path(parsed), .. flags, .. untied, "--objective", "worth"];
        writer.WriteLine(
            Messages.Printable($"To place as many of the objects as fit: {string.Join(' ', words.Select(Quoted))}")
        );
    }

    private static IEnumerable<string> AsTyped(ParseResult parsed, Option option) =>
        parsed.GetResult(option)!.Tokens is [_, ..] tokens
            ? tokens
                .Where(token => !token.Value.StartsWith("objective=", StringComparison.Ordinal))
                .SelectMany(token => (string[])[option.Name, token.Value])
            : [option.Name];

    private static string Quoted(string word) => Plain().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''")}'";

    [GeneratedRegex(@"\A[\w.,/=+:-]+\z")]
    private static partial Regex Plain();
}

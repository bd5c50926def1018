using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace CBLP.Benchmarks.Manual;

/// <summary>
/// The page on performance names the benchmark that makes each of its tables, in a comment above it. This runs them
/// and writes their output in place, so the page cannot drift from its method.
/// </summary>
internal sealed partial class ManualCommand : Command
{
    /// <summary>A benchmark ends with this code if it was not given its problems. Its table then stays as it is.</summary>
    public const int NoProblems = 3;

    private const string Page = "docs/performance.md";

    private readonly Option<string[]> _only = new("--only")
    {
        HelpName = "NAME",
        Description = "Measure only these tables, by the names in the page's comments.",
        AllowMultipleArgumentsPerToken = true,
    };
    private readonly Option<string[]> _baselines = new("--baseline")
    {
        HelpName = "NAME=COMMAND",
        Description = "Another program for the table of peers, as for race.",
    };

    public ManualCommand()
        : base("manual", $"Measure the tables of {Page} again, and write them there. Run it in the checkout's root.")
    {
        Add(_only);
        Add(_baselines);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var only = parsed.GetValue(_only)!;
        var tables = Table().Matches(File.ReadAllText(Page)).ToDictionary(table => table.Groups["name"].Value);
        if (only.Except(tables.Keys).FirstOrDefault() is { } unknown)
            throw new FormatException($"\"{unknown}\" is not one of {string.Join(", ", tables.Keys)}.");

        string[] baselines = [.. parsed.GetValue(_baselines)!.SelectMany(given => (string[])["--baseline", given])];
        foreach (var name in only.Length > 0 ? only : [.. tables.Keys])
        {
            var words = CommandLineParser
                .SplitCommandLine(tables[name].Groups["command"].Value)
                .SelectMany(word => word == "{baselines}" ? baselines : [word]);
            var clock = Stopwatch.StartNew();
            var (code, output) = Measure(words);
            if (code == NoProblems)
                continue;
            if (code != 0)
                return 1;
            var caption = $"Measured in {clock.Elapsed.TotalMinutes:F0} min on {Machine.Description}.";
            var measured = $"{tables[name].Groups["start"]}\n\n{output.Trim()}\n\n{caption}\n\n<!-- end -->";
            File.WriteAllText(Page, File.ReadAllText(Page).Replace(tables[name].Value, measured));
        }

        return 0;
    }

    private static (int ExitCode, string Output) Measure(IEnumerable<string> words)
    {
        using var bench = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath!, words) { RedirectStandardOutput = true }
        )!;
        var output = bench.StandardOutput.ReadToEnd();
        bench.WaitForExit();
        Console.WriteLine(output);
        return (bench.ExitCode, output);
    }

    [GeneratedRegex(
        @"(?<start><!-- (?<name>[a-z-]+): bench (?<command>.+?) -->).*?<!-- end -->",
        RegexOptions.Singleline
    )]
    private static partial Regex Table();
}

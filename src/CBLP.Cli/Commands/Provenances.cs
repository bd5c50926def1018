using System.CommandLine;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Cli.Commands;

/// <summary>What a command line tells of where a result comes from.</summary>
internal static class Provenances
{
    /// <summary>Stores, addresses and tokens are left out, as they may hold secrets.</summary>
    public static Provenance OfRun(ParseResult parsed, SolveGrammar options, GivenProblem given)
    {
        Option[] ofSearch =
        [
            options.From,
            options.LeastChange,
            options.Alternatives,
            options.Time,
            options.Units,
            options.Threads,
            options.Strategy,
            options.Partition,
            options.StopAt,
            options.Resume,
        ];
        return OfProblem(parsed, options.Problem, ofSearch).Dated() with
        {
            StandIns = RunRecord.StandInsOf(given.Problem, given.Table),
        };
    }

    public static Provenance OfProblem(ParseResult parsed, ProblemInput input, params Option[] others) =>
        OfFlags(parsed, [.. input.Options, .. others]) with
        {
            Files = [.. input.Files(parsed).Select(path => Path.GetFileName(path))],
        };

    public static Provenance OfFlags(ParseResult parsed, Option[] options) =>
        new([], [.. options.Where(parsed.Has).SelectMany(option => AsTyped(parsed, option))]);

    private static IEnumerable<string> AsTyped(ParseResult parsed, Option option)
    {
        var namesFile = option.Name is "--objects" or "--from";
        return parsed
            .GetResult(option)!
            .Tokens.Select(token => namesFile ? Path.GetFileName(token.Value) : token.Value)
            .Select(value => RunRecord.Flag(option.Name, value))
            .DefaultIfEmpty(option.Name);
    }
}

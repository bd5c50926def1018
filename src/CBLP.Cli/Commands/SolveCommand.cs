using System.CommandLine;
using System.Diagnostics;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private static readonly TimeSpan LongestStartUp = TimeSpan.FromSeconds(0.3);

    private readonly SolveGrammar _options = new();

    public SolveCommand()
        : base("solve", "Find the best layout that there is time for.")
    {
        Array.ForEach(_options.All, Add);
        _options.Problem.AddTo(this);
        Add(_options.More);
        SetAction(async (parsed, _) => (int)await RunAsync(parsed));
    }

    /// <summary>
    /// The runtime's start-up counts. A script that ends in <c>exec cblp</c> hands over its own start time, which does
    /// not.
    /// </summary>
    public static DateTimeOffset StartOfCommand()
    {
        using var process = Process.GetCurrentProcess();
        return ((DateTimeOffset[])[process.StartTime, DateTimeOffset.Now - LongestStartUp]).Max();
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed)
    {
        var started = StartOfCommand();
        _options.RefuseClashes(parsed);
        var path = _options.Problem.Path(parsed);
        if (parsed.GetValue(_options.Detach))
        {
            // All are read before any is sent, so that a bad file leaves no half of the jobs behind.
            JobRun RunOf(string file)
            {
                var spec = Read(parsed, file).Spec;
                return new(file, spec, _options.SettingsOf(parsed, spec.Problem, started, exports: 0), started);
            }

            await JobRun.DetachAsync(
                parsed,
                _options,
                [.. ((string[])[path, .. parsed.GetValue(_options.More) ?? []]).Select(RunOf)]
            );
            return ExitCode.Success;
        }

        var read = Read(parsed, path);
        var outputs = new Outputs(
            parsed.GetValue(_options.Out) ?? [],
            parsed.GetValue(_options.Report),
            parsed.GetValue(_options.From),
            [parsed.GetValue(_options.Store) ?? JobStore.DefaultAddress, .. _options.Problem.Files(parsed)]
        );
        var run = new JobRun(
            path,
            read.Spec,
            _options.SettingsOf(parsed, read.Spec.Problem, started, outputs.Exports),
            started
        );
        return await run.FollowAsync(parsed, _options, ended => FinishAsync(parsed, run, read, outputs, ended));
    }

    private async Task<ExitCode> FinishAsync(
        ParseResult parsed,
        JobRun run,
        Reading read,
        Outputs outputs,
        JobEnded ended
    )
    {
        ended = ended with { Result = (await run.ExplainedAsync(ended.Result)).With(earlier: read.Earlier) };
        var elapsed = DateTimeOffset.Now - run.Started;
        var written = outputs.Write(ended.Result, elapsed);
        var writer = outputs.Terminal;
        Summary.Write(writer, ended, elapsed, outputs.Kept(written));
        Summary.WriteAlternatives(writer, ended.Result, run.Spec.Alternatives);
        ExplanationDisplay.Write(writer, ended.Result, read.Given.IsFromFlags, isShortForm: true);
        WorthAdvice.Write(writer, parsed, _options.Problem, read.Given.Problem, ended.Result);
        return ended.Result.Best is null ? ExitCode.NoLayout : ExitCode.Success;
    }

    private Reading Read(ParseResult parsed, string path)
    {
        var given = _options.Problem.ReadAloud(parsed, path);
        var (problem, earlier) = parsed.GetValue(_options.LeastChange)
            ? EarlierLayout.Apply(parsed.GetRequiredValue(_options.From), given.Problem)
            : (given.Problem, null);
        var alternatives = parsed.GetValue(_options.Alternatives) ?? 1;
        if (
            Planners.Refusal(
                problem,
                parsed.GetValue(_options.Strategy) ?? Strategy.Search,
                study: null,
                alternatives
            ) is
            { } refusal
        )
        {
            throw new BadInputException(path, _options.Strategy.Name, refusal);
        }
        var spec = new JobSpec(
            problem,
            ReadPartition(parsed, path, problem),
            parsed.GetValue(_options.Seed) ?? Random.Shared.Next(),
            ReadDesign(parsed, problem)
        )
        {
            Provenance = Provenances.OfRun(parsed, _options, given),
            Alternatives = alternatives,
        };
        return new Reading(spec, earlier, given);
    }

    private Design? ReadDesign(ParseResult parsed, Problem problem)
    {
        if (parsed.GetValue(_options.From) is not { } path || parsed.GetValue(_options.LeastChange))
            return null;
        var design = ResultReader.ReadDesign(path, problem);
        Console.Error.WriteLine(
            Messages.Printable(
                design.AsItIs(problem) is { } valid
                    ? $"starting from {path}: {new Amounts(problem).NamedValue(valid.Value)}"
                    : $"starting from {path}, which is not valid as it stands, "
                        + $"and places {design.Known} of the {problem.Objects.Length} objects"
            )
        );
        return design;
    }

    private Partition? ReadPartition(ParseResult parsed, string path, Problem problem)
    {
        try
        {
            return parsed.GetValue(_options.Partition) is { } text ? Partition.Parse(text, problem) : null;
        }
        catch (FormatException fault)
        {
            throw new BadInputException(path, "--partition", fault.Message);
        }
    }

    /// <summary>A job as the command line states it, with the result that it is a least change of, if any.</summary>
    private sealed record Reading(JobSpec Spec, Result? Earlier, GivenProblem Given);
}

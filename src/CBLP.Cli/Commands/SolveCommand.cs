using System.CommandLine;
using System.Diagnostics;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Cluster.Hosting;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Solver;
using CBLP.Solver.Explaining;

namespace CBLP.Cli.Commands;

internal sealed class SolveCommand : Command
{
    /// <summary>
    /// The search ends this much earlier for each object, which leaves time to verify, store and write a large layout,
    /// and to fetch it from a cluster.
    /// </summary>
    private static readonly TimeSpan ClosingPerObject = TimeSpan.FromMicroseconds(5),
        FetchingPerObject = TimeSpan.FromMicroseconds(50);

    /// <summary>Likewise for each report, drawing or table.</summary>
    private static readonly TimeSpan DrawingPerObject = TimeSpan.FromMicroseconds(40);

    /// <summary>And this much earlier on a cluster, whose end has to be noticed first.</summary>
    private static readonly TimeSpan Fetching = TimeSpan.FromSeconds(0.2);

    /// <summary>
    /// For the short form of an explanation. The least may overrun the command's time, which is allowed a second.
    /// </summary>
    private static readonly TimeSpan LeastExplaining = TimeSpan.FromSeconds(0.5),
        MostExplaining = TimeSpan.FromSeconds(5);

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

    private static async Task<ExitCode> FinishAsync(JobRun run, Reading read, Outputs outputs, JobEnded ended)
    {
        var left = run.Settings.Limits.TimeLeft(DateTimeOffset.Now) ?? MostExplaining;
        var explaining = new SolveOptions
        {
            Time = TimeSpan.FromTicks(Math.Clamp(left.Ticks, LeastExplaining.Ticks, MostExplaining.Ticks)),
            Threads = run.Settings.Threads,
            Partition = run.Spec.Partition,
        };
        var result = await Explainer.BrieflyAsync(ended.Result, explaining);
        var elapsed = DateTimeOffset.Now - run.Started;
        ended = ended with { Result = result.With(run.Spec.Provenance!, earlier: read.Earlier) };
        var written = outputs.Write(ended.Result, elapsed);
        var writer = outputs.UsesStandardOutput ? Console.Error : Console.Out;
        var isKept = written.Count > 0 || outputs.UsesStandardOutput;
        Summary.Write(writer, ended, elapsed, isKept ? written : null);
        Summary.WriteAlternatives(writer, ended.Result, run.Spec.Alternatives);
        ExplanationDisplay.Write(writer, ended.Result, read.IsFromFlags, isShortForm: true);
        return ended.Result.Best is null ? ExitCode.NoLayout : ExitCode.Success;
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
                return new(file, spec, ReadSettings(parsed, spec.Problem, started, exports: 0), started);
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
            ReadSettings(parsed, read.Spec.Problem, started, outputs.Exports),
            started
        );
        return await run.FollowAsync(parsed, _options, ended => FinishAsync(run, read, outputs, ended));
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
        return new Reading(spec, earlier, given.IsFromFlags);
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

    private LocalSettings ReadSettings(ParseResult parsed, Problem problem, DateTimeOffset started, int exports)
    {
        var units = parsed.GetValue(_options.Units);
        var time = parsed.GetValue(_options.Time) ?? (units is null ? JobLimits.DefaultTime : null);
        var closing =
            parsed.GetValue(_options.Cluster) is null ? ClosingPerObject * problem.Objects.Length
            : parsed.GetValue(_options.Detach) ? TimeSpan.Zero
            : Fetching + FetchingPerObject * problem.Objects.Length;
        closing += DrawingPerObject * problem.Objects.Length * exports;
        return new LocalSettings(
            parsed.GetValue(_options.Strategy) ?? Strategy.Search,
            new JobLimits(started + time - closing, units, parsed.GetValue(_options.StopAt))
            {
                HeldSince = parsed.GetValue(_options.Detach) ? started : null,
            },
            parsed.GetValue(_options.Threads) ?? Environment.ProcessorCount,
            parsed.GetValue(_options.Resume),
            parsed.GetValue(_options.Verbose)
        );
    }

    /// <summary>A job as the command line states it, with the result that it is a least change of, if any.</summary>
    private sealed record Reading(JobSpec Spec, Result? Earlier, bool IsFromFlags);
}

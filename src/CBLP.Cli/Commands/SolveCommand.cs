using System.CommandLine;
using System.Diagnostics;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Cluster.Hosting;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Node.Api;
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

    private static async Task<ExitCode> FinishAsync(Run run, JobEnded ended)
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
        ended = ended with { Result = result.With(run.Spec.Provenance!, earlier: run.Earlier) };
        var written = run.Outputs.Write(ended.Result, elapsed);
        var writer = run.Outputs.UsesStandardOutput ? Console.Error : Console.Out;
        var isKept = written.Count > 0 || run.Outputs.UsesStandardOutput;
        Summary.Write(writer, ended, elapsed, isKept ? written : null);
        ExplanationDisplay.Write(writer, ended.Result, run.IsFromFlags, isShortForm: true);
        return ended.Result.Best is null ? ExitCode.NoLayout : ExitCode.Success;
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed)
    {
        var started = StartOfCommand();
        _options.RefuseClashes(parsed);
        var path = _options.Problem.Path(parsed);
        var store = parsed.GetValue(_options.Store) ?? JobStore.DefaultAddress;
        var given = _options.Problem.ReadAloud(parsed);
        var (problem, earlier) = parsed.GetValue(_options.LeastChange)
            ? EarlierLayout.Apply(parsed.GetRequiredValue(_options.From), given.Problem)
            : (given.Problem, null);
        if (Planners.Refusal(problem, parsed.GetValue(_options.Strategy) ?? Strategy.Search) is { } refusal)
            throw new BadInputException(path, _options.Strategy.Name, refusal);
        var spec = new JobSpec(
            problem,
            ReadPartition(parsed, path, problem),
            parsed.GetValue(_options.Seed) ?? Random.Shared.Next(),
            ReadDesign(parsed, problem)
        )
        {
            Provenance = Provenances.OfRun(parsed, _options, given),
        };
        var outputs = new Outputs(
            parsed.GetValue(_options.Out) ?? [],
            parsed.GetValue(_options.Report),
            parsed.GetValue(_options.From),
            [store, .. _options.Problem.Files(parsed)]
        );
        var run = new Run(path, spec, ReadSettings(parsed, problem, started, outputs), started, outputs)
        {
            IsFromFlags = given.IsFromFlags,
            Earlier = earlier,
        };
        return await (
            parsed.GetValue(_options.Cluster) is { } cluster
                ? OnClusterAsync(parsed, run, cluster)
                : HereAsync(run, store)
        );
    }

    private static async Task<ExitCode> HereAsync(Run run, string storeAddress)
    {
        using var ipopt = new IpoptPool(
            new IpoptSettings { Log = run.Settings.Verbose ? Console.Error.WriteLine : null }
        );
        if (run.Settings.Strategy == Strategy.Paper && await ipopt.AbsenceAsync() is { } absence)
        {
            return Messages.Fail(
                ExitCode.Unavailable,
                $"{absence} The strategy \"paper\" needs it. {IpoptLibrary.InstallAdvice}"
            );
        }

        using var store = Stores.Open(storeAddress);

        // The job is not disposed: all that it stored is committed, and shutting the actors down would only delay the
        // exit.
        var job = new LocalJob(run.Spec, run.Settings, store, ipopt);
        using var signals = new StopSignals(job.RequestStop);
        var last = await ProgressDisplay.FollowAsync(job.Reports, run.Spec.Problem, run.Settings, run.Started);
        if (last is JobRefused refused)
        {
            throw refused.StoreFailed
                ? new StoreException(store.Name, refused.Cause)
                : new BadInputException(run.Path, "--partition", refused.Cause);
        }

        if (ipopt.AbsenceAsync() is { IsCompleted: true, Result: { } missing })
        {
            Messages.Warn(
                $"{missing} Layouts are valid without it, but not finished to the last digits. "
                    + $"{IpoptLibrary.InstallAdvice}"
            );
        }

        return await FinishAsync(run, (JobEnded)last);
    }

    private async Task<ExitCode> OnClusterAsync(ParseResult parsed, Run run, string address)
    {
        using var cluster = _options.Client.Connect(parsed, _options.Cluster.Name, address);
        foreach (var option in _options.LeftToNodes(parsed))
            Messages.Warn($"{option} has no effect with --cluster, whose nodes have their own");
        var job = await ClusterJob.SubmitAsync(
            cluster,
            run.Spec,
            run.Settings.Strategy,
            run.Settings.Limits,
            run.Settings.Resume
        );
        if (parsed.GetValue(_options.Detach))
        {
            Console.WriteLine(job.Id);
            return ExitCode.Success;
        }

        using var signals = new StopSignals(job.RequestStop);
        Console.Error.WriteLine($"job {job.Id}");
        job.Follow(run.Spec.Problem);
        return await FinishAsync(
            run,
            (JobEnded)await ProgressDisplay.FollowAsync(job.Reports, run.Spec.Problem, run.Settings, run.Started)
        );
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

    private LocalSettings ReadSettings(ParseResult parsed, Problem problem, DateTimeOffset started, Outputs outputs)
    {
        var units = parsed.GetValue(_options.Units);
        var time = parsed.GetValue(_options.Time) ?? (units is null ? JobLimits.DefaultTime : null);
        var closing =
            parsed.GetValue(_options.Cluster) is null ? ClosingPerObject * problem.Objects.Length
            : parsed.GetValue(_options.Detach) ? TimeSpan.Zero
            : Fetching + FetchingPerObject * problem.Objects.Length;
        closing += DrawingPerObject * problem.Objects.Length * outputs.Exports;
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

    private sealed record Run(
        string Path,
        JobSpec Spec,
        LocalSettings Settings,
        DateTimeOffset Started,
        Outputs Outputs
    )
    {
        public required bool IsFromFlags { get; init; }

        /// <inheritdoc cref="Result.Earlier"/>
        public required Result? Earlier { get; init; }
    }
}

using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Cli.Lifetime;
using CBLP.Cluster.Hosting;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Formats;
using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Node.Api;
using CBLP.Solver;
using CBLP.Solver.Explaining;

namespace CBLP.Cli.Commands;

/// <summary>A command's job, which runs in this process or on a cluster.</summary>
/// <param name="Path">Its problem's file, for messages.</param>
/// <param name="Spec">What it solves.</param>
/// <param name="Settings">How.</param>
/// <param name="Started">When the command did.</param>
internal sealed record JobRun(string Path, JobSpec Spec, LocalSettings Settings, DateTimeOffset Started)
{
    /// <summary>
    /// For the short form of an explanation. The least may overrun the command's time, which is allowed a second.
    /// </summary>
    private static readonly TimeSpan LeastExplaining = TimeSpan.FromSeconds(0.5),
        MostExplaining = TimeSpan.FromSeconds(5);

    /// <summary>Hands jobs to a cluster, and prints the id of each as it is taken.</summary>
    public static async Task DetachAsync(ParseResult parsed, SolveGrammar options, IReadOnlyList<JobRun> runs)
    {
        using var cluster = Connect(parsed, options);
        foreach (var (index, run) in runs.Index())
        {
            Console.WriteLine(
                (await run.SubmitAsync(cluster, options.FilingOf(parsed, runs.Count > 1 ? index + 1 : null))).Id
            );
        }
    }

    /// <summary>Shows its progress until it ends.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="options">Its grammar.</param>
    /// <param name="finish">Gets the end, while a signal still only stops the job.</param>
    public Task<ExitCode> FollowAsync(
        ParseResult parsed,
        SolveGrammar options,
        Func<JobEnded, Task<ExitCode>> finish
    ) =>
        parsed.Has(options.Cluster)
            ? OnClusterAsync(parsed, options, finish)
            : HereAsync(parsed.GetValue(options.Store) ?? JobStore.DefaultAddress, finish);

    /// <summary>Its result with its record and, if there is no layout, with the short form of an explanation.</summary>
    public async Task<Result> ExplainedAsync(Result result)
    {
        var left = Settings.Limits.TimeLeft(DateTimeOffset.Now) ?? MostExplaining;
        var explaining = new SolveOptions
        {
            Time = TimeSpan.FromTicks(Math.Clamp(left.Ticks, LeastExplaining.Ticks, MostExplaining.Ticks)),
            Threads = Settings.Threads,
            Partition = Spec.Partition,
        };
        return (await Explainer.BrieflyAsync(result, explaining)).With(Spec.Provenance);
    }

    private static ApiClient Connect(ParseResult parsed, SolveGrammar options)
    {
        var cluster = options.Client.Connect(parsed, options.Cluster.Name, parsed.GetRequiredValue(options.Cluster));
        foreach (var option in options.LeftToNodes(parsed))
            Messages.Warn($"{option} has no effect with --cluster, whose nodes have their own");
        return cluster;
    }

    private Task<ClusterJob> SubmitAsync(ApiClient cluster, Filing filing) =>
        ClusterJob.SubmitAsync(cluster, Spec, Settings.Strategy, Settings.Limits, Settings.Resume, filing);

    private async Task<ExitCode> OnClusterAsync(
        ParseResult parsed,
        SolveGrammar options,
        Func<JobEnded, Task<ExitCode>> finish
    )
    {
        using var cluster = Connect(parsed, options);
        var job = await SubmitAsync(cluster, options.FilingOf(parsed));
        using var signals = new StopSignals(job.RequestStop);
        Console.Error.WriteLine($"job {job.Id}");
        job.Follow(Spec.Problem);
        return await finish((JobEnded)await ProgressDisplay.FollowAsync(job.Reports, Spec, Settings, Started));
    }

    private async Task<ExitCode> HereAsync(string storeAddress, Func<JobEnded, Task<ExitCode>> finish)
    {
        using var ipopt = new IpoptPool(new IpoptSettings { Log = Settings.Verbose ? Console.Error.WriteLine : null });
        if (Settings.Strategy == Strategy.Paper && await ipopt.AbsenceAsync() is { } absence)
        {
            return Messages.Fail(
                ExitCode.Unavailable,
                $"{absence} The strategy \"paper\" needs it. {IpoptLibrary.InstallAdvice}"
            );
        }

        using var store = Stores.Open(storeAddress);

        // The job is not disposed: all that it stored is committed, and shutting the actors down would only delay the
        // exit.
        var job = new LocalJob(Spec, Settings, store, ipopt);
        using var signals = new StopSignals(job.RequestStop);
        var last = await ProgressDisplay.FollowAsync(job.Reports, Spec, Settings, Started);
        if (last is JobRefused refused)
        {
            throw refused.StoreFailed
                ? new StoreException(store.Name, refused.Cause)
                : new BadInputException(Path, "--partition", refused.Cause);
        }

        if (ipopt.AbsenceAsync() is { IsCompleted: true, Result: { } missing })
        {
            Messages.Warn(
                $"{missing} Layouts are valid without it, but not finished to the last digits. "
                    + $"{IpoptLibrary.InstallAdvice}"
            );
        }

        return await finish((JobEnded)last);
    }
}

using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using CBLP.Cli.Display;
using CBLP.Cluster.Hosting;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Storage;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private const string StandardOutput = "-";

    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(10);

    /// <summary>The search ends this much earlier for each object, which leaves time to verify, store and write a large layout.</summary>
    private static readonly TimeSpan ClosingPerObject = TimeSpan.FromMicroseconds(5);

    private static readonly TimeSpan LongestStartUp = TimeSpan.FromSeconds(0.3);

    private readonly SolveOptions _options = new();

    public SolveCommand() : base("solve", "Find the best layout that there is time for.")
    {
        Add(_options.Problem);
        Array.ForEach(_options.All, Add);
        SetAction(async (parsed, _) => (int)await RunAsync(parsed));
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed)
    {
        var started = StartOfCommand();
        var (path, output, storeAddress) = (parsed.GetRequiredValue(_options.Problem), parsed.GetValue(_options.Out), parsed.GetValue(_options.Store) ?? JobStore.DefaultAddress);
        var problem = ProblemReader.Read(path);
        var spec = new JobSpec(problem, ReadPartition(parsed, path, problem), parsed.GetValue(_options.Seed) ?? Random.Shared.Next());
        var file = output is null or StandardOutput ? null : OutputFile.Reserve(output, path, storeAddress);
        var settings = ReadSettings(parsed, problem, started);

        using var ipopt = new IpoptPool(new IpoptSettings { Log = settings.Verbose ? Console.Error.WriteLine : null });
        if (settings.Strategy == Strategy.Paper && await ipopt.AbsenceAsync() is { } absence)
            return Messages.Fail(ExitCode.Unavailable, $"{absence} The strategy \"paper\" needs it. {IpoptLibrary.InstallAdvice}");
        using var store = OpenStore(storeAddress);

        // The job is not disposed: all that it stored is committed, and shutting the actors down would only delay the exit.
        var job = new LocalJob(spec, settings, store, ipopt);
        using var interrupt = OnSignal(PosixSignal.SIGINT, job);
        using var terminate = OnSignal(PosixSignal.SIGTERM, job);
        var last = await ProgressDisplay.FollowAsync(job.Reports, problem, settings, started);
        if (last is JobRefused refused)
            throw refused.StoreFailed ? new StoreException(store.Name, refused.Cause) : new BadInputException(path, "--partition", refused.Cause);

        var (ended, elapsed) = ((JobEnded)last, DateTimeOffset.Now - started);
        file?.Write(stream => ResultWriter.Write(stream, ended.Result, elapsed));
        if (output == StandardOutput)
            ResultWriter.Write(Console.OpenStandardOutput(), ended.Result, elapsed);
        if (ipopt.AbsenceAsync() is { IsCompleted: true, Result: { } missing })
            Messages.Warn($"{missing} Layouts are valid without it, but not finished to the last digits. {IpoptLibrary.InstallAdvice}");
        Summary.Write(output == StandardOutput ? Console.Error : Console.Out, ended, elapsed, output);
        return ended.Result.Best is null ? ExitCode.NoLayout : ExitCode.ValidLayout;
    }

    /// <summary>The runtime's start-up counts. A script that ends in <c>exec cblp</c> hands over its own start time, which does not.</summary>
    private static DateTimeOffset StartOfCommand()
    {
        using var process = Process.GetCurrentProcess();
        return ((DateTimeOffset[])[process.StartTime, DateTimeOffset.Now - LongestStartUp]).Max();
    }

    private Partition? ReadPartition(ParseResult parsed, string path, Problem problem)
    {
        try
        {
            return parsed.GetValue(_options.Partition) is { } text ? Partition.Parse(text, problem.Objects.Length, problem.ShelfCount) : null;
        }
        catch (FormatException fault)
        {
            throw new BadInputException(path, "--partition", fault.Message);
        }
    }

    private LocalSettings ReadSettings(ParseResult parsed, Problem problem, DateTimeOffset started)
    {
        var units = parsed.GetValue(_options.Units);
        var time = parsed.GetValue(_options.Time) ?? (units is null ? DefaultTime : null);
        return new LocalSettings(
            parsed.GetValue(_options.Strategy) ?? Strategy.Search,
            new JobLimits(started + time - ClosingPerObject * problem.Objects.Length, units, parsed.GetValue(_options.StopAt)),
            parsed.GetValue(_options.Threads) ?? Environment.ProcessorCount, parsed.GetValue(_options.Resume), parsed.GetValue(_options.Verbose));
    }

    private static JobStore OpenStore(string address)
    {
        try
        {
            return JobStore.Open(address);
        }
        catch (FormatException fault)
        {
            throw new BadInputException("--store", "", fault.Message);
        }
    }

    private static PosixSignalRegistration OnSignal(PosixSignal signal, LocalJob job) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        job.Stop();
    });
}

using System.Diagnostics;
using CBLP.Ipopt;
using CBLP.Model;

namespace CBLP.Solver;

/// <summary>Solves a problem in this process, with no actors and no store.</summary>
public static class LayoutSolver
{
    /// <summary>Finds the best layout that there is time for. IPOPT is used if it is installed.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">By default, 10 s on all cores.</param>
    /// <param name="progress">Gets each better layout, verified.</param>
    /// <param name="cancellation">
    /// Ends the search early, within <see cref="SolveOptions.WindUpTime"/>. The result has the best layout so far, and
    /// nothing is thrown.
    /// </param>
    /// <exception cref="ArgumentException">
    /// An option is out of range, or the partition is of another problem.
    /// </exception>
    /// <exception cref="InvalidOperationException">The strategy is the paper's, and IPOPT is missing.</exception>
    public static async Task<Result> SolveAsync(
        Problem problem,
        SolveOptions? options = null,
        IProgress<MeasuredLayout>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new SolveOptions();
        SolveOptions.Check(options, problem);
        return await RunAsync(problem, study: null, options, progress, cancellation).ConfigureAwait(false);
    }

    /// <summary>Solves the cases of a study side by side. They learn from each other.</summary>
    /// <param name="study">The study.</param>
    /// <param name="options">The time and the units are those for each case.</param>
    /// <param name="cancellation">Ends the search early. The result has the best layouts so far, and nothing is thrown.</param>
    /// <returns>It has the <see cref="Result.Cases"/>.</returns>
    /// <exception cref="ArgumentException">An option is out of range, or does not go with a study.</exception>
    public static Task<Result> StudyAsync(
        Study study,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        RunAsync(
            study.Cases[0].Problem,
            study,
            SolveOptions.ForWhole(options ?? new SolveOptions(), study),
            progress: null,
            cancellation
        );

    /// <summary>Why this program cannot use IPOPT, and how to mend that; null if it can.</summary>
    public static async Task<string?> CheckIpoptAsync()
    {
        using var ipopt = new IpoptPool();
        var absence = await ipopt.AbsenceAsync().ConfigureAwait(false);
        return absence is null ? null : WithAdvice(absence);
    }

    private static async Task<Result> RunAsync(
        Problem problem,
        Study? study,
        SolveOptions options,
        IProgress<MeasuredLayout>? progress,
        CancellationToken cancellation
    )
    {
        using var stop = new CancellationTokenSource(options.TimeLimit ?? Timeout.InfiniteTimeSpan);
        var convergence = new Convergence(progress);
        var search = new LocalSearch(problem, study, options, convergence, stop);
        using var canceling = cancellation.Register(search.Cancel);
        using var ipopt = new IpoptPool();
        if (options.Strategy == Strategy.Paper && await ipopt.AbsenceAsync().ConfigureAwait(false) is { } absence)
            throw new InvalidOperationException(WithAdvice($"{absence} The paper's strategy needs it."));

        Task StartWorker(int _) =>
            Task.Factory.StartNew(
                () => search.Work(ipopt),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        Task[] workers = [.. Enumerable.Range(0, options.Threads).Select(StartWorker)];
        var firstToEnd = await Task.WhenAny(workers).ConfigureAwait(false);
        if (firstToEnd.IsFaulted)
            await stop.CancelAsync().ConfigureAwait(false);
        await Task.WhenAll(workers).ConfigureAwait(false);
        var provenance = options.RecordOf(problem, $"Threads={options.Threads}");
        return search.Result.With(provenance, convergence.Elapsed, convergence.History);
    }

    private static string WithAdvice(string absence) =>
        HelperCommand.Find() is null ? absence : $"{absence} {IpoptLibrary.InstallAdvice}";

    /// <summary>Keeps the curve that the report draws. The search reports one layout at a time.</summary>
    private sealed class Convergence(IProgress<MeasuredLayout>? user) : IProgress<MeasuredLayout>
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public TimeSpan Elapsed => _clock.Elapsed;

        public ImmutableArray<Milestone> History { get; private set; } = [];

        public void Report(MeasuredLayout value)
        {
            History = new Milestone(Elapsed.TotalSeconds, value.Value).After(History);
            user?.Report(value);
        }
    }
}

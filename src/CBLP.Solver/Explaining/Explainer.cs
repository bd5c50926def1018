using System.Diagnostics;
using CBLP.Ipopt;
using CBLP.Model;

namespace CBLP.Solver.Explaining;

/// <summary>Says why a problem has no layout.</summary>
public static class Explainer
{
    /// <summary>
    /// Larger problems get no short form, since a step that cannot be cut off would overrun its time.
    /// </summary>
    private const int MostObjectsForShortForm = 1_000;

    /// <summary>The share of the time for the problem as it is, and that of the rest for naming the rules.</summary>
    private const double SolvingShare = 0.25,
        NamingShare = 0.65;

    /// <summary>
    /// See <see cref="Trials"/>: the level for the default time, and one more each time that it doubles.
    /// </summary>
    private const int UsualLevel = 2;

    internal static TimeSpan DefaultTime { get; } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Seeks any layout. If there is none, it names the rules in the way, each with a value that gives one.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">
    /// By default, up to 30 s on all cores. Its units bound each search, and its value to stop at is not used.
    /// </param>
    /// <param name="cancellation">Ends it early, with what is known. Nothing is thrown.</param>
    /// <returns>A result with a layout, or with an <see cref="Result.Explanation"/>.</returns>
    /// <exception cref="ArgumentException">
    /// An option is out of range, or the partition is of another problem.
    /// </exception>
    public static async Task<Result> ExplainAsync(
        Problem problem,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new SolveOptions();
        SolveOptions.Check(options, problem);
        var clock = Stopwatch.StartNew();
        var time = options.Time ?? (options.Units is null ? DefaultTime : null);
        var forAnyLayout = new SolveOptions
        {
            Time = time * SolvingShare,
            Units = options.Units,
            StopAt = problem.Aim.AnyValue,
            Seed = options.Seed,
            Threads = options.Threads,
            Partition = options.Partition,
            From = options.From,
        };
        var result = await LayoutSolver.SolveAsync(problem, forAnyLayout, null, cancellation).ConfigureAwait(false);
        var level = options.Units is { } units
            ? (int)Math.Log2(units) - 1
            : UsualLevel + (int)Math.Max(0, Math.Log2(time!.Value / DefaultTime));
        var explained = await OwnThreads
            .StartAsync(() => Explain(result, options, time - clock.Elapsed, level, cancellation))
            .ConfigureAwait(false);
        return explained.With(options.RecordOf(problem), clock.Elapsed);
    }

    /// <summary>
    /// The short form, for a run that has ended with no layout. Any other result comes back as it is.
    /// </summary>
    internal static Task<Result> BrieflyAsync(
        Result result,
        SolveOptions options,
        CancellationToken cancellation = default
    ) =>
        result.Best is not null || result.Problem.Objects.Length > MostObjectsForShortForm
            ? Task.FromResult(result)
            : OwnThreads.StartAsync(() => Explain(result, options, options.Time, mostLevel: 0, cancellation));

    private static Result Explain(
        Result result,
        SolveOptions options,
        TimeSpan? time,
        int mostLevel,
        CancellationToken cancellation
    )
    {
        if (result.Best is not null)
            return result;

        CancellationTokenSource After(double share)
        {
            var source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            source.CancelAfter(
                time is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) * share : Timeout.InfiniteTimeSpan
            );
            return source;
        }

        using var naming = After(NamingShare);
        using var ending = After(1);
        using var ipopt = new IpoptPool();
        var allowance = new Allowance(options.Threads, Math.Max(0, mostLevel), naming.Token, ending.Token);
        var isProved = result.Status == ResultStatus.Infeasible;
        var diagnosis = new Diagnosis(
            result.Problem,
            isProved,
            new Trials(options.Partition, result.Seed, ipopt),
            allowance
        );
        return diagnosis.Run() is { } explanation
            ? result.With(explanation: explanation)
            : new Result(result.Problem, diagnosis.Found, result.Proof, result.Seed) { Provenance = result.Provenance };
    }
}

using System.Threading.Channels;
using CBLP.Cluster.Hosting;
using CBLP.Cluster.Messages;
using CBLP.Formats;
using Spectre.Console;

namespace CBLP.Cli.Display;

/// <summary>
/// A job's progress on standard error: one live line in a terminal. A pipe gets a line for each new incumbent, and one now
/// and then while a long run cools.
/// </summary>
internal sealed class ProgressDisplay(JobSpec spec, JobLimits limits, DateTimeOffset started)
{
    /// <summary>A pipe hears of a long run when it has gone this much farther, and this many seconds have passed in silence.</summary>
    private const double CooledStep = 0.02,
        QuietSeconds = 5;

    private readonly HashSet<string> _warnings = [];
    private JobProgress _progress = new(null, 0, 0);
    private long _unitsBefore;
    private (double Seconds, double Cooled) _lastLine;

    private double Elapsed => (DateTimeOffset.Now - started).TotalSeconds;

    private string Best =>
        (spec.Study is { } study ? $"case 1 of {study.Cases.Length}: " : "")
        + (_progress.Value is { } value ? new Amounts(spec.Problem).NamedValue(value) : "no layout yet");

    private string Cooled => _progress.Cooled is { } share ? $"  {Math.Floor(100 * share)}% cooled" : "";

    private bool HasCooledUnheard =>
        Math.Abs(_progress.Cooled - _lastLine.Cooled ?? 0) >= CooledStep && Elapsed - _lastLine.Seconds >= QuietSeconds;

    /// <returns>The job's last report.</returns>
    public static async Task<JobReport> FollowAsync(
        ChannelReader<JobReport> reports,
        JobSpec spec,
        LocalSettings settings,
        DateTimeOffset started
    )
    {
        var display = new ProgressDisplay(spec, settings.Limits, started);
        if (
            Console.IsErrorRedirected
            || settings.Verbose
            || Messages.ConsoleOn(Console.Error) is not { Profile.Capabilities.Ansi: true } terminal
        )
        {
            return await display.FollowAsync(reports, Console.Error.WriteLine, showStatus: null);
        }

        return await terminal
            .Status()
            .StartAsync("starting", live =>
                display.FollowAsync(reports, terminal.WriteLine, status => live.Status(status.EscapeMarkup()))
            );
    }

    private async Task<JobReport> FollowAsync(
        ChannelReader<JobReport> reports,
        Action<string> writeLine,
        Action<string>? showStatus
    )
    {
        await foreach (var report in reports.ReadAllAsync())
        {
            switch (report)
            {
                case JobRecovered recovered:
                    (_progress, _unitsBefore) = (recovered.Progress, recovered.Progress.UnitsDone);
                    writeLine($"resumed after {Messages.Units(_unitsBefore)}: {Best}{Cooled}");
                    break;
                case JobProgress progress:
                    var before = Best;
                    _progress = progress;
                    if (showStatus is null && (Best != before || HasCooledUnheard))
                    {
                        writeLine($"{Elapsed, 7:F1} s  {Best}  after {Messages.Units(progress.UnitsDone)}{Cooled}");
                        _lastLine = (Elapsed, progress.Cooled ?? 0);
                    }

                    break;
                case JobWarning warning when _warnings.Add(warning.Message):
                    writeLine(Messages.Printable($"warning: {warning.Message}"));
                    break;
                case JobEnded or JobRefused:
                    return report;
            }

            showStatus?.Invoke(
                $"{Left()} left  {Best}{Cooled}  {(_progress.UnitsDone - _unitsBefore) / Elapsed:F1} units/s"
            );
        }

        throw new InvalidOperationException("The job ended without a result.");
    }

    private string Left() =>
        limits.Deadline is { } deadline
            ? Quantities.Clock(deadline - DateTimeOffset.Now)
            : Messages.Units(limits.Units!.Value - (_progress.UnitsDone - _unitsBefore));
}

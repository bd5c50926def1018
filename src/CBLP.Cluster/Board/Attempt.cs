using Akka.Actor;
using CBLP.Cluster.Messages;

namespace CBLP.Cluster.Board;

/// <summary>What the board knows of a job's coordinator, from its start until its end is in the book.</summary>
internal sealed class Attempt(JobRecord record)
{
    private const int MostCrashes = 3;

    private static readonly TimeSpan WarningShown = TimeSpan.FromSeconds(15);

    /// <summary>A journal that has failed for this long is not about to be read.</summary>
    private static readonly TimeSpan ReadingPatience = TimeSpan.FromSeconds(5);

    private (string Text, DateTimeOffset At)? _warning;
    private DateTimeOffset? _firstWarnedAt;
    private int _crashes;

    /// <summary>As the book last had it.</summary>
    public JobRecord Record { get; set; } = record;

    /// <summary>Null before its start, and after its end or a crash.</summary>
    public IActorRef? Coordinator { get; set; }

    /// <summary>As the coordinator has been told them.</summary>
    public JobLimits Limits { get; set; } = record.Limits;

    public IReadOnlyCollection<string> Workers { get; set; } = [];

    public DateTimeOffset? BegunAt { get; private set; }

    /// <summary>In how many turns it has had a worker.</summary>
    public long TurnsServed { get; set; }

    /// <summary>Its place in the line for the workers that are left over from equal shares.</summary>
    public long PlaceInLine { get; set; }

    /// <summary>Null until the job has been read from the store.</summary>
    public JobState? Stored { get; private set; }

    public JobStanding? Standing => Stored is null ? null : JobStanding.Of(Stored.Checkpoint);

    public (string? Reason, bool Failed)? Ending { get; private set; }

    public string? Warning(DateTimeOffset now) =>
        now - _warning?.At < WarningShown ? Labels.Note(_warning?.Text) : null;

    /// <summary>Whether its journal keeps failing to be read.</summary>
    public bool IsStuck(DateTimeOffset now) => Stored is null && now - _firstWarnedAt > ReadingPatience;

    public void Take(JobReport report, DateTimeOffset now)
    {
        switch (report)
        {
            case JobRecovered recovered:
                Stored = recovered.Progress.State;
                break;
            case JobProgress progress:
                Stored = progress.State;
                break;
            case JobBegun:
                BegunAt ??= now;
                break;
            case JobWarning warning:
                _warning = (warning.Message, now);
                _firstWarnedAt ??= now;
                break;
            case JobEnded ended:
                (Ending, Coordinator) = ((ended.Result.Reason, Failed: false), null);
                break;
            case JobRefused refused:
                (Ending, Coordinator) = ((refused.Cause, Failed: true), null);
                break;
        }
    }

    /// <summary>A coordinator that crashed starts again from the store, but not forever.</summary>
    public void Crash(Exception cause)
    {
        Coordinator = null;
        if (++_crashes >= MostCrashes)
            Ending = ($"its coordinator crashed {MostCrashes} times: {cause.GetBaseException().Message}", Failed: true);
    }
}

using CBLP.Solver;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Messages;

/// <summary>What the cluster is to do with a job. The problem and the incumbent are in the job's own journal.</summary>
/// <param name="Id">Chosen by whoever submits it.</param>
/// <param name="Name">The problem's, unless the job was renamed.</param>
/// <param name="Fingerprint">Tells whether two jobs have the same problem.</param>
/// <param name="Submitted">When.</param>
/// <param name="Strategy">The method.</param>
/// <param name="Limits">Its units count over all attempts.</param>
internal sealed record JobRecord(
    string Id,
    string Name,
    string Fingerprint,
    DateTimeOffset Submitted,
    Strategy Strategy,
    JobLimits Limits
) : IWireMessage
{
    /// <summary>A timer may go off a little before the wall clock says so.</summary>
    private static readonly TimeSpan TimerSlack = TimeSpan.FromMilliseconds(100);

    /// <summary>So many extensions are remembered, for those that are sent again.</summary>
    internal const int MostExtensionKeys = 32;

    /// <inheritdoc cref="JobKeys"/>
    public string Key => JobKeys.Of(Id, Submitted);

    public JobPhase Phase { get; init; }

    /// <summary>Higher goes first.</summary>
    public int Priority { get; init; }

    public ImmutableList<string> Tags { get; init; } = [];

    /// <summary>How many cases it has, if it is a study, and otherwise 0.</summary>
    public int Cases { get; init; }

    /// <summary>Null before its first work, and for a job of an earlier release.</summary>
    public DateTimeOffset? BegunAt { get; init; }

    /// <summary>Null while it is open, and for a job of an earlier release.</summary>
    public DateTimeOffset? EndedAt { get; init; }

    /// <summary>Until its first work, and never after.</summary>
    public bool IsQueued { get; init; }

    /// <summary>Whether a command waits for it, by the wall clock.</summary>
    public bool IsAwaited { get; init; }

    /// <summary>The idempotency keys of its latest extensions.</summary>
    public ImmutableList<string> ExtensionKeys { get; init; } = [];

    /// <summary>While it is paused, its clock stands still.</summary>
    public DateTimeOffset? PausedAt { get; init; }

    /// <summary>The id of the last submission that resumed it, so that a resent one changes nothing.</summary>
    public string? Ticket { get; init; }

    /// <summary>As of the end of its last attempt.</summary>
    public JobStanding Standing { get; init; } = JobStanding.Of(Checkpoint.Start);

    /// <summary>Why it has no layout, or why it failed.</summary>
    public string? Reason { get; init; }

    public bool IsOpen => Phase is JobPhase.Running or JobPhase.Paused;

    /// <summary>Its phase as it is shown.</summary>
    public JobPhase State => Phase == JobPhase.Running && IsQueued ? JobPhase.Queued : Phase;

    /// <summary>Where its end is not recorded, its deadline stands for that.</summary>
    public bool EndedBefore(DateTimeOffset time) =>
        !IsOpen && Phase != JobPhase.Deleted && (EndedAt ?? Limits.Deadline ?? Submitted) < time;

    /// <summary>Whether <see cref="Begin"/> would change it.</summary>
    public bool AwaitsWork => IsQueued || Limits.HeldSince is not null;

    public TimeSpan? TimeLeft(DateTimeOffset now) => Limits.TimeLeft(PausedAt ?? now);

    /// <summary>Its work began at this time, so a clock that was held runs from then.</summary>
    public JobRecord Begin(DateTimeOffset at)
    {
        var waited = (PausedAt ?? at) - Limits.HeldSince;
        var deadline = waited > TimeSpan.Zero ? Limits.Deadline + waited : Limits.Deadline;
        return this with
        {
            IsQueued = false,
            BegunAt = BegunAt ?? at,
            Limits = Limits with { Deadline = deadline, HeldSince = null },
        };
    }

    public JobRecord Pause(DateTimeOffset now) =>
        RequireOpen() with
        {
            Phase = JobPhase.Paused,
            PausedAt = PausedAt ?? now,
        };

    public JobRecord Resume(DateTimeOffset now) =>
        RequireOpen() with
        {
            Phase = JobPhase.Running,
            PausedAt = null,
            Limits = Limits with { Deadline = (Limits.HeldSince ?? now) + TimeLeft(now) },
        };

    public JobRecord Cancel() => IsOpen ? this with { Phase = JobPhase.Cancelled, PausedAt = null } : this;

    public JobRecord Delete() =>
        IsOpen ? throw Refuse("has not ended; cancel it first") : this with { Phase = JobPhase.Deleted };

    /// <summary>Its journal turned out to be unreadable.</summary>
    public JobRecord Fail(string cause) =>
        Phase == JobPhase.Deleted ? this : this with { Phase = JobPhase.Failed, PausedAt = null, Reason = cause };

    /// <summary>An open job gets more of what limits it. One that has ended runs again, for just this much.</summary>
    public JobRecord Extend(DateTimeOffset now, TimeSpan? time, long? units, string? idempotencyKey = null)
    {
        if (idempotencyKey is not null && ExtensionKeys.Contains(idempotencyKey))
            return this;
        if (Standing.IsProved)
            throw Refuse("has ended with a proof, so more work would change nothing");
        var extended = IsOpen
            ? WithMore(now, time, units)
            : RunAgain(new JobLimits(now + time, Standing.UnitsDone + units, StopAt: null) { HeldSince = now });
        return idempotencyKey is null
            ? extended
            : extended with
            {
                ExtensionKeys = [.. ExtensionKeys.Append(idempotencyKey).TakeLast(MostExtensionKeys)],
            };
    }

    public JobRecord RunAgain(JobLimits limits) =>
        this with
        {
            Phase = JobPhase.Running,
            PausedAt = null,
            Limits = limits,
            IsAwaited = limits.HeldSince is null,
            Reason = null,
        };

    /// <summary>
    /// A job whose limits were extended while its attempt ended stays running, and so gets a new one.
    /// </summary>
    public JobRecord AfterAttempt(DateTimeOffset now, JobStanding? standing, string? reason, bool failed)
    {
        standing ??= Standing;
        var isDone =
            standing.IsProved
            || Limits.TimeLeft(now) <= TimerSlack
            || standing.UnitsDone >= Limits.Units
            || Limits.IsGoodEnough(standing);
        var phase =
            Phase != JobPhase.Running ? Phase
            : failed ? JobPhase.Failed
            : isDone ? JobPhase.Finished
            : JobPhase.Running;
        return this with { Phase = phase, Standing = standing, Reason = Labels.Note(reason) };
    }

    private JobRecord WithMore(DateTimeOffset now, TimeSpan? time, long? units)
    {
        if ((time is not null && Limits.Deadline is null) || (units is not null && Limits.Units is null))
            throw Refuse($"has no limit on its {(Limits.Deadline is null ? "time" : "units")} to extend");
        var limits = Limits with
        {
            Deadline = Limits.Deadline + (time ?? TimeSpan.Zero),
            Units = Limits.Units + (units ?? 0),
        };
        if (limits.TimeLeft(now) > JobLimits.LongestTime || limits.Units > JobLimits.MostUnits)
            throw Refuse("would be over the limit of 30 days or 10¹⁵ units");
        return this with { Limits = limits };
    }

    private JobRecord RequireOpen() => IsOpen ? this : throw Refuse("has ended; extend it to run it again");

    private RefusedException Refuse(string cause) => new(new Refusal(RefusalKind.Conflict, $"job {Id} {cause}"));
}

/// <summary>A deleted job's journal is gone, and so its record goes too.</summary>
internal sealed record JobForgotten(string Id) : IWireMessage;

/// <summary>All records, and so the snapshot of the job book.</summary>
internal sealed record JobRecords(ImmutableDictionary<string, JobRecord> ById) : IWireMessage;

using CBLP.Cluster.Messages;
using CBLP.Model;
using CBLP.Solver;
using Status = CBLP.Cluster.Wire.Proto.JobRecord.Types.Status;

namespace CBLP.Cluster.Wire;

/// <summary>Between a cluster's job records and the messages of book.proto.</summary>
internal static class BookCodec
{
    private static readonly (ResultStatus Own, Status Stored)[] Statuses =
    [
        (ResultStatus.Unknown, Status.Unknown),
        (ResultStatus.Feasible, Status.Feasible),
        (ResultStatus.Optimal, Status.Optimal),
        (ResultStatus.Infeasible, Status.Infeasible),
    ];

    public static Proto.JobRecord Encode(JobRecord record) =>
        new()
        {
            Id = record.Id,
            Name = record.Name,
            Fingerprint = record.Fingerprint,
            Submitted = record.Submitted.UtcTicks,
            FollowsPaper = record.Strategy == Strategy.Paper,
            Deadline = record.Limits.Deadline?.UtcTicks,
            Units = record.Limits.Units,
            StopAt = record.Limits.StopAt,
            Phase = (Proto.JobRecord.Types.Phase)record.Phase,
            PausedAt = record.PausedAt?.UtcTicks,
            Ticket = record.Ticket,
            Status = Array.Find(Statuses, status => status.Own == record.Standing.Status).Stored,
            Value = record.Standing.Value,
            LowerBound = record.Standing.LowerBound,
            UpperBound = record.Standing.UpperBound,
            IsMaximized = record.Standing.IsMaximized,
            UnitsDone = record.Standing.UnitsDone,
            Reason = record.Reason,
            IsQueued = record.IsQueued,
            IsAwaited = record.IsAwaited,
            HeldSince = record.Limits.HeldSince?.UtcTicks,
            ExtensionKeys = { record.ExtensionKeys },
            Priority = record.Priority,
            Tags = { record.Tags },
            Cases = record.Cases,
            BegunAt = record.BegunAt?.UtcTicks,
            EndedAt = record.EndedAt?.UtcTicks,
        };

    public static JobRecord Decode(Proto.JobRecord record) =>
        new(
            record.Id,
            Labels.Name(record.Name),
            record.Fingerprint,
            Time(record.Submitted)!.Value,
            record.FollowsPaper ? Strategy.Paper : Strategy.Search,
            new JobLimits(Time(record.Deadline), record.Units, record.StopAt) { HeldSince = Time(record.HeldSince) }
        )
        {
            Phase = (JobPhase)record.Phase,
            PausedAt = Time(record.PausedAt),
            Ticket = record.Ticket,
            Standing = new JobStanding(
                Array.Find(Statuses, status => status.Stored == record.Status).Own,
                record.Value,
                record.LowerBound,
                record.UnitsDone
            )
            {
                UpperBound = record.UpperBound,
                IsMaximized = record.IsMaximized,
            },
            Reason = Labels.Note(record.Reason),
            IsQueued = record.IsQueued,
            IsAwaited = record.IsAwaited,
            ExtensionKeys = [.. record.ExtensionKeys],
            Priority = record.Priority,
            Tags = [.. record.Tags],
            Cases = record.Cases,
            BegunAt = Time(record.BegunAt),
            EndedAt = Time(record.EndedAt),
        };

    public static Proto.JobRecords Encode(JobRecords records) =>
        new() { Records = { records.ById.Values.Select(Encode) } };

    public static JobRecords Decode(Proto.JobRecords records) =>
        new(records.Records.Select(Decode).ToImmutableDictionary(record => record.Id));

    private static DateTimeOffset? Time(long? ticks) =>
        ticks is { } given ? new DateTimeOffset(given, TimeSpan.Zero) : null;
}

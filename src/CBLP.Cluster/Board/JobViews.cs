using CBLP.Cluster.Messages;

namespace CBLP.Cluster.Board;

/// <summary>Joins a job's record with what its attempt, if it has one, has reported since.</summary>
internal static class JobViews
{
    public static JobView Of(JobRecord record, Attempt? attempt, DateTimeOffset now, int? place = null)
    {
        var standing = attempt?.Standing ?? record.Standing;
        var left = record.IsOpen ? record.TimeLeft(now) : null;

        // A pause ends an attempt too, but why that found nothing is not yet the job's last word.
        var reason = record.IsOpen ? null : record.Reason;
        return new JobView(
            record.Id,
            record.Name,
            record.State,
            standing.Status,
            standing.Value,
            Math.Min(standing.LowerBound, standing.Value ?? double.MaxValue),
            standing.UnitsDone,
            attempt?.Workers.Count ?? 0,
            record.Submitted,
            left is { } time ? Math.Round(Math.Max(0, time.TotalSeconds), 1) : null,
            record.IsOpen ? record.Limits.Units - standing.UnitsDone : null,
            attempt is null ? reason : attempt.Warning(now)
        )
        {
            UpperBound = standing.UpperBound,
            Cooled = attempt?.Stored?.Checkpoint.Cooled is { } cooled ? Math.Round(cooled, 3) : null,
            Priority = record.Priority,
            Tags = [.. record.Tags],
            Place = place,
            Begun = record.BegunAt,
            Ended = record.EndedAt,
            Cases = record.Cases > 0 ? record.Cases : null,
        };
    }

    /// <summary>The journal keeps the name that the job was submitted under, and the record has its latest.</summary>
    public static StoredJob Stored(JobRecord record, JobState state)
    {
        var isRenamed = record.Name != Labels.Name(state.Spec.Problem.Name);
        var obstacle = record.IsOpen ? "no layout has been found yet" : record.Reason;
        return new StoredJob(isRenamed ? state.Renamed(record.Name) : state, obstacle);
    }
}

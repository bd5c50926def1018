namespace CBLP.Cluster.Messages;

/// <summary>Which jobs a list or an order is about. A job must meet every part that is given.</summary>
internal sealed record JobFilter
{
    /// <summary>It has all of these.</summary>
    public ImmutableArray<string> Tags { get; init; } = [];

    /// <summary>It is in one of these.</summary>
    public ImmutableArray<JobPhase> States { get; init; } = [];

    /// <summary>Its name has this in it, in small letters or capitals.</summary>
    public string? Name { get; init; }

    /// <summary>It has ended, and this long ago at least.</summary>
    public TimeSpan? OlderThan { get; init; }

    internal bool IsEmpty => Tags.IsEmpty && States.IsEmpty && Name is null && OlderThan is null;

    public bool Admits(JobRecord record, DateTimeOffset now) =>
        record.Phase != JobPhase.Deleted
        && Tags.All(record.Tags.Contains)
        && (States.IsEmpty || States.Contains(record.State))
        && (Name is null || record.Name.Contains(Name, StringComparison.OrdinalIgnoreCase))
        && (OlderThan is not { } age || record.EndedBefore(now - age));
}

using System.Text.Json.Serialization;

namespace CBLP.Client;

/// <summary>What a cluster is doing with a job.</summary>
public enum RemoteJobState
{
    /// <summary>It waits for its first work.</summary>
    Queued,

    /// <summary>It is being solved.</summary>
    Running,

    /// <summary>An operator has stopped its work and its clock.</summary>
    Paused,

    /// <summary>It has reached one of its limits, or a proof.</summary>
    Finished,

    /// <summary>It was stopped early, and keeps its result.</summary>
    Cancelled,

    /// <summary>It could not go on, and keeps its result. The note says why.</summary>
    Failed,
}

/// <summary>Where a job on a cluster stands.</summary>
public sealed class RemoteJobStatus
{
    [JsonConstructor]
    internal RemoteJobStatus(
        string id,
        RemoteJobState state,
        double? value,
        double lowerBound,
        long unitsDone,
        string? note,
        double? cooled = null,
        double? upperBound = null
    )
    {
        Id = id;
        State = state;
        Value = value;
        LowerBound = lowerBound;
        UnitsDone = unitsDone;
        Note = note;
        Cooled = cooled;
        UpperBound = upperBound;
    }

    /// <summary>The job's id.</summary>
    public string Id { get; }

    /// <summary>What the cluster is doing with it.</summary>
    public RemoteJobState State { get; }

    /// <summary>The value of its best layout, which is in the store; null while there is none.</summary>
    public double? Value { get; }

    /// <summary>No layout has a lower value.</summary>
    public double LowerBound { get; }

    /// <summary>Where more is better, no layout has a higher value. Null otherwise, and until one is proved.</summary>
    public double? UpperBound { get; }

    /// <summary>How many work units have been done.</summary>
    public long UnitsDone { get; }

    /// <summary>Its latest trouble, why it has no layout, or why it failed.</summary>
    public string? Note { get; }

    /// <summary>How far its long run on a large layout has got, from 0 to 1; null if it has none.</summary>
    public double? Cooled { get; }

    internal bool HasEnded => State is RemoteJobState.Finished or RemoteJobState.Cancelled or RemoteJobState.Failed;
}

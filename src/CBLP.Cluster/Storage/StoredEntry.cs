namespace CBLP.Cluster.Storage;

/// <summary>A job of <c>cblp solve</c> in a store's list.</summary>
/// <param name="Id">The job's.</param>
/// <param name="Created">When it was first started.</param>
/// <param name="LastEvent">The number of the last event in its journal, which tells whether it has changed.</param>
internal sealed record StoredEntry(string Id, DateTimeOffset Created, long LastEvent)
{
    /// <summary>From the three, with a space between them and the time in ticks.</summary>
    /// <returns>Null for a row that is damaged.</returns>
    public static StoredEntry? Parse(string row) =>
        row.Split(' ') is [var id, var created, var last]
        && long.TryParse(created, provider: null, out var ticks)
        && ticks >= 0
        && ticks <= DateTimeOffset.MaxValue.Ticks
        && long.TryParse(last, provider: null, out var lastEvent)
            ? new StoredEntry(id, new DateTimeOffset(ticks, TimeSpan.Zero), lastEvent)
            : null;
}

using CBLP.Cluster.Messages;

namespace CBLP.Cluster.Storage;

/// <summary>
/// Where a cluster's jobs have their journals. A job's is named by its key, which is never used again. The first
/// release named it by the job's id, and such a journal stays where it is.
/// </summary>
internal sealed class Journals(BoardLease lease)
{
    private const string Prefix = "job-";

    private volatile ImmutableHashSet<string> _namedById = [];

    public static string Named(string name) => Prefix + name;

    public string Of(JobRecord record) => Named(_namedById.Contains(record.Key) ? record.Id : record.Key);

    /// <summary>
    /// Readies the store for a new board, before that writes anything. It sets up the fence, finds each job's journal,
    /// and removes those of submissions that never got into the book.
    /// </summary>
    /// <exception cref="StoreException">The store is away.</exception>
    public void Open(IReadOnlyCollection<JobRecord> records)
    {
        lease.Store.Define(lease.Store.FenceTriggers);
        var keyed = lease
            .Store.Query(
                """
                SELECT persistence_id FROM journal WHERE persistence_id LIKE @p0
                UNION SELECT persistence_id FROM snapshot WHERE persistence_id LIKE @p0
                """,
                Named($"%{JobKeys.Separator}%")
            )
            .ToHashSet();
        _namedById = [.. records.Select(record => record.Key).Where(key => !keyed.Contains(Named(key)))];

        // Without the lease, the list may have journals that a later board has added.
        if (!lease.IsHeld)
            return;
        foreach (var orphan in keyed.Except(records.Select(Of)))
            Delete(orphan);
    }

    /// <summary>Akka.Persistence would keep the last event, to remember its number.</summary>
    public void Delete(string journal) =>
        lease.Store.Query(
            "DELETE FROM journal WHERE persistence_id = @p0; DELETE FROM snapshot WHERE persistence_id = @p0",
            journal
        );
}

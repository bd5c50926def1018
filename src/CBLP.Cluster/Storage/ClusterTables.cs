namespace CBLP.Cluster.Storage;

/// <summary>What only a cluster keeps in a store: the store's identity, and leases. Safe on any thread.</summary>
internal sealed class ClusterTables
{
    /// <summary>Each coordinator in the cluster holds a lease with this prefix.</summary>
    public const string SignedIn = "node/";

    /// <summary>The lease of the coordinator that is founding a cluster, and has not signed in yet.</summary>
    public const string Founding = "founding";

    /// <summary>An answer about a lease that takes longer is of no use, and asking again may find the store.</summary>
    internal static readonly TimeSpan LeasePatience = TimeSpan.FromSeconds(4);

    /// <exception cref="StoreException">The tables cannot be made.</exception>
    public ClusterTables(JobStore store)
    {
        Store = store;
        store.Prepare();
        store.Define(
            $"""
            CREATE TABLE IF NOT EXISTS cblp_identity (id TEXT NOT NULL);
            INSERT INTO cblp_identity SELECT '{Guid.NewGuid():N}' WHERE NOT EXISTS (SELECT 1 FROM cblp_identity);
            CREATE TABLE IF NOT EXISTS cblp_leases
                (name TEXT PRIMARY KEY, owner TEXT NOT NULL, expires BIGINT NOT NULL);
            """
        );
        Identity = store.Query("SELECT id FROM cblp_identity")[0];
    }

    /// <summary>The same under every address of one store.</summary>
    public string Identity { get; }

    public JobStore Store { get; }

    /// <summary>Takes or renews a lease, by the store's own clock.</summary>
    /// <returns>Whether this owner has it now.</returns>
    public bool TryTake(string name, string owner, TimeSpan term) =>
        Query(
            $"""
            INSERT INTO cblp_leases (name, owner, expires) VALUES (@p0, @p1, {Store.Clock} + @p2)
            ON CONFLICT (name) DO UPDATE SET owner = excluded.owner, expires = excluded.expires
            WHERE cblp_leases.owner = excluded.owner OR cblp_leases.expires < {Store.Clock} RETURNING owner
            """,
            name,
            owner,
            (long)term.TotalMilliseconds
        ).Count > 0;

    /// <summary>Gives a lease back, and clears away those of nodes that are gone.</summary>
    public void Release(string name, string owner) =>
        Query(
            $"""
            DELETE FROM cblp_leases
            WHERE (name = @p0 AND owner = @p1) OR (name LIKE '{SignedIn}%' AND expires < {Store.Clock})
            """,
            name,
            owner
        );

    /// <summary>Who holds the leases whose names start with this.</summary>
    public List<string> Owners(string prefix) =>
        Query(
            $"SELECT owner FROM cblp_leases WHERE name LIKE @p0 AND expires >= {Store.Clock} ORDER BY owner",
            $"{prefix}%"
        );

    internal List<string> Query(string sql, params object[] arguments) =>
        Store.QueryWithin(LeasePatience, sql, arguments);
}

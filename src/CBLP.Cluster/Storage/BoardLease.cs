namespace CBLP.Cluster.Storage;

/// <summary>
/// One job board's right to announce and to write, from the time that it is taken until another board has had it.
/// Safe on any thread.
/// </summary>
internal sealed class BoardLease
{
    /// <summary>As Akka names a singleton's lease, which is how the first release takes it.</summary>
    public const string Name = "cblp-singleton-akka://cblp/user/board";

    /// <summary>The rest of the term allows for a clock that is slower than the store's.</summary>
    private const double TrustedShare = 0.9;

    private readonly ClusterTables _tables;
    private readonly string _owner;
    private readonly TimeSpan _term;
    private readonly TimeProvider _clock;
    private volatile Renewal? _renewal;
    private volatile string? _fault;

    private BoardLease(ClusterTables tables, string owner, TimeSpan term, TimeProvider clock)
    {
        _tables = tables;
        _owner = owner;
        _term = term;
        _clock = clock;
    }

    /// <summary>The tag of each event that is written under this lease. See <see cref="Fence"/>.</summary>
    public string Token { get; } = Fence.NewToken();

    /// <summary>
    /// Whether no other node can have it now. Both clocks must say so: the steady one stands still while a machine
    /// sleeps, and the wall clock can be set back.
    /// </summary>
    public bool IsHeld =>
        _renewal is { } last
        && _clock.GetElapsedTime(last.Timestamp) < TrustedShare * _term
        && _clock.GetUtcNow() - last.WallTime < TrustedShare * _term;

    /// <summary>Why the last renewal got no answer, if it got none.</summary>
    public string? Fault => _fault;

    public JobStore Store => _tables.Store;

    /// <summary>Once this returns a lease, no earlier board's write can reach the store any more.</summary>
    /// <returns>Null if another node has it.</returns>
    /// <exception cref="StoreException">The store did not say.</exception>
    public static BoardLease? TryTake(ClusterTables tables, string owner, TimeSpan term, TimeProvider clock)
    {
        if (!tables.TryTake(Name, owner, term))
            return null;
        var lease = new BoardLease(tables, owner, term, clock);
        tables.Query(
            $"""
            INSERT INTO cblp_leases (name, owner, expires)
            SELECT '{Fence.Row}', @p2, {long.MaxValue} FROM cblp_leases
            WHERE name = @p0 AND owner = @p1 AND expires >= {tables.Store.Clock}
            ON CONFLICT (name) DO UPDATE SET owner = excluded.owner
            """,
            Name,
            owner,
            lease.Token
        );
        return lease.TryRenew() ? lease : null;
    }

    /// <summary>A lease that ran out while the store was away goes on, if no other board has had it since.</summary>
    /// <returns>False once it is lost, which is for good.</returns>
    /// <exception cref="StoreException">The store did not say.</exception>
    public bool TryRenew()
    {
        // The store counts the term from a later moment than this.
        var asked = new Renewal(_clock.GetTimestamp(), _clock.GetUtcNow());
        try
        {
            var renewed = _tables.Query(
                $"UPDATE cblp_leases SET expires = {Store.Clock} + @p3 WHERE {IsOurs} RETURNING owner",
                Name,
                _owner,
                Token,
                (long)_term.TotalMilliseconds
            );
            _renewal = renewed.Count > 0 ? asked : null;
            _fault = null;
            return renewed.Count > 0;
        }
        catch (StoreException away)
        {
            _fault = away.Cause;
            throw;
        }
    }

    /// <summary>Lets the next board start without waiting for the term to end.</summary>
    public void Release()
    {
        _renewal = null;
        try
        {
            _tables.Query($"DELETE FROM cblp_leases WHERE {IsOurs}", Name, _owner, Token);
        }
        catch (StoreException)
        {
            // It runs out by itself.
        }
    }

    private static string IsOurs => $"name = @p0 AND owner = @p1 AND EXISTS ({Fence.RowWith("@p2")})";

    private sealed record Renewal(long Timestamp, DateTimeOffset WallTime);
}

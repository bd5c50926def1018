using System.Data.Common;
using System.Net.Sockets;
using Npgsql;

namespace CBLP.Cluster.Storage;

/// <summary>It keeps nothing in a session, so it works behind a pooler in transaction mode.</summary>
internal sealed class PostgresStore : JobStore
{
    /// <summary>The classes of SQLSTATE for a wrong login, database, schema or privilege.</summary>
    private static readonly string[] LastingErrors = ["28", "3D", "3F", "42"];

    public PostgresStore(PostgresAddress address)
    {
        Name = address.Name;
        ConnectionString = address.Settings.ToString();
        Warnings = address.Warnings;
    }

    public override string Name { get; }

    internal override string ConnectionString { get; }

    internal override string Provider => LinqToDB.ProviderName.PostgreSQL15;

    internal override string Clock => "CAST(EXTRACT(EPOCH FROM clock_timestamp()) * 1000 AS BIGINT)";

    /// <summary>
    /// FOR SHARE makes a new board wait for the writes that are under way, so that it recovers them. A node that
    /// freezes in the middle of one would keep it waiting, so the server ends such a transaction.
    /// </summary>
    internal override string FenceTriggers =>
        $"""
            DO $define$ BEGIN
                IF NOT EXISTS (SELECT 1 FROM pg_trigger WHERE tgname = 'cblp_fence' AND tgrelid = 'tags'::regclass) THEN
                    CREATE OR REPLACE FUNCTION cblp_fence() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                        IF NOT EXISTS ({Fence.RowWith("NEW.tag")} FOR SHARE) THEN
                            RAISE EXCEPTION '{Fence.Refusal}';
                        END IF;
                        RETURN NULL;
                    END $$;
                    CREATE TRIGGER cblp_fence BEFORE INSERT ON tags
                        FOR EACH ROW WHEN (NEW.tag LIKE '{Fence.TokenPrefix}%') EXECUTE FUNCTION cblp_fence();

                    CREATE OR REPLACE FUNCTION cblp_limit_idling() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                        PERFORM set_config('idle_in_transaction_session_timeout', '10s', true);
                        RETURN NULL;
                    END $$;
                    DROP TRIGGER IF EXISTS cblp_limit_idling ON journal;
                    CREATE TRIGGER cblp_limit_idling BEFORE INSERT OR UPDATE OR DELETE ON journal
                        FOR EACH STATEMENT EXECUTE FUNCTION cblp_limit_idling();
                END IF;
            END $define$;
            """;

    private protected override string BeginAlone => "BEGIN; SELECT pg_advisory_xact_lock(hashtextextended('cblp', 0));";

    private protected override DbConnection Connect() => Open(ConnectionString);

    private protected override bool HasTable(string name) =>
        Query("SELECT 1 WHERE to_regclass(@p0) IS NOT NULL", name).Count > 0;

    private protected override bool IsTransient(Exception fault) =>
        fault switch
        {
            PostgresException error => !LastingErrors.Contains(error.SqlState[..2]),
            SocketException or TimeoutException or EndOfStreamException => true,

            // All servers answer, but none takes writes, as during a failover. Npgsql has only these words for it.
            NpgsqlException { Message: "No suitable host was found." } => true,
            AggregateException several => several.InnerExceptions.Any(IsTransient),
            _ => fault.InnerException is { } inner && IsTransient(inner),
        };

    /// <summary>
    /// The lock is a transaction's, and the transaction stays open. A pooler in transaction mode would hand a
    /// session's lock to its next client.
    /// </summary>
    private protected override IDisposable? TryLock(string jobId)
    {
        // Not from the pool, so that closing it ends the transaction.
        var connection = Open(new NpgsqlConnectionStringBuilder(ConnectionString) { Pooling = false }.ToString());
        try
        {
            using var command = Command(
                connection,
                """
                BEGIN;
                SELECT pg_try_advisory_xact_lock(hashtextextended(@p0, 0));
                SET LOCAL idle_in_transaction_session_timeout = 0
                """,
                jobId
            );
            using var answer = command.ExecuteReader();
            return answer.Read() && answer.GetBoolean(0) ? Interlocked.Exchange(ref connection, null) : null;
        }
        finally
        {
            connection?.Dispose();
        }
    }

    private static NpgsqlConnection Open(string connectionString)
    {
        var connection = new NpgsqlConnection(connectionString);
        connection.Open();
        return connection;
    }
}

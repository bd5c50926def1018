using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Net.Sockets;
using System.Security.Authentication;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Wire;

namespace CBLP.Cluster.Storage;

/// <summary>
/// The database that holds the jobs. Their journals and snapshots are Akka.Persistence.Sql's; beside those are two
/// tables of our own, the store's format and the list of jobs. Each statement has a connection of its own, so a store
/// is safe on any thread and outlives a restart of the database.
/// </summary>
internal abstract class JobStore : IDisposable
{
    public const int Format = 1;

    private readonly ConcurrentStack<IDisposable> _jobLocks = [];

    private protected JobStore() { }

    /// <summary>A SQLite file in the user's data folder.</summary>
    public static string DefaultAddress =>
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "cblp",
            "jobs.db"
        );

    /// <summary>The address without any password.</summary>
    public abstract string Name { get; }

    /// <summary>What the user should know about the address.</summary>
    public ImmutableArray<string> Warnings { get; private protected init; } = [];

    internal abstract string ConnectionString { get; }

    /// <summary>Linq2Db's name for the database.</summary>
    internal abstract string Provider { get; }

    /// <summary>SQL for the database's time, in milliseconds.</summary>
    internal abstract string Clock { get; }

    /// <summary>SQL that makes the journal refuse an event whose tag is not the current fencing token.</summary>
    internal abstract string FenceTriggers { get; }

    /// <summary>The store at an address, which is not touched yet.</summary>
    /// <param name="address">A SQLite file, or a PostgreSQL URL or connection string.</param>
    /// <exception cref="FormatException">The address is none of these. The message does not repeat it.</exception>
    public static JobStore At(string address) =>
        PostgresAddress.Parse(address) is { } server ? new PostgresStore(server) : new SqliteStore(address);

    /// <summary>Checks that the store answers. No lock that another program holds can delay this.</summary>
    /// <exception cref="StoreException">It does not.</exception>
    public void Reach() => Use(connection => connection.State);

    public void Dispose()
    {
        while (_jobLocks.TryPop(out var held))
            held.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Makes the tables of a new store, and only reads one that has them.</summary>
    /// <exception cref="StoreException">It cannot be used.</exception>
    internal void Prepare()
    {
        Configure();
        if (!HasTable("cblp_jobs"))
        {
            Define(
                $"""
                CREATE TABLE IF NOT EXISTS cblp_store (format BIGINT NOT NULL);
                INSERT INTO cblp_store SELECT {Format} WHERE NOT EXISTS (SELECT 1 FROM cblp_store);
                CREATE TABLE IF NOT EXISTS cblp_jobs
                    (id TEXT PRIMARY KEY, problem TEXT NOT NULL, created BIGINT NOT NULL);
                """
            );
        }

        var formats = Query("SELECT format FROM cblp_store").ConvertAll(text => long.Parse(text, provider: null));
        if (formats.Find(format => format > Format) is > 0 and var later)
            throw new StoreException(Name, $"it has format {later}, and this version reads formats up to {Format}");
    }

    /// <summary>Adds a job, which is this process's until the store is disposed.</summary>
    internal void AddJob(string id, JobSpec spec)
    {
        Claim(id);
        Prepare();
        Query(
            "INSERT INTO cblp_jobs (id, problem, created) VALUES (@p0, @p1, @p2)",
            id,
            JobCodec.FingerprintOfQuestion(spec),
            DateTime.UtcNow.Ticks
        );
    }

    /// <summary>Takes the latest job for this problem, if there is one.</summary>
    internal string? TakeLatestJob(JobSpec spec)
    {
        Prepare();
        var latest = Query(
            "SELECT id FROM cblp_jobs WHERE problem = @p0 ORDER BY created DESC LIMIT 1",
            JobCodec.FingerprintOfQuestion(spec)
        );
        latest.ForEach(Claim);
        return latest.FirstOrDefault();
    }

    /// <summary>Whether <see cref="AddJob"/> has added it.</summary>
    internal bool HasJob(string id) => Query("SELECT id FROM cblp_jobs WHERE id = @p0", id).Count > 0;

    /// <summary>Those that <see cref="AddJob"/> has added, the latest first.</summary>
    internal List<StoredEntry> LatestJobs(int most) =>
        Query(
                """
                SELECT id || ' ' || created || ' '
                    || COALESCE((SELECT MAX(sequence_number) FROM journal WHERE persistence_id = @p0 || id), 0)
                FROM cblp_jobs ORDER BY created DESC LIMIT @p1
                """,
                Journals.Named(""),
                most
            )
            .Select(StoredEntry.Parse)
            .OfType<StoredEntry>()
            .ToList();

    /// <summary>Gives the space of deleted jobs back, where the database does not do that by itself.</summary>
    internal virtual void Compact() { }

    /// <summary>Runs a script while no other process does, as two may be making the same store.</summary>
    internal void Define(string script) => Query($"{BeginAlone} {script} COMMIT;");

    /// <summary>The first column of an answer.</summary>
    internal List<string> Query(string sql, params object[] arguments) => QueryWithin(null, sql, arguments);

    /// <inheritdoc cref="Query"/>
    internal List<string> QueryWithin(TimeSpan? patience, string sql, params object[] arguments) =>
        Use(connection =>
        {
            using var command = Command(connection, sql, arguments);
            if (patience is { } limit)
                command.CommandTimeout = (int)Math.Ceiling(limit.TotalSeconds);
            using var reader = command.ExecuteReader();
            return reader
                .Cast<IDataRecord>()
                .Select(row => Convert.ToString(row.GetValue(0), CultureInfo.InvariantCulture) ?? "")
                .ToList();
        });

    /// <summary>SQL that begins a transaction which no other runs beside.</summary>
    private protected abstract string BeginAlone { get; }

    private protected abstract DbConnection Connect();

    private protected abstract bool HasTable(string name);

    private protected abstract bool IsTransient(Exception fault);

    /// <summary>Locks a job against other processes, in a way that ends with this one.</summary>
    /// <returns>The lock, or null if another process has it.</returns>
    private protected abstract IDisposable? TryLock(string jobId);

    /// <summary>Sets what the database must have set before its first use.</summary>
    private protected virtual void Configure() { }

    private protected static DbCommand Command(DbConnection connection, string sql, params object[] arguments)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, argument) in arguments.Index())
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"p{index}";
            parameter.Value = argument;
            command.Parameters.Add(parameter);
        }

        return command;
    }

    private protected T Use<T>(Func<DbConnection, T> action) =>
        Guarded(() =>
        {
            using var connection = Connect();
            return action(connection);
        });

    // Two writers would tangle one journal.
    private void Claim(string jobId) =>
        _jobLocks.Push(
            Guarded(() => TryLock(jobId))
                ?? throw new StoreException(Name, "the job to be resumed is still running in another process")
        );

    private T Guarded<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception fault) when (IsTheStores(fault))
        {
            // Npgsql itself says only that the handshake failed.
            var cause = fault.InnerException is AuthenticationException tls ? tls.Message : fault.Message;
            throw new StoreException(Name, cause.TrimEnd('.')) { IsTransient = IsTransient(fault) };
        }
    }

    /// <summary>Npgsql finds settings that do not go together only when it connects.</summary>
    private static bool IsTheStores(Exception fault) =>
        fault is DbException or IOException or UnauthorizedAccessException or TimeoutException or SocketException
        || fault is ArgumentException or NotSupportedException;
}

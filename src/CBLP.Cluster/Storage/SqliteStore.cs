using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace CBLP.Cluster.Storage;

/// <param name="path">The file.</param>
/// <param name="isOnNetwork">Whether a folder is on another machine.</param>
internal sealed class SqliteStore(string path, Func<string, bool>? isOnNetwork = null) : JobStore
{
    private const int Busy = 5,
        Locked = 6;

    private const long LeastFreedBytes = 1 << 18,
        MostRewrittenBytes = 1 << 27;

    public override string Name { get; } =
        path.Length > 0 ? Path.GetFullPath(path) : throw new FormatException("must be a file or a postgres:// URL");

    internal override string ConnectionString => new SqliteConnectionStringBuilder { DataSource = Name }.ToString();

    internal override string Provider => LinqToDB.ProviderName.SQLiteMS;

    internal override string Clock => "CAST(unixepoch('subsec') * 1000 AS BIGINT)";

    internal override string FenceTriggers =>
        $"""
            CREATE TRIGGER IF NOT EXISTS cblp_fence BEFORE INSERT ON tags WHEN NEW.tag LIKE '{Fence.TokenPrefix}%'
            BEGIN
                SELECT RAISE(ABORT, '{Fence.Refusal}') WHERE NOT EXISTS ({Fence.RowWith("NEW.tag")});
                SELECT RAISE(IGNORE);
            END;
            """;

    private protected override string BeginAlone => "BEGIN IMMEDIATE;";

    /// <summary>The file behind any symbolic links, as SQLite finds it.</summary>
    private string RealPath => Use(connection => connection.DataSource);

    /// <summary>Free pages are used again. Once most are free the file is written anew, unless that would hold it for long.</summary>
    internal override void Compact()
    {
        long Pragma(string name) => long.Parse(Query($"PRAGMA {name}")[0], provider: null);
        var (pageSize, free) = (Pragma("page_size"), Pragma("freelist_count"));
        var used = Pragma("page_count") - free;
        if (free > used && free * pageSize > LeastFreedBytes && used * pageSize < MostRewrittenBytes)
            Query("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)");
    }

    private protected override DbConnection Connect()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Name) ?? Name);
        var connection = new SqliteConnection(ConnectionString);
        connection.Open();
        return connection;
    }

    private protected override bool HasTable(string name) =>
        Query("SELECT name FROM sqlite_master WHERE name = @p0", name).Count > 0;

    private protected override bool IsTransient(Exception fault) =>
        fault is SqliteException { SqliteErrorCode: Busy or Locked };

    /// <summary>
    /// With a write-ahead log, the readers and the writer of several processes do not block each other. It needs
    /// shared memory, which machines that share a folder do not have.
    /// </summary>
    private protected override void Configure()
    {
        var folder = Path.GetDirectoryName(RealPath)!;
        Query($"PRAGMA journal_mode = {((isOnNetwork ?? NetworkFolder.Holds)(folder) ? "DELETE" : "WAL")}");
    }

    private protected override IDisposable? TryLock(string jobId)
    {
        var file = $"{RealPath}-{jobId}.lock";
        try
        {
            return File.OpenHandle(
                file,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException) when (File.Exists(file))
        {
            return null;
        }
    }
}

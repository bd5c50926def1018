using Akka.Configuration;
using Akka.Persistence.Sql;
using CBLP.Cluster.Storage;

namespace CBLP.Cluster.Hosting;

internal static class AkkaSettings
{
    /// <summary>common.conf, with this store and this log level.</summary>
    public static Config For(JobStore store, bool verbose)
    {
        using var common = new StreamReader(typeof(AkkaSettings).Assembly.GetManifestResourceStream("common.conf")!);
        var database = $$"""{ connection-string = {{Quoted(store.ConnectionString)}}, provider-name = {{Quoted(store.Provider)}} }""";
        return ConfigurationFactory.ParseString($"""
            {common.ReadToEnd()}
            akka.loglevel = {(verbose ? "INFO" : "OFF")}
            akka.persistence.journal.sql {database}
            akka.persistence.snapshot-store.sql {database}
            """).WithFallback(SqlPersistence.DefaultConfiguration);
    }

    /// <summary>A user's path or password must stay text, whatever HOCON would make of its characters.</summary>
    private static string Quoted(string text) => $"\"{string.Concat(text.Select(letter => char.IsAsciiLetterOrDigit(letter) ? $"{letter}" : $"\\u{(int)letter:x4}"))}\"";
}

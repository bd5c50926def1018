using System.Text.RegularExpressions;
using Npgsql;

namespace CBLP.Cluster.Storage;

/// <summary>
/// A PostgreSQL server, named by a libpq URL, by libpq's <c>host=… password=…</c>, or by ADO.NET's
/// <c>Host=…;Password=…</c>. Any part of a mistyped address may be part of its password, so no message quotes one.
/// </summary>
internal sealed partial record PostgresAddress(NpgsqlConnectionStringBuilder Settings, ImmutableArray<string> Warnings)
{
    private const string Forms =
        "must be a file, a URL like postgres://user:password@host:5432/database, "
        + "or settings like \"host=db user=cblp dbname=jobs\"";

    /// <summary>The address without its user and password.</summary>
    public string Name
    {
        get
        {
            var host = Settings.Host!;
            var hasPorts = host.Contains(',', StringComparison.Ordinal);
            return $"postgres://{host}{(hasPorts ? "" : $":{Settings.Port}")}/{Settings.Database}";
        }
    }

    /// <returns>Null if it is the name of a file.</returns>
    /// <exception cref="FormatException">It is neither a valid address nor fit to be a file's name.</exception>
    public static PostgresAddress? Parse(string address, Func<string, string?>? environment = null)
    {
        environment ??= Environment.GetEnvironmentVariable;
        var text = address.Trim().Trim('"');
        if (LibpqSyntax.IsUrl(text))
            return PostgresOptions.Apply(LibpqSyntax.ParseUrl(text), environment);
        var hasPassword = PasswordSetting().IsMatch(text);
        if (!hasPassword && !StartsWithServerSetting().IsMatch(text))
            return LooksLikeUrl().IsMatch(text) ? throw new FormatException(Forms) : null;

        // The first release took such an address for a file's name, so there may be a file with jobs in it.
        var fileExists = File.Exists(address);
        if (fileExists && !hasPassword)
            return null;
        var server = PostgresOptions.Apply(
            IsAdoNet(text) ? ParseAdoNet(text) : LibpqSyntax.ParseSettings(text),
            environment
        );
        const string StrayFile =
            "a SQLite file is named after this address, password and all; "
            + "rename it and give it as --store if you need its jobs, or else delete it";
        return fileExists ? server with { Warnings = [.. server.Warnings, StrayFile] } : server;
    }

    /// <summary>Whether a text has what may be a password, as an address or a part of one does.</summary>
    public static bool MayHoldPassword(string text) => PasswordSetting().IsMatch(text) || LoginPart().IsMatch(text);

    /// <summary>It is ADO.NET's if a semicolon and one of its keys come before a second setting of libpq's.</summary>
    private static bool IsAdoNet(string text)
    {
        var semicolon = SemicolonAndKey().Match(text);
        var space = SpaceAndKey().Match(text, text.IndexOf('=', StringComparison.Ordinal));
        var isKnownKey = new NpgsqlConnectionStringBuilder().ContainsKey(semicolon.Groups["key"].Value.Trim());
        return semicolon.Success && (!space.Success || (semicolon.Index < space.Index && isKnownKey));
    }

    private static List<(string Key, string Value)> ParseAdoNet(string text)
    {
        try
        {
            var settings = new System.Data.Common.DbConnectionStringBuilder { ConnectionString = text };
            return [.. settings.Keys.Cast<string>().Select(key => (key, (string)settings[key]))];
        }
        catch (ArgumentException)
        {
            throw new FormatException("is not a valid connection string; put a value with a semicolon in quotes");
        }
    }

    [GeneratedRegex(@"(password|pwd|psw)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordSetting();

    [GeneratedRegex(
        @"\A(host|hostaddr|server|port|dbname|database|user|username|user id|uid|service|sslmode|ssl mode)\s*=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StartsWithServerSetting();

    /// <summary>Another scheme, a slash too few, or a login with no scheme.</summary>
    [GeneratedRegex(@"://|\Apostgres(ql)?:|\A[^/\\:]+:/?[^/\\]*@", RegexOptions.IgnoreCase)]
    private static partial Regex LooksLikeUrl();

    [GeneratedRegex(@"(://|\A)[^/\\:]*:[^\\]*@")]
    private static partial Regex LoginPart();

    [GeneratedRegex(@";\s*((?<key>[a-z][a-z _]*)=|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex SemicolonAndKey();

    [GeneratedRegex(@"\s[a-z_]+\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex SpaceAndKey();
}

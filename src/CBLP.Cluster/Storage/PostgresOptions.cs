using System.Globalization;
using Npgsql;

namespace CBLP.Cluster.Storage;

/// <summary>Turns libpq's options into Npgsql's. Npgsql's own are taken as they are.</summary>
internal static class PostgresOptions
{
    private const int ConnectSeconds = 5,
        LongestConnectSeconds = 1024;

    /// <summary>Options that differ only in their names, and in the hyphens of their values.</summary>
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["application_name"] = "Application Name",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["sslnegotiation"] = "SSL Negotiation",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["krbsrvname"] = "Kerberos Service Name",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    /// <summary>Tuning that Npgsql does not have, and that nothing depends on. It always speaks UTF-8.</summary>
    private static readonly string[] Unneeded =
    [
        "client_encoding",
        "keepalives_count",
        "tcp_user_timeout",
        "sslcompression",
        "sslsni",
        "gsslib",
        "gssdelegation",
        "min_protocol_version",
        "max_protocol_version",
    ];

    /// <summary>Options that Npgsql does not have, and that a user may be counting on.</summary>
    private static readonly string[] Unsupported =
    [
        "sslcrl",
        "sslcrldir",
        "sslcertmode",
        "sslkeylogfile",
        "ssl_min_protocol_version",
        "ssl_max_protocol_version",
        "requirepeer",
        "replication",
        "scram_client_key",
        "scram_server_key",
        "oauth_issuer",
        "oauth_client_id",
        "oauth_client_secret",
        "oauth_scope",
    ];

    /// <summary>libpq's variables, with their options. Npgsql reads those for the login by itself.</summary>
    private static readonly Dictionary<string, string> Variables = new()
    {
        ["PGSERVICE"] = "service",
        ["PGHOST"] = "host",
        ["PGHOSTADDR"] = "hostaddr",
        ["PGPORT"] = "port",
        ["PGDATABASE"] = "dbname",
        ["PGCONNECT_TIMEOUT"] = "connect_timeout",
        ["PGTARGETSESSIONATTRS"] = "target_session_attrs",
        ["PGLOADBALANCEHOSTS"] = "load_balance_hosts",
        ["PGREQUIRESSL"] = "requiressl",
        ["PGSSLMODE"] = "sslmode",
        ["PGSSLROOTCERT"] = "sslrootcert",
        ["PGCHANNELBINDING"] = "channel_binding",
        ["PGGSSENCMODE"] = "gssencmode",
        ["PGKRBSRVNAME"] = "krbsrvname",
        ["PGSSLCRL"] = "sslcrl",
        ["PGSSLCRLDIR"] = "sslcrldir",
        ["PGSSLCERTMODE"] = "sslcertmode",
        ["PGSSLMINPROTOCOLVERSION"] = "ssl_min_protocol_version",
        ["PGSSLMAXPROTOCOLVERSION"] = "ssl_max_protocol_version",
        ["PGREQUIREPEER"] = "requirepeer",
    };

    private static readonly string[] ServerKeys = ["host", "server", "hostaddr", "port", "service"];

    /// <param name="given">In their order, where a later one replaces an earlier one.</param>
    /// <param name="environment">Gives a variable's value.</param>
    /// <exception cref="FormatException">One is unknown, or its value is not valid.</exception>
    public static PostgresAddress Apply(List<(string Key, string Value)> given, Func<string, string?> environment)
    {
        // As in libpq, the address counts before its service, and that before the environment.
        List<(string Key, string Value)> options =
        [
            .. Variables
                .Select(variable => (Key: variable.Value, Value: environment(variable.Key) ?? ""))
                .Where(option => option.Value != ""),
        ];
        var afterVariables = options.Count;
        options.AddRange(given.Select(option => (option.Key.ToLowerInvariant(), option.Value)));
        if (options.FindLast(option => option.Key == "service").Value is { Length: > 0 } service)
            options.InsertRange(afterVariables, PostgresServices.Read(service));

        var settings = new NpgsqlConnectionStringBuilder
        {
            Timeout = ConnectSeconds,
            GssEncryptionMode = GssEncryptionMode.Disable,
            NoResetOnClose = true,
        };
        var ignored = ServerKeys.Concat(Unneeded).Concat(Unsupported).ToHashSet();
        foreach (var (key, value) in options.Where(option => option.Value.Length > 0 && !ignored.Contains(option.Key)))
            Set(settings, key, value);
        SetVerification(settings, environment("HOME"));
        SetServers(settings, options);

        var warnings = options
            .Select(option => option.Key)
            .Intersect(Unsupported)
            .Select(key => $"the store's option {key} is not supported, and has no effect");
        return new PostgresAddress(settings, [.. warnings]);
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string key, string value)
    {
        var (name, translated) = Translate(key, value, settings);
        if (!settings.ContainsKey(name))
        {
            throw new FormatException(
                "has an option that neither libpq nor Npgsql knows; check their spelling, and the password's quoting"
            );
        }

        try
        {
            settings[name] = translated;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or OverflowException)
        {
            throw new FormatException($"the value of the option \"{key}\" is not valid");
        }
    }

    private static (string Name, object? Value) Translate(
        string key,
        string value,
        NpgsqlConnectionStringBuilder settings
    ) =>
        (key, value) switch
        {
            ("sslmode" or "ssl mode", _) => ("SSL Mode", value.Replace("-", "", StringComparison.Ordinal)),
            ("ssl" or "requiressl", "true" or "1") => ("SSL Mode", SslMode.Require),
            ("ssl" or "requiressl", "false" or "0") => ("SSL Mode", SslMode.Prefer),

            ("sslrootcert", _) => ("Root Certificate", value),
            ("connect_timeout", _) => ("Timeout", Seconds(value)),
            ("fallback_application_name", _) => ("Application Name", settings.ApplicationName ?? value),
            ("keepalives", _) => ("TCP Keepalive", value != "0"),
            ("load_balance_hosts", _) => ("Load Balance Hosts", value == "random"),
            ("require_auth", _) => ("Require Auth", value.Replace("-", "", StringComparison.Ordinal)),
            _ => (Renamed.GetValueOrDefault(key, key), value),
        };

    /// <summary>Under "require", libpq verifies the server if it has an authority to do so. Npgsql never does.</summary>
    private static void SetVerification(NpgsqlConnectionStringBuilder settings, string? home)
    {
        var hasAuthority = settings.RootCertificate is not null || File.Exists($"{home}/.postgresql/root.crt");
        if (settings.SslMode == SslMode.Require && hasAuthority)
            settings.SslMode = SslMode.VerifyCA;

        // The system's authorities vouch for anyone, so libpq checks the server's name with them.
        if (settings.RootCertificate == "system")
            (settings.SslMode, settings.RootCertificate) = (SslMode.VerifyFull, null);
    }

    /// <summary>To libpq, zero or less means no limit.</summary>
    private static object Seconds(string value) =>
        int.TryParse(value, CultureInfo.InvariantCulture, out var seconds)
            ? Math.Clamp(seconds, 0, LongestConnectSeconds)
            : value;

    private static void SetServers(NpgsqlConnectionStringBuilder settings, List<(string Key, string Value)> options)
    {
        string[]? Listed(params string[] keys) =>
            options.FindLast(option => keys.Contains(option.Key) && option.Value.Length > 0).Value?.Split(',');

        // libpq connects to hostaddr, and checks a certificate against host. Npgsql has one name for both.
        var (names, addresses) = (Listed("host", "server"), Listed("hostaddr"));
        var hosts = (settings.SslMode == SslMode.VerifyFull ? names ?? addresses : addresses ?? names) ?? [""];
        var ports = Listed("port") ?? [""];
        if (ports.Length > 1 && ports.Length != hosts.Length)
            throw new FormatException("must have one port for all its hosts, or one for each");

        var servers = hosts.Select((host, index) => Server(host.Trim(), ports[index % ports.Length])).ToList();
        if (servers is [var only])
        {
            (settings.Host, settings.Port) = only;

            // Npgsql refuses to choose among one.
            settings.TargetSessionAttributes = null;
        }
        else
        {
            settings.Host = string.Join(',', servers.Select(server => $"{Bracketed(server.Host)}:{server.Port}"));
            if (settings.TargetSessionAttributes is null or "any")
                settings.TargetSessionAttributes = "read-write";
        }
    }

    private static (string Host, int Port) Server(string host, string port)
    {
        // ADO.NET writes the port after the host.
        if (host.Split(':') is [var name, var ownPort])
            (host, port) = (name, ownPort);
        host = host.Length > 0 ? host.Trim('[', ']') : DefaultHost();
        port = port.Length > 0 ? port : $"{NpgsqlConnection.DefaultPort}";
        if (host[0] != '/' && Uri.CheckHostName(host.Split('%')[0]) == UriHostNameType.Unknown)
            throw new FormatException("has a host that is neither a name, an address nor a socket's folder");
        return ushort.TryParse(port, CultureInfo.InvariantCulture, out var number) && number > 0
            ? (host, number)
            : throw new FormatException("has a port that is not a number from 1 to 65535");
    }

    /// <summary>As libpq finds it on Debian and Fedora, and elsewhere over TCP.</summary>
    private static string DefaultHost() =>
        Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql" : "localhost";

    private static string Bracketed(string host) => host.Contains(':', StringComparison.Ordinal) ? $"[{host}]" : host;
}

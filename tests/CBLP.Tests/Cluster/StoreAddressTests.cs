using CBLP.Cluster.Storage;
using Npgsql;

namespace CBLP.Tests.Cluster;

public sealed class StoreAddressTests
{
    private static NpgsqlConnectionStringBuilder Settings(string address) => PostgresAddress.Parse(address)!.Settings;

    [Theory]
    [InlineData("postgres://me:a+b%20c;d@db:6432/jobs")]
    [InlineData("postgresql://me:a%2Bb%20c%3Bd@db:6432/jobs")]
    [InlineData("postgres:///jobs?host=db&port=6432&user=me&password=a+b%20c;d")]
    [InlineData("host=db port=6432 dbname=jobs user=me password='a+b c;d'")]
    [InlineData(@" password = a+b\ c;d  host=db port=6432 dbname=jobs user=me ")]
    [InlineData("Host=db;Port=6432;Database=jobs;Username=me;Password=\"a+b c;d\";")]
    [InlineData("Server=db:6432; User Id=me; Password='a+b c;d'; Database=jobs")]
    [InlineData("Application Name=my app;Host=db;Port=6432;Database=jobs;Username=me;Password='a+b c;d'")]
    public void Every_form_names_the_same_server_and_shows_no_password(string address)
    {
        var settings = Settings(address);
        Assert.Equal(("me", "a+b c;d"), (settings.Username, settings.Password));
        Assert.Equal("postgres://db:6432/jobs", JobStore.At(address).Name);
    }

    [Fact]
    public void The_options_of_libpq_take_effect()
    {
        var settings = Settings(
            "postgres://me@a,b:6432,[::1]:7/jobs?sslmode=verify-full&connect_timeout=9&application_name=night%20shift"
                + "&sslrootcert=/ca.crt&target_session_attrs=primary&options=-c%20search_path%3Dcblp&keepalives=1"
        );
        Assert.Equal("a:5432,b:6432,[::1]:7", settings.Host);
        Assert.Equal((SslMode.VerifyFull, "/ca.crt"), (settings.SslMode, settings.RootCertificate));
        Assert.Equal((9, "night shift"), (settings.Timeout, settings.ApplicationName));
        Assert.Equal(("primary", "-c search_path=cblp"), (settings.TargetSessionAttributes, settings.Options));
        Assert.Equal("/run/postgresql", Settings("postgres://%2Frun%2Fpostgresql/jobs").Host);
        Assert.Contains("sslcrl", Assert.Single(JobStore.At("postgres://db/jobs?sslcrl=list").Warnings));
    }

    [Theory]
    [InlineData("sslmode=require", SslMode.Require)]
    [InlineData("sslmode=require&sslrootcert=/ca.crt", SslMode.VerifyCA)]
    [InlineData("sslrootcert=/ca.crt&ssl=true", SslMode.VerifyCA)]
    [InlineData("sslrootcert=system&sslmode=require", SslMode.VerifyFull)]
    public void With_an_authority_the_server_is_verified(string options, SslMode mode) =>
        Assert.Equal(mode, PostgresAddress.Parse($"postgres://db/jobs?{options}", _ => null)!.Settings.SslMode);

    [Fact]
    public void The_variables_of_libpq_give_what_the_address_does_not()
    {
        Dictionary<string, string> variables = new()
        {
            ["PGHOST"] = "far",
            ["PGPORT"] = "6432",
            ["PGDATABASE"] = "other",
            ["PGSSLMODE"] = "require",
            ["PGSSLROOTCERT"] = "/ca.crt",
        };
        (string, SslMode) Read(string address)
        {
            var server = PostgresAddress.Parse(address, variables.GetValueOrDefault)!;
            return (server.Name, server.Settings.SslMode);
        }

        Assert.Equal(("postgres://far:6432/other", SslMode.VerifyCA), Read("postgres://"));
        Assert.Equal(("postgres://db:7/jobs", SslMode.Disable), Read("postgres://db:7/jobs?sslmode=disable"));
        Assert.Equal(("postgres://db:6432/jobs", SslMode.VerifyCA), Read("Host=db;Database=jobs"));
    }

    [Fact]
    public void A_failover_is_worth_waiting_for()
    {
        using var postgres = new Postgres();
        postgres.Rows("ALTER ROLE cblp SET default_transaction_read_only = on");
        var port = new Uri(postgres.Url).Port;
        using var store = JobStore.At(postgres.Url.Replace($":{port}/", $":{port},localhost:{port}/"));
        var away = Assert.Throws<StoreException>(store.Reach);
        Assert.Equal(("No suitable host was found", true), (away.Cause, away.IsTransient));
    }

    [Theory]
    [InlineData("postgres://me:sec/ret@db/jobs")]
    [InlineData("postgres://me:12/secret@db/jobs")]
    [InlineData("postgres://me@db/jobs?password=a&secret")]
    [InlineData("postgres://me@db/jobs?password=a&secret=b")]
    [InlineData("postgres:/me:secret@db/jobs")]
    [InlineData("mysql://me:secret@db/jobs")]
    [InlineData("me:secret@db/jobs")]
    [InlineData("host=db password=my secret")]
    [InlineData("host=db password='secret")]
    [InlineData("Host=db;Password=a;secret")]
    [InlineData("Host=db;Port=secret")]
    public void A_mistyped_address_is_refused_and_not_quoted(string address) =>
        Assert.DoesNotMatch("sec|ret", Assert.Throws<FormatException>(() => JobStore.At(address)).Message);

    [Theory]
    [InlineData("jobs.db")]
    [InlineData("run=3.db")]
    [InlineData("folder/me@work; two.db")]
    [InlineData("postgres")]
    public void Anything_else_is_a_file(string path) => Assert.Equal(Path.GetFullPath(path), JobStore.At(path).Name);

    [Fact]
    public void A_store_in_a_network_folder_has_no_write_ahead_log()
    {
        using var scratch = new Scratch();
        string ModeOf(string file, Func<string, bool>? isOnNetwork)
        {
            using var store = new SqliteStore(scratch[file], isOnNetwork);
            store.Prepare();
            return store.Query("PRAGMA journal_mode")[0];
        }

        Assert.Equal(["wal", "delete"], [ModeOf("local.db", null), ModeOf("shared.db", _ => true)]);
        Assert.True(
            NetworkFolder.IsShared(DriveType.Network, "nfs") && NetworkFolder.IsShared(DriveType.Fixed, "fuse.sshfs")
        );
        Assert.False(NetworkFolder.IsShared(DriveType.Fixed, "fuseblk"));
    }
}

using System.Net.Http.Json;
using System.Text.Json.Nodes;
using CBLP.Cluster.Storage;
using CBLP.Formats.Json;
using CBLP.Tests.EndToEnd;

namespace CBLP.Tests.Serve;

/// <summary>A server's SQLite store, when it is damaged and when its jobs grow old.</summary>
public sealed class StoreUpkeepTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public StoreUpkeepTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These start the server through env.");

    private string StorePath => _scratch["cblp/jobs.db"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Entries_that_cannot_be_read_leave_the_others_in_the_list()
    {
        var solved = await CblpProcess.RunAsync(
            _scratch,
            "solve",
            Problems.ExamplePath("stack"),
            "--units",
            "1",
            "--store",
            StorePath
        );
        Assert.True(solved.Code == 0, solved.Errors);
        using (var first = await ServeProcess.StartAsync(_scratch))
        {
            foreach (var id in (string[])["sound", "foreign"])
                await PutAsync(first, id, Problems.Stack(20, 2));
            await first.PressCtrlCAsync();
        }

        // The rows of cblp_jobs are the jobs of `cblp solve`. No serializer has the number 4242.
        using var store = JobStore.At(StorePath);
        var local = Assert.Single(store.Query("SELECT id FROM cblp_jobs"));
        store.Query(
            """
            INSERT INTO cblp_jobs VALUES ('undated', '', 'yesterday'), ('early', '', -1), ('unwritten', '', 1);
            UPDATE journal SET identifier = 4242 WHERE persistence_id GLOB 'job-foreign*';
            UPDATE snapshot SET serializer_id = 4242 WHERE persistence_id GLOB 'job-foreign*'
            """
        );

        using var second = await ServeProcess.StartAsync(_scratch);
        var jobs = (await Eventually.Get(() => ListAsync(second))).ToDictionary(job => (string)job!["id"]!);
        var locals = await second.Http.GetFromJsonAsync<JsonArray>("v1/local-jobs");
        Assert.Equal(local, (string?)Assert.Single(locals!)!["id"]);
        Assert.Equal(["sound", "foreign"], jobs.Keys);
        Assert.NotEqual("failed", (string?)jobs["sound"]!["state"]);
        Assert.Contains("its journal cannot be read", (string?)jobs["foreign"]!["note"]);
    }

    [Fact]
    public async Task The_file_shrinks_once_old_jobs_are_removed()
    {
        long Bytes() => new FileInfo(StorePath).Length;
        var objects = Enumerable.Range(1, 5_000).Select(i => new LayoutObject($"part {i}", 1 + i / 1e4, 1, i));
        var large = new Problem(new Cylinder([1]), Objective.Radius, objects);
        using (var first = await ServeProcess.StartAsync(_scratch))
        {
            foreach (var id in (string[])["a", "b", "c", "d"])
            {
                await PutAsync(first, id, large);
                (await first.Http.PostAsync($"v1/jobs/{id}/cancel", null)).EnsureSuccessStatusCode();
            }

            await first.PressCtrlCAsync();
        }

        using (var store = JobStore.At(StorePath))
            store.Query("PRAGMA wal_checkpoint(TRUNCATE)");

        // Each object has at least a radius, a height and a mass of eight bytes.
        var full = Bytes();
        Assert.InRange(full, 4 * 5_000 * 24, long.MaxValue);

        using var second = await ServeProcess.StartAsync(_scratch, program: null, "--keep", "1s");
        await Eventually.Get(() => ListAsync(second), jobs => jobs.Count == 0);
        await Eventually.See(Bytes, bytes => bytes < full / 4);
        await PutAsync(second, "later", Problems.Stack(20, 2));
        Assert.Equal("later", (string?)Assert.Single(await ListAsync(second))!["id"]);
    }

    private static async Task<JsonArray> ListAsync(ServeProcess serve) =>
        (await serve.Http.GetFromJsonAsync<JsonArray>("v1/jobs"))!;

    private static async Task PutAsync(ServeProcess serve, string id, Problem problem)
    {
        var body = new JsonObject { ["problem"] = JsonNode.Parse(ProblemWriter.ToUtf8(problem)), ["seconds"] = 600 };
        await Eventually.Get(async () =>
            (await serve.Http.PutAsJsonAsync($"v1/jobs/{id}", body)).EnsureSuccessStatusCode()
        );
    }
}

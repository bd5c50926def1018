using System.Net;
using System.Net.Sockets;
using System.Text;

namespace CBLP.Tests.Serve;

public sealed class LoadTests : IDisposable
{
    private const int Megabyte = 1 << 20;

    private readonly Scratch _scratch = new();

    public LoadTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These start the server through env.");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Large_bodies_beyond_the_queue_are_told_to_come_back_while_small_ones_and_exports_go_on()
    {
        using var serve = await ServeProcess.StartAsync(_scratch);

        // One is being read and eight wait, so the tenth is refused, whichever that is.
        string[] routes = ["POST /v1/readings", "PUT /v1/jobs/a/files", "PUT /v1/jobs/b"];
        var clients = Enumerable
            .Range(0, 10)
            .Select(index => Announce(serve, routes[index % 3], 60 * Megabyte))
            .ToList();
        var refusal = await Task.WhenAny(clients.Select(FinalAnswerAsync)).Unwrap().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.StartsWith("HTTP/1.1 503", refusal);
        Assert.Contains("Retry-After: 2", refusal);
        Assert.Matches("\"detail\":\"this node (is busy with large requests|has too many uploads)", refusal);
        Assert.DoesNotMatch(@"System\.|Microsoft\.|Akka\.|CBLP\.|Exception", refusal);

        await Eventually.Get(
            async () => (await serve.Http.PutAsync("v1/jobs/small/files", Table())).StatusCode,
            status => status == HttpStatusCode.OK
        );
        using var export = await Eventually.Get(
            () => serve.Http.GetAsync("v1/jobs/small/exports/step"),
            answer => answer.IsSuccessStatusCode
        );
        Assert.True(export.Headers.TransferEncodingChunked);
        Assert.EndsWith("END-ISO-10303-21;\n", await export.Content.ReadAsStringAsync());

        // Clients that leave give up their turns.
        clients.ForEach(client => client.Dispose());
        var large = Table($"{new string('#', 99)}\n", 3 * Megabyte / 100);
        await Eventually.Get(
            async () => (await serve.Http.PostAsync("v1/readings", large)).StatusCode,
            status => status == HttpStatusCode.OK
        );
    }

    [Fact]
    public async Task A_huge_text_beside_the_problem_gets_a_short_refusal()
    {
        using var serve = await ServeProcess.StartAsync(_scratch);
        var huge = new string('1', 3 * Megabyte);
        async Task<string> RefusalAsync(string member)
        {
            var body = new StringContent($"{{\"problem\": {{}}, {member}}}", null, "application/json");
            using var answer = await serve.Http.PutAsync("v1/jobs/a", body);
            Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
            return await answer.Content.ReadAsStringAsync();
        }

        Assert.Contains("partition: is over the limit of 2 MB", await RefusalAsync($"\"partition\": \"{huge}\""));
        var unknownKey = await RefusalAsync($"\"{huge}\": 1");
        Assert.Contains("the body is not valid at $.111", unknownKey);
        Assert.InRange(unknownKey.Length, 0, Megabyte);
    }

    private static MultipartFormDataContent Table(string row = "b,2\n", int rows = 1) =>
        new()
        {
            { new StringContent($"Part,Dia\na,1\n{string.Concat(Enumerable.Repeat(row, rows))}"), "file", "t.csv" },
        };

    /// <summary>Sends the headers of a request, and none of its body.</summary>
    private static TcpClient Announce(ServeProcess serve, string route, int bytes)
    {
        var client = new TcpClient(serve.Url.Host, serve.Url.Port);
        var type = route.EndsWith('b') ? "application/json" : "multipart/form-data; boundary=b";
        var headers = $"Host: {serve.Api}\r\nContent-Type: {type}\r\nContent-Length: {bytes}\r\nExpect: 100-continue";
        client.GetStream().Write(Encoding.ASCII.GetBytes($"{route} HTTP/1.1\r\n{headers}\r\n\r\n"));
        return client;
    }

    /// <summary>The headers and the body, which ends with an empty chunk, of the answer after any "100 Continue".</summary>
    private static async Task<string> FinalAnswerAsync(TcpClient client)
    {
        var (buffer, text) = (new byte[4096], "");
        while (!text.EndsWith("\r\n0\r\n\r\n", StringComparison.Ordinal))
        {
            var count = await client.GetStream().ReadAtLeastAsync(buffer, minimumBytes: 1);
            text += Encoding.ASCII.GetString(buffer, 0, count);
        }

        return text[text.LastIndexOf("HTTP/1.1", StringComparison.Ordinal)..];
    }
}

using System.Diagnostics;
using System.Net;
using System.Text;
using CBLP.Formats.Json;
using CBLP.Tests.Formats;

namespace CBLP.Tests.Nodes;

public sealed class LivePageTests : ClusterTest
{
    [Fact]
    public async Task The_live_page_is_behind_the_token_and_follows_the_incumbent_in_chromium()
    {
        const string Token = "a-token-of-enough-letters";
        string[] withToken = ["--token-file", Scratch.Write("token", Token)];
        var (node, awkward) = (Start(Scratch["jobs.db"], null, withToken), ExportTests.Awkward);
        using var http = new HttpClient { BaseAddress = node.Url };
        await Eventually.Get(() => Run(["console", node.Api, "job", "list", .. withToken]), ending => ending.Code == 0);
        foreach (var path in (string[])["/", "/live/any"])
            Assert.Equal(HttpStatusCode.Unauthorized, (await http.GetAsync(path)).StatusCode);

        // Every rule and a design go through the cluster.
        using (var design = File.Create(Scratch["design.json"]))
            ResultWriter.Write(design, awkward, TimeSpan.Zero);
        var problem = Scratch.Write("awkward.json", Encoding.UTF8.GetString(ProblemWriter.ToUtf8(awkward.Problem)));
        var solved = await Run([
            "solve",
            problem,
            "--cluster",
            node.Api,
            "--from",
            "design.json",
            "--units",
            "1",
            "--out",
            "-",
            .. withToken,
        ]);
        Assert.InRange(
            ResultReader.ParseVerified(solved.Output, "result", awkward.Problem).ValidValue(),
            0,
            awkward.Best!.Value
        );

        using var browser = Process.Start(
            new ProcessStartInfo("node", [PageVisit.Script, node.Url.AbsoluteUri, "--live", "--token", Token])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        Assert.Equal("watching", await browser.StandardError.ReadLineAsync());
        var large = Scratch.Write("large.json", Encoding.UTF8.GetString(ProblemWriter.ToUtf8(Problems.Stack(400, 2))));
        await Run(["solve", large, "--cluster", node.Api, "--time", "1h", "--detach", .. withToken]);

        var (output, errors) = (browser.StandardOutput.ReadToEndAsync(), await browser.StandardError.ReadToEndAsync());
        Assert.Equal("", errors);
        var visit = PageVisit.Checked(await output, awkward.Problem);
        Assert.Equal(["problem", awkward.Problem.Name], visit.Jobs!);
        Assert.Equal([node.Listen], visit.Nodes!);
        Assert.True(visit.Values![1] < visit.Values[0]);
    }
}

namespace CBLP.Tests.Serve;

/// <summary>The cases of tests/outside/page, one for each way in which the page could go wrong.</summary>
public sealed class PageCaseTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public PageCaseTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "The browsers are installed only there.");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task All_hold_in_chromium_with_the_jobs_in_postgresql()
    {
        using var postgres = new Postgres();
        using var serve = await ServeProcess.StartAsync(_scratch, null, "--store", postgres.Url);
        RunCases(serve, "chromium");
    }

    [Fact]
    public async Task Those_that_depend_on_the_browser_hold_in_firefox()
    {
        using var serve = await ServeProcess.StartAsync(_scratch);
        RunCases(serve, "firefox", "--few");
    }

    [Theory]
    [InlineData("src/CBLP.Node/Page")]
    [InlineData("tests/outside/page")]
    public void The_scripts_agree_with_their_types(string folder) =>
        Shell.Run(Shell.InRepository("tests/outside/node_modules/.bin/tsc"), "-p", Shell.InRepository(folder));

    private static void RunCases(ServeProcess serve, params string[] arguments)
    {
        var script = Shell.InRepository("tests/outside/page/run.js");
        var log = Shell.Run(["node", "--test-reporter=tap", script, serve.Url.AbsoluteUri, .. arguments]);
        Assert.Matches("# pass [1-9]", log);
    }
}

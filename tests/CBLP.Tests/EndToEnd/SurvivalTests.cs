using System.Globalization;
using System.Text.RegularExpressions;
using CBLP.Formats.Json;

namespace CBLP.Tests.EndToEnd;

public sealed partial class SurvivalTests : IDisposable
{
    /// <summary>Values are announced to eight digits.</summary>
    private const double Rounding = 1e-7;

    private static readonly string Stack = Problems.ExamplePath("stack");
    private readonly Scratch _scratch = new();

    public SurvivalTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These send signals and read /proc.");

    public void Dispose() => _scratch.Dispose();

    [GeneratedRegex(@"(?:radius|deviation) ([\d.]+)")]
    private static partial Regex Value();

    [GeneratedRegex(@"(\d+) unit")]
    private static partial Regex Units();

    private static double Last(Regex pattern, string text) =>
        double.Parse(pattern.Matches(text)[^1].Groups[1].Value, CultureInfo.InvariantCulture);

    private double ValidValue(string result, string? problem = null)
    {
        var claimed = ResultReader.Read(_scratch[result])!;
        Assert.Empty(claimed.Check(ProblemReader.Read(problem ?? Stack)));
        return claimed.Value!.Value;
    }

    [Fact]
    public async Task A_killed_run_resumes_from_its_last_announced_incumbent()
    {
        using var first = new CblpProcess(_scratch, ["solve", Stack, "--time", "1h", "--seed", "1"]);
        await first.AwaitLineAsync("radius 3.2");
        var helpers = first.Children();
        Signals.Send("KILL", first.Id);
        var announced = (await first.EndAsync()).Errors;

        var second = await CblpProcess.RunAsync(
            _scratch,
            "solve",
            Stack,
            "--resume",
            "--units",
            "2",
            "--out",
            "r.json"
        );
        var resumed = second.Errors.Split('\n')[0];
        Assert.StartsWith("resumed after", resumed);
        Assert.True(
            Last(Value(), resumed) <= Last(Value(), announced) && Last(Units(), resumed) >= Last(Units(), announced),
            announced + resumed
        );
        Assert.Equal(Last(Units(), resumed) + 2, Last(Units(), second.Output));
        Assert.InRange(ValidValue("r.json"), 3, Last(Value(), announced) + Rounding);
        Assert.NotEmpty(helpers);
        Assert.All(helpers, helper => Assert.Null(CblpProcess.ParentOf(helper)));
    }

    [Fact]
    public async Task A_long_run_shows_its_progress_and_is_still_there_after_a_signal()
    {
        var large = _scratch["large.json"];
        File.WriteAllBytes(large, ProblemWriter.ToUtf8(Problems.Stack(1_500, 1)));
        using var first = new CblpProcess(
            _scratch,
            ["solve", large, "--time", "1h", "--threads", "1", "--out", "a.json"]
        );
        await first.AwaitLineAsync("% cooled");
        Signals.Send("INT", first.Id);
        var stopped = await first.EndAsync();
        Assert.Equal(0, stopped.Code);

        var second = await CblpProcess.RunAsync(
            _scratch,
            "solve",
            large,
            "--resume",
            "--units",
            "30",
            "--threads",
            "1",
            "--out",
            "b.json"
        );
        Assert.Matches(@"^resumed after .* \d+% cooled\n", second.Errors);
        Assert.InRange(ValidValue("b.json", large), 0, ValidValue("a.json", large));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task A_signal_keeps_the_best_layout(string signal)
    {
        using var cblp = new CblpProcess(_scratch, ["solve", Stack, "--time", "1h", "--out", "r.json"]);
        await cblp.AwaitLineAsync("radius");
        Signals.Send(signal, cblp.Id);
        var ended = await cblp.EndAsync();
        Assert.Equal(0, ended.Code);
        Assert.InRange(ValidValue("r.json"), 3, Last(Value(), ended.Errors) + Rounding);
    }

    [Fact]
    public async Task A_killed_IPOPT_helper_is_replaced_and_the_run_goes_on()
    {
        using var cblp = new CblpProcess(
            _scratch,
            ["solve", Stack, "--strategy", "paper", "--threads", "1", "--time", "1h", "--out", "r.json", "--verbose"]
        );
        await cblp.AwaitLineAsync("radius");
        var helper = Assert.Single(cblp.Children());
        Signals.Send("KILL", helper);
        await cblp.AwaitLineAsync("An IPOPT helper died");
        await cblp.AwaitLineAsync("EXIT: Optimal Solution Found");
        Assert.NotEqual(helper, Assert.Single(cblp.Children()));
        Signals.Send("TERM", cblp.Id);
        Assert.Equal(0, (await cblp.EndAsync()).Code);
        Assert.InRange(ValidValue("r.json"), 3, 6);
    }

    [Fact]
    public async Task Two_commands_at_once_share_a_new_store()
    {
        string[] results = ["a.json", "b.json"];
        var endings = await Task.WhenAll(
            results.Select(result => CblpProcess.RunAsync(_scratch, "solve", Stack, "--units", "6", "--out", result))
        );
        Assert.All(endings, ended => Assert.True(ended.Code == 0 && !ended.Errors.Contains("warning"), ended.Errors));
        Assert.All(results, result => Assert.InRange(ValidValue(result), 3, 3.5));
    }

    [Fact]
    public async Task A_job_that_is_still_running_is_not_resumed_beside_itself()
    {
        using var first = new CblpProcess(_scratch, ["solve", Stack, "--time", "1h", "--threads", "1"]);
        await first.AwaitLineAsync("radius");
        var second = await CblpProcess.RunAsync(_scratch, "solve", Stack, "--resume");
        Assert.Equal(3, second.Code);
        Assert.Contains("still running in another process", second.Errors);
    }

    [Fact]
    public async Task A_store_of_format_1_opens_whole()
    {
        var problem = Problems.FixturePath("problem-1.json");
        File.Copy(Problems.FixturePath("store-1.db"), _scratch["jobs.db"]);
        var ended = await CblpProcess.RunAsync(
            _scratch,
            "solve",
            problem,
            "--store",
            "jobs.db",
            "--resume",
            "--units",
            "1",
            "--out",
            "r.json"
        );
        var stored = ResultReader.Read(Problems.FixturePath("result-1.json"))!.Value!.Value;
        var resumed = ended.Errors.Split('\n')[0];
        Assert.Equal(226, Last(Units(), resumed));
        Assert.Equal(stored, Last(Value(), resumed), Rounding);
        Assert.Contains("seed 1;", ended.Output);
        Assert.InRange(ValidValue("r.json", problem), 0, stored);
    }

    /// <summary>
    /// The first release was killed in the middle of this search, which has a hub, pins and limits on the inertia.
    /// </summary>
    [Fact]
    public async Task A_store_of_format_1_with_every_rule_resumes_and_is_no_worse()
    {
        var problem = Problems.FixturePath("problem-1-rules.json");
        File.Copy(Problems.FixturePath("store-1-rules.db"), _scratch["jobs.db"]);
        string[] arguments = ["solve", problem, "--store", "jobs.db", "--resume", "--units", "6", "--out", "r.json"];
        var ended = await CblpProcess.RunAsync(_scratch, arguments);
        var resumed = ended.Errors.Split('\n')[0];
        Assert.Equal("resumed after 20 units: inertia 1.0455193e+08", resumed);
        Assert.InRange(ValidValue("r.json", problem), 0, 1.04551935e8);
    }

    /// <summary>The release that brought boxes wrote it, for a problem with every key that it knew.</summary>
    [Fact]
    public async Task A_store_of_revision_3_resumes_and_is_no_worse()
    {
        var problem = Problems.FixturePath("problem-1-revision-3.json");
        File.Copy(Problems.FixturePath("store-1-revision-3.db"), _scratch["jobs.db"]);
        string[] arguments = ["solve", problem, "--store", "jobs.db", "--resume", "--units", "1", "--out", "r.json"];
        var ended = await CblpProcess.RunAsync(_scratch, arguments);
        Assert.StartsWith("resumed after 3 units: inertia 20395.544", ended.Errors);
        Assert.InRange(ValidValue("r.json", problem), 0, 20395.545);
    }
}

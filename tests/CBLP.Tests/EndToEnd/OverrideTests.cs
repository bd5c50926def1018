using CBLP.Formats.Files;

namespace CBLP.Tests.EndToEnd;

/// <summary>Flags and <c>--set</c> beside a problem file, and layouts that are picked by their numbers.</summary>
public sealed class OverrideTests : IDisposable
{
    private static readonly string Stack = Problems.ExamplePath("stack");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_flag_changes_only_its_own_keys_and_set_comes_last()
    {
        await Run(
            $"solve {Stack} --clearance 0.1 --set clearance.wall=0.3 --no-mass-order --max-loads 500,none,none --units 1 --out r.json"
        );

        var (before, after) = (Problems.Example("stack"), ResultFile.Read(_scratch["r.json"]).Problem);
        Assert.Equal((0.1, 0.3), GapsOf(after));
        Assert.False(after.MassOrder);
        Assert.Equal(before.Container.Shelves, after.Container.Shelves);
        Assert.Equal(before.Objects.Select(item => item.Id), after.Objects.Select(item => item.Id));
    }

    [Fact]
    public async Task An_alternative_is_exported_and_gone_on_from()
    {
        var solved = await Run(
            $"solve {Stack} --alternatives 2 --units 8 --threads 1 --seed 1 --out r.json --report r.html"
        );
        await Run("export r.json#2 --out second.dxf");
        var goneOn = await Run($"solve {Stack} --from r.json#2 --units 1");

        var value = solved.Output.Split("alternative #2: ")[1].Split('\n')[0];
        Assert.Contains($"starting from r.json#2: {value}", goneOn.Errors);
        Assert.Contains("Against the best", File.ReadAllText(_scratch["r.html"]));
    }

    private async Task<CblpProcess.Ending> Run(string line)
    {
        var ending = await CblpProcess.RunAsync(_scratch, line.Split(' '));
        Assert.True(ending.Code == 0, ending.Errors);
        return ending;
    }

    private static (double, double) GapsOf(Problem problem) => (problem.Clearance.Objects, problem.Clearance.Wall);
}

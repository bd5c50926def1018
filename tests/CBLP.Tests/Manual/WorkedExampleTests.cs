using System.Globalization;
using System.Text.RegularExpressions;

namespace CBLP.Tests.Manual;

/// <summary>
/// Follows docs/examples.md from top to bottom. An `sh` block is typed, a `diff` block is an edit of an example file,
/// and a `text` block is part of what the commands just before it print.
/// </summary>
public sealed class WorkedExampleTests : IDisposable
{
    private const string Folder = "examples";

    /// <summary>The page's figures are from longer searches than the test's.</summary>
    private const double RelativeTolerance = 0.01;

    private readonly ManualPage _page = new("docs/examples.md");
    private readonly ReadersTerminal _terminal = new();

    public void Dispose() => _terminal.Dispose();

    [Fact]
    public void Each_step_works_and_ends_as_the_page_says()
    {
        var blocks = _page.CodeBlocks.ToList();
        var printed = "";
        foreach (var (index, (language, lines)) in blocks.Index())
        {
            var shown = blocks.ElementAtOrDefault(index + 1) is ("text", var next) ? string.Join('\n', next) : "";
            if (language == "sh")
                printed += Type(lines, shown);
            else if (language == "diff")
                Edit(lines);
        }

        EndsNearThePagesFigure("inertia", printed);
        EndsNearThePagesFigure("radius", printed);
        Assert.Contains("Power unit", Written("module.html"));
        Assert.Contains("Power unit", Written("module.step"));
        Assert.Contains("Power unit", Written("changes.html"));
        Assert.Contains("Power unit", Written("built.dxf"));
        Assert.Contains("balance.tolerance.z", Written("why.json"));
        Assert.Contains("Trade-off", Written("front.html"));
        Assert.Contains("signal", Written("bundle.html"));
        Assert.All(["bus.html", "spread.html"], (string page) => Assert.Contains("magnetometer", Written(page)));
        Assert.Contains(",2600,yes,yes", Written("pallet.csv"));
    }

    private string Type(string[] commands, string shown)
    {
        var exitCode = shown.Contains("infeasible") ? 1 : 0;
        var printed = string.Concat(commands.Select(command => _terminal.Type(command, Folder, exitCode)));
        Assert.Contains(shown, printed);
        return printed;
    }

    private void Edit(string[] diff)
    {
        Assert.Equal(['-', '+'], diff.Select(line => line[0]));
        var (before, after) = (diff[0][1..], diff[1][1..]);
        var file = Assert.Single(Directory.GetFiles(_terminal[Folder]), file =>
            File.ReadAllText(file).Contains(before)
        );
        File.WriteAllText(file, File.ReadAllText(file).Replace(before, after));
    }

    /// <summary>Compares the first search for this objective with the first figure that the page gives for it.</summary>
    private void EndsNearThePagesFigure(string objective, string printed)
    {
        static double NumberAfter(string words, string text) =>
            double.Parse(Regex.Match(text, $"{words} ([0-9.e]+)").Groups[1].Value, CultureInfo.InvariantCulture);
        var promised = NumberAfter($"{objective} ends near", _page.Text);
        Assert.Equal(promised, NumberAfter($"feasible, {objective}", printed), RelativeTolerance * promised);
    }

    private string Written(string name) => File.ReadAllText(_terminal[$"{Folder}/{name}"]);
}

using System.Text.Json.Nodes;

namespace CBLP.Tests.Architecture;

public sealed class RestoreTests
{
    /// <summary>NU1603 says that another version had to stand in. The build lets it pass.</summary>
    [Fact]
    public void Each_package_is_restored_in_the_version_that_is_asked_for()
    {
        var restored = File.ReadAllText(Shell.InRepository("artifacts/obj/CBLP.Cli/project.assets.json"));
        var warnings = JsonNode.Parse(restored)!["logs"]?.AsArray() ?? [];
        Assert.DoesNotContain(warnings, warning => (string?)warning!["code"] == "NU1603");
    }
}

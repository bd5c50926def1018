using System.Globalization;
using System.Text.Json.Nodes;

namespace CBLP.Tests.Nodes;

public sealed class ManifestTests
{
    private static readonly string Kubectl = Shell.InRepository("artifacts/tools/bin/kubectl");
    private static readonly string[] Checker = ["node", Shell.InRepository("tests/outside/check-manifests.js")];

    /// <summary>What kubectl makes of a folder, once it has passed the Kubernetes schemas.</summary>
    internal static List<JsonNode> Checked(string folder) =>
        [.. JsonNode.Parse(Shell.Feed(Rendered(folder), Checker))!.AsArray().OfType<JsonNode>()];

    private static string Rendered(string folder) => Shell.Run(Kubectl, "kustomize", Shell.InRepository(folder));

    [Fact]
    public void The_schemas_would_refuse_a_broken_manifest() =>
        Assert.NotEqual(0, Shell.Try(Rendered("k8s").Replace("replicas: 2", "replicas: two"), Checker).Code);

    [Theory]
    [InlineData("k8s/kustomization.yaml", "newTag: ")]
    [InlineData("cluster-config/compose.yaml", "image: cblp:")]
    [InlineData("scripts/test-kubernetes", "image=cblp:")]
    [InlineData("tests/kubernetes/build-images", "library/cblp:")]
    public void The_image_has_the_version_of_the_program(string file, string before) =>
        Assert.Contains(
            before + typeof(Problem).Assembly.GetName().Version!.ToString(3),
            File.ReadAllText(Shell.InRepository(file))
        );

    [Theory]
    [InlineData("k8s", "8.25")]
    [InlineData("cluster-config/k8s-laptop", "0.7")]
    public void The_manifests_ask_for_the_CPUs_that_the_docs_say(string folder, string cpus)
    {
        var version = JsonNode.Parse(Shell.Run(Kubectl, "version", "--client", "--output=json"))!;
        Assert.SkipWhen(
            folder != "k8s" && version["kustomizeVersion"] is null,
            "This kubectl is too old for an overlay."
        );
        static decimal Asked(JsonNode spec)
        {
            var cpu = (string)spec["template"]!["spec"]!["containers"]![0]!["resources"]!["requests"]!["cpu"]!;
            var each = decimal.Parse(cpu.TrimEnd('m'), CultureInfo.InvariantCulture) / (cpu.EndsWith('m') ? 1000 : 1);
            return each * ((int?)spec["replicas"] ?? 1);
        }

        var workloads = Checked(folder).Where(item => item["spec"]?["template"] is not null);
        Assert.Equal(decimal.Parse(cpus, CultureInfo.InvariantCulture), workloads.Sum(item => Asked(item["spec"]!)));
        Assert.Contains($"{cpus} CPUs", File.ReadAllText(Shell.InRepository("docs/operations.md")));
    }

    [Fact]
    public void A_pod_that_is_not_ready_does_not_block_a_drain() =>
        Assert.Equal(
            ["AlwaysAllow", "AlwaysAllow"],
            Checked("k8s")
                .Where(item => (string)item["kind"]! == "PodDisruptionBudget")
                .Select(budget => (string?)budget["spec"]!["unhealthyPodEvictionPolicy"])
        );
}

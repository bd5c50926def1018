using CBLP.Node.Operations;
using CBLP.Rig.Nodes;

namespace CBLP.Rig.Trials;

internal static class Wholeness
{
    /// <summary>Waits until all these nodes are up in one cluster, which answers and has a worker on each.</summary>
    /// <returns>The index of the one that coordinates.</returns>
    public static async Task<int> AwaitAsync(NodeProcess[] nodes, bool allWork = true)
    {
        async Task<Sight> LookAsync()
        {
            await nodes[0].Client.JobsAsync(default);
            var workers = await nodes[0].Client.WorkersAsync(default);
            var views = await Task.WhenAll(nodes.Select(node => node.Client.ClusterAsync(default)));
            return new Sight([.. workers.Select(worker => worker.Name)], views);
        }

        var seen = await Eventually.Get(LookAsync, sight => sight.IsOneCluster && (sight.AllWork || !allWork));
        return Array.FindIndex(nodes, node => node.Listen == seen.Views[0].Coordinator);
    }

    /// <param name="Workers">Those that the first node's board has.</param>
    /// <param name="Views">What each node takes the cluster to be.</param>
    private sealed record Sight(string[] Workers, ClusterView[] Views)
    {
        public bool AllWork => Workers.Length >= Views.Length;

        public bool IsOneCluster =>
            Views is [{ Coordinator: { } one }, ..] && Views.All(view => IsWhole(view) && view.Coordinator == one);

        public override string ToString() =>
            string.Join("\n", [$"the workers {string.Join(", ", Workers)}", .. Views.Select(Describe)]);

        private static string Describe(ClusterView view) =>
            $"{view.Self} has the coordinator {view.Coordinator}, and "
            + string.Join(", ", view.Members.Select(Describe));

        private static string Describe(MemberView member) =>
            $"{member.Address} {(member.Reachable ? member.Status : "unreachable")}";

        private bool IsWhole(ClusterView view) =>
            view.Members.Length == Views.Length
            && view.Members.All(member => member is { Status: "up", Reachable: true });
    }
}

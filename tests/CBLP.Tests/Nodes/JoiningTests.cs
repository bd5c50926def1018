using CBLP.Rig.Trials;
using CBLP.Tests.EndToEnd;

namespace CBLP.Tests.Nodes;

[Collection(typeof(Lanes.Third))]
public sealed class JoiningTests : ClusterTest
{
    [Fact]
    public async Task A_worker_that_joined_a_cluster_with_no_coordinator_finds_the_one_that_has_one()
    {
        var remnant = Start(store: null, seed: null, WorkerOnly);
        var coordinatorPlan = new NodePlan(CblpProcess.Program) { Store = Scratch["jobs.db"] };
        var worker = Own(
            new NodePlan(CblpProcess.Program)
            {
                Seeds = [remnant.Listen, coordinatorPlan.Listen],
                Arguments = WorkerOnly,
            }.Start()
        );
        await Eventually.Get(
            () => worker.Client.ClusterAsync(default),
            view => view.Members is [{ Status: "up" }, { Status: "up" }]
        );
        remnant.Signal("TERM");
        await remnant.ExitCodeAsync();

        var coordinator = Own(coordinatorPlan.Start());

        Assert.Equal(0, await Wholeness.AwaitAsync([coordinator, worker]));
    }

    [Fact]
    public async Task Of_coordinators_that_start_at_once_on_one_store_only_one_founds_a_cluster()
    {
        var store = Own(new Postgres()).Url;
        NodeProcess[] nodes = [Start(store), Start(store), Start(store)];

        await Wholeness.AwaitAsync(nodes);

        Assert.Single(nodes, node => node.Log.Contains("forming a new cluster", StringComparison.Ordinal));
    }
}

using CBLP.Solver.Numerics;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;

namespace CBLP.Tests.Solver.Planning;

public sealed class LeaseTests
{
    private const int Objects = 2_400;

    private readonly Rng _rng = new(1);
    private readonly PieceLayout _layout;
    private readonly ILookup<int, int> _neighbors;

    public LeaseTests()
    {
        var scaled = new SolverProblem(Problems.Stack(Objects, 1));
        var spiral = StartPoints.Spiral(
            scaled,
            new ShelfLayout(0, [.. Enumerable.Range(0, Objects)], [], []),
            0.9,
            _rng
        );
        _layout = new PieceLayout(scaled, [spiral], hasIncumbent: true);
        _neighbors = NearPairs
            .Within(spiral.Discs(scaled), gap: 0.05)
            .SelectMany(pair => new[] { pair, (pair.Second, pair.First) })
            .ToLookup(pair => spiral.Items[pair.Item1], pair => spiral.Items[pair.Item2]);
    }

    [Theory]
    [InlineData(2, 0.9)]
    [InlineData(7, 0.85)]
    [InlineData(30, 0.7)]
    public void A_loose_object_is_in_no_other_lease_and_its_patch_has_all_that_it_touches(
        int patches,
        double looseShare
    )
    {
        const int Sweeps = 6;
        var leases = new Leases(_layout, _ => patches, _rng);
        List<Patch> leased = [],
            back = [];
        while (leases.Oldest < Sweeps)
        {
            foreach (var patch in leases.Ready(lastSweep: Sweeps - 1).ToList())
            {
                leases.Lease(patch);
                Assert.Empty(patch.Loose.SelectMany(slot => _neighbors[slot]).Except([.. patch.Loose, .. patch.Held]));
                Assert.All(leased, other => Assert.Empty(patch.Loose.Intersect([.. other.Loose, .. other.Held])));
                Assert.All(leased, other => Assert.Empty(patch.Held.Intersect(other.Loose)));
                leased.Add(patch);
            }

            back.Add(leased[_rng.Below(leased.Count)]);
            leased.Remove(back[^1]);
            leases.Return(back[^1]);
        }

        Assert.All(back.GroupBy(patch => patch.Sweep), sweep =>
        {
            Assert.Equal(patches, sweep.Count());
            Assert.Equal(
                Enumerable.Range(0, Objects),
                sweep.SelectMany(patch => patch.Loose.Concat(patch.Seam)).Order()
            );
            Assert.InRange(sweep.Sum(patch => patch.Loose.Count), looseShare * Objects, Objects - 1);
        });
    }

    [Fact]
    public void While_one_patch_is_out_most_of_the_next_sweep_is_ready()
    {
        var leases = new Leases(_layout, _ => 36, _rng);
        var first = leases.Ready(lastSweep: 0).ToList();
        first.ForEach(leases.Lease);
        first.Skip(1).ToList().ForEach(leases.Return);
        Assert.InRange(leases.Ready(lastSweep: 1).Count(), 26, 35);

        leases.Return(first[0]);
        Assert.Equal(36, leases.Ready(lastSweep: 1).Count());
    }
}

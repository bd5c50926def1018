using CBLP.Solver.Finishing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Tests.Solver.Finishing;

public sealed class ProjectionTests
{
    /// <summary>Six discs around a pinned one fill a circle of radius 3 with no play at all.</summary>
    [Fact]
    public void A_layout_with_no_play_is_met_exactly()
    {
        var objects = Problems.Objects(Enumerable.Repeat((1.0, 1.0, 1.0), 7));
        objects[0] = objects[0] with { Position = (0, 0) };
        var problem = new Problem(new Cylinder([1], 3), Objective.Radius, objects);
        var rng = new Rng(1);
        double Near(int item, Func<double, double> wave) =>
            item == 0 ? 0 : 2 * wave(item * Math.PI / 3) + rng.Between(-1e-3, 1e-3);
        ImmutableArray<int> items = [.. Enumerable.Range(0, 7)];
        var shelf = new ShelfLayout(
            0,
            items,
            [.. items.Select(item => Near(item, Math.Cos))],
            [.. items.Select(item => Near(item, Math.Sin))]
        );

        var repaired = Projection.Of(new SolverProblem(problem), [shelf], default);

        Assert.Empty(PlainCheck.Faults(problem, repaired!.Layout));
        Assert.Equal(3, repaired.Value, 1e-8);
    }

    [Fact]
    public void A_planted_layout_with_no_slack_is_mended_after_a_jolt()
    {
        var rng = new Rng(1);
        var mended = 0;
        foreach (
            var (problem, layout) in Enumerable
                .Range(1, 200)
                .Select(seed => Planted.From((ulong)seed, hardships: Hardships.NoSlack))
        )
        {
            var scaled = new SolverProblem(problem);
            ImmutableArray<double> Jolted(ShelfLayout shelf, ImmutableArray<double> along) =>
                [.. shelf.Items.Zip(along, (item, at) => scaled.Pins.Holds(item) ? at : at + rng.Between(-1e-5, 1e-5))];
            var shelves = ShelfLayout
                .Of(scaled, layout)
                .Select(shelf => shelf with { X = Jolted(shelf, shelf.X), Y = Jolted(shelf, shelf.Y) });
            if (Projection.Of(scaled, [.. shelves], default) is not { } repaired)
                continue;
            Assert.Empty(PlainCheck.Faults(problem, repaired.Layout));
            mended++;
        }

        Assert.InRange(mended, 195, 200);
    }
}

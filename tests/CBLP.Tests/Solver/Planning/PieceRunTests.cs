using CBLP.Solver.Work;

namespace CBLP.Tests.Solver.Planning;

/// <summary>Large layouts whose masses, mounts or shapes matter, which go to the workers with their real objects.</summary>
public sealed class PieceRunTests
{
    private const int Objects = 1_200;

    private static readonly Problem Stack = Problems.Stack(Objects, 2);

    /// <summary>Σ r²</summary>
    private static readonly double Area = Stack.Objects.Sum(item => item.Radius * item.Radius);

    private static Problem Given(Container container, Objective objective, Balance? balance = null) =>
        new(container, objective, Stack.Objects, balance);

    private static double WallAt(double cover, int shelves) => Math.Sqrt(Area / shelves / cover);

    private static MeasuredLayout Shared(Problem problem, double workPerObject = 30_000)
    {
        var crew = new Crew(problem, workers: 4, workPerObject).Run();
        var pieces = crew.Sent.Select(sent => sent.Unit).OfType<PiecesUnit>().ToList();
        Assert.NotEmpty(pieces);
        Assert.All(pieces, unit =>
            Assert.InRange(unit.Pieces.Sum(piece => piece.Loose.Items.Length), 0, problem.Objects.Length / 2)
        );
        return crew.Best;
    }

    /// <summary>Σ m (x² + y²), were the objects melted into rings on two like shelves, the densest inside.</summary>
    private static double MeltedSpread()
    {
        double inside = 0,
            spread = 0;
        foreach (var item in Stack.Objects.OrderByDescending(item => item.Mass / item.Area))
        {
            spread += item.Mass * (inside + item.Radius * item.Radius / 4);
            inside += item.Radius * item.Radius / 2;
        }

        return spread;
    }

    /// <summary>Objects in no order of density, or in loose rings, come to under 0.65.</summary>
    [Fact]
    public void The_least_inertia_comes_near_that_of_melted_objects()
    {
        var best = Shared(Given(new Cylinder([2, 2], WallAt(0.6, 2)), Objective.Inertia));
        var spread = best
            .Layout.X.Select((x, i) => Stack.Objects[i].Mass * (x * x + Math.Pow(best.Layout.Y[i], 2)))
            .Sum();
        Assert.InRange(MeltedSpread() / spread, 0.81, 1);
    }

    /// <summary>Even shelves would each be covered by 0.6.</summary>
    [Fact]
    public void A_low_center_of_mass_fills_the_lowest_shelf_with_the_densest_objects()
    {
        var wall = WallAt(0.6, 2);
        var best = Shared(Given(new Cylinder([2, 2], wall), Objective.Deviation, new Balance(targetZ: 0)));
        var shelves = Stack
            .Objects.Index()
            .ToLookup(item => best.Layout.Partition.ShelfOf[item.Index], item => item.Item);
        double Density(int shelf) => shelves[shelf].Sum(item => item.Mass) / shelves[shelf].Sum(item => item.Area);
        Assert.InRange(shelves[0].Sum(item => item.Radius * item.Radius) / (wall * wall), 0.8, 1);
        Assert.InRange(Density(0) / Density(1), 2.5, double.MaxValue);
    }

    [Fact]
    public void A_cone_that_the_opening_cannot_fill_gets_a_layout()
    {
        var wall = WallAt(0.86, 2);
        var best = Shared(Given(new Cone([2, 2], wall + 0.4, wall), Objective.Deviation));
        Assert.InRange(best.Value, 0, 1e-12);
    }

    [Fact]
    public void A_target_off_the_axis_and_tight_load_limits_are_met_in_a_dense_layout()
    {
        var limited = new Cylinder([2, 2]) { MaxLoads = [0.502 * Stack.TotalMass, 0.502 * Stack.TotalMass] };
        var best = Shared(Stack.With(limited, new Balance(targetX: 1, toleranceX: 0.01, toleranceY: 0.01)));
        Assert.InRange(best.Value, 0, WallAt(0.875, 2));
    }

    [Fact]
    public void Short_objects_of_either_mount_share_the_ground()
    {
        var either = Stack.Objects.Select(item => new LayoutObject(item.Id, item.Radius, 0.9, item.Mass)
        {
            Mount = Mount.Either,
        });
        Assert.InRange(Shared(Stack.With(new Cylinder([2]), objects: either)).Value, 0, WallAt(0.85, 2));
    }

    [Fact]
    public void Boxes_pins_zones_and_distances_keep_their_rules_under_the_pull_of_the_inertia()
    {
        LayoutObject Changed(LayoutObject item, int i) =>
            i == 2 ? new LayoutObject(item.Id, item.Radius, 1, item.Mass) { Position = (5, -3) }
            : i % 3 == 0 ? LayoutObject.Box(item.Id, 2 * item.Radius, 1.5 * item.Radius, 1, item.Mass)
            : item;
        var container = new Cylinder([2, 2], WallAt(0.5, 2)) { KeepOut = [KeepOutZone.Rectangular(-6, 2, 3, 1, 20)] };
        var problem = new Problem(container, Objective.Inertia, Stack.Objects.Select(Changed)).With(
            LimitedDistance.Pairs,
            [new("A", "B", 10, 12), new("E", "F", null, 3)]
        );
        var crew = new Crew(problem, workers: 4, workPerObject: 5_000).Run();
        Assert.InRange(crew.Best.Value, 0, 0.9 * crew.Values[0].Value);
    }

    [Fact]
    public void A_piece_that_comes_back_with_other_objects_costs_only_its_own_work()
    {
        static Outcome Spoiled(Outcome outcome) =>
            (outcome.Pieces, outcome.UnitId % 11) switch
            {
                ({ Loose: [var first, ..] } change, 0) => outcome with
                {
                    Pieces = change with
                    {
                        Loose = change.Loose.SetItem(0, first with { Items = first.Items.SetItem(0, first.Items[1]) }),
                    },
                },
                ({ } change, 5) => outcome with { Pieces = change with { Softness = double.NaN } },
                _ => outcome,
            };
        var problem = Stack.With(balance: new Balance(targetX: 0.1, toleranceX: 0.01, toleranceY: 0.01));
        Assert.InRange(
            new Crew(problem, 4, 5_000) { Deliver = Spoiled }
                .Run()
                .Best.Value,
            0,
            WallAt(0.87, 2)
        );
    }

    [Fact]
    public void Many_small_shelves_go_whole_and_each_unit_gets_only_a_few()
    {
        var crew = new Crew(Problems.Stack(Objects, 24), workers: 4, workPerObject: 20_000).Run();
        Assert.InRange(crew.Best.Value, 0, WallAt(0.84, 24));
        var units = crew.Sent.Select(sent => sent.Unit).OfType<AnnealUnit>().Where(unit => unit.Effort > 0).ToList();
        Assert.NotEmpty(units);
        Assert.All(units, unit => Assert.InRange(unit.Shelves.Length, 1, 6));
    }
}

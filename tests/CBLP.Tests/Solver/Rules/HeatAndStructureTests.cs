namespace CBLP.Tests.Solver.Rules;

public sealed class HeatAndStructureTests
{
    private static readonly ContainerStructure OffAxis = new(mass: 6, z: 0.5) { X = 1, Y = -0.5 };

    /// <summary>With no limit each shelf would take two discs, in a radius of 2.</summary>
    [Fact]
    public void A_hot_object_gets_a_shelf_to_itself()
    {
        var container = new Cylinder([1, 1]) { MaxHeat = [30, 30] };
        var result = new Problem(container, Objective.Radius, Heated(30, 10, 10, 10)).Solve(units: 10);

        Assert.Equal(1 + 2 / Math.Sqrt(3), result.ValidValue(), 1e-6);
        Assert.Equal([30, 30], [result.Best!.HeatOn(1), result.Best.HeatOn(2)]);
    }

    [Fact]
    public void More_heat_than_all_shelves_take_is_proved_impossible()
    {
        var container = new Cylinder([1, 1]) { MaxHeat = [25, 25] };
        var result = new Problem(container, Objective.Radius, Heated(20, 20, 20)).Solve(units: 3);
        Assert.Contains("heat", result.Proof.Infeasibility, StringComparison.Ordinal);
    }

    /// <summary>A third of the structure's mass must be three times as far out, on the other side.</summary>
    [Fact]
    public void An_object_balances_a_structure_off_the_axis()
    {
        var container = new Cylinder([1]) { Structure = OffAxis };
        var problem = new Problem(
            container,
            Objective.Radius,
            Problems.Objects((1, 1, 2)),
            new Balance(toleranceX: 0, toleranceY: 0)
        );
        Assert.Equal(1 + 3 * double.Hypot(1, 0.5), problem.Solve(units: 5).ValidValue(), 1e-6);
    }

    /// <summary>At the structure's center the object adds only its own trace, m (r² + h² / 6).</summary>
    [Fact]
    public void The_least_inertia_is_at_the_structures_center()
    {
        var container = new Cylinder([1], radius: 4) { Structure = OffAxis };
        var problem = new Problem(container, Objective.Inertia, Problems.Objects((1, 1, 2)));
        Assert.Equal(2 * (1 + 1 / 6.0), problem.Solve(units: 5).ValidValue(), 1e-6);
    }

    private static IEnumerable<LayoutObject> Heated(params double[] heats) =>
        Problems.Objects(heats.Select(_ => (1.0, 1.0, 1.0))).Zip(heats, (item, heat) => item with { Heat = heat });
}

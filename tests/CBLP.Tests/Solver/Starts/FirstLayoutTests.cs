using CBLP.Solver.Numerics;

namespace CBLP.Tests.Solver.Starts;

/// <summary>The first unit constructs a layout, and it is no worse than what a person would draw.</summary>
public sealed class FirstLayoutTests
{
    [Theory]
    [InlineData(14, 200, 0.5)]
    [InlineData(60, 40, 1)]
    [InlineData(100, 40, 12)]
    [InlineData(2_500, 200, 1)]
    public void Zones_never_keep_an_open_container_from_a_layout(int objects, int zones, double zoneLength)
    {
        var rng = new Rng(1);
        KeepOutZone Anywhere(int _)
        {
            var (x, y) = rng.InDisc(0.75 * Math.Sqrt(objects));
            return KeepOutZone.Rectangular(x, y, zoneLength, width: 0.4, angle: rng.Between(0, 180));
        }

        var container = new Cylinder([2]) { KeepOut = [.. Enumerable.Range(0, zones).Select(Anywhere)] };
        var problem = Problems.Stack(objects, shelves: 1, new Balance()).With(container);

        // The zones end within this reach, and the objects would fit outside it at half the density.
        var zonesReach = 0.75 * Math.Sqrt(objects) + zoneLength;
        var outside = Math.Sqrt(
            Math.Pow(zonesReach + 1, 2) + 2 * problem.Objects.Sum(item => item.Radius * item.Radius)
        );
        Assert.InRange(problem.Solve(units: 1).ValidValue(), 0, outside);
    }

    [Theory]
    [InlineData(9.0, 2.0, 1.0)]
    [InlineData(40.5, 3.0, 7.0)]
    [InlineData(120.0, 7.0, 3.0)]
    public void As_many_equal_boxes_as_centered_rows_hold_fit_their_container(
        double radius,
        double length,
        double width
    )
    {
        // A row from the height y to y + width has the chord at its outer edge.
        var count = 0;
        for (var edge = width; edge < radius; edge += width)
            count += 2 * (int)(2 * Math.Sqrt(radius * radius - edge * edge) / length);
        var tiles = Enumerable
            .Range(1, count)
            .Select(i => LayoutObject.Box($"{i}", length, width, height: 1, mass: 1) with { Angles = [0] });

        var problem = new Problem(new Cylinder([1], radius), Objective.Radius, tiles);
        Assert.InRange(problem.Solve(units: 1).ValidValue(), 0, radius * (1 + 1e-9));
    }

    [Fact]
    public void The_search_improves_on_the_rows_of_many_boxes_at_once()
    {
        var rng = new Rng(1);
        var boxes = Enumerable
            .Range(1, 600)
            .Select(i => LayoutObject.Box($"{i}", rng.Between(1.2, 2.6), rng.Between(0.8, 1.8), height: 1, mass: 1));
        var problem = new Problem(new Cylinder([1]), Objective.Radius, boxes);
        var ofRows = problem.Solve(units: 1).ValidValue();
        Assert.InRange(problem.Solve(units: 2).ValidValue(), 0, 0.999 * ofRows);
    }

    /// <summary>A lattice covers 90.7%, and loses about a radius at the wall. Rings cover 78% at most.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void Many_discs_of_few_sizes_lie_in_lattices(int sizes)
    {
        var problem = Problems.Circles(Enumerable.Range(0, 3_000).Select(i => 1 - 0.13 * (i % sizes)));
        var area = problem.Objects.Sum(item => item.Radius * item.Radius);
        Assert.InRange(area / Math.Pow(problem.Solve(units: 1).ValidValue(), 2), 0.83, 0.907);
    }

    [Theory]
    [InlineData(2, 1e-9)]
    [InlineData(40, 0.01)]
    [InlineData(400, 0.001)]
    public void Slender_boxes_lie_side_by_side(int count, double width)
    {
        var rng = new Rng(1);
        var slats = Enumerable
            .Range(1, count)
            .Select(i => LayoutObject.Box($"{i}", i == 1 ? 1 : rng.Between(0.7, 1), width, height: 1, mass: 1));

        var ofPlainStack = double.Hypot(0.5, count * width / 2);
        var problem = new Problem(new Cylinder([1]), Objective.Radius, slats);
        Assert.InRange(problem.Solve(units: 1).ValidValue(), 0.5, ofPlainStack * (1 + 1e-9));
    }
}

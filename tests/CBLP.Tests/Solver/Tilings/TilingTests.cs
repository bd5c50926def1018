using CBLP.Solver.Numerics;
using CBLP.Solver.Tilings;

namespace CBLP.Tests.Solver.Tilings;

public sealed class TilingTests
{
    /// <summary>The last two need more than five blocks (Birgin, Lobato and Morabito 2010).</summary>
    [Theory]
    [InlineData(1200, 800, 400, 300, 8)]
    [InlineData(5, 5, 3, 2, 4)]
    [InlineData(1.2, 0.8, 0.35, 0.25, 10)]
    [InlineData(43, 26, 7, 3, 53)]
    [InlineData(87, 47, 7, 6, 97)]
    public void Pallets_are_filled_and_proved(double length, double width, double along, double across, int most)
    {
        var result = new Problem(new Box([1], length, width), Objective.Worth, Cartons(most + 3, along, across)).Solve(
            20
        );
        Assert.Equal((most, ResultStatus.Optimal), (result.ValidValue(), result.Status));
    }

    /// <summary>The best load leaves less than one box free on the two shelves, and the upper one may carry little.</summary>
    [Fact]
    public void Boxes_change_shelves_until_a_full_load_keeps_the_limits()
    {
        IEnumerable<LayoutObject> Kind(
            string name,
            int count,
            double length,
            double width,
            double mass,
            double worth
        ) =>
            Enumerable
                .Range(1, count)
                .Select(copy =>
                    LayoutObject.Box($"{name} {copy}", length, width, 1, mass) with
                    {
                        Angles = [0, 90],
                        Worth = worth,
                    }
                );
        LayoutObject[] load =
        [
            .. Kind("pump", 3, 400, 300, 42, 900).Select(pump => pump with { IsRequired = true }),
            .. Kind("valve", 10, 300, 200, 11, 210),
            .. Kind("motor", 2, 500, 400, 85, 1500),
            .. Kind("manuals", 6, 310, 220, 9, 15),
            .. Kind("crate", 3, 600, 400, 30, 320).Select(crate => crate with { IsRequired = true }),
        ];
        var rack = new Box([500, 500], 1200, 1000) { MaxLoads = [400, 200] };
        var problem = new Problem(rack, Objective.Worth, load, new Balance(toleranceX: 30, toleranceY: 30));
        Assert.Equal(8805, problem.Solve(units: 4, stopAt: 8805).ValidValue());
    }

    [Fact]
    public void Equal_boxes_in_a_strip_come_out_in_clean_rows()
    {
        var result = new Problem(new Box([1], width: 0.9), Objective.Length, Cartons(12, 0.4, 0.3)).Solve(6);
        Assert.Equal(1.6, result.ValidValue(), 1e-10);
        Assert.Equal(ResultStatus.Optimal, result.Status);
        Assert.Equal([-0.6, -0.2, 0.2, 0.6], result.Best!.Layout.X.Select(x => Math.Round(x, 9)).Distinct().Order());
        Assert.Equal([-0.3, 0, 0.3], result.Best.Layout.Y.Select(y => Math.Round(y, 9)).Distinct().Order());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_rectangle_that_was_cut_up_is_put_together_again(ulong seed)
    {
        var result = new Problem(
            new Box([1], width: 20),
            Objective.Length,
            Cut(30, 20, pieces: 14, new Rng(seed))
        ).Solve(20);
        Assert.Equal(30, result.ValidValue(), 1e-9);
    }

    /// <summary>The pallet is full, so only the order of the masses can balance it.</summary>
    [Fact]
    public void A_full_pallet_is_balanced_by_trading_places()
    {
        var cartons = Enumerable
            .Range(0, 16)
            .Select(i => LayoutObject.Box($"{i}", 3, 2, 1, 1 + i) with { Angles = [0, 90] });
        var problem = new Problem(
            new Box([1], 12, 8),
            Objective.Worth,
            cartons,
            new Balance(toleranceX: 0.03, toleranceY: 0.03)
        );
        Assert.Equal(16, problem.Solve(10).ValidValue());
    }

    [Fact]
    public void A_tiling_keeps_off_zones_and_pins_and_within_the_loads()
    {
        var rack = new Box([1, 1], 4, 4) { MaxLoads = [99, 5], KeepOut = [KeepOutZone.Rectangular(1.5, 1.5, 1, 1, 0)] };
        LayoutObject[] objects =
        [
            .. Cartons(30, 1, 1),
            LayoutObject.Box("post", 2, 2, 1, 1) with
            {
                Angles = [0],
                Position = (-1, -1),
                ShelfNumbers = [1],
                IsRequired = true,
            },
        ];
        Assert.Equal(1 + 11 + 5, new Problem(rack, Objective.Worth, objects).Solve(10, stopAt: 17).ValidValue());
    }

    /// <summary>Rows of 2, 4, 4 and 2 unit squares reach √5 from the axis.</summary>
    [Fact]
    public void Squares_fill_a_circle() =>
        Assert.Equal(
            12,
            new Problem(new Cylinder([1], 2.25), Objective.Worth, Cartons(20, 1, 1)).Solve(20, stopAt: 12).ValidValue()
        );

    [Fact]
    public void The_spaces_around_a_rectangle_are_its_four_sides()
    {
        var problem = new CBLP.Solver.Rules.SolverProblem(
            new Problem(new Box([1], 10), Objective.Worth, Cartons(1, 1, 1))
        );
        var room = new Room(problem, 10);
        var spaces = new MaximalSpaces(room, shortest: 1);
        spaces.Begin(room.Bounds);
        spaces.Take(new Rect(-4.5, -1, 2, 3));
        Assert.Equal([new(2, -5, 5, 5), new(-5, -5, 5, -1), new Rect(-5, 3, 5, 5)], spaces.All.ToArray());
    }

    [Fact]
    public void A_row_of_sevens_and_threes_leaves_what_no_sum_reaches()
    {
        var rows = new RowLengths([0.7, 0.3], most: 2);
        Assert.Equal(
            [0.2, 0.1, 0, 0.1, 0],
            ((double[])[0.2, 0.4, 1, 1.1, 1.3]).Select(length => Math.Round(rows.Unfilled(length), 9))
        );
    }

    private static IEnumerable<LayoutObject> Cartons(int count, double length, double width) =>
        Enumerable.Range(0, count).Select(i => LayoutObject.Box($"{i}", length, width, 1, 1) with { Angles = [0, 90] });

    private static IEnumerable<LayoutObject> Cut(int length, int width, int pieces, Rng rng)
    {
        List<(int Long, int Short)> parts = [(length, width)];
        while (parts.Count < pieces)
        {
            var (along, across) = parts.MaxBy(part => part.Long * part.Short);
            var cut = 1 + rng.Below(along - 1);
            parts.Remove((along, across));
            parts.AddRange(
                ((int[])[cut, along - cut]).Select(side => (Math.Max(side, across), Math.Min(side, across)))
            );
        }

        return parts.Select(
            (part, i) => LayoutObject.Box($"{i}", part.Long, part.Short, 1, 1) with { Angles = [0, 90] }
        );
    }
}

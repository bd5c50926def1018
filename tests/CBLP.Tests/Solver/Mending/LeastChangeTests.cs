using CBLP.Solver.Bounds;
using CBLP.Solver.Mending;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Tests.Solver.Mending;

public sealed class LeastChangeTests
{
    private const Hardships Module = Hardships.Module | Hardships.Heat;

    public static TheoryData<Hardships> Mixes =>
        [Module, Module | Hardships.Lopsided, Module | Hardships.Grid, Module | Hardships.NoSlack];

    [Fact]
    public void A_layout_that_is_still_valid_stays_to_the_last_digit_and_is_proved()
    {
        var problem = Changing(
            6,
            Disc("A", 1, (0.1 + 0.2, 1 / 3.0)),
            Box("B", 2, 1, (-3, Math.PI / 10), angle: 123.456)
        );

        var result = problem.Solve(units: 2);

        Assert.Equal((ResultStatus.Optimal, 0), (result.Status, result.ValidValue()));
        Assert.Equal([0.1 + 0.2, -3], result.Best!.Layout.X.ToArray());
        Assert.Equal([1 / 3.0, Math.PI / 10], result.Best.Layout.Y.ToArray());
        Assert.Equal(123.456, result.Best.Layout.Angles[1]);
    }

    /// <summary>The middle one of three in a row has grown into both of the others.</summary>
    [Theory]
    [InlineData(1, "B")]
    [InlineData(3, "A C")]
    public void The_cheapest_cover_of_the_clashes_moves(double costOfMiddle, string moved)
    {
        var problem = Changing(
            8,
            Disc("A", 1, (-2, 0)),
            Disc("B", 1.2, (0, 0)) with
            {
                MoveCost = costOfMiddle,
            },
            Disc("C", 1, (2, 0))
        );

        var result = problem.Solve(units: 2);

        Assert.Equal((ResultStatus.Optimal, Math.Min(costOfMiddle, 2)), (result.Status, result.ValidValue()));
        Assert.Equal(moved, string.Join(' ', result.Best!.Moved));
    }

    /// <summary>
    /// Beside a unit disc on the axis of a circle of radius 2.5 there is a ring of width 1.5, and the new disc needs 2.
    /// </summary>
    [Fact]
    public void It_is_proved_that_one_must_make_room_for_a_new_object()
    {
        var result = Changing(2.5, Disc("A", 1, (0, 0)), new LayoutObject("new", 1, 1, 1)).Solve(units: 5);

        Assert.Equal((ResultStatus.Optimal, 1), (result.Status, result.ValidValue()));
    }

    /// <summary>Four of five on the lower shelf are over its limit by two, though none is in another's way.</summary>
    [Fact]
    public void It_is_proved_how_many_must_leave_a_shelf_that_is_overloaded()
    {
        var objects = Enumerable
            .Range(0, 4)
            .Select(i => Disc($"{i}", 1, (3 * i - 4.5, 0)))
            .Append(Disc("top", 1, (0, 0), shelf: 2));
        var problem = new Problem(
            new Cylinder([1, 1], 8) { MaxLoads = [2, 9] },
            Objective.Change,
            objects,
            massOrder: false
        );

        var result = problem.Solve(units: 5);

        Assert.Equal((ResultStatus.Optimal, 2), (result.Status, result.ValidValue()));
    }

    [Fact]
    public void An_object_whose_shelf_mount_or_angle_is_gone_has_moved()
    {
        var problem = Changing(
            9,
            Disc("gone", 1, (0, 0), shelf: 2),
            new LayoutObject("hung", 0.5, 0.5, 1) { Was = new(1, 3, 0) { Mount = Mount.Ceiling } },
            Box("turned", 2, 1, (-4, 0), angle: 45) with
            {
                Angles = [0, 90],
            },
            Disc("kept", 1, (0, 4))
        );

        var result = problem.Solve(units: 2);

        Assert.Equal((ResultStatus.Optimal, 3), (result.Status, result.ValidValue()));
    }

    /// <summary>
    /// The new object balances the one that stays only on the far side, at twice the distance for half the mass.
    /// </summary>
    [Fact]
    public void The_problems_own_objective_decides_among_equal_changes()
    {
        LayoutObject[] objects = [new("old", 1, 1, 2), new("new", 1, 1, 1)];
        var problem = new Problem(new Cylinder([1], 6), Objective.Deviation, objects).WithLeastChangeFrom([
            new("old", 1, new(2, 1, 0.5)),
        ]);

        var result = problem.Solve(units: 3);

        Assert.Equal(
            (Objective.Change, Objective.Deviation, 0),
            (problem.Objective, problem.ThenBy, result.ValidValue())
        );
        Assert.Equal(-4, result.Best!.Layout.X[1], 1e-6);
        Assert.Equal(-2, result.Best.Layout.Y[1], 1e-6);
    }

    /// <summary>Two unit discs that touch on the axis leave a third √3 from it, so the radius becomes 1 + √3.</summary>
    [Fact]
    public void An_open_radius_widens_no_more_than_the_new_object_needs()
    {
        var problem = Problems
            .Circles(1, 1, 1)
            .WithLeastChangeFrom([new("A", 1, new(-1, 0, 0.5)), new("B", 1, new(1, 0, 0.5))]);

        var result = problem.Solve(units: 3);

        Assert.Equal(0, result.ValidValue());
        Assert.Equal(1 + Math.Sqrt(3), result.Best!.ContainerRadius, 1e-5);
    }

    /// <summary>Discs on a square lattice nearly touch. A grown one goes outside, where a ring is free.</summary>
    [Fact]
    public void Among_a_thousand_only_those_that_grew_move()
    {
        var places = (
            from x in Enumerable.Range(-20, 41)
            from y in Enumerable.Range(-20, 41)
            where x * x + y * y <= 324
            select (X: 2.01 * x, Y: 2.01 * y)
        ).ToList();
        var problem = Changing(40.5, [.. places.Select((at, i) => Disc($"{i}", i % 200 == 100 ? 1.2 : 1, at))]);

        var result = problem.Solve(units: 4);

        Assert.Equal((ResultStatus.Optimal, 5), (result.Status, result.Best!.Value));
    }

    [Theory]
    [MemberData(nameof(Mixes))]
    public void No_bound_is_over_a_planted_change(Hardships hardships)
    {
        for (ulong seed = 1; seed <= 40; seed++)
        {
            var (problem, layout) = Planted.From(seed, 8, hardships).AsChange(new Rng(seed));
            var planted = new PlainCheck(problem, layout).Change;

            var proof = SimplifiedProofs.Prove(
                new SolverProblem(problem),
                SimplifiedProofs.UsualNodes / 10,
                CancellationToken.None
            );

            Assert.Empty(PlainCheck.Faults(problem, layout));
            Assert.Equal(planted, new MeasuredLayout(problem, layout).Value);
            Assert.True(
                proof.Infeasibility is null && proof.LowerBound <= planted,
                $"seed {seed}: {proof} for {planted}"
            );
        }
    }

    [Theory]
    [InlineData(Module)]
    [InlineData(Module | Hardships.Lopsided | Hardships.Grid)]
    public void The_search_moves_no_more_than_was_planted(Hardships hardships)
    {
        for (ulong seed = 1; seed <= 8; seed++)
        {
            var (problem, layout) = Planted.From(seed, 12, hardships).AsChange(new Rng(seed));
            var planted = new PlainCheck(problem, layout).Change;

            var result = problem.Solve(units: 12, stopAt: planted);

            Assert.True(result.ValidValue() <= planted, $"seed {seed}: {result.Best!.Value} for {planted}");
            Assert.Equal(new PlainCheck(problem, result.Best.Layout).Change, result.Best.Value);
        }
    }

    /// <summary>The rim has room for small discs alone, so the large one has to take the place of some.</summary>
    [Fact]
    public void An_eviction_ends_the_overlaps_of_a_dense_layout_with_few_moves()
    {
        var lattice = Enumerable
            .Range(0, 21 * 21)
            .Select(index => (X: 2.0 * (index % 21 - 10) + index / 21 % 2, Y: Math.Sqrt(3) * (index / 21 - 10)))
            .Where(at => double.Hypot(at.X, at.Y) is > 0 and < 12);
        var problem = Changing(
            14.5,
            [Disc("large", 3, (0, 0)), .. lattice.Select((at, index) => Disc($"{index}", 1, at))]
        );
        var revision = new Revision(new SolverProblem(problem), start: null);
        revision.Mark();

        Assert.True(new Eviction(revision, new Relocation(revision, new Rng(1)), usualCost: 1).From(0));

        // Were it to stay, the 12 discs that it overlaps would have to go.
        Assert.InRange(Verifier.Accept(problem, revision.ToLayout())!.Value, 2, 12);
    }

    /// <summary>
    /// A path of five pairs needs three ends, and a star its middle unless that costs more than its rays.
    /// </summary>
    [Fact]
    public void A_cover_is_exact_for_small_groups_and_a_bound_for_large_ones()
    {
        (int, int)[] Star(int middle, int rays) => [.. Enumerable.Range(middle + 1, rays).Select(ray => (middle, ray))];

        Assert.Equal(3, VertexCover.LeastCost([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)], _ => 1));
        Assert.Equal(1 + 3, VertexCover.LeastCost([.. Star(0, 4), .. Star(10, 3)], item => item == 10 ? 7 : 1));
        Assert.Equal(7, VertexCover.LeastCost(Star(0, 50), item => item == 0 ? 7 : 1));
    }

    private static Problem Changing(double radius, params LayoutObject[] objects) =>
        new(new Cylinder([1], radius), Objective.Change, objects);

    private static LayoutObject Disc(string id, double radius, (double X, double Y) was, int shelf = 1) =>
        new(id, radius, 1, 1) { Was = new(shelf, was.X, was.Y) };

    private static LayoutObject Box(string id, double length, double width, (double X, double Y) was, double angle) =>
        LayoutObject.Box(id, length, width, 1, 1) with
        {
            Was = new(1, was.X, was.Y) { Angle = angle },
        };
}

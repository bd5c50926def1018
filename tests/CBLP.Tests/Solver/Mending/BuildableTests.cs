using System.Numerics;
using CBLP.Solver;
using CBLP.Solver.Bounds;
using CBLP.Solver.Mending;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Tests.Solver.Mending;

/// <summary>The grid, ground that is kept clear, and masses off their objects' middles.</summary>
public sealed class BuildableTests
{
    [Theory]
    [InlineData(Strategy.Search)]
    [InlineData(Strategy.Paper)]
    public void Clear_ground_around_discs_counts_in_the_bound_and_in_ipopts_model(Strategy strategy)
    {
        var problem = Problems.Circles(1, 1, 1);

        var result = problem
            .WithObjects([.. problem.Objects.Select(item => item with { KeepClear = KeepClear.Around(0.5) })])
            .Solve(units: 4, strategy);

        Assert.Equal(1.5 * (1 + 2 / Math.Sqrt(3)), result.ValidValue(), 1e-6);
        Assert.Equal(ResultStatus.Optimal, result.Status);
    }

    /// <summary>A box of 4 × 6 with 4 clear in front has a ground of 8 × 6, whose middle is 2 before its own.</summary>
    [Fact]
    public void The_ground_and_not_the_body_is_centered_in_the_narrowest_cylinder()
    {
        var box = LayoutObject.Box("A", 4, 6, 1, 1) with { KeepClear = new(front: 4), Angles = [90] };

        var result = new Problem(new Cylinder([1]), Objective.Radius, [box]).Solve(units: 4);

        Assert.Equal(5, result.ValidValue(), 1e-6);
        Assert.Equal(-2, result.Best!.Layout.Y[0], 1e-4);
        Assert.Equal(ResultStatus.Optimal, result.Status);
    }

    /// <summary>A disc that fills the container cannot move, so only its turn takes its mass to the target.</summary>
    [Fact]
    public void A_cylinder_is_turned_until_its_mass_is_on_the_target()
    {
        var drum = new LayoutObject("A", 1, 1, 1) { CenterOfMass = new Point3(0.5, 0, 0) };
        var problem = new Problem(
            new Cylinder([1], 1),
            Objective.Inertia,
            [drum],
            new Balance(0, 0.5, toleranceX: 1e-4, toleranceY: 1e-4)
        );

        var result = problem.Solve(units: 6);

        result.ValidValue();
        Assert.Equal(90, result.Best!.Placements.Single().Angle!.Value, 0.02);
    }

    /// <summary>
    /// Two objects on two shelves have their middles at 1 and 3. With one mass 0.8 lower, the center is at 1.6.
    /// </summary>
    [Theory]
    [InlineData(1.6, ResultStatus.Optimal)]
    [InlineData(2, ResultStatus.Infeasible)]
    public void A_low_center_of_mass_counts_in_the_height_and_not_in_a_distance(double target, ResultStatus status)
    {
        LayoutObject[] objects = [new("A", 1, 2, 1) { CenterOfMass = new Point3(0, 0, -0.8) }, new("B", 1, 2, 1)];
        var problem = new Problem(
            new Cylinder([2, 2]),
            Objective.Radius,
            objects,
            new Balance(targetZ: target, toleranceZ: 0.01)
        )
        {
            Distances = [new("A", "B", max: 2.001)],
        };

        Assert.Equal(status, problem.Solve(units: 4).Status);
    }

    /// <summary>
    /// Two unit discs need 2 between them, which on a grid of 0.7 is three steps: one is 1.4 from the axis.
    /// </summary>
    [Fact]
    public void On_a_grid_the_radius_is_that_of_the_best_points_and_is_not_called_optimal()
    {
        var result = Problems.Circles(1, 1).With(OnGrid.Pitch, 0.7).Solve(units: 5);

        Assert.Equal(2.4, result.ValidValue(), 1e-9);
        Assert.Equal(ResultStatus.Feasible, result.Status);
        Assert.All(result.Best!.Layout.X.Concat(result.Best.Layout.Y), at => Assert.Equal(Math.Round(at, 1), at));
    }

    [Fact]
    public void Hundreds_of_discs_are_put_on_a_fine_grid_at_little_cost()
    {
        var problem = Problems.Stack(600, 2);

        var (free, snapped) = (problem.Solve(units: 4), problem.With(OnGrid.Pitch, 0.01).Solve(units: 8));

        Assert.InRange(snapped.ValidValue(), 0, 1.03 * free.ValidValue());
    }

    [Theory]
    [InlineData(Hardships.Lopsided)]
    [InlineData(Hardships.Lopsided | Hardships.Module | Hardships.OffAxis)]
    [InlineData(Hardships.Lopsided | Hardships.Module | Hardships.Grid | Hardships.NoSlack)]
    public void No_proof_rules_out_a_planted_layout(Hardships hardships)
    {
        for (ulong seed = 1; seed <= 150; seed++)
        {
            var (problem, layout) = Planted.From(seed, 1 + (int)seed % 7, hardships);
            var planted = Verifier.Accept(problem, layout);

            var proof = SimplifiedProofs.Prove(
                new SolverProblem(problem),
                SimplifiedProofs.UsualNodes,
                CancellationToken.None
            );

            Assert.Empty(PlainCheck.Faults(problem, layout));
            Assert.True(
                proof.Infeasibility is null && proof.LowerBound <= planted!.Value * (1 + 1e-9),
                $"seed {seed}: {proof} for {planted?.Value}"
            );
        }
    }

    [Theory]
    [InlineData(Hardships.Lopsided | Hardships.Module)]
    [InlineData(Hardships.Grid | Hardships.Module)]
    public void A_planted_problem_gets_a_layout_under_each_objective(Hardships hardships)
    {
        var problems = Enumerable.Range(1, 60).Select(seed => Planted.From((ulong)seed, 9, hardships).Problem);
        var byObjective = problems.ToLookup(problem => problem.Objective);

        Assert.Equal(3, byObjective.Count);
        Assert.All(byObjective.SelectMany(group => group.Take(2)), problem =>
            problem.Solve(units: 20, stopAt: double.MaxValue).ValidValue()
        );
    }

    [Fact]
    public void Two_footprints_strain_just_where_the_verifier_finds_them_too_near()
    {
        var rng = new Rng(1);
        Footprint Any() =>
            (
                rng.Chance(0.3)
                    ? Footprint.OfDisc(0, 0, 0)
                    : Footprint.OfBox(0, 0, rng.Between(0.2, 3), rng.Between(0.2, 3), 15 * rng.Below(24))
            ) with
            {
                Center = new Complex(rng.Between(-2, 2), rng.Between(-2, 2)),
                Rounding = rng.Between(0.01, 0.5),
            };

        for (var pair = 0; pair < 5_000; pair++)
        {
            var (own, other) = (Any(), Any());
            List<Strain> strains = [];

            Contacts.Add(own, other, whose: 0, strains);

            Assert.Equal(Math.Max(0, -own.GapTo(other)), strains.Select(strain => strain.Depth).Append(0).Max(), 1e-9);
            if (strains.Count > 0 && strains.MaxBy(strain => strain.Depth) is var deepest)
            {
                Assert.Equal(
                    own.GapTo(other) + 1e-6,
                    (own with { Center = own.Center + 1e-6 * deepest.Push }).GapTo(other),
                    1e-9
                );
            }
        }
    }
}

using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Tests.Solver.Packing;

/// <summary>
/// The vector kernel with every rule's term, against a scalar sum in double precision, on planted problems.
/// </summary>
public sealed unsafe class RuleTermTests
{
    [Theory]
    [InlineData(Hardships.None)]
    [InlineData(Hardships.OpenMounts | Hardships.Distances)]
    public void The_energy_and_its_gradient_match_a_plain_sum_on_every_width(Hardships hardships)
    {
        foreach (
            var planted in Enumerable
                .Range(1, 150)
                .Select(seed => Planted.From((ulong)seed, mostObjects: 30, hardships))
        )
        {
            AssertMatchesPlainSum<NarrowLanes>(planted);
            AssertMatchesPlainSum<PortableLanes>(planted);
            AssertMatchesPlainSum<Lanes512>(planted);
        }
    }

    [Fact]
    public void The_limits_and_the_pull_have_exact_derivatives()
    {
        foreach (var (problem, layout) in Enumerable.Range(1, 150).Select(seed => Planted.From((ulong)seed)))
        {
            var scaled = new SolverProblem(problem);
            var coupling = CouplingOf(scaled);
            var all =
                ShelfMeasure.Total(ShelfMeasure.Of(scaled, ShelfLayout.Of(scaled, layout)))
                + new MassMoments(0, 0.5, -0.4, 0, 3, 2, 0, 1, -1, 2);
            MomentSlope slope = default,
                unused = default;
            coupling.Evaluate(all, ref slope);
            (double Slope, MassMoments Step)[] variables =
            [
                (slope.X, new() { X = 1 }),
                (slope.Y, new() { Y = 1 }),
                (slope.Z, new() { Z = 1 }),
                (slope.Zz, new() { Zz = 1 }),
                (slope.Xx, new() { Xx = 1 }),
                (slope.Yy, new() { Yy = 1 }),
                (slope.Xy, new() { Xy = 1 }),
                (slope.Xz, new() { Xz = 1 }),
                (slope.Yz, new() { Yz = 1 }),
            ];
            foreach (var (derivative, step) in variables)
            {
                var difference =
                    coupling.Evaluate(all.Plus(1e-6, step), ref unused)
                    - coupling.Evaluate(all.Plus(-1e-6, step), ref unused);
                Assert.Equal(difference / 2e-6, derivative, 1e-5 * (1 + Math.Abs(derivative)));
            }
        }
    }

    [Fact]
    public void The_moments_give_the_inertia_of_the_formulas()
    {
        foreach (var (problem, layout) in Enumerable.Range(1, 150).Select(seed => Planted.From((ulong)seed)))
        {
            var scaled = new SolverProblem(problem);
            var all = ShelfMeasure.Total(ShelfMeasure.Of(scaled, ShelfLayout.Of(scaled, layout)));
            var expected = new PlainCheck(problem, layout).Inertia;
            Assert.All(expected, (value, component) =>
                Assert.Equal(
                    value,
                    InertiaForm.OfComponent(scaled, component).Value(all) * InertiaForm.UnitOf(scaled),
                    1e-9 * expected[..3].Sum()
                )
            );
        }
    }

    private static Coupling CouplingOf(SolverProblem problem) =>
        new(problem, surroundings: null, start: default, problem.Objective.Pull()) { Softness = 0.05, Margin = 0.1 };

    private static void AssertMatchesPlainSum<TLanes>(Planted planted)
        where TLanes : struct, ILanes<TLanes>
    {
        var (problem, rng) = (new SolverProblem(planted.Problem), new Rng(1));
        var packings = ShelfPackings.Load(problem, ShelfLayout.Of(problem, planted.Layout));
        var wall = packings.Max(packing => packing.Wall);
        ShelfPackings.SetWall(packings, wall);
        var coupling = CouplingOf(problem);
        var enthalpy = new Enthalpy<TLanes>(ShelfObstacles<TLanes>.ByShelf(problem.Obstacles));
        var buffer = new AlignedBuffer(2, Enthalpy<TLanes>.SizeFor(packings));
        var point = buffer.Row(0);
        enthalpy.Load(packings, new Forces { Moments = coupling }, point);

        // The objects move after the start, since the kernel sums only the change of the moments.
        List<Placed> objects = [];
        var offset = TLanes.Width;
        foreach (var packing in packings)
        {
            var padded = NeighborList<TLanes>.BlocksFor(packing.Count) * TLanes.Width;
            for (var slot = 0; slot < packing.Count; slot++)
            {
                objects.Add(
                    new Placed(packing.Bodies[slot].Item, packing.SeatAt(slot), offset + slot, offset + padded + slot)
                );
            }

            offset += 2 * padded;
        }

        foreach (var variable in objects.SelectMany(placed => new[] { placed.X, placed.Y }))
            point[variable] += (float)rng.Between(-2, 2);
        double[] at = [.. new Span<float>(point, offset)];
        var expected = PlainEnergy(problem, coupling, objects, at, wall);
        Assert.Equal(expected, enthalpy.Evaluate(point, buffer.Row(1)), 1e-3 * expected + 1e-6);
        foreach (
            var (item, variable) in objects.SelectMany(placed =>
                new[] { (placed.Item, placed.X), (placed.Item, placed.Y) }
            )
        )
        {
            double Shifted(double by) =>
                PlainEnergy(
                    problem,
                    coupling,
                    objects,
                    [.. at.Select((value, i) => i == variable ? value + by : value)],
                    wall
                );
            var slope = problem.Pins.Holds(item) ? 0 : (Shifted(1e-6) - Shifted(-1e-6)) / 2e-6;
            Assert.Equal(slope, buffer.Row(1)[variable], 2e-3 * (1 + Math.Abs(slope)));
        }

        GC.KeepAlive(buffer);
    }

    private static double PlainEnergy(
        SolverProblem problem,
        Coupling coupling,
        List<Placed> objects,
        double[] at,
        double wall
    )
    {
        static double Squared(double depth) => depth > 0 ? depth * depth : 0;

        var hub =
            problem.Problem.Container.HubRadius > 0
                ? (problem.Problem.Container.HubRadius + problem.Lining) / problem.Length
                : double.NegativeInfinity;
        MassMoments moments = default;
        double sum = 0;
        foreach (var (i, one) in objects.Index())
        {
            var (radius, distance) = (problem.Radius[one.Item], double.Hypot(at[one.X], at[one.Y]));
            sum +=
                Squared(distance + radius + problem.Inset(one.Item, one.Seat) - wall)
                + Squared(hub + radius - distance);
            moments += MassMoments.Of(
                problem.Mass[one.Item],
                at[one.X],
                at[one.Y],
                problem.CenterHeight(one.Item, one.Seat) - problem.HeightOrigin
            );
            foreach (
                var other in objects[..i]
                    .Where(other =>
                        other.Seat.Shelf == one.Seat.Shelf
                        && !problem.Problem.ShareGround(one.Item, one.Seat, other.Item, other.Seat)
                    )
            )
            {
                var contact = radius + problem.Radius[other.Item];
                var apart = double.Hypot(at[one.X] - at[other.X], at[one.Y] - at[other.Y]);
                sum += Squared(contact * contact - apart * apart) / (4 * contact * contact);
            }
        }

        foreach (var (limit, ends) in problem.Problem.Distances.Zip(problem.Problem.DistanceEnds))
        {
            var (one, other) = (
                objects.Single(own => own.Item == ends.First),
                objects.Single(own => own.Item == ends.Second)
            );
            var rise = problem.CenterHeight(one.Item, one.Seat) - problem.CenterHeight(other.Item, other.Seat);
            var apart = double.Hypot(double.Hypot(at[one.X] - at[other.X], at[one.Y] - at[other.Y]), rise);
            var (least, most) = (limit.Min / problem.Length, limit.Max / problem.Length);
            var margin = Math.Min(coupling.Margin, (most - (least ?? 0)) / 2 ?? coupling.Margin);
            sum += Squared(least + margin - apart ?? 0) + Squared(apart - most + margin ?? 0);
        }

        MomentSlope unused = default;
        return sum + coupling.Evaluate(moments, ref unused);
    }

    private sealed record Placed(int Item, Seat Seat, int X, int Y);
}

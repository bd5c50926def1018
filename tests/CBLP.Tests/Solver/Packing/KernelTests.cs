using CBLP.Solver.Finishing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Regimes;
using CBLP.Solver.Scaling;

namespace CBLP.Tests.Solver.Packing;

public sealed unsafe class KernelTests
{
    private const double MostEccentricity = 0.001;

    public static TheoryData<int> Counts => [1, 2, 7, 16, 17, 33, 70, 450];

    [Theory, MemberData(nameof(Counts))]
    public void The_energy_and_its_gradient_match_a_plain_sum_on_every_width(int count)
    {
        AssertMatchesPlainSum<NarrowLanes>(count);
        AssertMatchesPlainSum<PortableLanes>(count);
        AssertMatchesPlainSum<Lanes512>(count);
    }

    [Fact]
    public void Three_unit_discs_relax_to_their_known_radius_on_every_width()
    {
        const double Pressure = 0.02;
        Kernel[] kernels =
        [
            new Kernel<NarrowLanes>([], default),
            new Kernel<PortableLanes>([], default),
            new Kernel<Lanes512>([], default),
        ];
        foreach (var kernel in kernels)
        {
            var packing = new ShelfPacking { Wall = 3 };
            foreach (var (x, y) in ((float, float)[])[(1, 0), (-1, 0.3f), (0.2f, 1.5f)])
                packing.Add(new Body(0, 1, 0, 1), x, y);
            var relaxed = kernel.Relax(
                [packing],
                new Forces { WallMoves = true, Pressure = Pressure },
                new StopRule(1e-8 * Pressure)
            );
            Assert.Equal(
                1 + 2 / Math.Sqrt(3),
                packing.Wall + Hardening.Compression(relaxed.Enthalpy, Pressure, packing.Wall),
                1e-4
            );
        }
    }

    [Fact]
    public void A_lone_disc_relaxes_to_its_own_radius()
    {
        const double Pressure = 0.3;
        var packing = new ShelfPacking { Wall = 5 };
        packing.Add(new Body(0, 1, 0, 1), 3, -2);
        var relaxed = Kernel
            .Create([], default)
            .Relax([packing], new Forces { WallMoves = true, Pressure = Pressure }, new StopRule(1e-9));
        Assert.Equal(1, packing.Wall + Hardening.Compression(relaxed.Enthalpy, Pressure, packing.Wall), 1e-3);
    }

    [Fact]
    public void The_one_hole_in_a_hexagon_is_found()
    {
        var packing = new ShelfPacking { Wall = 3 };
        for (var corner = 0; corner < 6; corner++)
        {
            packing.Add(
                new Body(corner, 1, 0, 1),
                2 * MathF.Cos(corner * MathF.PI / 3),
                2 * MathF.Sin(corner * MathF.PI / 3)
            );
        }

        var (x, y) = Kernel
            .Create([], default)
            .FindHole(packing, new Body(6, 1, 0, 1), new HoleSearch(Probes: 128), new Rng(1));
        Assert.InRange(float.Hypot(x, y), 0, 0.2);
    }

    [Fact]
    public void A_warm_kernel_allocates_nothing()
    {
        var (rng, kernel) = (new Rng(1), Kernel.Create([], default));
        var packing = Crowd(300, rng);
        var forces = ForcesOn(packing);
        void Steps()
        {
            for (var step = 0; step < 50; step++)
            {
                var slot = rng.Below(packing.Count);
                (packing.X[slot], packing.Y[slot]) = kernel.FindHole(
                    packing,
                    packing.Bodies[slot],
                    new HoleSearch(16),
                    rng
                );
                kernel.Relax([packing], forces, new StopRule(3e-5));
            }
        }

        Steps();
        kernel.SortSlots(packing);
        Steps();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Steps();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    /// <summary>All 200 million pairs are within one usual skin of each other, or even overlap.</summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(1e-5)]
    public void Memory_stays_linear_among_tiny_discs(double spread)
    {
        const int Count = 20_000;
        var (rng, kernel) = (new Rng(1), Kernel.Create([], default));
        var packing = new ShelfPacking { Wall = 100 };
        for (var item = 0; item < Count; item++)
        {
            var (x, y) = rng.InDisc(spread);
            packing.Add(new Body(item, 0.002f, 0, 1), (float)x, (float)y);
        }

        kernel.SortSlots(packing);
        var before = GC.GetAllocatedBytesForCurrentThread();
        kernel.Relax([packing], default, new StopRule(0) { MostSteps = 3 });
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000 * Count);
        Assert.True(packing.Strain > 0);
    }

    private static ShelfPacking Crowd(int count, Rng rng)
    {
        var packing = new ShelfPacking { Wall = 0.5 + Math.Sqrt(count) };
        for (var item = 0; item < count; item++)
        {
            var (x, y) = rng.InDisc(packing.Wall);
            var body = new Body(
                item,
                (float)rng.Between(0.3, 1.5),
                (float)rng.Between(0, 0.2),
                (float)rng.Between(1, 5) / count / 3
            );
            packing.Add(body, (float)x, (float)y);
        }

        return packing;
    }

    private static Forces ForcesOn(ShelfPacking packing) =>
        new()
        {
            WallMoves = true,
            Pressure = 0.3,
            Moments = new BalanceBand(default, new DistanceRange(0, MostEccentricity), packing.Count),
        };

    /// <summary>The discs wander between evaluations, by less than the neighbor list's skin and by more.</summary>
    private static void AssertMatchesPlainSum<TLanes>(int count)
        where TLanes : struct, ILanes<TLanes>
    {
        var rng = new Rng(1);
        var packing = Crowd(count, rng);
        var forces = ForcesOn(packing);
        var enthalpy = new Enthalpy<TLanes>(obstaclesOn: _ => null);
        var size = Enthalpy<TLanes>.SizeFor([packing]);
        var buffer = new AlignedBuffer(2, size);
        var padded = (size - TLanes.Width) / 2;
        new SlotOrder(TLanes.Width).Sort(packing);
        for (var round = 0; round < 6; round++)
        {
            enthalpy.Load([packing], forces, buffer.Row(0));
            double[] at = [.. packing.X, .. packing.Y];
            var expected = PlainEnergy(packing, at);

            // The reciprocal has 11 bits on some processors.
            var energy = enthalpy.Evaluate(buffer.Row(0), buffer.Row(1)) - forces.Pressure * packing.Wall;
            Assert.Equal(expected, energy, 1e-3 * expected + 1e-6);
            var gradient = buffer.Row(1) + TLanes.Width;
            for (var variable = round % at.Length; variable < at.Length; variable += 1 + count / 10)
            {
                double Shifted(double by) =>
                    PlainEnergy(packing, [.. at.Select((value, i) => i == variable ? value + by : value)]);
                var slope = (Shifted(1e-6) - Shifted(-1e-6)) / 2e-6;
                Assert.Equal(
                    slope,
                    gradient[variable < count ? variable : padded + variable - count],
                    2e-3 * (1 + Math.Abs(slope))
                );
            }

            for (var slot = 0; slot < count; slot++)
            {
                packing.MoveTo(
                    slot,
                    packing.X[slot] + rng.Between(-0.3, 0.3),
                    packing.Y[slot] + rng.Between(-0.3, 0.3)
                );
            }
        }

        GC.KeepAlive(buffer);
    }

    private static double PlainEnergy(ShelfPacking packing, double[] at)
    {
        var count = packing.Count;
        var bodies = packing.Bodies;
        double sum = 0,
            momentX = 0,
            momentY = 0;
        for (var i = 0; i < count; i++)
        {
            var overhang = bodies[i].Radius + bodies[i].Inset - packing.Wall;
            var distance = double.Hypot(double.Hypot(at[i], at[count + i]), Math.Max(0, overhang));
            sum += Math.Pow(Math.Max(0, distance + overhang), 2);
            momentX += bodies[i].Mass * at[i];
            momentY += bodies[i].Mass * at[count + i];
            for (var j = 0; j < i; j++)
            {
                double contact = bodies[i].Radius + bodies[j].Radius,
                    dx = at[i] - at[j],
                    dy = at[count + i] - at[count + j];
                var excess = Math.Max(0, contact * contact - dx * dx - dy * dy);
                sum += excess * excess / (4 * contact * contact);
            }
        }

        return sum + count * Math.Pow(Math.Max(0, double.Hypot(momentX, momentY) - MostEccentricity), 2);
    }
}

using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Tests.Solver.Packing;

public sealed unsafe class BoxEnergyTests
{
    private const int Count = 30;

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 0)]
    [InlineData(4, 4)]
    [InlineData(5, 5)]
    public void The_gradient_is_the_slope_of_the_strain(ulong seed, int sides)
    {
        var rng = new Rng(seed);
        var shelf = new LoadedShelf(Mixed(rng, Count, sides), rng, spread: 6);
        for (var i = 0; i < shelf.Size; i++)
            shelf.Point[i] += i % shelf.Padded < Count ? 0.2f * rng.Bell() : 0;
        shelf.Strain(wall: 6);
        var gradient = new Span<float>(shelf.Gradient, shelf.Size).ToArray();

        const float Step = 0.004f;
        var variables = Enumerable.Range(0, shelf.Size).Where(i => i % shelf.Padded < Count).ToArray();
        var agreeing = 0;
        foreach (var i in variables)
        {
            shelf.Point[i] += Step;
            var above = shelf.Strain(wall: 6);
            shelf.Point[i] -= 2 * Step;
            var below = shelf.Strain(wall: 6);
            shelf.Point[i] += Step;
            agreeing += Math.Abs((above - below) / (2 * Step) - gradient[i]) < 0.02 ? 1 : 0;
        }

        // Now and then a step crosses to another separating axis, where the slope jumps.
        Assert.InRange(agreeing, 0.93 * variables.Length, variables.Length);
        Assert.InRange(gradient.Skip(2 * shelf.Padded).Count(slope => Math.Abs(slope) > 0.1), 8, Count);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void There_is_strain_exactly_where_the_formulas_find_a_fault(int sides)
    {
        var (rng, strained) = (new Rng(1), 0);
        for (var trial = 0; trial < 400; trial++)
        {
            var problem = Mixed(rng, count: 2, sides);
            var shelf = new LoadedShelf(problem, rng, spread: 5);
            var hasFault = new PlainCheck(problem, shelf.Layout).OfObjects().Any();
            Assert.Equal(hasFault, shelf.Strain(wall: (float)shelf.Scaled.Wall) > 0);
            strained += hasFault ? 1 : 0;
        }

        Assert.InRange(strained, 100, 350);
    }

    private static Problem Mixed(Rng rng, int count, int sides)
    {
        LayoutObject Next(int index) =>
            index % 3 == 1 && rng.Chance(0.7)
                ? new LayoutObject($"{index}", rng.Between(0.5, 1.2), 1, 1)
                : LayoutObject.Box($"{index}", rng.Between(0.8, 3), rng.Between(0.8, 2), 1, 1);
        var container = new Cylinder([1], 6)
        {
            HubRadius = 0.5,
            KeepOut = [KeepOutZone.Rectangular(3, 1, 2, 1, 25), KeepOutZone.Round(-3, -1, 0.6)],
        };
        Container prism =
            sides > 0
                ? new Prism([1], sides, 5) { HubRadius = container.HubRadius, KeepOut = container.KeepOut }
                : container;
        return new Problem(prism, Objective.Deviation, Enumerable.Range(0, count).Select(Next));
    }

    /// <summary>The objects at random places and angles, in the kernel's hands.</summary>
    private sealed class LoadedShelf
    {
        private readonly AlignedBuffer _rows;
        private readonly BoxEnergy<PortableLanes> _energy;

        public LoadedShelf(Problem problem, Rng rng, double spread)
        {
            Scaled = new SolverProblem(problem);
            var places = problem.Objects.Select(_ => rng.InDisc(spread)).ToArray();
            Layout = new Layout(
                new Partition(new int[places.Length], 1),
                [.. places.Select(place => place.X)],
                [.. places.Select(place => place.Y)],
                [.. places.Select(_ => rng.Between(-360, 360))]
            );
            var packing = ShelfPackings.Load(Scaled, ShelfLayout.Of(Scaled, Layout))[0];
            Size = ShelfEnergy<PortableLanes>.SizeFor(packing);
            _rows = new AlignedBuffer(2, Size);
            _energy = new BoxEnergy<PortableLanes>(packing.Count)
            {
                Obstacles = ShelfObstacles<PortableLanes>.ByShelf(Scaled.Obstacles)(packing.Shelf),
            };
            _energy.Load(packing, default, Point);
        }

        public SolverProblem Scaled { get; }

        public Layout Layout { get; }

        public int Size { get; }

        public int Padded => _energy.Padded;

        public float* Point => _rows.Row(0);

        public float* Gradient => _rows.Row(1);

        public float Strain(float wall) => _energy.Evaluate(Point, wall, Gradient).Strain;
    }
}

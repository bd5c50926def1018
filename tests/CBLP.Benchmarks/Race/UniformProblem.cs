using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Numerics;

namespace CBLP.Benchmarks.Race;

/// <summary>A radius problem with radii uniform in 0.3 to 1, on equal shelves. It is the same every time.</summary>
internal sealed record UniformProblem(int Objects, int Shelves)
{
    public double HubRadius { get; init; }

    /// <summary>The radii are rounded to this many sizes, evenly spaced.</summary>
    public int Sizes { get; init; } = 7_001;

    public InertiaLimits InertiaLimits { get; init; } = new();

    /// <summary>Where the first object is pinned, if anywhere.</summary>
    public (double X, double Y)? Pin { get; init; }

    public ImmutableArray<KeepOutZone> Zones { get; init; } = [];

    public ImmutableArray<DistanceLimit> Distances { get; init; } = [];

    /// <summary>Whether the first object is a box of its area, with sides of 3 to 2.</summary>
    public bool HasBox { get; init; }

    /// <summary>The same objects for the least inertia, in a cylinder that they cover by 60%.</summary>
    public Problem ForInertia(string name)
    {
        var objects = Build(name).Objects;
        var radius = Math.Round(Math.Sqrt(objects.Sum(item => item.Radius * item.Radius) / Shelves / 0.6));
        return new Problem(
            new Cylinder(Enumerable.Repeat(2.0, Shelves), radius),
            Objective.Inertia,
            objects,
            name: name
        );
    }

    public Problem Build(string name)
    {
        var rng = new Rng(1);
        LayoutObject Next(int index)
        {
            var step = 0.7 / (Sizes - 1);
            var radius = Math.Round(0.3 + step * Math.Round((rng.Between(0.3, 1) - 0.3) / step), 4);
            var mass = Math.Round(radius * radius * rng.Between(5, 15), 3);
            if (index == 0 && HasBox)
            {
                return LayoutObject.Box(
                    "1",
                    radius * Math.Sqrt(1.5 * Math.PI),
                    radius * Math.Sqrt(Math.PI / 1.5),
                    height: 1.5,
                    mass
                );
            }
            return new LayoutObject($"{index + 1}", radius, height: 1.5, mass) { Position = index == 0 ? Pin : null };
        }

        var container = new Cylinder(Enumerable.Repeat(2.0, Shelves)) { HubRadius = HubRadius, KeepOut = Zones };
        var balance = new Balance(toleranceX: 0.01, toleranceY: 0.01);
        return new Problem(container, Objective.Radius, Enumerable.Range(0, Objects).Select(Next), balance, name: name)
        {
            InertiaLimits = InertiaLimits,
            Distances = Distances,
        };
    }
}

using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Numerics;

namespace CBLP.Benchmarks.Race;

/// <summary>
/// A radius problem with equipment of a satellite's sizes in millimeters, of which seven in ten are boxes. It is the same
/// every time.
/// </summary>
internal sealed record MixedProblem(int Objects, int Shelves)
{
    public double BoxShare { get; init; } = 0.7;

    public Problem Build(string name)
    {
        var rng = new Rng(1);
        double Whole(double least, double most) => Math.Round(rng.Between(least, most));
        LayoutObject Next(int index)
        {
            var (id, mass) = ($"{index + 1}", Math.Round(rng.Between(2, 12), 2));
            return rng.Chance(BoxShare)
                ? LayoutObject.Box(id, length: Whole(120, 260), width: Whole(80, 180), height: 200, mass)
                : new LayoutObject(id, radius: Whole(40, 100), height: 200, mass);
        }

        var container = new Cylinder(Enumerable.Repeat(250.0, Shelves));
        var balance = new Balance(toleranceX: 1, toleranceY: 1);
        return new Problem(container, Objective.Radius, Enumerable.Range(0, Objects).Select(Next), balance, name: name);
    }
}

using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Numerics;

namespace CBLP.Benchmarks.Race;

/// <summary>
/// A radius problem on one shelf, with radii uniform in 0.3 to 1, and zones all over the ground that they need. It is the
/// same every time.
/// </summary>
internal sealed record ObstructedProblem(int Objects, int Zones)
{
    private readonly Rng _rng = new(1);

    /// <summary>About the radius that the objects would need with no zones.</summary>
    private double Reach => 0.75 * Math.Sqrt(Objects);

    /// <summary>Rectangles of 1 by 0.5, at random places and angles.</summary>
    public Problem AmongRectangles(string name) => Build(name, _ =>
        {
            var (x, y) = _rng.InDisc(Reach);
            return KeepOutZone.Rectangular(x, y, length: 1, width: 0.5, angle: Math.Round(_rng.Between(0, 180)));
        });

    /// <summary>Small circles in a square grid, whose gaps the largest objects hardly pass.</summary>
    public Problem AmongBolts(string name)
    {
        var side = (int)Math.Ceiling(Math.Sqrt(Zones));
        var pitch = Math.Max(1.6, 1.7 * Reach / side);
        double Line(int index) => pitch * (index - (side - 1) / 2.0);
        return Build(name, index => KeepOutZone.Round(Line(index % side), Line(index / side), radius: 0.15));
    }

    private Problem Build(string name, Func<int, KeepOutZone> zone)
    {
        var container = new Cylinder([2]) { KeepOut = [.. Enumerable.Range(0, Zones).Select(zone)] };
        LayoutObject Next(int number) => new($"{number}", Math.Round(_rng.Between(0.3, 1), 4), height: 1, mass: 1);
        return new Problem(container, Objective.Radius, Enumerable.Range(1, Objects).Select(Next), name: name);
    }
}

using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Starts;

/// <summary>
/// Gives tethered objects places that suit their tethers, before any relaxation. A spring could not drag them through a
/// full shelf.
/// </summary>
internal static class TetheredStart
{
    private const int Passes = 4,
        TriesInPass = 200;

    /// <summary>Each tethered object trades places with others of its shelf while that lowers the energy.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="packings">Changed in place.</param>
    /// <param name="otherEnds">Where the ends on other shelves are, if there are other shelves.</param>
    /// <param name="rng">The random numbers.</param>
    public static void Arrange(
        SolverProblem problem,
        ShelfPacking[] packings,
        ImmutableArray<Point3> otherEnds,
        Rng rng
    )
    {
        if (problem.Distances is not { Net: var net })
            return;
        var tethers = new Tethers(net, otherEnds);
        Array.ForEach(packings, tethers.Note);
        for (var pass = 0; pass < Passes; pass++)
        {
            foreach (var packing in packings)
            {
                for (var slot = 0; slot < packing.Count; slot++)
                {
                    if (net.Holds(packing.Bodies[slot].Item) && !packing.Bodies[slot].IsPinned)
                        MoveToBestPlace(packing, slot, tethers, rng);
                }
            }
        }
    }

    private static void MoveToBestPlace(ShelfPacking packing, int slot, Tethers tethers, Rng rng)
    {
        var bodies = packing.Bodies;
        var body = bodies[slot];
        Point3 At(int place) => new(packing.X[place], packing.Y[place], body.Z);

        var (best, least) = (slot, 0.0);
        for (var tries = 0; tries < TriesInPass; tries++)
        {
            var other = rng.Below(bodies.Length);
            if (bodies[other].IsPinned || tethers.Net.Holds(bodies[other].Item))
                continue;

            // An object of another size would leave an overlap of about the difference.
            var loss = tethers.Change(body.Item, At(other)) + Math.Pow(body.Radius - bodies[other].Radius, 2);
            if (loss < least)
                (best, least) = (other, loss);
        }

        (bodies[slot], bodies[best]) = (bodies[best], body);
        tethers.Note(body.Item, At(best));
    }
}

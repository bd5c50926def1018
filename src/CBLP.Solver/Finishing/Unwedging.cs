using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Finishing;

/// <summary>
/// Takes objects out that zones or pins hold fast, and puts them elsewhere. Such an object pushes on them and not on the
/// wall, so no descent frees it and no wider wall does. The more often one is wedged, the farther it goes: to the place of
/// an object that is a little smaller, then into a hole, and at last outside all others. A pinned box is turned.
/// </summary>
internal sealed class Unwedging(SolverProblem problem, Kernel kernel)
{
    private const int MostSwaps = 3,
        MostHoles = 2;

    /// <summary>An object's squeeze is about this many times the radius that it has too much.</summary>
    private const double SqueezePerRadius = 4;

    /// <summary>A swap is chosen among this many of the objects that are next in size.</summary>
    private const int Partners = 12;

    private const int Probes = 64;

    private readonly Dictionary<int, int> _timesWedged = [];
    private readonly Rng _rng = new((ulong)kernel.Work);

    /// <summary>Moves each object that is squeezed harder than this, unless a neighbor's move has relieved it.</summary>
    /// <returns>Whether there was any. The shelves must then be relaxed again.</returns>
    public bool Free(ReadOnlySpan<ShelfPacking> shelves, in Forces forces, double mostSqueeze)
    {
        var hasMoved = false;
        foreach (var packing in shelves)
            hasMoved |= packing.Count > 0 && Free(packing, forces, mostSqueeze);
        return hasMoved;
    }

    private bool Free(ShelfPacking packing, in Forces forces, double mostSqueeze)
    {
        var squeeze = kernel.Squeeze(packing, forces).ToArray();
        var wedged = Enumerable
            .Range(0, packing.Count)
            .Where(slot => squeeze[slot] > mostSqueeze && (!packing.Bodies[slot].IsPinned || Turns(packing, slot)))
            .OrderByDescending(slot => squeeze[slot] * _rng.Between(1, 1.5))
            .Take(1 + 4 * (int)Math.Sqrt(packing.Count));

        List<Disc> relieved = [];
        foreach (var slot in wedged)
        {
            var disc = DiscAt(packing, slot);
            if (relieved.Exists(other => other.GapTo(disc) < disc.Radius))
                continue;
            relieved.Add(disc);
            if (packing.Bodies[slot].IsPinned)
                Turn(packing, slot);
            else
                Move(packing, slot, squeeze, forces.WallMoves);
        }

        return relieved.Count > 0;
    }

    private static bool Turns(ShelfPacking packing, int slot) =>
        packing.Outlines is not null && packing.OutlineAt(slot) is { IsBox: true, Angles.Count: not 1 };

    private static Disc DiscAt(ShelfPacking packing, int slot) =>
        new(packing.X[slot], packing.Y[slot], packing.Bodies[slot].Radius);

    private void Move(ShelfPacking packing, int slot, float[] squeeze, bool wallMoves)
    {
        var body = packing.Bodies[slot];
        var times = _timesWedged[body.Item] = _timesWedged.GetValueOrDefault(body.Item) + 1;
        if (times <= MostSwaps && SmallerPartner(packing, slot, squeeze) is { } partner)
        {
            (packing.Bodies[slot], packing.Bodies[partner]) = (packing.Bodies[partner], body);
            squeeze[partner] = float.PositiveInfinity;
            return;
        }

        var (x, y) =
            wallMoves && times > MostSwaps + MostHoles
                ? Outside(packing, problem.OuterRadius[body.Item])
                : kernel.FindHole(packing, body, new HoleSearch(Probes), _rng);
        packing.MoveTo(slot, x, y);
        if (Turns(packing, slot))
            Turn(packing, slot);
    }

    private void Turn(ShelfPacking packing, int slot) => packing.Angles[slot] = (float)_rng.Between(0, Math.PI);

    /// <summary>One that would fit the wedged object's place. Its own place is slack, and best of all far from any zone.</summary>
    private int? SmallerPartner(ShelfPacking packing, int slot, float[] squeeze)
    {
        var (body, ground) = (packing.Bodies[slot], problem.Grounds[packing.Shelf]);
        bool IsSmaller(int other) =>
            packing.Bodies[other].Radius < body.Radius - squeeze[slot] / SqueezePerRadius
            && squeeze[other] < squeeze[slot]
            && !packing.Bodies[other].IsPinned;
        double Tightness(int other) =>
            (squeeze[other] / SqueezePerRadius + body.Radius - packing.Bodies[other].Radius)
            * (ground.IsFree(DiscAt(packing, other) with { Radius = body.Radius }) ? 1 : _rng.Between(2, 4));

        return Enumerable
            .Range(0, packing.Count)
            .Where(IsSmaller)
            .OrderByDescending(other => packing.Bodies[other].Radius)
            .Take(Partners)
            .Cast<int?>()
            .MinBy(other => Tightness(other!.Value));
    }

    /// <summary>A free spot just beyond the wall, or farther out where zones are in the way.</summary>
    private (float X, float Y) Outside(ShelfPacking packing, double radius)
    {
        for (var distance = packing.Wall + radius; ; distance *= 1.002)
        {
            var (x, y) = packing.Boundary.At(distance, _rng.Between(0, Math.Tau));
            var isFree = problem.Grounds[packing.Shelf].IsFree(new Disc(x, y, radius));
            if (isFree || !double.IsFinite(distance))
                return ((float)x, (float)y);
        }
    }
}

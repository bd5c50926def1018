using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Packing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Relaxing;

/// <summary>Between the shelves of a message and the kernel's.</summary>
internal static class ShelfPackings
{
    /// <summary>
    /// Shelves that are placed, each inside its tightest wall and with its pinned objects at their pins.
    /// </summary>
    public static ShelfPacking[] Load(SolverProblem problem, IEnumerable<ShelfLayout> shelves) =>
        [.. shelves.Select((shelf, index) => Load(problem, shelf, index))];

    public static ImmutableArray<ShelfLayout> Export(SolverProblem problem, IEnumerable<ShelfPacking> packings) =>
        [.. packings.Select(packing => Export(problem, packing))];

    public static ShelfPacking[] Copies(IEnumerable<ShelfPacking> packings) =>
        [.. packings.Select(packing => packing.Copy())];

    public static void CopyAll(ReadOnlySpan<ShelfPacking> from, ReadOnlySpan<ShelfPacking> to)
    {
        for (var index = 0; index < from.Length; index++)
            to[index].CopyFrom(from[index]);
    }

    public static void SetWall(ReadOnlySpan<ShelfPacking> packings, double wall)
    {
        foreach (var packing in packings)
            packing.Wall = wall;
    }

    public static MassMoments Moments(IEnumerable<ShelfPacking> packings) =>
        MassMoments.Sum(packings.Select(packing => packing.Moments()));

    public static void Move(ShelfPacking packing, RigidMotion motion)
    {
        for (var slot = 0; slot < packing.Count; slot++)
        {
            var moved = motion.Of(packing.X[slot], packing.Y[slot]);
            packing.MoveTo(slot, moved.Real, moved.Imaginary);
        }

        foreach (ref var angle in packing.Angles)
            angle += (float)motion.Turn.Phase;
    }

    private static ShelfPacking Load(SolverProblem problem, ShelfLayout shelf, int index)
    {
        var packing = new ShelfPacking
        {
            Shelf = shelf.Shelf,
            Index = index,
            Outlines = problem.Outlines,
            Boundary = problem.Boundary,
        };
        foreach (var (i, item) in shelf.Items.Index())
        {
            var (x, y) = problem.Pins[item] ?? (shelf.X[i], shelf.Y[i]);
            packing.Add(problem.BodyOf(item, shelf.SeatOf(problem, item)), (float)x, (float)y);
        }

        for (var slot = 0; slot < packing.Angles.Length; slot++)
            packing.Angles[slot] = (float)shelf.AngleAt(slot);
        packing.Wall = packing.TightWall();
        return packing;
    }

    private static ShelfLayout Export(SolverProblem problem, ShelfPacking packing)
    {
        var items = new int[packing.Count];
        var (x, y) = (new double[packing.Count], new double[packing.Count]);
        for (var slot = 0; slot < packing.Count; slot++)
        {
            items[slot] = packing.Bodies[slot].Item;
            (x[slot], y[slot]) = problem.Pins[items[slot]] ?? (packing.X[slot], packing.Y[slot]);
        }

        return new ShelfLayout(packing.Shelf, [.. items], [.. x], [.. y])
        {
            Angles = [.. packing.Angles.ToArray().Select(angle => (double)angle)],
            Hung = problem.Problem.LeavesMountsOpen
                ?
                [
                    .. items.Where(
                        (item, slot) =>
                            packing.Bodies[slot].Hangs && problem.Problem.Objects[item].Mount == Mount.Either
                    ),
                ]
                : [],
        };
    }
}

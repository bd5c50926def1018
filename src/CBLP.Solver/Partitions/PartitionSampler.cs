using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>
/// Draws random admissible partitions. Drawing blindly and rejecting fails when almost none is admissible (under the
/// mass order, one in 20! on 20 shelves), so a draw meets the heights and fills every shelf by construction, and is
/// then repaired. A problem's fixed partition, if it has one, is the only draw.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="moves">The effort to spend on the aim, and again on each kind of repair.</param>
/// <param name="rng">The random numbers.</param>
/// <param name="cancellation">Ends the annealing early.</param>
internal sealed class PartitionSampler(SolverProblem problem, long moves, Rng rng, CancellationToken cancellation)
{
    /// <summary>An object goes to the emptiest of this many random shelves.</summary>
    private const int Choices = 4;

    /// <summary>A node of the bin packing is this much cheaper than a move.</summary>
    private const int NodesPerMove = 8;

    private const long LeastNodes = 1_000_000;

    /// <summary>Where the spread counts, this share of the draws on up to so many objects starts from a <see cref="Gathering"/>.</summary>
    private const double GatheredShare = 0.5;
    private const int MostToGather = 100;

    /// <param name="aim">What to favor, or null for no preference.</param>
    /// <returns>Null if this draw found none.</returns>
    public Partition? Draw(PartitionAim? aim) => IfAdmissible(Attempt(aim));

    /// <summary>
    /// An admissible partition with few objects off the shelves that a design has them on, if one is found.
    /// </summary>
    public Partition? Near(Design design)
    {
        var aim = problem.PartitionIsFree ? new PartitionAim(problem, density: 1) : null;
        var partition = Start(aim, design);
        if (partition is null || !problem.SeatsAreFree)
            return IfAdmissible(partition);
        if (!Admissibility.Holds(problem, partition))
        {
            partition = new PartitionAnnealer(problem, partition, aim: null, rng) { IsGreedy = true }.Run(
                moves,
                cancellation
            );
        }

        return IfAdmissible(Repaired(partition));
    }

    /// <summary>Like <see cref="Draw"/>, but a draw that fails gives the partition that it ended with.</summary>
    public Partition? Attempt(PartitionAim? aim)
    {
        var partition = Start(aim, design: null);
        if (partition is null || !problem.SeatsAreFree)
            return partition;
        partition = SortedByLoad(partition);
        var gathers = aim?.Spread is { Gathers: true } && problem.Count <= MostToGather && rng.Chance(GatheredShare);
        if (gathers)
            partition = Gathering.Of(problem, partition, rng);
        if (aim is not null)
        {
            partition = new PartitionAnnealer(problem, partition, aim, rng) { StartsCool = gathers }.Run(
                moves,
                cancellation
            );
        }
        partition = Repaired(partition);
        return problem.ShelvesInterchange ? SortedByLoad(partition) : partition;
    }

    private Partition? Start(PartitionAim? aim, Design? design) =>
        (problem.FixedPartition ?? Distribute(aim, design)) is { } shelves
            ? FirstMounts.For(problem, shelves, design)
            : null;

    private Partition? IfAdmissible(Partition? partition) =>
        partition is not null && Admissibility.Holds(problem, partition) ? partition : null;

    private Partition Repaired(Partition partition)
    {
        if (!Admissibility.Holds(problem, partition))
            partition = new PartitionAnnealer(problem, partition, aim: null, rng).Run(moves, cancellation);
        if (problem is { PartitionIsFree: true, Budgets.Exist: true } && !Admissibility.Holds(problem, partition))
        {
            partition = new LoadPacker(problem, partition, rng).Run(
                Math.Max(LeastNodes, NodesPerMove * moves),
                cancellation
            );
        }

        return partition;
    }

    /// <summary>Gives each object a shelf that it fits, and each shelf an object if it needs one.</summary>
    private Partition? Distribute(PartitionAim? aim, Design? design)
    {
        int[] order = [.. problem.LargestFirst];
        rng.Shuffle<int>(order);
        var matching = new ShelfMatching(problem, order);
        if (matching.StarvedShelves.Length > 0)
            return null;

        // A design's objects stay where they fit. The matching is then needed only if that leaves a shelf empty.
        int? Kept(int item) => design?.ShelfOf[item] is >= 0 and var shelf && problem.Fits(item, shelf) ? shelf : null;
        var designFillsAll =
            design is not null && order.Select(Kept).OfType<int>().Distinct().Count() == problem.ShelfCount;
        int? Given(int item) => designFillsAll ? Kept(item) : matching.ShelfOf(item) ?? Kept(item);

        var shelfOf = new int[problem.Count];
        var areas = new double[problem.ShelfCount];
        foreach (var item in problem.LargestFirst.OrderBy(item => Given(item) is null))
        {
            if ((Given(item) ?? EmptiestOf(aim is null ? 1 : Choices, item, areas)) is not { } shelf)
                return null;
            shelfOf[item] = shelf;
            areas[shelf] += aim?.Area(item, shelf) ?? 0;
        }

        return new Partition(shelfOf, problem.ShelfCount);
    }

    private int? EmptiestOf(int choices, int item, double[] areas)
    {
        var best = RandomShelfFor(item);
        for (var choice = 1; choice < choices && best is { } leader; choice++)
        {
            if (RandomShelfFor(item) is { } shelf && areas[shelf] < areas[leader])
                best = shelf;
        }

        return best;
    }

    /// <summary>Tries as many random shelves as there are, and then each in turn.</summary>
    private int? RandomShelfFor(int item)
    {
        for (var tries = 0; tries < 2 * problem.ShelfCount; tries++)
        {
            var shelf = tries < problem.ShelfCount ? rng.Below(problem.ShelfCount) : tries - problem.ShelfCount;
            if (problem.Fits(item, shelf))
                return shelf;
        }

        return null;
    }

    /// <summary>The same groups, heaviest at the bottom, if the mass order asks for that and they fit there.</summary>
    private Partition SortedByLoad(Partition partition)
    {
        if (!problem.LoadsAreOrdered || !problem.PartitionIsFree)
            return partition;
        var shelfOf = new int[problem.Count];
        var heaviestFirst = partition.Shelves().OrderByDescending(items => items.Sum(item => problem.Mass[item]));
        foreach (var (shelf, items) in heaviestFirst.Index())
        {
            if (!items.All(item => problem.Fits(item, problem.Problem.SeatOn(item, shelf, partition.Hangs(item)))))
                return partition;
            foreach (var item in items)
                shelfOf[item] = shelf;
        }

        return new Partition(shelfOf, problem.ShelfCount) { Hanging = partition.Hanging };
    }
}

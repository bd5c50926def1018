using System.Runtime.Intrinsics;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>
/// Meets tight budgets as the bin packing that they are. Annealing gets near them, but an exact sum is a needle
/// that it seldom finds. So each round takes objects off an overloaded shelf and a few others, and puts them back by
/// <see cref="BinCompletion"/>.
/// </summary>
internal sealed class LoadPacker(SolverProblem problem, Partition start, Rng rng)
{
    /// <summary>A round frees up to this many objects from each of its shelves.</summary>
    private const int MostFreedPerShelf = 24;

    /// <summary>The nodes of one round: the least, and how often that may be doubled.</summary>
    private const int LeastNodes = 2_000,
        MostDoublings = 7;

    /// <summary>
    /// A round that does no harm is kept even if it gains nothing, as it brings other objects together.
    /// </summary>
    private const double Indifference = 1e-13;

    private Partition _current = start;

    /// <returns>The partition with the least violation that was met.</returns>
    public Partition Run(long nodes, CancellationToken cancellation)
    {
        var ledger = LoadLedger.Of(problem, _current);
        while (nodes > 0 && !cancellation.IsCancellationRequested && ChooseShelves(ledger) is var (shelves, lane))
        {
            var bins = BinsOf(shelves, lane, ledger, out var freed);
            var completion = new BinCompletion(problem, bins, lane, freed, rng);
            var isSolved = completion.Solve(LeastNodes << rng.Below(MostDoublings + 1));
            nodes -= completion.Nodes + problem.Count;
            if (!isSolved)
                continue;

            int[] shelfOf = [.. _current.ShelfOf];
            completion.WriteTo(shelfOf);
            var trial = Partition.Of(problem.Problem, [.. shelfOf.Select((shelf, item) => SeatOn(shelf, item))]);
            var trialLedger = LoadLedger.Of(problem, trial);
            var fillsAll = problem.MayLeaveEmpty || shelves.All(shelfOf.Contains);
            if (fillsAll && trialLedger.Violation <= ledger.Violation + Indifference)
            {
                _current = trial;
                ledger = trialLedger;
            }
        }

        return _current;
    }

    /// <summary>An object keeps its mount, unless only the other one fits its new shelf.</summary>
    private Seat SeatOn(int shelf, int item)
    {
        var seat = problem.Problem.SeatIn(_current, item) with { Shelf = shelf };
        return problem.Hanging.Chooses(item) && !problem.Fits(item, seat) ? seat.Opposite : seat;
    }

    /// <summary>Whether a change of shelf could bring an object into conflict with another, which the bins do not see.</summary>
    private bool IsTied(int item, int shelf) =>
        problem.Pins.Rivals(item, shelf).Any() || problem.Distances?.Net.Holds(item) == true;

    /// <summary>
    /// A shelf that is over a budget, one with some of that to spare, and some more, with the budget's lane; null if no
    /// shelf is over.
    /// </summary>
    private (int[] Shelves, int Lane)? ChooseShelves(LoadLedger ledger)
    {
        int[] shelves = [.. Enumerable.Range(0, problem.ShelfCount)];
        rng.Shuffle<int>(shelves);
        var over = shelves.FirstOrDefault(shelf => ShelfBudgets.Excess(ledger.Spare(shelf)) > 0, -1);
        if (over < 0 || ShelfBudgets.FirstExceeded(ledger.Spare(over)) is not { } lane)
            return null;
        var under = shelves.FirstOrDefault(shelf => ledger.Spare(shelf)[lane] > 2 * problem.Allowances.Share, -1);
        if (under < 0)
            return null;

        var others = shelves.Except([over, under]).Take((int)(2 * rng.Exponential()));
        return ([over, under, .. others], lane);
    }

    /// <summary>The bins with the least room come first, as the fewest sets of objects fill them.</summary>
    private Bin[] BinsOf(int[] shelves, int lane, LoadLedger ledger, out int[] freed)
    {
        var onShelf = _current.Shelves();
        List<int> taken = [];
        List<Bin> bins = [];
        foreach (var shelf in shelves)
        {
            rng.Shuffle<int>(onShelf[shelf]);
            var movable = onShelf[shelf].Where(item => !IsTied(item, shelf));
            var own = movable.Take(MostFreedPerShelf).ToArray();
            taken.AddRange(own);
            // A shelf with no limit can take all that there is.
            var spare = Vector256.Min(ledger.Spare(shelf), Vector256<double>.One) + problem.Budgets.SumOf(own);
            bins.Add(new Bin(shelf, spare, RoomOn(shelf, onShelf[shelf], own)));
        }

        freed = [.. taken];
        return [.. bins.OrderBy(bin => bin.Spare[lane] * rng.Between(1, 1.5))];
    }

    /// <summary>The Σ r² that a shelf can take in place of the freed objects.</summary>
    private double RoomOn(int shelf, int[] all, int[] freed)
    {
        double AreaOf(int[] items) => items.Sum(item => problem.Radius[item] * problem.Radius[item]);

        var container = problem.Problem.Container;
        var section = problem.Scale(
            Math.Max(
                container.SectionRadius(container.Floor(shelf)),
                container.SectionRadius(container.Floor(shelf) + container.Shelves[shelf])
            )
        );
        var capacity = problem.Capacity(
            shelf,
            problem.Boundary.IsRound ? section : problem.Wall,
            SolverProblem.PackingDensity
        );
        return Math.Max(0, capacity - AreaOf(all)) + AreaOf(freed);
    }
}

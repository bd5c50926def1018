using CBLP.Model;
using CBLP.Solver.Rules;
using static System.FormattableString;

namespace CBLP.Solver.Partitions;

/// <summary>
/// The rules that a partition meets or breaks whatever the positions: formulas 2, 3 and 6, allowed shelves,
/// budgets, conflicts between seats, and the tolerance in z.
/// </summary>
internal static class Admissibility
{
    public static bool Holds(SolverProblem problem, Partition partition) => Fault(problem, partition) is null;

    /// <summary>Like <see cref="Holds"/>, but the mass order must hold before any sorting of the shelves.</summary>
    public static bool HoldsAsWritten(SolverProblem problem, Partition partition) =>
        Holds(problem, partition) && LoadLedger.Of(problem, partition).IsInOrder;

    /// <summary>Those of these rules that the problem has beside the compartments' sizes, by name.</summary>
    public static IEnumerable<string> Names(SolverProblem problem)
    {
        (bool Applies, string Name)[] rules =
        [
            (!problem.Problem.AllowEmptyShelves, "an object on every shelf"),
            (problem.LoadsAreOrdered, "the mass order"),
            .. problem.Budgets.Given.Select(budget => (true, $"the {budget.Name} limits")),
            (problem.Problem.Objects.Any(item => !item.Shelves.IsEmpty), "the allowed shelves"),
            (problem.Pins.CanClash, "the gaps between pinned objects"),
            (double.IsFinite(problem.ToleranceZ), "the tolerance in z"),
        ];
        return rules.Where(rule => rule.Applies).Select(rule => rule.Name);
    }

    /// <summary>The first rule that the partition breaks, in the user's terms, or null.</summary>
    public static string? Fault(SolverProblem problem, Partition partition) =>
        SeatingFault(problem, partition.Seats(problem.Problem)) ?? LoadFault(problem, partition);

    private static string? SeatingFault(SolverProblem problem, Seat[] seats)
    {
        var used = new bool[problem.ShelfCount];
        foreach (var (item, seat) in seats.Index())
        {
            var shelf = seat.Shelf;
            used[shelf] = true;
            if (!problem.Fits(item, seat))
                return $"{problem.Problem.Objects[item].Id} is {Misfit(problem, item, shelf)} compartment {shelf + 1}";
            if (SeatConflicts.Describe(problem, item, seats) is { } conflict)
                return conflict;
        }

        var empty = Array.IndexOf(used, false);
        return empty >= 0 && !problem.MayLeaveEmpty ? $"shelf {empty + 1} is empty" : null;
    }

    private static string? LoadFault(SolverProblem problem, Partition partition)
    {
        var ledger = LoadLedger.Of(problem, partition);
        if (ledger.Violation == 0)
            return null;
        if (ledger.FirstOverloaded is not { } full)
        {
            var height = problem.UnscaleHeight(ledger.HeightOffset);
            return Invariant($"the center of mass is at z = {height:G6}, outside its tolerance");
        }

        if (ShelfBudgets.FirstExceeded(ledger.Spare(full)) is { } lane)
        {
            var budget = problem.Budgets.Given[lane];
            var sum = budget.Amounts.Where((_, item) => partition.ShelfOf[item] == full).Sum();
            return Invariant(
                $"shelf {full + 1} carries {sum:G9}, over its {budget.Name} limit of {budget.Limits[full]}"
            );
        }

        var excess = (ledger[full] - ledger[full - 1]) * problem.Problem.TotalMass;
        return Invariant($"shelf {full + 1} carries more than the shelf below, against the mass order, by {excess:G4}");
    }

    private static string Misfit(SolverProblem problem, int item, int shelf)
    {
        if (!problem.IsAllowed(item, shelf))
            return "not allowed in";
        return problem.FitsHeight(item, shelf) ? "too wide for" : "too tall for";
    }
}

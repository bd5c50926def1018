using CBLP.Model;

namespace CBLP.Solver.Partitions;

/// <summary>The rules that a tuple meets or breaks whatever the positions: formulas 2, 3 and 6, and the tolerance in z.</summary>
internal static class Admissibility
{
    public static bool Holds(ScaledProblem problem, Partition partition) => Fault(problem, partition) is null;

    /// <summary>Like <see cref="Holds"/>, but the mass order must hold even where sorting the shelves would bring it about.</summary>
    public static bool HoldsAsWritten(ScaledProblem problem, Partition partition) =>
        Holds(problem, partition) && LoadLedger.Of(problem, partition).IsInOrder;

    /// <summary>The first rule that the tuple breaks, in the user's terms, or null.</summary>
    public static string? Fault(ScaledProblem problem, Partition partition)
    {
        var used = new bool[problem.ShelfCount];
        for (var item = 0; item < problem.Count; item++)
        {
            var shelf = partition.ShelfOf[item];
            used[shelf] = true;
            if (!problem.Fits(item, shelf))
                return $"{problem.Problem.Objects[item].Id} is too {(problem.FitsHeight(item, shelf) ? "wide" : "tall")} for compartment {shelf + 1}";
        }

        if (Array.IndexOf(used, false) is >= 0 and var empty)
            return $"shelf {empty + 1} is empty";
        var ledger = LoadLedger.Of(problem, partition);
        if (ledger.FirstOverloaded is { } overloaded)
            return $"shelf {overloaded + 1} carries more than the shelf below, against the mass order";
        return ledger.Violation > 0
            ? FormattableString.Invariant($"the center of mass is at z = {(problem.TargetZ + ledger.HeightOffset) * problem.Length:G6}, outside its tolerance")
            : null;
    }
}

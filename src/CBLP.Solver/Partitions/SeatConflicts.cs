using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>Pairs of objects whose seats rule each other out: pins that clash, and distances that cannot be kept.</summary>
internal static class SeatConflicts
{
    public static bool CanArise(SolverProblem problem) => problem.Pins.CanClash || problem.Distances is not null;

    /// <summary>How many an object is in.</summary>
    public static int Count(SolverProblem problem, int item, Seat[] seats)
    {
        var count = problem.Pins.CanClash ? problem.Pins.Clashes(item, seats).Count : 0;
        if (problem.Distances is not { } distances)
            return count;
        foreach (var tether in distances.Net.At(item))
            count += distances.CanKeep(tether, seats) ? 0 : 1;
        return count;
    }

    /// <summary>The first that an object is in, in the user's terms, or null.</summary>
    public static string? Describe(SolverProblem problem, int item, Seat[] seats)
    {
        if (problem.Pins.Clashes(item, seats) is (> 0, var other))
            return problem.Pins.Describe(item, other);
        if (problem.Distances is not { } distances)
            return null;
        foreach (var tether in distances.Net.At(item))
        {
            if (!distances.CanKeep(tether, seats))
                return distances.Describe(tether, seats);
        }

        return null;
    }
}

using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>
/// A start with all objects near one height. Annealing from a hot start gathers them where there are the most seats, and
/// once they are together no single move takes them to a better height.
/// </summary>
internal static class Gathering
{
    /// <summary>The height is the best of this many, each that of a random seat.</summary>
    private const int Candidates = 4;

    /// <param name="problem">The problem.</param>
    /// <param name="start">Each object fits its seat. One that is the last on a shelf which needs one stays.</param>
    /// <param name="rng">The random numbers.</param>
    public static Partition Of(SolverProblem problem, Partition start, Rng rng)
    {
        Seat[][] choices = [.. Enumerable.Range(0, problem.Count).Select(problem.SeatsOf)];
        double AnyHeight(int _)
        {
            var item = rng.Below(problem.Count);
            return problem.CenterHeight(item, choices[item][rng.Below(choices[item].Length)]);
        }

        double Squared(int item, Seat seat, double height) => Math.Pow(problem.CenterHeight(item, seat) - height, 2);
        double SpreadAbout(double height) =>
            (1 / problem.Leverage - 1) * Math.Pow(problem.HeightOrigin - height, 2)
            + choices.Select((own, item) => problem.Mass[item] * own.Min(seat => Squared(item, seat, height))).Sum();

        var best = Enumerable.Range(0, Candidates).Select(AnyHeight).MinBy(SpreadAbout);
        var seats = start.Seats(problem.Problem);
        int[] counts = [.. start.Shelves().Select(items => items.Length)];
        foreach (var item in problem.LargestFirst)
        {
            if (counts[seats[item].Shelf] == 1 && !problem.MayLeaveEmpty)
                continue;
            counts[seats[item].Shelf]--;
            seats[item] = choices[item].MinBy(seat => Squared(item, seat, best));
            counts[seats[item].Shelf]++;
        }

        return Partition.Of(problem.Problem, seats);
    }
}

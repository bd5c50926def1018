using CBLP.Model;
using static System.FormattableString;

namespace CBLP.Solver.Rules;

/// <summary>
/// The triangle inequality: two objects are no farther apart than any chain of most distances between them is long.
/// </summary>
internal static class DistanceChains
{
    /// <summary>Why a least distance cannot be kept, if such a chain is too short for it.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="slack">By this much each limit may be missed.</param>
    public static string? Contradiction(Problem problem, double slack)
    {
        var links = problem
            .Distances.Where(pair => pair.Max is not null)
            .SelectMany(pair =>
                new (string From, string To, double Most)[]
                {
                    (pair.First, pair.Second, pair.Max!.Value),
                    (pair.Second, pair.First, pair.Max.Value),
                }
            )
            .ToLookup(link => link.From, link => (link.To, link.Most));
        foreach (var pair in problem.Distances)
        {
            if (
                pair.Min is not { } least
                || Shortest(links, pair.First, pair.Second, least - slack, slack) is not { } chain
            )
            {
                continue;
            }

            var way = chain.Stops.IsEmpty
                ? "another limit keeps"
                : $"the limits by way of {string.Join(" and ", chain.Stops)} keep";
            return Invariant(
                $"{pair.First} and {pair.Second} must be {least} apart, but {way} them within {chain.Length:G9}"
            );
        }

        return null;
    }

    /// <summary>
    /// Dijkstra's method. Null if no chain is under the given length, with the slack added to each link.
    /// </summary>
    private static Chain? Shortest(
        ILookup<string, (string To, double Most)> links,
        string from,
        string to,
        double under,
        double slack
    )
    {
        PriorityQueue<(string End, Chain Chain), double> open = new([((from, new Chain([], 0)), 0)]);
        HashSet<string> reached = [];
        while (open.TryDequeue(out var next, out var length) && length < under)
        {
            if (next.End == to)
                return next.Chain;
            if (!reached.Add(next.End))
                continue;

            var stops = next.End == from ? next.Chain.Stops : next.Chain.Stops.Add(next.End);
            foreach (var (end, most) in links[next.End])
                open.Enqueue((end, new Chain(stops, next.Chain.Length + most)), length + most + slack);
        }

        return null;
    }

    /// <param name="Stops">The objects between its ends.</param>
    /// <param name="Length">The sum of its most distances.</param>
    private sealed record Chain(ImmutableList<string> Stops, double Length);
}

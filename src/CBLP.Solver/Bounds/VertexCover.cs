namespace CBLP.Solver.Bounds;

/// <summary>The least cost of a set that has one end of each pair.</summary>
internal static class VertexCover
{
    /// <summary>A connected group with more pairs gets only the bound from its dual.</summary>
    private const int MostPairsForExact = 24;

    /// <summary>It is exact where the connected groups are small, and never too high.</summary>
    public static double LeastCost(IReadOnlyList<(int First, int Second)> pairs, Func<int, double> costOf)
    {
        Dictionary<int, int> parents = [];
        int Root(int item)
        {
            while (parents.TryGetValue(item, out var parent))
                item = parents[item] = parents.GetValueOrDefault(parent, parent);
            return item;
        }

        foreach (var (first, second) in pairs.Where(pair => Root(pair.First) != Root(pair.Second)))
            parents[Root(first)] = Root(second);
        return pairs
            .GroupBy(pair => Root(pair.First))
            .Sum(group => group.Count() <= MostPairsForExact ? Exact([.. group], costOf) : Dual(group, costOf));
    }

    /// <summary>The end with the most pairs is in the set, or else all its partners are.</summary>
    private static double Exact((int First, int Second)[] pairs, Func<int, double> costOf)
    {
        if (pairs.Length == 0)
            return 0;

        double Taking(int[] items) =>
            items.Sum(costOf)
            + Exact(Array.FindAll(pairs, pair => !items.Contains(pair.First) && !items.Contains(pair.Second)), costOf);

        var busiest = pairs
            .SelectMany(pair => new[] { pair, (First: pair.Second, Second: pair.First) })
            .GroupBy(pair => pair.First, pair => pair.Second)
            .MaxBy(partners => partners.Count())!;
        return Math.Min(Taking([busiest.Key]), Taking([.. busiest.Distinct()]));
    }

    /// <summary>
    /// Each pair is charged what the cheaper of its ends has left, and no end pays more than its cost.
    /// </summary>
    private static double Dual(IEnumerable<(int First, int Second)> pairs, Func<int, double> costOf)
    {
        Dictionary<int, double> paid = [];
        double sum = 0;
        foreach (var (first, second) in pairs)
        {
            var charge = Math.Min(
                costOf(first) - paid.GetValueOrDefault(first),
                costOf(second) - paid.GetValueOrDefault(second)
            );
            paid[first] = paid.GetValueOrDefault(first) + charge;
            paid[second] = paid.GetValueOrDefault(second) + charge;
            sum += charge;
        }

        return sum;
    }
}

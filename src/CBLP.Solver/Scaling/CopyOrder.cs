using CBLP.Model;

namespace CBLP.Solver.Scaling;

internal static class CopyOrder
{
    /// <summary>
    /// The same layout with the first copies of each object placed, and the last left out. Two results then differ only
    /// where their choices do.
    /// </summary>
    public static Layout FirstPlaced(Problem problem, Layout layout)
    {
        var (objects, wasOut) = (problem.Objects, layout.LeftOut.ToHashSet());
        var named = problem.DistanceEnds.SelectMany(ends => new[] { ends.First, ends.Second }).ToHashSet();
        bool AreAlike(int one, int other) =>
            !named.Contains(one)
            && !named.Contains(other)
            && objects[other].Renamed(objects[one].Id).IsLike(objects[one]);

        List<int> leftOut = [];
        for (int first = 0, end; first < objects.Length && wasOut.Count > 0; first = end)
        {
            end = first + 1;
            while (end < objects.Length && AreAlike(first, end))
                end++;
            var count = Enumerable.Range(first, end - first).Count(wasOut.Contains);
            leftOut.AddRange(Enumerable.Range(end - count, count));
        }

        return layout.Leaving([.. leftOut]);
    }
}

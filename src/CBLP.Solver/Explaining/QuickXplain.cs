namespace CBLP.Solver.Explaining;

/// <summary>
/// Junker's method for a conflict from which no member can be left out. It halves, so a few among many take few tests.
/// </summary>
internal static class QuickXplain
{
    /// <param name="members">
    /// Together they conflict. Of several conflicts, one among the earlier members is found.
    /// </param>
    /// <param name="conflicts">Whether some of them do.</param>
    public static T[] Find<T>(T[] members, Func<T[], bool> conflicts)
    {
        T[] Needed(T[] kept, bool isNew, T[] candidates)
        {
            if (isNew && conflicts(kept))
                return [];
            if (candidates.Length <= 1)
                return candidates;

            var (earlier, later) = (candidates[..(candidates.Length / 2)], candidates[(candidates.Length / 2)..]);
            var ofLater = Needed([.. kept, .. earlier], isNew: true, later);
            return [.. Needed([.. kept, .. ofLater], isNew: ofLater.Length > 0, earlier), .. ofLater];
        }

        return Needed([], isNew: true, members);
    }
}

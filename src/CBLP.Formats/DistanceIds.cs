using CBLP.Model;
using Fastenshtein;

namespace CBLP.Formats;

/// <summary>Finds an id in a limit on a distance that no object has, and the one that was meant.</summary>
internal static class DistanceIds
{
    private const int LongestCompared = 60;
    private const int MostEdits = 2;

    /// <exception cref="InvalidProblemException">An id is unknown.</exception>
    public static void Check(RuleSet rules, ImmutableArray<LayoutObject> objects)
    {
        var pairs = rules.Get(LimitedDistance.Pairs);
        if (pairs.IsEmpty || objects.IsEmpty)
            return;
        var known = objects.Select(item => item.Id).ToHashSet();
        foreach (var (index, pair) in pairs.Index())
        {
            foreach (var (end, id) in new[] { pair.First, pair.Second }.Index())
            {
                if (!known.Contains(id))
                {
                    throw new InvalidProblemException(
                        $"{LimitedDistance.Pairs.Path}[{index}].between[{end}]",
                        Copies.WhyUnknown(id, known.Contains, text => Quote.Of(text), () => Advice(id, known))
                    );
                }
            }
        }
    }

    private static string Advice(string id, HashSet<string> known) =>
        LastCopy(id, known) is { } last ? $"the last copy is {Quote.Of(last)}"
        : Nearest(id, known) is { } meant ? $"the nearest is {Quote.Of(meant)}"
        : $"the ids are such as {Quote.Of(known.First())}";

    private static string? LastCopy(string id, HashSet<string> known)
    {
        var name = Copies.NameOf(id);
        return Enumerable
            .Range(1, known.Count)
            .Select(copy => Copies.IdOf(name, copy))
            .TakeWhile(known.Contains)
            .LastOrDefault();
    }

    /// <summary>A misspelled name may also lack the number of its copy, or have one too many.</summary>
    private static string? Nearest(string id, HashSet<string> known)
    {
        if (id.Length > LongestCompared)
            return null;
        var name = Copies.NameOf(id);
        var mostEdits = Math.Min(MostEdits, (name.Length + 1) / 2);
        return known
            .Select(other => (Id: other, Edits: Edits(name, Copies.NameOf(other))))
            .Where(match => match.Edits <= mostEdits)
            .OrderBy(match => match.Edits)
            .ThenBy(match => Edits(id, match.Id))
            .Select(match => match.Id)
            .FirstOrDefault();
    }

    private static int Edits(string first, string second) =>
        Math.Abs(first.Length - second.Length) > MostEdits
            ? int.MaxValue
            : Levenshtein.Distance(first.ToUpperInvariant(), second.ToUpperInvariant());
}

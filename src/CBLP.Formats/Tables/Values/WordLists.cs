namespace CBLP.Formats.Tables.Values;

/// <summary>The lists of words.txt.</summary>
internal static class WordLists
{
    private static readonly ILookup<string, string> Lists = (
        from line in Embedded.Text("words.txt").Split('\n', StringSplitOptions.TrimEntries)
        where line is [not '#', ..]
        let parts = line.Split(": ", 2)
        from word in parts[1].Split(' ')
        select (List: parts[0], Word: word)
    ).ToLookup(entry => entry.List, entry => entry.Word);

    public static IEnumerable<string> InOrder(string list) => Lists.Single(words => words.Key == list);

    public static HashSet<string> Set(string list) => new(InOrder(list), StringComparer.OrdinalIgnoreCase);

    /// <summary>What each word means, from the lists such as "side.Length" and "side.Width".</summary>
    public static Dictionary<string, T> Meanings<T>(string kind, Func<string, T> parse) =>
        Lists
            .Where(list => list.Key.StartsWith($"{kind}.", StringComparison.Ordinal))
            .SelectMany(list => list, (list, word) => (word, parse(list.Key[(kind.Length + 1)..])))
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
}

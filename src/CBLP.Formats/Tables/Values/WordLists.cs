namespace CBLP.Formats.Tables.Values;

/// <summary>The lists of words.txt.</summary>
internal static class WordLists
{
    private static readonly char[] Punctuation = [.. " -/,.:;()[]"];

    private static readonly ILookup<string, string> Lists = (
        from line in Embedded.Text("words.txt").Split('\n', StringSplitOptions.TrimEntries)
        where line is [not '#', ..]
        let parts = line.Split(": ", 2)
        from word in parts[1].Split(' ')
        select (List: parts[0], Word: word.Replace('_', ' '))
    ).ToLookup(entry => entry.List, entry => entry.Word);

    public static IEnumerable<string> InOrder(string list) => Lists.Single(words => words.Key == list);

    public static HashSet<string> Set(params string[] lists) =>
        new(lists.SelectMany(InOrder), StringComparer.OrdinalIgnoreCase);

    /// <summary>The lists such as "side.Length" and "side.Width", by what they mean.</summary>
    public static Dictionary<T, HashSet<string>> Named<T>(string kind, Func<string, T> parse)
        where T : notnull =>
        Lists
            .Where(list => list.Key.StartsWith($"{kind}.", StringComparison.Ordinal))
            .ToDictionary(list => parse(list.Key[(kind.Length + 1)..]), list => Set(list.Key));

    /// <summary>What each word of those lists means.</summary>
    public static Dictionary<string, T> Meanings<T>(string kind, Func<string, T> parse)
        where T : notnull =>
        Named(kind, parse)
            .SelectMany(list => list.Value, (list, word) => (word, list.Key))
            .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static bool OccurIn(this HashSet<string> words, string text) =>
        Array.Exists(text.Split(Punctuation), words.Contains);
}

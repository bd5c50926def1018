namespace CBLP.Cluster.Messages;

/// <summary>
/// Texts that go into messages about many jobs at once. They are cut short, so that no input can make such a message
/// too large to send. A job's problem and its result keep the whole text.
/// </summary>
internal static class Labels
{
    public const int LongestName = 200,
        LongestNote = 2000,
        LongestTag = 40,
        MostTags = 16;

    public static string Name(string text) => Shortened(text, LongestName);

    public static string? Note(string? text) => text is null ? null : Shortened(text, LongestNote);

    private static string Shortened(string text, int longest)
    {
        if (text.Length <= longest)
            return text;
        var splitsPair = char.IsHighSurrogate(text[longest - 2]);
        return $"{text.AsSpan(0, longest - (splitsPair ? 2 : 1))}…";
    }
}

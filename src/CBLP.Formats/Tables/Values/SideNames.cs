using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>The words and letters for an object's measures, in a title or beside a number.</summary>
internal static class SideNames
{
    private static readonly Dictionary<string, Side> Sides = WordLists.Meanings("side", Enum.Parse<Side>);

    public static Side? Of(ReadOnlySpan<char> word) =>
        Sides.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var side) ? side : null;
}

using System.Text.RegularExpressions;
using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>Reads the cells that hold an object to some shelves, or make it hang. What says neither is null.</summary>
internal static partial class RuleCells
{
    public static Mount? MountIn(string text) =>
        text.ToLowerInvariant() switch
        {
            "" or "-" or "floor" or "standing" => Mount.Floor,
            "ceiling" or "hanging" or "hung" or "suspended" => Mount.Ceiling,
            var other => EitherMount().IsMatch(other) ? Mount.Either : null,
        };

    /// <summary>Whether the object hangs, or the solver may make it.</summary>
    public static bool MayHang(string text) => MountIn(text) is Mount.Ceiling or Mount.Either;

    /// <summary>From "2", "Deck 2", "1, 3", "1-3" or "top".</summary>
    /// <returns>Counted from 0; empty for all.</returns>
    public static ImmutableArray<int>? ShelvesIn(string text, int shelfCount) =>
        text.ToLowerInvariant() switch
        {
            "" or "-" or "all" or "any" => [],
            "bottom" or "lowest" => [0],
            "top" or "highest" => [shelfCount - 1],
            "lower" when shelfCount <= 3 => [0],
            "upper" when shelfCount <= 3 => [shelfCount - 1],
            "middle" when shelfCount == 3 => [1],
            _ => Listed(text, shelfCount),
        };

    /// <summary>Whether it has the form of a list of shelves, whichever there are.</summary>
    public static bool ListsShelves(string text) =>
        List().IsMatch(text) || ShelvesIn(text, shelfCount: 3) is { IsEmpty: false };

    private static ImmutableArray<int>? Listed(string text, int shelfCount)
    {
        var ranges = CountCells.RangesOf(List().Match(text));
        var shelves = ranges.SelectMany(range => Enumerable.Range(range.First - 1, range.Last - range.First + 1));
        var allExist = ranges is not [] && ranges.TrueForAll(range => range.First >= 1 && range.Last <= shelfCount);
        return allExist ? [.. shelves.Distinct().Order()] : null;
    }

    [GeneratedRegex(
        @"\A((either|any|both)( (side|face)s?)?|free|auto"
            + @"|(either )?((floor|standing)( or | ?[/,;|] ?)(ceiling|hanging)"
            + @"|(ceiling|hanging)( or | ?[/,;|] ?)(floor|standing)))\z"
    )]
    private static partial Regex EitherMount();

    [GeneratedRegex(
        @"(?i)\A[ ,;/|]*(?>(shelf|deck|level|tier|tray)?\s*(?<first>[0-9]{1,6})(?![0-9])"
            + @"(\s*[-–]\s*(?<last>[0-9]{1,6})(?![0-9])|(?<last>))(\.0+(?![0-9]))?([ ,;/|&]|or|and)*)+\z"
    )]
    private static partial Regex List();
}

using System.Text.RegularExpressions;

namespace CBLP.Formats.Tables.Values;

/// <summary>A cell is a value, a unit and a remark: <c>6 (3 left-handed)</c>, <c>1.8 kg full</c>.</summary>
internal static partial class Remarks
{
    public const int LongestCell = 200;

    private static readonly HashSet<string> Qualifiers = WordLists.Set("qualifiers");

    /// <summary>The ways to part a cell into a value and a remark, with the longest value first.</summary>
    public static IEnumerable<(string Value, string Remark)> Cuts(string text)
    {
        if (Bracketed().Match(text) is { Success: true, Groups: [_, var before, var inside] })
        {
            if (UnitNames.Spelled(inside.Value) is not null)
                yield return ($"{before} {inside}", "");
            else if (IsRate(inside.Value) && !inside.Value.Any(char.IsAsciiDigit))
                yield break;
            yield return (before.Value, inside.Value);
            foreach (var (value, remark) in Cuts(before.Value))
                yield return (value, $"{remark} ({inside})");
            yield break;
        }

        // Outside of brackets, a number after the value is more likely a part of it, as in 5 ft 3 in.
        var afterDigits = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        foreach (var gap in Gap().Matches(text, afterDigits).Reverse())
        {
            var remark = text[(gap.Index + gap.Length)..];

            // An unknown word right after the digits may be their unit.
            var mayBeUnit = gap.Index == afterDigits && gap.Value.Trim() == "" && !IsQualifier(remark);
            if (!mayBeUnit && !IsRate(text[gap.Index..]))
                yield return (text[..gap.Index], remark);
        }
    }

    public static bool SaysEach(string? remark) => remark is not null && Each().IsMatch(remark);

    public static bool SaysTotal(string? remark) => remark is not null && Total().IsMatch(remark);

    private static bool IsQualifier(string remark) =>
        Qualifiers.Contains(remark.Split(' ', '.', ',')[0])
        || SaysEach(remark)
        || SaysTotal(remark)
        || ShapeNames.Of(remark) is not null;

    /// <summary>What is given per meter or per pair is not that of a part.</summary>
    private static bool IsRate(string remark) => Per().IsMatch(remark) && !SaysEach(remark.TrimStart(' ', '/', ','));

    [GeneratedRegex(@"\A(.*?[^\s,;]),?\s*[(\[]([^()\[\]]+)[)\]]\z")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\s*([,;/]|\s[-–—]\s)\s*|\s+")]
    private static partial Regex Gap();

    [GeneratedRegex(@"(?i)(?<!\bw)/|\b(per|pro|je)\b")]
    private static partial Regex Per();

    [GeneratedRegex(@"(?i)\A(each|ea|apiece|(per |pro |je )?(pc|piece|unit|item|part|stück|stk|шт))\.?\z")]
    private static partial Regex Each();

    /// <summary>After "272", the remark "68 each" says so too.</summary>
    [GeneratedRegex(@"(?i)\A\D*\b(total|together|combined|for (all|both)|in all|gesamt|всего)\b|\A\d.*\bea(ch)?\b")]
    private static partial Regex Total();
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace CBLP.Formats.Tables.Values;

/// <summary>Reads a number of copies where it is not written as a number by itself.</summary>
internal static partial class CountCells
{
    /// <summary>From "4x cell", "cell x4" or "cell (4 pcs)", but not from "2x4 stud" or "bolt M6 x 20".</summary>
    public static int? InName(string text) => NumberOf(Named().Match(text).Groups["count"]);

    /// <summary>Likewise, or in a looser form: "wheel (3)", "4 required", "x4, see drawing".</summary>
    public static bool SpeaksOfCopies(string text) => InName(text) > 1 || Mentioned().IsMatch(text);

    /// <summary>From "4-5", "C4 to C5" or "6".</summary>
    public static (int First, int Last)? RangeIn(string text)
    {
        var ends = Range().Match(text).Groups;
        var (first, last) = (NumberOf(ends["first"]), NumberOf(ends["last"]));
        return first is null || last < first ? null : (first.Value, last ?? first.Value);
    }

    private static int? NumberOf(Group digits) =>
        digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(
        """
            (?x) \A (?<count>[1-9][0-9]{0,3}) \s? (?:[xX×]|pcs\.?|off) \s+ (?![0-9.]+(?:\s*[xX×]|\z))
            | (?:(?<=\p{L}{2}),?\s+|\s*\() [x×] \s? (?<count>[1-9][0-9]{0,3}) \)? \z
            | [\s(] (?<count>[1-9][0-9]{0,3}) \s? (?:[x×]|pcs\.?|off) \)? \z
            """
    )]
    private static partial Regex Named();

    [GeneratedRegex(@"(?i)\b([2-9]|[1-9][0-9]) ?(pcs|pieces|off|req\w*|needed)\b|\A[x×] ?[2-9]\b|\([2-9]\)\z")]
    private static partial Regex Mentioned();

    [GeneratedRegex(
        @"\A[\p{L}#]{0,4}\s?(?<first>[0-9]{1,6})(\s*([-–—~]|to|\.\.)\s*[\p{L}#]{0,4}\s?(?<last>[0-9]{1,6}))?\z"
    )]
    private static partial Regex Range();
}

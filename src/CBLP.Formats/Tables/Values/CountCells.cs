using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>Reads a number of copies where it is not written as a number by itself.</summary>
internal static partial class CountCells
{
    /// <summary>From "4x cell", "cell x4" or "cell (4 pcs)", but not from "2x4 stud" or "bolt M6 x 20".</summary>
    public static int? InName(string text) => NumberOf(Named().Match(text).Groups["count"]);

    /// <summary>Likewise, or in a looser form: "wheel (3)", "4 required", "x4, see drawing".</summary>
    public static bool SpeaksOfCopies(string text) => InName(text) > 1 || Mentioned().IsMatch(text);

    /// <summary>From "4-5", "C4 to C5" or "1, 2, 7-9", or from two columns; none from anything else.</summary>
    public static List<(int First, int Last)> RangesIn(Row row, Column column)
    {
        var (start, end) = (row[column.Index].Text, row[column.EndColumn!.Value].Text);
        return RangesOf(Numbering().Match(end == start || end is "" or "-" ? start : $"{start} to {end}"));
    }

    /// <summary>From the groups "first" and "last", which may be empty; none if a range runs backward.</summary>
    public static List<(int First, int Last)> RangesOf(Match list)
    {
        static (int First, int Last) Range(Capture first, Capture last) =>
            (NumberOf(first)!.Value, NumberOf(last) ?? NumberOf(first)!.Value);
        var ranges = list.Groups["first"].Captures.Zip(list.Groups["last"].Captures, Range).Distinct().ToList();
        return ranges.Exists(range => range.Last < range.First) ? [] : ranges;
    }

    /// <summary>How many numbers they hold.</summary>
    public static double Size(this List<(int First, int Last)> ranges) => ranges.Sum(one => one.Last - one.First + 1.0);

    private static int? NumberOf(Capture digits) => Quantities.Number(digits.Value, 0, int.MaxValue);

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

    /// <summary>A single slash parts no list, since 1/3 is the first of three.</summary>
    [GeneratedRegex(
        """
            (?x) \A (?> (?:[\p{L}#]{1,4}[-.]?\s?)? (?<first>[0-9]{1,6})
                (?: \s* (?:[-–—~]|to|\.\.) \s* (?:[\p{L}#]{1,4}[-.]?\s?)? (?<last>[0-9]{1,6}) | (?<last>) )
                (?: ,?\s+[au]nd\s+ | \s*[,;&+]\s* | \s+(?=\d) | /(?=\d+/) | (?<=/\d+)/ | (\s*\(.*\))?\z ) )+ \z
            """
    )]
    private static partial Regex Numbering();
}

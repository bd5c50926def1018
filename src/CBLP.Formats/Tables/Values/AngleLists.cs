using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>Reads the cells that hold a box to some angles, such as "0, 90" or "0° / 90°".</summary>
/// <param name="marks">The table's; null while its columns have no roles.</param>
internal sealed partial class AngleLists(DecimalMarks? marks)
{
    /// <summary>People hold boxes to multiples of this, so 0,90 is two angles, and not nine tenths of a degree.</summary>
    private const int UsualStep = 15;

    private const string Advice = "put a space after the comma, or write a decimal point";

    private static readonly Dictionary<string, bool> Answers = WordLists.Meanings("answer", bool.Parse);

    private readonly ConcurrentDictionary<string, (ImmutableArray<double>, string?)> _known = new();

    /// <returns>The angles in degrees, which are empty for any; or else what is wrong with the cell.</returns>
    public (ImmutableArray<double> Angles, string? Fault) In(string text) => _known.GetOrAdd(text, Read);

    /// <summary>A box that may not turn keeps its length along x.</summary>
    public (ImmutableArray<double> Angles, string? Fault) In(Row row, Column column) =>
        column.TurnsIf is { } answer
            ? (AnswerIn(row[column.Index].Text) == !answer ? [0] : [], null)
            : In(row[column.Index].Text);

    /// <summary>Null if it says neither yes nor no.</summary>
    public static bool? AnswerIn(string text) => Answers.TryGetValue(text, out var answer) ? answer : null;

    private static double? Number(string text) =>
        Plain().IsMatch(text) ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    private (ImmutableArray<double>, string?) Read(string text)
    {
        if (text.ToLowerInvariant() is "" or "-" or "–" or "—" or "n/a" or "any" or "all" or "free")
            return ([], null);
        List<double?> angles = [];
        foreach (var word in Separator().Split(text.Replace('−', '-')).Where(word => word.Trim(',') != ""))
        {
            if (AtCommas(word.Trim(',')) is not { } numbers)
                return ([], $"{Quote.Of(word)} could be one angle or two; {Advice}");

            angles.AddRange(numbers.Select(Number));
        }

        if (angles.Count == 0 || !angles.TrueForAll(angle => angle is >= -360 and <= 360))
            return ([], $"must list degrees from -360 to 360, such as \"0\" or \"0, 90\", but is {Quote.Of(text)}");
        return angles.Count > Limits.MaxAngles
            ? ([], $"has {angles.Count:N0} angles, which is over the limit of {Limits.MaxAngles}")
            : ([.. angles.OfType<double>()], null);
    }

    /// <returns>Null if its comma may as well be a decimal one as part two angles.</returns>
    private string[]? AtCommas(string word)
    {
        var parts = word.Split(',');
        if (parts is not [var first, var second] || word.Contains('.') || Number(first) is null)
            return parts;
        var areUsual = Number(first) % UsualStep == 0 && Number(second) % UsualStep == 0 && second[0] != '0';
        if (areUsual || second is not [>= '0' and <= '9', ..] || marks?.Given == '.')
            return parts;
        var isFraction =
            marks?.Given == ','
            || second is "5" or "25" or "75" or ['0', _, ..] or { Length: > 3 }
            || (marks?.Shown == ',' && second[^1] != '0');
        return isFraction ? [$"{first}.{second}"] : null;
    }

    [GeneratedRegex(@"(?i)deg(?:rees?)?|or|and|[\s;/|&°º\[\]]")]
    private static partial Regex Separator();

    [GeneratedRegex(@"\A[-+]?[0-9]{1,9}(\.[0-9]{1,30})?([eE][-+]?[0-9]{1,3})?\z")]
    private static partial Regex Plain();
}

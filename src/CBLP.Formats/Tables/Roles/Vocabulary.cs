using System.Text;
using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>The words of columns' titles. words.txt says what each list is for.</summary>
internal static partial class Vocabulary
{
    private const string Accented = "áàâãäçéèêëíîóôõöúùüё⌀∅φ";
    private const string Unaccented = "aaaaaceeeeiioooouuuеøøø";

    public static readonly ImmutableArray<string> NameTitles = [.. WordLists.InOrder("name-titles")];

    public static readonly IReadOnlyDictionary<string, Role> Heads = WordLists.Meanings("head", Enum.Parse<Role>),
        Symbols = WordLists.Meanings("symbol", Enum.Parse<Role>),
        Hints = WordLists.Meanings("hint", Enum.Parse<Role>);

    public static readonly IReadOnlySet<string> UnitTitles = WordLists.Set("unit-titles"),
        OtherUnits = WordLists.Set("other-units"),
        Things = WordLists.Set("things"),
        Runs = WordLists.Set("runs"),
        Neutral = WordLists.Set("neutral"),
        Attributes = WordLists.Set("attributes"),
        Dimensions = WordLists.Set("dimensions"),
        Shape = WordLists.Set("shape"),
        Naming = WordLists.Set("naming"),
        Numbering = WordLists.Set("numbering"),
        Outer = WordLists.Set("outer"),
        PerCopy = WordLists.Set("per-copy"),
        Summed = WordLists.Set("summed"),
        Piping = WordLists.Set("piping");

    private static readonly Dictionary<Role, HashSet<string>> Foreign = WordLists.Named("foreign", Enum.Parse<Role>);

    private static readonly HashSet<string> Known =
    [
        .. new[] { Heads, Symbols, Hints }.SelectMany(words => words.Keys),
        .. new[] { Things, Naming, Neutral, Outer, PerCopy, Summed }.Concat(Foreign.Values).SelectMany(words => words),
    ];

    public static bool IsForeign(string word, Role role) =>
        Foreign.GetValueOrDefault(role == Role.Radius ? Role.Diameter : role)?.Contains(word) == true;

    public static bool IsAttribute(IReadOnlyList<string> words) =>
        words.Count > 0 && (Attributes.Contains(words[^1]) || IsForeign(words[^1], Role.Count));

    public static bool IsKnown(string word) => Known.Contains(word);

    /// <summary>In lower case and without accents.</summary>
    public static string Folded(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var letter in text.ToLowerInvariant().Where(letter => letter is < '\u0300' or > '\u036f'))
            folded.Append(Accented.IndexOf(letter) is >= 0 and var at ? Unaccented[at] : letter);
        return folded.Replace("ß", "ss").ToString();
    }

    /// <summary>Abbreviations such as O.D. are joined, and German compounds are taken apart.</summary>
    public static List<string> WordsOf(string text)
    {
        var folded = NumberSign().Replace(Folded(text), "number ").Replace("u/m", "uom").Replace("q'", "q");
        folded = Weights().Replace(folded, weight => weight.Value[0] == 'g' ? "gross weight" : "net weight");
        folded = Abbreviation().Replace(folded, "${a}${b}");
        return [.. Word().Matches(Compound().Replace(folded, " $0")).Select(word => word.Value)];
    }

    [GeneratedRegex(@"\b(?:(?<a>[oiw])[./ ](?<b>[dt])|(?<a>q)\.(?<b>ty)|(?<a>кол)[- ](?<b>во))\b")]
    private static partial Regex Abbreviation();

    [GeneratedRegex(@"(?<![\p{L}\p{N}])(gw|[gn](\. ?|/)wt?|nw(?=\W*(kg|lb)))(?![\p{L}\p{N}])")]
    private static partial Regex Weights();

    [GeneratedRegex(@"(?<=\p{L}{3})(durchmesser|radius|gewicht|masse|hohe|lange|anzahl)\b")]
    private static partial Regex Compound();

    [GeneratedRegex(@"\A#\s*(?=of |(cables|wires|runs|pipes|tubes|parts|items|req)\S*\z)")]
    private static partial Regex NumberSign();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}

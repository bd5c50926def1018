using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Reads what a title says of a box, apart from its role: only the rows show if there are boxes.</summary>
internal static partial class BoxTitles
{
    /// <param name="title">As it is read for a table of cylinders.</param>
    /// <param name="parted">Its text, with a space before each capital inside a word.</param>
    public static Title Amend(Title title, string parted)
    {
        List<Side[]> orders = [];
        var rest = Product().Replace(Vocabulary.Folded(WithSize(title.Text)), product => TakeOrder(product, orders));
        if (orders.Count > 0)
        {
            var plain = TitleReader.ReadRole(rest);
            var ordered = title with { Orders = orders, NamesDimensions = true, Unit = UnitOf(plain) };
            return plain.Words.Any(IsOfOtherThing) ? title : ordered;
        }

        var words = Vocabulary.WordsOf(WithSize(parted));
        if (!words.Exists(NamesSide))
            words.RemoveAll(UnitNames.IsPackage);
        if (!words.TrueForAll(IsUnderstood) || words is ["г", ..])
            return title;
        if (SideIn(words) is { } side)
            return side > Side.Height ? title : title with { Side = side, Unit = UnitOf(title) };
        var namesDimensions = words.Exists(Vocabulary.Dimensions.Contains) && !words.Exists(NamesSide);
        return namesDimensions ? title with { NamesDimensions = true, Unit = UnitOf(title) } : title;
    }

    /// <summary>Words that several sides share say whose they are: "Carton length", "Carton width".</summary>
    public static IReadOnlyList<Title> Together(IReadOnlyList<Title> titles, Func<string, bool> isNoPart)
    {
        if (SideColumns.AreAmong(titles))
            return titles;
        var parts = titles.Select(OwnerAndSide).ToList();
        var owners = parts
            .Where(part => part is { Side: < Side.Thickness, Owner: not "" } && !isNoPart(part.Owner))
            .Distinct()
            .CountBy(part => part.Owner)
            .ToDictionary();
        Title Amended(Title title, (string Owner, Side? Side) part)
        {
            var amended = title with { Side = part.Side, Unit = UnitOf(title), Score = Score.Qualified };
            return part.Side <= Side.Height && owners.GetValueOrDefault(part.Owner) > 1 ? amended : title;
        }

        return [.. titles.Zip(parts, Amended)];
    }

    public static (string Owner, Side? Side) OwnerAndSide(Title title)
    {
        var words = Vocabulary
            .WordsOf(TitleReader.Parted(Quote.Shortened(title.Text)))
            .FindAll(word => word is "t" or "г" || UnitNames.Spelled(word) is null);
        var side = words.Exists(word => Vocabulary.IsForeign(word, Role.Diameter)) ? null : SideIn(words);
        return side is null ? ("", null) : (string.Join(' ', words.Where(word => !NamesSide(word))), side);
    }

    /// <summary>Without its ß, the German for dimensions would be that for a mass.</summary>
    private static string WithSize(string text) => text.Replace("maße", " size", StringComparison.OrdinalIgnoreCase);

    private static string TakeOrder(Match product, List<Side[]> orders)
    {
        var words = product.Groups["side"].Captures.Select(word => word.Value).ToList();
        Side[] sides = [.. words.Select(ShapeNames.SideOf).OfType<Side>()];
        if (sides.Length < words.Count)
            return product.Value;
        orders.Add(sides);
        return "size";
    }

    private static bool IsOfOtherThing(string word) =>
        Vocabulary.IsForeign(word, Role.Diameter)
        || (TitleReader.RoleOf(word)?.IsLength() == false && UnitNames.Spelled(word) is null);

    private static bool NamesSide(string word) => ShapeNames.SideOf(word) is not null && word != "в";

    private static bool IsUnderstood(string word) =>
        ShapeNames.SideOf(word) is not null
        || word is "x" or "y" or "z" or "box" or "body" or "case" or "bounding" or "total"
        || Vocabulary.Dimensions.Contains(word)
        || (Vocabulary.Neutral.Contains(word) && word is not ("position" or "pos"))
        || Vocabulary.Things.Contains(word)
        || Vocabulary.Outer.Contains(word)
        || UnitNames.IsLength(UnitNames.Spelled(word));

    /// <summary>A word counts before a letter, as in "Depth (D)", and a letter before an axis, as in "Size X".</summary>
    private static Side? SideIn(List<string> words)
    {
        var named = words.FindAll(word => ShapeNames.SideOf(word) is not null);
        var spelledOut = named.FindAll(word => word.Length > 1);
        var sides = (spelledOut.Count > 0 ? spelledOut : named).Select(ShapeNames.SideOf).Distinct().ToList();
        var isOfSizes = words.Exists(Vocabulary.Dimensions.Contains);

        // In "Размеры в мм" the letter is the word "in".
        if (sides.Count > 0 && !(isOfSizes && named is ["в"] && words[^1] != "в"))
            return sides is [var only] ? only : null;
        return words.FindAll(word => isOfSizes && word is "x" or "y" or "z") switch
        {
            ["x"] => Side.Length,
            ["y"] => Side.Width,
            ["z"] => Side.Height,
            _ => null,
        };
    }

    /// <summary>The letter in "Width (W)" is no unit, while that in "width_m" is one.</summary>
    private static string? UnitOf(Title title) =>
        title.Unit is { } unit && ShapeNames.SideOf(unit) is null && unit != "z" ? unit
        : title.Has("m") ? "m"
        : null;

    /// <summary>Two or three words with a sign of multiplication, or a slash, between them.</summary>
    [GeneratedRegex(@"(?<!\p{L})(?<side>[\p{L}-[xх]]+)(\.?\s*[x×✕*х/]\s*(?<side>[\p{L}-[xх]]+)){1,2}(?!\p{L})")]
    private static partial Regex Product();
}

using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Scores a title by its words and its unit.</summary>
internal static partial class TitleReader
{
    private const int Longest = 100;

    public static Title Read(string text) =>
        text.Length is 0 or > Longest ? new Title(text) : BoxTitles.Amend(ReadRole(text), Parted(text));

    /// <summary>Without what it says of a box.</summary>
    public static Title ReadRole(string text)
    {
        // Capitals may part words, as in unitMass, or be an accident.
        var title = Read(text, text);
        var parted = Parted(text);
        return title.Role is null && parted != text && Read(text, parted) is { Role: not null } other ? other : title;
    }

    /// <summary>With a space before each capital inside a word.</summary>
    public static string Parted(string text) => Capital().Replace(text, " ");

    /// <summary>Whether a cell could be a part of a title, and hardly anything else.</summary>
    public static bool IsUnderstood(string text) =>
        text.Length <= Longest
        && Vocabulary.WordsOf(text).TrueForAll(word => Vocabulary.IsKnown(word) || UnitNames.Spelled(word) is not null);

    private static Title Read(string text, string parted)
    {
        var words = Vocabulary.WordsOf(CenterOfGravity().Replace(Bracketed().Replace(parted, " "), " cog "));
        var nameRank = Vocabulary.NameTitles.IndexOf(string.Concat(words));
        var (remarks, unit) = ReadBrackets(parted, words);
        unit = OneUnit(TakeUnit(words), unit) ?? (InchMark().IsMatch(text) ? "in" : null);
        var title = new Title(text) { Words = words, Unit = unit };
        if (nameRank >= 0)
            return title with { Role = Role.Name, Score = 2 * Score.Plain - nameRank };

        title = title with { Words = [.. words.Concat(remarks).SelectMany(Unjoined)] };
        return IsOfUnits(title) ? title with { Role = Role.Unit, Score = Score.Plain } : WithRole(title);
    }

    /// <summary>Two units of length, as in "OD mm (in)", are no unit that numbers could be converted from.</summary>
    private static string? OneUnit(string? first, string? second) =>
        first != second && UnitNames.IsLength(first) && UnitNames.IsLength(second)
            ? $"{first}/{second}"
            : first ?? second;

    /// <summary>Brackets hold a unit, or more words of the title.</summary>
    private static (List<string> Words, string? Unit) ReadBrackets(string text, List<string> outside)
    {
        List<string> remarks = [];
        string? unit = null;
        string? unknownUnit = null;
        foreach (var inside in Bracketed().Matches(text).Select(match => match.Groups[1].Value.Trim()))
        {
            var words = Vocabulary.WordsOf(inside);
            if (inside == "m" && outside.Exists(word => RoleOf(word) == Role.Mass))
                continue;
            var own = UnitNames.Spelled(inside) ?? TakeUnit(words);
            if (inside.Split('/') is [var first, var second])
                own = OneUnit(UnitNames.Spelled(first), UnitNames.Spelled(second)) ?? own;
            unit = OneUnit(unit, own);
            if (UnitNames.Spelled(inside) is not null || Footnote().IsMatch(inside))
                continue;

            // One word that is not known may be a unit, while several are a remark.
            var isRemark =
                words.TrueForAll(Vocabulary.IsKnown)
                || (words.Count > 1 && inside.All(letter => char.IsLetter(letter) || letter == ' '));
            if (isRemark && !inside.Contains('%'))
                remarks.AddRange(words);
            else if (own is null)
                unknownUnit ??= inside.ToLowerInvariant();
        }

        return (remarks, unit ?? unknownUnit);
    }

    /// <summary>Removes the word that is a unit. An "in" before a word, or an "m" for the mass, is none.</summary>
    private static string? TakeUnit(List<string> words)
    {
        bool IsUnit(int at) =>
            words[at] switch
            {
                "in" => at == words.Count - 1 && at > 0,
                "m" => at > 0 && words.Exists(word => word != "m" && RoleOf(word) is not (null or Role.Mass)),
                "t" => at > 0,
                var word => UnitNames.Spelled(word) is not null || Vocabulary.OtherUnits.Contains(word),
            };
        if (Enumerable.Range(0, words.Count).Where(IsUnit).ToList() is not [var first, ..])
            return null;
        var unit = UnitNames.Spelled(words[first]) ?? words[first];
        words.RemoveAt(first);
        if (first > 0 && words[first - 1] == "in")
            words.RemoveAt(first - 1);
        return unit;
    }

    /// <summary>"outerdiameter" is two words.</summary>
    private static IEnumerable<string> Unjoined(string word)
    {
        for (var cut = 1; cut < word.Length && !Vocabulary.IsKnown(word); cut++)
        {
            var (first, second) = (word[..cut], word[cut..]);
            var hasHead = Vocabulary.Heads.ContainsKey(first) || Vocabulary.Heads.ContainsKey(second);
            if (hasHead && Math.Min(first.Length, second.Length) > 2 && IsUnderstood($"{first} {second}"))
                return [first, second];
        }

        return [word];
    }

    public static Role? RoleOf(string word) =>
        Vocabulary.Heads.TryGetValue(word, out var role)
        || Vocabulary.Symbols.TryGetValue(word, out role)
        || Vocabulary.Hints.TryGetValue(word, out role)
            ? role
            : null;

    private static bool IsOfUnits(Title title) =>
        Vocabulary.UnitTitles.Contains(string.Concat(title.Words))
        || (title is { Words: [_, "unit" or "units" or "uom"], Unit: null } && !title.Text.Contains('/'));

    private static Title WithRole(Title title)
    {
        var words = title.Words;
        Role[] RolesIn(IReadOnlyDictionary<string, Role> known) =>
            [.. words.Where(known.ContainsKey).Select(word => known[word]).Distinct()];

        // In "Weight per piece" and "Gewicht pro Stück", the piece is no count.
        var heads = RolesIn(Vocabulary.Heads);
        if (heads.Contains(Role.Mass))
            heads = [.. heads.Where(role => role != Role.Count || !words.Any(Vocabulary.PerCopy.Contains))];
        if (heads.Length > 0)
            return heads is [var role] ? Scored(title, role, allowsUnknownWords: role.IsNumeric()) : title;
        if (IsNumberOfThings(words))
            return Scored(title, Role.Count, allowsUnknownWords: false);
        if (RolesIn(Vocabulary.Symbols) is [var symbolized])
        {
            var isOtherQuantity = title.Unit is not null && UnitNames.SizeOf(title.Unit) is null;
            if (isOtherQuantity && symbolized != Role.Mass)
                return title with { Objection = $"it is in {Quote.Shortened(title.Unit!)}" };
            return Scored(title, symbolized, allowsUnknownWords: false);
        }

        if (RolesIn(Vocabulary.Hints) is [var hinted])
            return Scored(title, hinted, allowsUnknownWords: false) with { Score = Score.Hint };
        if (UnitNames.IsMass(title.Unit) && words.All(Vocabulary.IsKnown))
            return Scored(title, Role.Mass, allowsUnknownWords: false) with { Score = Score.Doubtful };

        var isOfNames =
            words.Count > 0 && words.All(word => Vocabulary.Things.Contains(word) || Vocabulary.Naming.Contains(word));
        return isOfNames ? title with { Role = Role.Name, Score = Score.Doubtful } : title;
    }

    /// <summary>"No. of cables", "Number off" and "No. required", but not "Cable no.".</summary>
    private static bool IsNumberOfThings(IReadOnlyList<string> words) =>
        words.Count > 1
        && (Vocabulary.Numbering.Contains(words[0]) || words[0] == "n")
        && (words[1] is "of" or "off" or "de" or "required" or "reqd" or "req" || words[1].EndsWith('s'));

    private static Title Scored(Title title, Role role, bool allowsUnknownWords)
    {
        if (ObjectionTo(title, role) is { } objection)
            return title with { Objection = objection };

        var isSummed = role == Role.Mass && title.Words.Any(Vocabulary.Summed.Contains);
        bool IsEmphatic(string word) =>
            role.IsRound() ? Vocabulary.Outer.Contains(word)
            : role == Role.Height ? word is "overall" or "total"
            : role == Role.Mass && (isSummed ? Vocabulary.Summed : Vocabulary.PerCopy).Contains(word);
        bool IsNeutral(string word) =>
            Vocabulary.Neutral.Contains(word)
            || Vocabulary.Things.Contains(word)
            || (role is Role.X or Role.Y && word is "pin" or "pinned" or "fixed")
            || (role is Role.Count or Role.Shelves && (Vocabulary.Numbering.Contains(word) || word is "n" or "off"))
            || (role == Role.Count && (Vocabulary.Summed.Contains(word) || Vocabulary.PerCopy.Contains(word)));

        var others = title.Words.Where(word => RoleOf(word) != role && !IsEmphatic(word)).ToList();
        var score =
            others.Count == 0 ? Score.Plain
            : others.TrueForAll(IsNeutral) ? Score.Qualified
            : Score.Doubtful;

        // A "pin count" or a "bolt count" is of something else than the rows, while a "quantity" seldom is.
        if (score == Score.Doubtful && (!allowsUnknownWords || title.Has("count")))
            return title;
        var isEmphatic = title.Words.Any(IsEmphatic);
        return title with
        {
            Role = isSummed ? Role.TotalMass : role,
            Score = score + (isEmphatic ? Score.Emphasis : 0),
            IsEmphatic = isEmphatic,
        };
    }

    private static string? ObjectionTo(Title title, Role role)
    {
        if (title.Words.FirstOrDefault(word => Vocabulary.IsForeign(word, role)) is { } foreign)
            return $"its title says \"{foreign}\"";
        if (role == Role.Mass && Rate().IsMatch(Vocabulary.Folded(title.Text)))
            return "it is a mass for a length or a lot, and not that of a part";
        var isOtherKind = role.IsLength()
            ? UnitNames.IsMass(title.Unit)
            : role == Role.Mass && UnitNames.IsLength(title.Unit);
        return isOtherKind ? $"it is in {title.Unit}" : null;
    }

    [GeneratedRegex(@"[(\[{]([^()\[\]{}]*)[)\]}]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Capital();

    [GeneratedRegex("""\A[^"]*["″]\z""")]
    private static partial Regex InchMark();

    [GeneratedRegex(@"(?i)\A((see )?note )?[0-9*]{1,2}\z")]
    private static partial Regex Footnote();

    /// <summary>As in "C.G." or "C of G", whose G is no gram.</summary>
    [GeneratedRegex(@"(?<!\p{L})c[. ]*(of?[. ]*)?g(?!\p{L})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CenterOfGravity();

    [GeneratedRegex(
        @"(/|(?<!\p{L})(per|pro|je|par|на)|(?<!\p{L})(k?g|lbs?)[ _·.])[\s_]*([0-9]{2,}|1?\s*(unit )?"
            + @"([kcm]?m|[km]?ft|feet|foot|in|inch|(kilo)?met(er|re)|yd|yard|mile|length|к?м)s?(?!\p{L}))"
    )]
    private static partial Regex Rate();
}

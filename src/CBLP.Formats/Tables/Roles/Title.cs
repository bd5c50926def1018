using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Roles;

/// <summary>How well a title speaks for a role.</summary>
internal static class Score
{
    /// <summary>A word that often means something else: "Length", "Level".</summary>
    public const int Hint = 20;

    /// <summary>The role's word beside one that is not known: "Flange diameter".</summary>
    public const int Doubtful = 50;

    /// <summary>Beside words that change nothing: "Cable diameter".</summary>
    public const int Qualified = 90;

    public const int Plain = 100;

    /// <summary>Added for a word that says just what is wanted: "Overall diameter", "Unit mass".</summary>
    public const int Emphasis = 20;
}

/// <summary>What a column's title says of it.</summary>
/// <param name="Text">As it is written.</param>
internal sealed record Title(string Text)
{
    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>The role that it speaks for.</summary>
    public Role? Role { get; init; }

    public int Score { get; init; }

    /// <summary>Spelled as in a problem file if it is known, and otherwise as it is written.</summary>
    public string? Unit { get; init; }

    /// <summary>Why it has no role, though it has a role's word.</summary>
    public string? Objection { get; init; }

    public bool IsEmphatic { get; init; }

    /// <summary>What it would be of a box.</summary>
    public Side? Side { get; init; }

    /// <summary>Whether it could stand over cells such as 120 x 80 x 40.</summary>
    public bool NamesDimensions { get; init; }

    /// <inheritdoc cref="Column.Orders"/>
    public IReadOnlyList<Side[]> Orders { get; init; } = [];

    public bool IsOfBox => Side is not null || NamesDimensions;

    public bool Has(string word) => Words.Contains(word);

    /// <summary>Whether the user means this one. Case, spacing and the unit need not be as they are written.</summary>
    public bool IsCalled(string name, bool isExact)
    {
        if (isExact)
            return Text.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);
        var wanted = string.Concat(Vocabulary.WordsOf(name));
        return wanted.Length > 0
            && (wanted == string.Concat(Vocabulary.WordsOf(Text)) || wanted == string.Concat(Words));
    }
}

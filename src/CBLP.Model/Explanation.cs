namespace CBLP.Model;

/// <summary>Why a problem has no layout, and what would give it one.</summary>
public sealed class Explanation
{
    internal Explanation(bool isProved, ImmutableArray<RuleAtFault> conflict, ImmutableArray<RuleAtFault> otherRemedies)
    {
        IsProved = isProved;
        Conflict = conflict;
        OtherRemedies = otherRemedies;
    }

    /// <summary>Whether it is proved that there is no layout. If not, none was found in the time.</summary>
    public bool IsProved { get; }

    /// <summary>
    /// The rules that do not go together, with all others as they are. Empty if none could be singled out.
    /// </summary>
    public ImmutableArray<RuleAtFault> Conflict { get; }

    /// <summary>Further rules on room that would give a layout too, if they were eased by more.</summary>
    public ImmutableArray<RuleAtFault> OtherRemedies { get; }

    /// <summary>
    /// Whether there are several conflicts, so that the eased values give a layout only all together.
    /// </summary>
    public bool EasesTogether { get; internal init; }

    /// <summary>It is proved that no narrower cylinder will do; 0 if the size was not in question.</summary>
    internal double LeastRadius { get; init; }

    /// <summary>The terminal, the report and the page all say it in these sentences.</summary>
    /// <param name="words">Writes the figures.</param>
    /// <param name="flagOf">For a problem made of flags, the one that lifts a rule.</param>
    internal IEnumerable<(string Heading, string[] Entries)> Paragraphs(
        Wording words,
        Func<Rule, string?>? flagOf = null
    )
    {
        string[] Entries(ImmutableArray<RuleAtFault> rules) =>
            [.. rules.Select(rule => rule.Describe(words, flagOf?.Invoke(rule.Id.Rule!)))];

        yield return (Heading(), Entries(Conflict));
        if (!OtherRemedies.IsEmpty)
            yield return ("Easing one of these would do too:", Entries(OtherRemedies));
    }

    private string Heading()
    {
        const string Doubt = "No layout was found in the time, which does not prove that there is none.";
        var together = EasesTogether
            ? " No single change was found to be enough, so the eased values go together."
            : "";
        return (IsProved, Conflict.Length) switch
        {
            (true, 0) => "It is proved that there is no layout, but no rule was singled out in the time.",
            (true, 1) => "It is proved that no layout keeps this rule along with the others:",
            (true, _) => $"It is proved that there is no layout.{together} These rules conflict:",
            (false, 0) => $"{Doubt} No rule was singled out either; a longer search may find a layout.",
            (false, 1) => $"{Doubt} This rule seems to be in the way:",
            (false, _) => $"{Doubt}{together} These rules seem to conflict:",
        };
    }
}

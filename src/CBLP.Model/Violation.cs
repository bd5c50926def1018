namespace CBLP.Model;

/// <summary>A broken rule.</summary>
/// <param name="Rule">The rule's name, such as <c>overlap</c>.</param>
/// <param name="Message">What breaks it and by how much, in the user's terms.</param>
public sealed record Violation(string Rule, string Message)
{
    /// <summary>
    /// By how much, as a share of the container's radius, its height, the total mass or the inertia's trace.
    /// </summary>
    internal double Size { get; init; }

    /// <summary>By how much, in the rule's own unit.</summary>
    internal double Excess { get; init; }

    internal RuleId Id { get; init; }

    /// <summary>The ids of the objects that break it; none for a rule on a shelf or on the whole layout.</summary>
    internal ImmutableArray<string> Objects { get; init; } = [];

    /// <summary>Whether it is only a figure that does not follow from the placements, and breaks no rule.</summary>
    internal bool IsStale { get; init; }

    /// <summary>Two are the same if they say the same.</summary>
    public bool Equals(Violation? other) =>
        other is not null
        && (Rule, Message, Size, Excess, Id) == (other.Rule, other.Message, other.Size, other.Excess, other.Id);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rule, Message);

    internal static Violation Stale(string figure, FormattableString message) =>
        Of(figure, message) with
        {
            IsStale = true,
        };

    internal static Violation Of(string rule, FormattableString message) =>
        new(rule, FormattableString.Invariant(message));
}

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

    internal static Violation Of(string rule, FormattableString message) =>
        new(rule, FormattableString.Invariant(message));
}

namespace CBLP.Model;

/// <summary>A broken rule.</summary>
/// <param name="Rule">The rule's name, such as <c>overlap</c>.</param>
/// <param name="Message">What breaks it and by how much, in the user's terms.</param>
public sealed record Violation(string Rule, string Message)
{
    internal static Violation Of(string rule, FormattableString message) => new(rule, FormattableString.Invariant(message));
}

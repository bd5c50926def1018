namespace CBLP.Model;

/// <summary>One thing that a problem asks: a rule, at one of its entries.</summary>
/// <param name="Rule">Null for a fault that breaks no rule, such as an object that is placed twice.</param>
/// <param name="Entry">The shelf, the object, the axis or the place in the rule's list.</param>
internal readonly record struct RuleId(Rule? Rule, int Entry)
{
    /// <summary>
    /// Its key in the problem file, such as <c>balance.tolerance.z</c>. Objects count from 0, and each copy counts.
    /// </summary>
    public string Path => Rule?.PathOf(Entry) ?? "placements";

    /// <inheritdoc cref="Rule.IsLimit"/>
    public bool IsLimit => Rule is { IsLimit: true };

    /// <summary>Whether it is the container's size.</summary>
    public bool IsSize => this is { Rule: Containment, Entry: Containment.SizeEntry };

    /// <summary>The problem without all of these.</summary>
    public static Problem Drop(Problem problem, IEnumerable<RuleId> rules) =>
        rules
            .GroupBy(id => id.Rule!, id => id.Entry)
            .Aggregate(problem, (rest, entries) => entries.Key.Drop(rest, entries));

    /// <inheritdoc cref="Rule.Drop(Problem, int)"/>
    public Problem Drop(Problem problem) => Rule?.Drop(problem, Entry) ?? problem;

    /// <inheritdoc cref="Rule.Ease"/>
    public Problem Ease(Problem problem, double amount) => Rule?.Ease(problem, Entry, amount) ?? problem;

    public override string ToString() => Path;
}

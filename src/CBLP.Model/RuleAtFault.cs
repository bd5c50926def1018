namespace CBLP.Model;

/// <summary>A rule that stands in the way of a layout.</summary>
public sealed class RuleAtFault
{
    private readonly Problem _problem;

    internal RuleAtFault(Problem problem, RuleId id, MeasuredLayout? layout)
    {
        _problem = problem;
        Id = id;
        Layout = layout;
    }

    /// <summary>Its key's path in the problem file, such as <c>distances[3]</c>. Lists count from 0.</summary>
    public string Path => Id.Rule!.PathInFile(_problem, Id.Entry);

    /// <summary>
    /// A valid layout of the problem with this rule eased; its problem has the eased value. Null if none is known.
    /// </summary>
    public MeasuredLayout? Layout { get; }

    internal RuleId Id { get; }

    /// <summary>Whether the layout is one without the rule, and not with another value for it.</summary>
    internal bool IsLifted { get; init; }

    /// <summary>What it asks, and what would give a layout.</summary>
    public override string ToString() =>
        Describe(new Wording(_problem.Units, number => FormattableString.Invariant($"{number:G9}"), ", "), null);

    internal string Describe(Wording words, string? flag)
    {
        var (rule, entry) = (Id.Rule!, Id.Entry);
        var demand = $"{Path}: {rule.Demand(_problem, entry, words)}";
        if (Layout is null)
            return demand;
        if (!IsLifted)
            return $"{demand}. There is a layout if {rule.Demand(Layout.Whole, entry, words)}";

        var lifter = rule.Keys is [SwitchKey key]
            ? flag ?? $"\"{key.Path}\": {(key.Default ? "false" : "true")}"
            : null;
        return $"{demand}. There is a layout without this rule{(lifter is null ? "" : $"; {lifter} lifts it")}";
    }
}

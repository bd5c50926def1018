using CBLP.Model;

namespace CBLP.Solver.Explaining;

/// <summary>A rule that is eased just enough for a layout.</summary>
/// <param name="Id">The rule.</param>
/// <param name="Amount">By how much, in its own unit; infinite for one that is lifted or has no number.</param>
/// <param name="Layout">A valid layout of the eased problem.</param>
internal sealed record Easing(RuleId Id, double Amount, MeasuredLayout Layout)
{
    /// <summary>An amount is rounded up to so many digits.</summary>
    public const int Digits = 3;

    private const int MostDoublings = 12,
        Halvings = 10;

    /// <param name="problem">The problem with the rule.</param>
    /// <param name="id">The rule.</param>
    /// <param name="witness">A layout that is valid without it.</param>
    public static Easing For(Problem problem, RuleId id, Layout witness)
    {
        Easing? By(double amount) =>
            Verifier.Accept(id.Rule!.EaseFor(witness, problem, id.Entry, amount), witness) is { } valid
                ? new(id, amount, valid)
                : null;
        Easing Lifted() => new(id, double.PositiveInfinity, new MeasuredLayout(id.Drop(problem), witness));

        if (id.Rule!.LimitAt(problem, id.Entry) is null)
            return By(double.PositiveInfinity) ?? Lifted();

        var excess = Verifier.Check(problem, witness).Select(breach => breach.Excess).Append(Limits.MinMagnitude).Max();
        var (least, most) = (excess, Rounding.Up(excess, Digits));
        if (By(most) is { } exact)
            return exact;

        // Some rules give less than they are eased by, as a paraboloid does above its base.
        for (var doublings = 0; By(most) is null; doublings++)
        {
            if (doublings == MostDoublings)
                return Lifted();
            (least, most) = (most, 2 * most);
        }

        for (var halvings = 0; halvings < Halvings; halvings++)
        {
            var middle = (least + most) / 2;
            (least, most) = By(middle) is null ? (middle, most) : (least, middle);
        }

        return By(Rounding.Up(most, Digits)) ?? By(most)!;
    }

    /// <summary>The amount as a share of the rule's own number.</summary>
    public double ShareIn(Problem problem) => Amount / Id.Rule!.LimitAt(problem, Id.Entry) ?? double.PositiveInfinity;

    /// <summary>Eases several rules for one layout, which is valid without them all.</summary>
    public static IEnumerable<RuleAtFault> Together(Problem problem, IReadOnlyList<RuleId> rules, Layout witness)
    {
        // Each is eased by the worst breach that is its own, or else is lifted. A list's last entry goes first.
        var breaches = Verifier.Check(problem, witness).ToLookup(breach => breach.Id, breach => breach.Excess);
        var eased = problem;
        foreach (var id in rules.OrderByDescending(id => id.Entry))
        {
            var hasAmount = id.Rule!.LimitAt(problem, id.Entry) is not null && breaches.Contains(id);
            eased = hasAmount
                ? id.Rule.EaseFor(witness, eased, id.Entry, Rounding.Up(breaches[id].Max(), Digits))
                : id.Drop(eased);
        }

        var layout = Verifier.Accept(eased, witness) ?? new MeasuredLayout(RuleId.Drop(problem, rules), witness);
        return rules.Select(id => new Easing(id, double.NaN, layout).ToRuleAtFault(problem));
    }

    public RuleAtFault ToRuleAtFault(Problem problem)
    {
        int InForce(Problem variant) => Id.Rule!.EntriesInForce(variant).Count();

        // A compartment that is as tall as every object is no rule any more, but still has its height.
        var isLifted = Id.Rule is not CompartmentHeight && InForce(Layout.Whole) < InForce(problem);
        return new RuleAtFault(problem, Id, Layout) { IsLifted = isLifted };
    }
}

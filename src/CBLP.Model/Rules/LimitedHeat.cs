namespace CBLP.Model;

/// <summary>The objects of no shelf give off more power than its limit.</summary>
internal sealed class LimitedHeat() : BudgetRule("heat", Most)
{
    public static readonly ShelfLimitsKey Most = new("container.maxHeat", "Heat limit")
    {
        Revision = Revisions.Budgets,
        Empty = "none",
        Synonyms = "maxpower maxdissipation heatlimit heatlimits powerlimit powerlimits cooling",
    };

    public static readonly AmountKey Heat = new("heat", Revisions.Budgets, item => item.Heat)
    {
        Label = "Heat",
        With = (item, heat) => item with { Heat = heat },
        NeededBy = Most,
        Titles = ["heat", "dissipation", "dissipated", "power"],
        Qualifiers = ["w", "k", "m", "kw", "mw", "watt", "watts", "thermal", "load", "output", "loss"],
        Units = new()
        {
            ["mW"] = 1e-3,
            ["W"] = 1,
            ["kW"] = 1e3,
        },
    };

    public override ImmutableArray<ObjectKey> ObjectKeys { get; } = [Heat];

    public override IEnumerable<Flag> Flags => [FlagNamed("--max-heat", "the most heat on each shelf")];

    protected override (string One, string Many) Verb => ("gives off", "give off");

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        IsGivenIn(problem.Rules) || Heat.IsGivenIn(problem) ? base.Inputs(problem, words) : [];

    public override IEnumerable<string> Findings(MeasuredLayout measured, Wording words) =>
        Heat.IsGivenIn(measured.Problem) ? [$"heat on each shelf: {words.Listed(measured.SumsOf(AmountOf))}"] : [];

    protected override double AmountOf(LayoutObject item) => item.Heat;

    protected override FormattableString Breach(
        MeasuredLayout measured,
        (int Shelf, double Sum) place,
        double excess
    ) => $"shelf {place.Shelf + 1} has a heat of {place.Sum:G9}, over its limit of {LimitOn(place.Shelf, measured)}";
}

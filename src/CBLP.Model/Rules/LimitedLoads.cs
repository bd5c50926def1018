namespace CBLP.Model;

/// <summary>No shelf carries more than its limit.</summary>
internal sealed class LimitedLoads() : BudgetRule("load", Most)
{
    public static readonly ShelfLimitsKey Most = new("container.maxLoads", "Load limit")
    {
        Quantity = Quantity.Mass,
        Needs = Needs.Masses,
        Revision = Revisions.First,
        Empty = "none",
        Synonyms = "maxload loads load maxmass maxweight capacity loadlimits",
    };

    public override IEnumerable<Flag> Flags => [FlagNamed("--max-loads", "the most mass on each shelf")];

    protected override (string One, string Many) Verb => ("weighs", "weigh");

    protected override double AmountOf(LayoutObject item) => item.Mass;

    protected override FormattableString Breach(
        MeasuredLayout measured,
        (int Shelf, double Sum) place,
        double excess
    ) => $"shelf {place.Shelf + 1} carries {place.Sum:G9}, over its limit of {LimitOn(place.Shelf, measured)}";
}

namespace CBLP.Model;

/// <summary>
/// A rule that is stated once, as a margin at each of its places, and is broken where that is negative.
/// </summary>
/// <typeparam name="TPlace">An object, a pair, a shelf or an axis.</typeparam>
internal abstract class MarginRule<TPlace>(string name) : Rule
{
    /// <summary>A margin under this share of its scale is shown as none.</summary>
    private const double Negligible = 1e-7;

    /// <summary>Whether each place is a limit of the user's own, and so worth its own margin.</summary>
    protected virtual bool ListsEachPlace => false;

    public sealed override IEnumerable<Violation> Check(MeasuredLayout measured) =>
        from reading in Readings(measured, alsoRoomy: false)
        where reading.Margin < 0
        let size = -reading.Margin / Scale(measured, QuantityAt(reading.Place))
        where size > Limits.Slack
        select Violation.Of(name, Breach(measured, reading.Place, -reading.Margin)) with
        {
            Size = size,
            Excess = -reading.Margin,
            Id = new RuleId(this, EntryAt(measured, reading.Place)),
            Objects = ObjectsAt(measured, reading.Place),
        };

    public sealed override IEnumerable<Margin> Margins(MeasuredLayout measured) =>
        from reading in ListsEachPlace
            ? Readings(measured, alsoRoomy: true)
            : Readings(measured, alsoRoomy: true).OrderBy(reading => reading.Margin).Take(1)
        let quantity = QuantityAt(reading.Place)
        select new Margin(
            name,
            FormattableString.Invariant(Describe(measured, reading.Place)),
            reading.Margin > Negligible * Scale(measured, quantity) ? reading.Margin : 0,
            quantity,
            RequiredAt(measured, reading.Place)
        );

    /// <param name="measured">The layout.</param>
    /// <param name="alsoRoomy">Whether places that plainly keep the rule are wanted too.</param>
    protected abstract IEnumerable<(TPlace Place, double Margin)> Readings(MeasuredLayout measured, bool alsoRoomy);

    /// <summary>The entry that is broken at a place, for a rule that has several.</summary>
    protected virtual int EntryAt(MeasuredLayout measured, TPlace place) => 0;

    /// <inheritdoc cref="Violation.Objects"/>
    protected virtual ImmutableArray<string> ObjectsAt(MeasuredLayout measured, TPlace place) => [];

    protected abstract FormattableString Describe(MeasuredLayout measured, TPlace place);

    protected abstract FormattableString Breach(MeasuredLayout measured, TPlace place, double excess);

    /// <summary>The limit that the margin is measured from; null if the rule is not one of numbers.</summary>
    protected virtual Requirement? RequiredAt(MeasuredLayout measured, TPlace place) => null;

    protected virtual Quantity QuantityAt(TPlace place) => Quantity.Width;

    /// <summary>What the allowance for rounding is a share of.</summary>
    protected virtual double Scale(MeasuredLayout measured, Quantity quantity) =>
        quantity switch
        {
            Quantity.Width => measured.ContainerRadius,
            Quantity.Height => measured.Problem.Container.Height,
            Quantity.Mass => measured.Problem.TotalMass,
            Quantity.Inertia => measured.Inertia.Trace,
            Quantity.Angle => Limits.AngleSlack / Limits.Slack,
            _ => 1,
        };
}

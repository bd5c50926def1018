namespace CBLP.Model;

/// <summary>A pinned object is at its position.</summary>
internal sealed class PinnedPosition()
    : ObjectKeyRule("position", new("position", _ => Revisions.First) { Columns = ["x", "y"] })
{
    public override Problem EaseFor(Layout layout, Problem problem, int entry, double amount) =>
        CopiesOf(problem, entry).Count() > 1 || layout.PlaceOf(entry) is not { } place
            ? Drop(problem, entry)
            : With(problem, entry, item => item with { Position = (layout.X[place], layout.Y[place]) });

    protected override string DemandOn(LayoutObject item, Wording words)
    {
        // A pin that was eased has the rounding of the search in it.
        double? Shown(double? coordinate) => Math.Abs(coordinate ?? 0) < Limits.Slack * item.Radius ? 0 : coordinate;
        var (x, y) = (Shown(item.Position?.X), Shown(item.Position?.Y));
        return $"is pinned at {words.Given(Quantity.Width, ("x", x), ("y", y))}";
    }

    protected override bool Binds(LayoutObject item) => item.Position is not null;

    protected override LayoutObject Freed(LayoutObject item) => item with { Position = null };

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
        spot.Item.Position is var (x, y) ? -double.Hypot(spot.X - x, spot.Y - y) : null;

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtMost("distance from its pin", 0);

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess) =>
        $"{spot.Item.Id} is {excess:G3} away from where it is pinned";
}

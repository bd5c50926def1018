namespace CBLP.Model;

/// <summary>A pinned object is at its position.</summary>
internal sealed class PinnedPosition()
    : ObjectKeyRule("position", new("position", _ => Revisions.First) { Columns = ["x", "y"] })
{
    protected override bool Binds(LayoutObject item) => item.Position is not null;

    protected override LayoutObject Freed(LayoutObject item) => item with { Position = null };

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
        spot.Item.Position is var (x, y) ? -double.Hypot(spot.X - x, spot.Y - y) : null;

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtMost("distance from its pin", 0);

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess) =>
        $"{spot.Item.Id} is {excess:G3} away from where it is pinned";
}

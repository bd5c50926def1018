namespace CBLP.Model;

/// <summary>A box that lists angles is at one of them.</summary>
internal sealed class AllowedAngles()
    : ObjectKeyRule("angle", new("angles", item => item.Angles.IsEmpty ? Revisions.First : Revisions.Boxes))
{
    public override bool IsOfRoom => true;

    protected override string DemandOn(LayoutObject item, Wording words) =>
        $"is at {string.Join(" or ", item.Angles.Select(angle => $"{words.Number(angle)}°"))}";

    protected override bool Binds(LayoutObject item) => !item.Angles.IsEmpty;

    protected override LayoutObject Freed(LayoutObject item) => item with { Angles = [] };

    protected override Quantity QuantityAt(int place) => Quantity.Angle;

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
        spot.Item.Angles.IsEmpty
            ? null
            : -spot.Item.Angles.Min(allowed => Math.Abs(Math.IEEERemainder(spot.Angle - allowed, 360)));

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtMost("turn from a listed angle", 0);

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess) =>
        $"{spot.Item.Id} is at {spot.Angle}°, which is {excess:G3}° from the nearest of its angles";
}

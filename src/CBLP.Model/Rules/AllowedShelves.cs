namespace CBLP.Model;

/// <summary>An object is on one of the shelves that it lists.</summary>
internal sealed class AllowedShelves() : ObjectKeyRule("allowed shelves", new("shelves", _ => Revisions.First))
{
    public override Problem EaseFor(Layout layout, Problem problem, int entry, double amount)
    {
        var places = CopiesOf(problem, entry).Select(layout.PlaceOf).OfType<int>();
        int[] used = [.. places.Select(place => layout.Partition.ShelfOf[place])];
        return With(problem, entry, item => item with { Shelves = [.. item.Shelves.Union(used).Order()] });
    }

    protected override string DemandOn(LayoutObject item, Wording words) =>
        $"is on shelf {string.Join(" or ", item.ShelfNumbers)}";

    protected override bool Binds(LayoutObject item) => !item.Shelves.IsEmpty;

    protected override LayoutObject Freed(LayoutObject item) => item with { Shelves = [] };

    protected override Quantity QuantityAt(int place) => Quantity.Number;

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
        spot.Item.Shelves.IsEmpty ? null
        : spot.Item.IsAllowedOn(spot.Shelf) ? 0
        : -1;

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess) =>
        $"{spot.Item.Id} is not allowed on shelf {spot.Shelf + 1}";
}

namespace CBLP.Model;

public static partial class Verifier
{
    /// <summary>An object is on one of the shelves that it lists.</summary>
    private sealed class AllowedShelves() : ObjectRule("allowed shelves")
    {
        protected override Quantity QuantityAt(int place) => Quantity.Number;

        protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
            spot.Item.Shelves.IsEmpty ? null
            : spot.Item.IsAllowedOn(spot.Shelf) ? 0
            : -1;

        protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess) =>
            $"{spot.Item.Id} is not allowed on shelf {spot.Shelf + 1}";
    }
}

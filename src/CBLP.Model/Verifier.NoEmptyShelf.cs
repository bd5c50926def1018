namespace CBLP.Model;

public static partial class Verifier
{
    /// <summary>Formula 2.</summary>
    private sealed class NoEmptyShelf() : Rule<int>("empty shelf")
    {
        protected override Quantity QuantityAt(int place) => Quantity.Number;

        protected override IEnumerable<(int, double)> Readings(MeasuredLayout measured, bool alsoRoomy)
        {
            var counts = new int[measured.Problem.ShelfCount];
            foreach (var shelf in measured.Layout.Partition.ShelfOf)
                counts[shelf]++;
            return measured.Problem.AllowEmptyShelves ? [] : counts.Select((count, shelf) => (shelf, count - 1.0));
        }

        protected override FormattableString Describe(MeasuredLayout measured, int place) => $"shelf {place + 1}";

        protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
            Requirement.AtLeast("objects", 1);

        protected override FormattableString Breach(MeasuredLayout measured, int place, double excess) =>
            $"shelf {place + 1} is empty";
    }
}

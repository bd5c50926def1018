namespace CBLP.Model;

/// <summary>A rule that each object keeps or breaks by itself.</summary>
internal abstract class ObjectRule(string name) : MarginRule<int>(name)
{
    protected sealed override IEnumerable<(int Place, double Margin)> Readings(MeasuredLayout measured, bool alsoRoomy)
    {
        for (var index = 0; index < measured.Problem.Objects.Length; index++)
        {
            if (MarginOf(measured, Spot.Of(measured, index)) is { } margin && double.IsFinite(margin))
                yield return (index, margin);
        }
    }

    protected sealed override ImmutableArray<string> ObjectsAt(MeasuredLayout measured, int place) =>
        [measured.Problem.Objects[place].Id];

    protected sealed override FormattableString Describe(MeasuredLayout measured, int place) =>
        $"{measured.Problem.Objects[place].Id}";

    protected sealed override FormattableString Breach(MeasuredLayout measured, int place, double excess) =>
        Breach(measured, Spot.Of(measured, place), excess);

    /// <summary>Null where the rule does not apply.</summary>
    protected abstract double? MarginOf(MeasuredLayout measured, Spot spot);

    protected abstract FormattableString Breach(MeasuredLayout measured, Spot spot, double excess);

    /// <summary>An object and where it is.</summary>
    protected readonly record struct Spot(int Index, LayoutObject Item, Seat Seat, double X, double Y, double Angle)
    {
        public int Shelf => Seat.Shelf;

        public Footprint Ground => Item.GroundAt(X, Y, Angle);

        public static Spot Of(MeasuredLayout measured, int index) =>
            new(
                index,
                measured.Problem.Objects[index],
                measured.SeatOf(index),
                measured.Layout.X[index],
                measured.Layout.Y[index],
                measured.Layout.AngleOf(index)
            );
    }
}

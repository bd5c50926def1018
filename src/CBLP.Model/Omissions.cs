namespace CBLP.Model;

/// <summary>Translates between a layout's lists and its whole problem's, which also has the objects that are left out.</summary>
internal static class Omissions
{
    /// <summary>Each placed object's position in the whole problem.</summary>
    public static int[] PositionsInWhole(this Layout layout) =>
        [.. Enumerable.Range(0, layout.X.Length + layout.LeftOut.Length).Except(layout.LeftOut)];

    /// <summary>That of one placed object.</summary>
    public static int PositionInWhole(this Layout layout, int placed) =>
        layout.LeftOut.Aggregate(placed, (position, omitted) => omitted <= position ? position + 1 : position);

    /// <summary>Where an object of the whole problem is in the layout's lists; null if it is left out.</summary>
    public static int? PlaceOf(this Layout layout, int item) =>
        ~layout.LeftOut.BinarySearch(item) is >= 0 and var before ? item - before : null;
}

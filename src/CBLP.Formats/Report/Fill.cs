using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>How much of a container's cross-section the objects cover, as a conduit's fill is reckoned.</summary>
internal static class Fill
{
    /// <summary>
    /// That of the fullest shelf. Hanging objects are counted at its top, and standing ones at its floor.
    /// </summary>
    /// <param name="layout">The layout.</param>
    /// <param name="size">Of an upright container to reckon with, instead of the layout's own.</param>
    public static double Of(MeasuredLayout layout, double? size = null)
    {
        var container = layout.Problem.Container;
        var areas = new Dictionary<Seat, double>();
        foreach (var (index, item) in layout.Problem.Objects.Index())
            areas[layout.SeatOf(index)] = areas.GetValueOrDefault(layout.SeatOf(index)) + item.Area;
        return areas.Max(level =>
        {
            var z = container.Floor(level.Key.Shelf) + (level.Key.Hangs ? container.Shelves[level.Key.Shelf] : 0);
            var section = size is { } other ? WallSection.Sized(container, other) : WallSection.At(layout, z);
            return level.Value / section.Area;
        });
    }
}

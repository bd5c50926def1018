using CBLP.Cluster.Messages;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Node.Uploads;

/// <summary>
/// A layout from above, for the page to edit. Outlines are SVG paths with y down, in thousandths of the
/// radius or of half the longer side. A long strip is drawn larger, and scrolls.
/// </summary>
/// <param name="Scale">Such thousandths for each of the problem's units.</param>
/// <param name="View">The left, the top, the width and the height of a drawing that holds the wall.</param>
/// <param name="Unit">Of its lengths, if it states one.</param>
/// <param name="Grid">The pitch, if it has a grid.</param>
/// <param name="Shelves">From the bottom.</param>
/// <param name="Parts">Those that are placed, in the problem's order.</param>
internal sealed record EditablePlan(
    double Scale,
    ImmutableArray<double> View,
    string? Unit,
    double? Grid,
    ImmutableArray<EditableShelf> Shelves,
    ImmutableArray<EditablePart> Parts
)
{
    /// <summary>A page with more would not follow the hand.</summary>
    private const int MostObjects = 3_000;

    /// <summary>
    /// In the drawing's units: the least breadth of a strip, the most length, and the room around the wall.
    /// </summary>
    private const double LeastBreadth = 250,
        MostLength = 40_000,
        Rim = 60;

    /// <exception cref="RefusedException">There is no layout, or it has too many objects.</exception>
    internal static EditablePlan Of(Result result)
    {
        var (layout, container) = (HandEdits.LayoutOf(result), result.Problem.Container);
        if (layout.Problem.Objects.Length > MostObjects)
        {
            throw new RefusedException(
                RefusalKind.Conflict,
                $"a layout of over {MostObjects:N0} objects is edited in its result file"
            );
        }

        var ground = WallSection.Widest(layout).Extent;
        var (length, breadth) = (Math.Max(ground.Width, ground.Height), Math.Min(ground.Width, ground.Height));
        var scale = Math.Clamp(LeastBreadth / breadth, 2 * Marks.Span / length, MostLength / length);
        var view = ground.Times(scale).Grown(Rim, Rim);
        string Outline(Footprint shape) => Marks.PathOf(shape, scale);
        string WallAt(double z) => WallSection.At(layout, z).PathAt(scale);
        Footprint[] hub = container.Hub is { } column ? [Footprint.OfDisc(0, 0, column.Radius)] : [];

        EditableShelf ShelfOf(double height, int shelf) =>
            new(
                WallAt(container.Floor(shelf)),
                WallAt(container.Floor(shelf) + height),
                [.. hub.Concat(ShelfZone.On(container, shelf).Select(zone => zone.Ground)).Select(Outline)]
            );

        EditablePart PartOf(LayoutObject own, int item) =>
            new(
                new Edit(
                    own.Id,
                    layout.SeatOf(item).Shelf + 1,
                    layout.Layout.X[item],
                    layout.Layout.Y[item],
                    layout.Layout.AngleOf(item),
                    layout.SeatOf(item).Hangs
                ),
                Outline(own.FootprintAt(0, 0, 0)),
                own.KeepClear.IsNone ? null : Outline(own.GroundAt(0, 0, 0)),
                scale * (own.Length / 2 ?? own.Radius),
                own.HasAngle ? own.Angles : [0],
                own.Mount == Mount.Either
            );

        return new EditablePlan(
            scale,
            [view.Left, -view.Top, view.Width, view.Height],
            result.Problem.Units.Length,
            result.Problem.Grid,
            [.. container.Shelves.Select(ShelfOf)],
            [.. layout.Problem.Objects.Select(PartOf)]
        );
    }
}

/// <param name="Floor">The wall there.</param>
/// <param name="Ceiling">And at the top of its compartment.</param>
/// <param name="Obstacles">The hub and the keep-out zones.</param>
internal sealed record EditableShelf(string Floor, string Ceiling, ImmutableArray<string> Obstacles);

/// <param name="Place">Where it is.</param>
/// <param name="Body">Around the origin, at an angle of 0.</param>
/// <param name="Clear">Likewise the ground that it keeps clear, if any.</param>
/// <param name="HalfLength">From its middle to its front.</param>
/// <param name="Angles">Those that it may have; empty for any.</param>
/// <param name="ChoosesMount">Whether it may stand or hang.</param>
internal sealed record EditablePart(
    Edit Place,
    string Body,
    string? Clear,
    double HalfLength,
    ImmutableArray<double> Angles,
    bool ChoosesMount
);

using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Report;

/// <summary>A keep-out zone on one shelf, where it goes from the floor to the ceiling.</summary>
/// <param name="Number">Its place in the problem's list, from 1.</param>
/// <param name="Ground">What it keeps clear.</param>
/// <param name="Floor">The z of the shelf.</param>
/// <param name="Height">That of the compartment.</param>
internal sealed record ShelfZone(int Number, Footprint Ground, double Floor, double Height)
{
    public string Name => $"keep-out zone {Number}";

    public string Title => ClearZones.TitleOf(Number);

    public Point3 Center => new(Ground.Center.Real, Ground.Center.Imaginary, Floor + Height / 2);

    /// <param name="container">The container.</param>
    /// <param name="shelf">From 0.</param>
    public static IEnumerable<ShelfZone> On(Container container, int shelf) =>
        from zone in container.Rules.Get(ClearZones.Zones).Index()
        where zone.Item.IsOn(shelf)
        select new ShelfZone(zone.Index + 1, zone.Item.Footprint, container.Floor(shelf), container.Shelves[shelf]);

    public static IEnumerable<ShelfZone> AllOf(Container container) =>
        Enumerable.Range(0, container.Shelves.Length).SelectMany(shelf => On(container, shelf));
}

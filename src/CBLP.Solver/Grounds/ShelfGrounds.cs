using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Solver.Grounds;

/// <summary>The <see cref="Ground"/> of each shelf. Shelves with the same zones have the same one.</summary>
internal sealed class ShelfGrounds
{
    /// <summary>The zones' area is measured in up to this many wedges, and with up to this many rays in all.</summary>
    private const int MostWedges = 4_096,
        LeastWedges = 16,
        MostRays = 4_000_000;

    private readonly Ground[] _ofShelf;

    /// <param name="container">The container.</param>
    /// <param name="boundary">Its edge.</param>
    /// <param name="origin">Where the solver's axis is. A hub that is off it counts as one more zone.</param>
    /// <param name="lining">By this much each obstacle grows, in the user's units.</param>
    /// <param name="scale">Gives a length in mean radii.</param>
    public ShelfGrounds(
        Container container,
        Boundary boundary,
        Complex origin,
        double lining,
        Func<double, double> scale
    )
    {
        Footprint Scaled(Footprint given) =>
            new(
                new Complex(scale(given.Center.Real - origin.Real), scale(given.Center.Imaginary - origin.Imaginary)),
                scale(given.HalfLength),
                scale(given.HalfWidth),
                given.Heading,
                scale(given.Rounding + lining)
            );
        int[] ZonesOn(int shelf) =>
            [
                .. Enumerable
                    .Range(0, Zones.Length)
                    .Where(zone => container.KeepOut.ElementAtOrDefault(zone)?.IsOn(shelf) != false),
            ];

        Footprint? hub = container.HubRadius > 0 ? Scaled(Footprint.OfDisc(0, 0, container.HubRadius)) : null;
        Zones = [.. container.KeepOut.Select(zone => Scaled(zone.Footprint))];
        if (hub is { } column && origin != 0)
            (Zones, hub) = ([.. Zones, column], null);
        var alike = Enumerable
            .Range(0, container.Shelves.Length)
            .GroupBy(shelf => string.Join(' ', ZonesOn(shelf)))
            .ToArray();
        var wedges = Math.Clamp(MostRays / Math.Max(1, Zones.Length * alike.Length), LeastWedges, MostWedges);

        _ofShelf = new Ground[container.Shelves.Length];
        foreach (var shelves in alike)
        {
            var ground = new Ground(
                boundary,
                hub,
                Array.ConvertAll(ZonesOn(shelves.First()), zone => Zones[zone]),
                wedges
            );
            foreach (var shelf in shelves)
                _ofShelf[shelf] = ground;
        }

        Different = [.. _ofShelf.Distinct()];
    }

    public Ground this[int shelf] => _ofShelf[shelf];

    /// <summary>Each ground once.</summary>
    public Ground[] Different { get; }

    /// <summary>Those of all shelves, in the problem's order.</summary>
    public Footprint[] Zones { get; }

    /// <summary>Whether no shelf has an obstacle.</summary>
    public bool AreBare => Different is [{ Obstacles.Length: 0 }];

    /// <summary>The mean of all shelves.</summary>
    public AreaProfile Area => field ??= Different is [var only] ? only.Area : MeanArea();

    private AreaProfile MeanArea()
    {
        var sectors =
            from shelves in _ofShelf.CountBy(ground => ground)
            from sector in shelves.Key.Covered
            select sector with
            {
                Share = sector.Share * shelves.Value / _ofShelf.Length,
            };
        return this[0].ProfileOf(sectors);
    }
}

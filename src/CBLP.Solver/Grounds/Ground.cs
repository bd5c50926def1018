using CBLP.Model;

namespace CBLP.Solver.Grounds;

/// <summary>
/// What one shelf offers: the ground inside a round wall, less its obstacles. Lengths are in mean radii, and each obstacle
/// has grown by the clearance. Areas are over π, so that a disc's is r².
/// </summary>
/// <param name="hub">Its radius is negative where the objects' clearance is far more than the wall's.</param>
/// <param name="zones">Those that are on this shelf.</param>
/// <param name="wedges">See <see cref="ZoneSectors"/>.</param>
internal sealed class Ground(Footprint? hub, Footprint[] zones, int wedges)
{
    /// <summary>The hub and the zones.</summary>
    public Footprint[] Obstacles { get; } = hub is { } column ? [column, .. zones] : zones;

    public Footprint[] Zones => zones;

    public bool HasHub => hub is not null;

    /// <summary>0 for none.</summary>
    public double HubRadius { get; } = Math.Max(0, hub?.Rounding ?? 0);

    public Freedom Freedom { get; } =
        zones.Length > 0 ? Freedom.Fixed
        : hub is null ? Freedom.TurnsAndShifts
        : Freedom.Turns;

    /// <summary>The parts of the zones that are outside the hub.</summary>
    public Sector[] Covered => field ??= ZoneSectors.Of(zones, HubRadius, wedges);

    public AreaProfile Area => field ??= new AreaProfile(HubRadius, Covered);

    /// <summary>How near to the axis the center of a disc can come.</summary>
    public double LeastDistance(double radius) => hub is { } column ? Math.Max(0, column.Rounding + radius) : 0;
}

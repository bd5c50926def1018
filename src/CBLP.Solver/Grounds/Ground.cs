using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Grounds;

/// <summary>
/// What one shelf offers: the ground inside a wall, less its obstacles. Lengths are in mean radii, and each obstacle
/// has grown by the clearance. Areas are over π, so that a disc's is r².
/// </summary>
/// <param name="boundary">Its outer edge.</param>
/// <param name="hub">Its radius is negative where the objects' clearance is far more than the wall's.</param>
/// <param name="zones">Those that are on this shelf.</param>
/// <param name="wedges">See <see cref="ZoneSectors"/>.</param>
internal sealed class Ground(Boundary boundary, Footprint? hub, Footprint[] zones, int wedges)
{
    /// <summary>A circle with this many times the radius of another is as good as straight inside it.</summary>
    private const double StraightRadius = 300;

    /// <summary>The hub and the zones.</summary>
    public Footprint[] Obstacles { get; } = hub is { } column ? [column, .. zones] : zones;

    public Boundary Boundary => boundary;

    public Footprint[] Zones => zones;

    public bool HasHub => hub is not null;

    /// <summary>That of the disc around the axis which is blocked; 0 for none.</summary>
    public double CoreRadius { get; } = Math.Max(0, hub?.Rounding ?? 0);

    public Freedom Freedom { get; } =
        zones.Length > 0 || !boundary.IsRound ? Freedom.Fixed
        : hub is null ? Freedom.TurnsAndShifts
        : Freedom.Turns;

    /// <summary>The parts of the zones that are outside the hub. Inside straight sides, they have the hub too.</summary>
    public Sector[] Covered =>
        field ??= boundary.IsRound
            ? ZoneSectors.Of(zones, CoreRadius, wedges)
            : ZoneSectors.Of(Obstacles, boundary, wedges);

    public AreaProfile Area => field ??= ProfileOf(Covered);

    private Disc[] Around => field ??= Array.ConvertAll(Obstacles, obstacle => obstacle.Around);

    /// <param name="covered">In place of its own.</param>
    public AreaProfile ProfileOf(IEnumerable<Sector> covered) =>
        new(boundary.IsRound ? CoreRadius : 0, covered) { Boundary = boundary };

    /// <summary>The same ground with more obstacles.</summary>
    /// <param name="core">It is around the axis. A disc takes the hub's place.</param>
    /// <param name="others">They count as zones.</param>
    /// <param name="wedges">See <see cref="ZoneSectors"/>.</param>
    public Ground With(Footprint? core, IEnumerable<Footprint> others, int wedges) =>
        core is { IsRound: false } block
            ? new(boundary, hub, [.. zones, block, .. others], wedges)
            : new(boundary, core ?? hub, [.. zones, .. others], wedges);

    /// <summary>Whether a disc is clear of every obstacle.</summary>
    public bool IsFree(Disc disc)
    {
        var shape = Footprint.OfDisc(disc.X, disc.Y, disc.Radius);
        for (var i = 0; i < Obstacles.Length; i++)
        {
            if (Around[i].GapTo(disc) < 0 && Obstacles[i].GapTo(shape) < 0)
                return false;
        }

        return true;
    }

    /// <summary>
    /// The obstacles for objects that stay within a reach of the axis, cut to a size that single precision can hold.
    /// Such a short piece of a huge circle is straight.
    /// </summary>
    public Footprint[] ObstaclesWithin(double reach)
    {
        Footprint Cut(Footprint obstacle)
        {
            if (obstacle.Around.Radius <= reach || (obstacle.IsRound && obstacle.Rounding < StraightRadius * reach))
                return obstacle;
            if (obstacle.IsRound)
            {
                obstacle = new(
                    obstacle.Center,
                    obstacle.Rounding,
                    obstacle.Rounding,
                    Polygon.Direction(obstacle.Center),
                    0
                );
            }

            var center = obstacle.Center * Complex.Conjugate(obstacle.Heading);
            var (x, halfLength) = Clip(center.Real, obstacle.HalfLength);
            var (y, halfWidth) = Clip(center.Imaginary, obstacle.HalfWidth);
            return new Footprint(
                new Complex(x, y) * obstacle.Heading,
                halfLength,
                halfWidth,
                obstacle.Heading,
                obstacle.Rounding
            );
        }

        (double Middle, double Half) Clip(double middle, double half)
        {
            var (from, to) = (
                Math.Clamp(middle - half, -2 * reach, reach),
                Math.Clamp(middle + half, -reach, 2 * reach)
            );
            return ((from + to) / 2, (to - from) / 2);
        }

        var disc = Footprint.OfDisc(0, 0, reach);
        return [.. Obstacles.Where(obstacle => obstacle.GapTo(disc) < 0).Select(Cut)];
    }

    /// <summary>How near to the axis the center of a disc can come.</summary>
    public double LeastDistance(double radius) => hub is { } column ? Math.Max(0, column.Rounding + radius) : 0;
}

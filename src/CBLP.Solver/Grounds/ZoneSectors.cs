using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Model;

namespace CBLP.Solver.Grounds;

/// <summary>A part of a ring around the axis, which spans this share of the turn.</summary>
internal readonly record struct Sector(double Inner, double Outer, double Share);

/// <summary>
/// Fills zones with sectors that do not overlap, however the zones do. The turn is cut into thin wedges. A zone is
/// convex, so what it covers on both rays of a wedge it also covers between them.
/// </summary>
internal static class ZoneSectors
{
    /// <param name="zones">The zones.</param>
    /// <param name="hub">Nothing nearer to the axis counts.</param>
    /// <param name="wedges">With more, less of the zones' rims is lost.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Sector[] Of(Footprint[] zones, double hub, int wedges)
    {
        Footprint[] parts = [.. zones.SelectMany(PlainParts)];
        var before = Array.ConvertAll(parts, part => Crossing(part, ray: 1));
        // The arc of a sector bulges out of the chord between its rays.
        var chordShare = Math.Cos(Math.PI / wedges);
        List<Sector> sectors = [];
        List<(double Inner, double Outer)> spans = [];

        for (var wedge = 1; wedge <= wedges && parts.Length > 0; wedge++)
        {
            var ray = Complex.FromPolarCoordinates(1, Math.Tau * wedge / wedges);
            spans.Clear();
            for (var part = 0; part < parts.Length; part++)
            {
                var now = Crossing(parts[part], ray);
                var inner = Math.Max(before[part].Near, now.Near);
                var outer = chordShare * Math.Min(before[part].Far, now.Far);
                before[part] = now;
                if (inner < outer && hub < outer)
                    spans.Add((inner, outer));
            }

            spans.Sort();
            var reached = hub;
            foreach (var (inner, outer) in spans)
            {
                if (outer > reached)
                    sectors.Add(new Sector(Math.Max(inner, reached), outer, 1.0 / wedges));
                reached = Math.Max(reached, outer);
            }
        }

        return [.. sectors];
    }

    /// <summary>A disc, or rectangles that cover all of a rounded one but its corners.</summary>
    private static Footprint[] PlainParts(Footprint zone)
    {
        Footprint Grown(double along, double across) =>
            new(zone.Center, zone.HalfLength + along, zone.HalfWidth + across, zone.Heading, Rounding: 0);

        var growth = zone.Rounding;
        if (zone.HalfLength + growth <= 0 || zone.HalfWidth + growth <= 0)
            return [];
        if (zone.IsRound)
            return [zone];
        return growth > 0 ? [Grown(growth, 0), Grown(0, growth)] : [Grown(growth, growth)];
    }

    /// <summary>Where a line from the axis enters a part and leaves it. If it misses, the first is the greater.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Near, double Far) Crossing(in Footprint part, Complex ray)
    {
        var center = part.Center * Complex.Conjugate(ray);
        var aside = Math.Abs(center.Imaginary);
        if (aside >= part.HalfLength + part.HalfWidth + part.Rounding)
            return (double.PositiveInfinity, 0);
        if (part.IsRound)
        {
            var halfChord = Math.Sqrt((part.Rounding - aside) * (part.Rounding + aside));
            return (center.Real - halfChord, center.Real + halfChord);
        }

        var toOwnAxes = Complex.Conjugate(part.Heading);
        var (own, direction) = (part.Center * toOwnAxes, ray * toOwnAxes);
        var along = Slab(own.Real, part.HalfLength, direction.Real);
        var across = Slab(own.Imaginary, part.HalfWidth, direction.Imaginary);
        return (Math.Max(along.Near, across.Near), Math.Min(along.Far, across.Far));
    }

    /// <summary>The same between two parallel sides. A ray along one of them gives NaN, which covers nothing.</summary>
    private static (double Near, double Far) Slab(double center, double half, double speed)
    {
        var (one, other) = ((center - half) / speed, (center + half) / speed);
        return (Math.Min(one, other), Math.Max(one, other));
    }
}

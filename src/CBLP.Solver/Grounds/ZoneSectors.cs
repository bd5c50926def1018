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
    public static Sector[] Of(Footprint[] zones, double hub, int wedges) =>
        [.. InWedges(zones, hub, wedges).Select(span => new Sector(span.Inner, span.Outer, 1.0 / wedges))];

    /// <summary>Inside straight sides. The radii are those at which a circle has the area that the boundary has there.</summary>
    public static Sector[] Of(Footprint[] zones, Boundary boundary, int wedges)
    {
        if (boundary is StripBoundary strip)
            return [.. InSlices(zones, strip, wedges / 2, 1), .. InSlices(zones, strip, wedges / 2, -1)];

        // Within a wedge, the wall through a point is at most this many times its distance, as the polygon is convex.
        double WallAlong(int ray) => boundary.WallAround(new Footprint(RayOf(ray, wedges), 0, 0, 1, 0));
        return
        [
            .. from span in InWedges(zones, hub: 0, wedges)
            let most = Math.Max(WallAlong(span.Ray - 1), WallAlong(span.Ray)) / Math.Cos(Math.PI / wedges)
            select new Sector(most * span.Inner, most * span.Outer, 1 / (wedges * most * most)),
        ];
    }

    private static Complex RayOf(int ray, int wedges) => Complex.FromPolarCoordinates(1, Math.Tau * ray / wedges);

    /// <remarks>The arc of a sector bulges out of the chord between its rays.</remarks>
    private static List<Covered> InWedges(Footprint[] zones, double hub, int wedges) =>
        Between(zones, wedges, ray => (0, RayOf(ray, wedges)), hub, farShare: Math.Cos(Math.PI / wedges));

    /// <summary>One half of a strip is cut along its length instead, since that is how it grows.</summary>
    private static IEnumerable<Sector> InSlices(Footprint[] zones, StripBoundary strip, int slices, int sign)
    {
        double Radius(double x) => Math.Sqrt(4 * strip.HalfWidth * x / Math.PI);
        return Between(
                zones,
                slices,
                ray => (new Complex(0, strip.HalfWidth * (2.0 * ray / slices - 1)), sign),
                0,
                farShare: 1
            )
            .Select(span => new Sector(Radius(span.Inner), Radius(span.Outer), 0.5 / slices));
    }

    /// <summary>What the zones cover between each ray and the one before it, from a least distance on.</summary>
    private static List<Covered> Between(
        Footprint[] zones,
        int lastRay,
        Func<int, (Complex From, Complex Direction)> rayOf,
        double least,
        double farShare
    )
    {
        Footprint[] parts = [.. zones.SelectMany(PlainParts)];
        var before = new (double Near, double Far)[parts.Length];
        List<Covered> covered = [];
        List<(double Inner, double Outer)> spans = [];
        for (var ray = 0; ray <= lastRay && parts.Length > 0; ray++)
        {
            var (from, direction) = rayOf(ray);
            spans.Clear();
            for (var part = 0; part < parts.Length; part++)
            {
                var now = Crossing(parts[part] with { Center = parts[part].Center - from }, direction);
                var inner = Math.Max(before[part].Near, now.Near);
                var outer = farShare * Math.Min(before[part].Far, now.Far);
                before[part] = now;
                if (inner < outer && least < outer)
                    spans.Add((inner, outer));
            }

            spans.Sort();
            var reached = least;
            foreach (var (inner, outer) in spans)
            {
                if (outer > reached)
                    covered.Add(new Covered(ray, Math.Max(inner, reached), outer));
                reached = Math.Max(reached, outer);
            }
        }

        return covered;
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

    private readonly record struct Covered(int Ray, double Inner, double Outer);
}

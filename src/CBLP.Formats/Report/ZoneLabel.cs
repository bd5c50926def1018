using System.Numerics;
using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>Puts a zone's name on the part of it that is drawn, which is what lies inside the wall.</summary>
internal static class ZoneLabel
{
    /// <summary>No letter of "zone 200" is farther from the label's center, in font sizes.</summary>
    private const double TextReach = 2.6;

    private const int GridSteps = 16;

    /// <param name="zone">The zone.</param>
    /// <param name="wall">The wall.</param>
    /// <param name="scale">Drawing units for each of the problem's.</param>
    /// <returns>Null if the zone is outside the wall.</returns>
    public static Label? Of(ShelfZone zone, WallSection wall, double scale)
    {
        var name = $"zone {zone.Number}";
        var centered = Label.OfName(name, zone.Ground, scale);
        var text = zone.Ground with { HalfLength = 0, HalfWidth = 0, Rounding = TextReach * centered.Size / scale };
        if (wall.GapOf(zone.Ground) >= 0 || wall.GapOf(text) >= 0)
            return centered;
        var room = Grid(zone.Ground, wall).Select(at => DiscAt(at, zone.Ground, wall)).MaxBy(disc => disc.Rounding);
        return room.Rounding > 0 ? Label.OfName(name, room, scale) : null;
    }

    /// <summary>The largest disc there that is inside both. Its radius is negative at a point outside either.</summary>
    private static Footprint DiscAt(Complex at, Footprint ground, WallSection wall)
    {
        var point = Footprint.OfDisc(at.Real, at.Imaginary, 0);
        return point with { Rounding = Math.Min(-ground.GapTo(point), wall.GapOf(point)) };
    }

    /// <summary>It follows the zone's sides, so that it does not miss a narrow one.</summary>
    private static IEnumerable<Complex> Grid(Footprint ground, WallSection wall)
    {
        IEnumerable<double> Steps(Complex direction, double middle, double half)
        {
            var inside = wall.RangeAlong(direction);
            var low = Math.Max(inside.Low, middle - half - ground.Rounding);
            var high = Math.Min(inside.High, middle + half + ground.Rounding);
            return Enumerable.Range(0, GridSteps + 1).Select(step => double.Lerp(low, high, (double)step / GridSteps));
        }

        var center = ground.Center * Complex.Conjugate(ground.Heading);
        return from along in Steps(ground.Heading, center.Real, ground.HalfLength)
            from across in Steps(ground.Heading * Complex.ImaginaryOne, center.Imaginary, ground.HalfWidth)
            select new Complex(along, across) * ground.Heading;
    }
}

using CBLP.Solver.Grounds;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Balancing;

/// <summary>
/// Where the center of mass can go when each shelf is turned and shifted as far as it is free to. The moments of the
/// movable shelves add up to a vector of length d exactly when they and d can close a polygon, that is, when no side is
/// longer than the others together.
/// </summary>
internal static class MomentRange
{
    /// <summary>
    /// The lengths that a movable shelf's moment can take, as it shifts in the room that the wall leaves it.
    /// </summary>
    public static DistanceRange Of(ShelfMeasure shelf, double wall)
    {
        var play = shelf.Freedom == Freedom.TurnsAndShifts ? shelf.Load * Math.Max(0, wall - shelf.Wall) : 0;
        return new DistanceRange(Math.Max(0, shelf.Moments.Sideways - play), shelf.Moments.Sideways + play);
    }

    /// <summary>The lengths that the moment of all movable shelves can take.</summary>
    public static DistanceRange Of(ReadOnlySpan<ShelfMeasure> shelves, double wall)
    {
        double most = 0,
            dominant = 0;
        foreach (var shelf in shelves)
        {
            var range = shelf.Freedom == Freedom.Fixed ? default : Of(shelf, wall);
            most += range.Most;
            dominant = Math.Max(dominant, range.Least + range.Most);
        }

        return new DistanceRange(Math.Clamp(dominant - most, 0, most), most);
    }

    /// <summary>The box that is left for the movable shelves to meet, beside the fixed ones.</summary>
    public static CenterBox BoxForMovable(ReadOnlySpan<ShelfMeasure> shelves, CenterBox box)
    {
        foreach (var shelf in shelves)
        {
            if (shelf.Freedom == Freedom.Fixed)
                box = box.Less(shelf.Moments.X, shelf.Moments.Y);
        }

        return box;
    }

    public static double WidestOf(ReadOnlySpan<ShelfMeasure> shelves)
    {
        double wall = 0;
        foreach (var shelf in shelves)
            wall = Math.Max(wall, shelf.Wall);
        return wall;
    }

    /// <summary>How far from a box the center of mass must stay, inside this wall.</summary>
    public static double Miss(ReadOnlySpan<ShelfMeasure> shelves, CenterBox box, double wall) =>
        Of(shelves, wall).GapTo(BoxForMovable(shelves, box).Distances);
}

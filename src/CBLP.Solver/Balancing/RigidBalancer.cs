using System.Numerics;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Balancing;

/// <summary>A turn about the axis and then a shift, as complex numbers.</summary>
internal readonly record struct RigidMotion(Complex Turn, Complex Shift)
{
    public static RigidMotion None { get; } = new(1, 0);

    public Complex Of(double x, double y) => new Complex(x, y) * Turn + Shift;

    public ShelfLayout Of(ShelfLayout shelf)
    {
        var moved = shelf.X.Zip(shelf.Y, Of).ToArray();
        var turn = Turn.Phase;
        return shelf with
        {
            X = [.. moved.Select(point => point.Real)],
            Y = [.. moved.Select(point => point.Imaginary)],
            Angles = [.. shelf.Angles.Select(angle => angle + turn)],
        };
    }
}

/// <summary>Turns and shifts whole shelves until their moments close a polygon with the target.</summary>
internal static class RigidBalancer
{
    /// <summary>
    /// The best that rigid motions make of all shelves. They may cross a given wall to meet the tolerances.
    /// </summary>
    public static ShelfLayout[] Balance(SolverProblem problem, IReadOnlyList<ShelfLayout> shelves)
    {
        var measures = ShelfMeasure.Of(problem, shelves);
        var wall = Math.Max(MomentRange.WidestOf(measures), problem.Objective.MovesWall ? 0 : problem.Wall);

        // Moving the wall out by δ widens the range at each end by δ times the load that can shift.
        var shiftingLoad = measures.Where(shelf => shelf.Freedom == Freedom.TurnsAndShifts).Sum(shelf => shelf.Load);
        if (shiftingLoad > 0)
            wall += MomentRange.Miss(measures, problem.Box, wall) / shiftingLoad;
        return [.. shelves.Zip(Motions(measures, problem.Box, wall), (shelf, motion) => motion.Of(shelf))];
    }

    /// <summary>
    /// A motion for each shelf that brings their moments together as near to a box's target as the wall allows.
    /// </summary>
    public static RigidMotion[] Motions(ShelfMeasure[] shelves, CenterBox box, double wall)
    {
        static bool Moves(ShelfMeasure shelf) => shelf.Freedom != Freedom.Fixed && shelf.Load > 0;

        box = MomentRange.BoxForMovable(shelves, box);
        var reachable = MomentRange.Of(shelves, wall);
        var center = PointInBox(box, Math.Clamp(box.TargetDistance, reachable.Least, reachable.Most));
        var ranges = shelves.Select(shelf => Moves(shelf) ? MomentRange.Of(shelf, wall) : default);
        var sides = Sides([.. ranges, new DistanceRange(center.Magnitude, center.Magnitude)]);
        var directions = Polygon.Close(sides);
        var turn = Polygon.Direction(-center) / directions[^1];
        return
        [
            .. shelves.Select(
                (shelf, i) => Moves(shelf) ? ToMoment(shelf, sides[i], directions[i] * turn) : RigidMotion.None
            ),
        ];
    }

    /// <summary>A length from each range such that they close a polygon, all as short as can be.</summary>
    private static double[] Sides(DistanceRange[] ranges)
    {
        var longest = ranges.Max(range => range.Least);
        double Stretch(DistanceRange range) => Math.Min(range.Most, longest) - range.Least;

        var missing = 2 * longest - ranges.Sum(range => range.Least);
        var spare = ranges.Sum(Stretch);
        var share = missing > 0 && spare > 0 ? Math.Min(1, missing / spare) : 0;
        return [.. ranges.Select(range => range.Least + share * Stretch(range))];
    }

    private static RigidMotion ToMoment(ShelfMeasure shelf, double length, Complex direction) =>
        new(
            direction / Polygon.Direction(new Complex(shelf.Moments.X, shelf.Moments.Y)),
            direction * (length - shelf.Moments.Sideways) / shelf.Load
        );

    /// <summary>
    /// The point at this distance from the axis on the path from the box's nearest point through the target to its
    /// farthest corner.
    /// </summary>
    private static Complex PointInBox(CenterBox box, double distance)
    {
        var target = new Complex(box.X, box.Y);
        double Toward(double coordinate, double halfWidth) =>
            distance < target.Magnitude
                ? -Math.CopySign(Math.Min(halfWidth, Math.Abs(coordinate)), coordinate)
                : Math.CopySign(Math.Min(halfWidth, distance), coordinate);
        var step = new Complex(Toward(box.X, box.HalfWidthX), Toward(box.Y, box.HalfWidthY));
        if (step.Magnitude > box.Radius)
        {
            var straight = Polygon.Direction(target) * (distance < target.Magnitude ? -target.Magnitude : distance);
            var (x, y) = box.Nearest(straight.Real, straight.Imaginary);
            step = new Complex(x, y);
        }

        // The root of |target + t · step| = distance that is nearest to 0, in the form that does not cancel.
        var along = (target * Complex.Conjugate(step)).Real;
        var gain = (distance - target.Magnitude) * (distance + target.Magnitude);
        var divisor = Math.Abs(along) + Math.Sqrt(Math.Max(0, along * along + step.Magnitude * step.Magnitude * gain));
        return divisor > 0 ? target + Math.Min(1, Math.Abs(gain) / divisor) * step : target;
    }
}

using System.Numerics;

namespace CBLP.Model.Containers;

/// <summary>Convex polygons as their corners, counterclockwise.</summary>
internal static class ConvexPolygon
{
    /// <summary>A corner that turns by fewer radians than this is a point of a straight side.</summary>
    private const double LeastTurn = 1e-9;

    /// <summary>The true corners among points that go around either way.</summary>
    /// <exception cref="InvalidProblemException">They are no convex polygon.</exception>
    public static Complex[] Of(IReadOnlyList<Complex> points, string place)
    {
        var distinct = points.Index().Where(point => point.Item != points[(point.Index + 1) % points.Count]).ToArray();
        Complex SideAfter(int i) => distinct[(i + 1) % distinct.Length].Item - distinct[i % distinct.Length].Item;
        double[] turns = [.. distinct.Select((_, i) => (SideAfter(i) / SideAfter(i + distinct.Length - 1)).Phase)];
        Require.That(
            turns.Count(turn => Math.Abs(turn) is > LeastTurn and < Math.PI - LeastTurn) >= 3,
            place,
            $"must list at least three corners that are not on one line"
        );
        Require.That(
            Math.Abs(Math.Abs(turns.Sum()) - Math.Tau) < 1,
            place,
            $"must go once around the polygon, but their sides cross"
        );

        var direction = Math.Sign(turns.Sum());
        foreach (var (point, turn) in distinct.Zip(turns))
        {
            Require.That(
                direction * turn is >= -LeastTurn and < Math.PI - LeastTurn,
                $"{place}[{point.Index}]",
                $"points inward, and the polygon must be convex; cover the notch with a keep-out zone instead"
            );
        }

        var corners = distinct.Where((_, i) => direction * turns[i] > LeastTurn).Select(point => point.Item);
        return [.. direction > 0 ? corners : corners.Reverse()];
    }

    /// <summary>Its sides, which do not move. Each ends at the corner with its number.</summary>
    public static ImmutableArray<Side> SidesOf(Complex[] corners) =>
        [
            .. corners.Select(
                (corner, index) =>
                {
                    var along = corner - corners[(index + corners.Length - 1) % corners.Length];
                    var side = new Side(
                        new Complex(along.Imaginary, -along.Real) / along.Magnitude,
                        Offset: 0,
                        Rate: 0
                    );
                    return side with { Offset = side.Along(corner) };
                }
            ),
        ];

    public static double Area(IReadOnlyList<Complex> corners) => Triangles(corners).Sum(triangle => triangle.Area);

    public static Complex Centroid(IReadOnlyList<Complex> corners) =>
        Triangles(corners).Aggregate(Complex.Zero, (sum, triangle) => sum + triangle.Area * triangle.Middle)
        / Area(corners);

    /// <summary>The part that is inside a side; no corners if there is none.</summary>
    public static List<Complex> Clip(IReadOnlyList<Complex> corners, Side side)
    {
        List<Complex> kept = [];
        foreach (var (index, from) in corners.Index())
        {
            var to = corners[(index + 1) % corners.Count];
            var (before, after) = (side.Along(from) - side.Offset, side.Along(to) - side.Offset);
            if (before <= 0)
                kept.Add(from);
            if (before * after < 0)
                kept.Add(from + (to - from) * before / (before - after));
        }

        return kept;
    }

    /// <summary>A fan from the first corner, which stays accurate far from the origin.</summary>
    private static IEnumerable<(double Area, Complex Middle)> Triangles(IReadOnlyList<Complex> corners) =>
        corners
            .Skip(1)
            .Zip(corners.Skip(2), (one, next) =>
                (
                    (Complex.Conjugate(one - corners[0]) * (next - corners[0])).Imaginary / 2,
                    (corners[0] + one + next) / 3
                )
            );
}

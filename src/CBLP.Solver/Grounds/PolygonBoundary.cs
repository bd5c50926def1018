using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Solver.Grounds;

/// <summary>A convex polygon that keeps its shape as it grows about the axis.</summary>
internal sealed class PolygonBoundary : Boundary
{
    /// <summary>At a wall of 1.</summary>
    private readonly Complex[] _corners;

    /// <summary>The angle of <see cref="At"/> at each corner, and a full turn at the end.</summary>
    private readonly double[] _angles;
    private readonly double _farthest;

    /// <summary>Sets of sides with weights under which their normals sum to zero.</summary>
    private readonly (Side Side, double Weight)[][] _grips;

    /// <param name="sides">At a wall of 1, where its area is π. Some may lie outside the others.</param>
    /// <param name="corners">Likewise, counterclockwise.</param>
    public PolygonBoundary(Side[] sides, Complex[] corners)
        : base(sides)
    {
        _corners = corners;
        _farthest = corners.Max(corner => corner.Magnitude);
        _angles = new double[corners.Length + 1];
        foreach (var (index, corner) in corners.Index())
        {
            _angles[index + 1] =
                _angles[index] + (Complex.Conjugate(corner) * corners[(index + 1) % corners.Length]).Imaginary;
        }

        // A polygon's normals times the lengths of its sides sum to zero, and so do those of two opposite sides.
        (Side Side, double Weight)[] all =
        [
            .. ConvexPolygon
                .SidesOf(corners)
                .Select(
                    (side, index) =>
                        (
                            side with
                            {
                                Offset = 0,
                                Rate = side.Offset,
                            },
                            (corners[index] - corners[(index + corners.Length - 1) % corners.Length]).Magnitude
                        )
                ),
        ];
        var opposites =
            from one in sides.Index()
            from other in sides.Skip(one.Index)
            where (one.Item.Normal + other.Normal).Magnitude < 1e-14
            select new[] { (one.Item, 1.0), (other, 1.0) };
        _grips = [all, .. opposites];
        Stiffness = all.Sum(side => side.Weight * side.Side.Rate * side.Side.Rate) / Math.Tau;
    }

    public override double Stiffness { get; }

    public override double Farthest(double wall) => _farthest * wall;

    public override double WallReaching(double distance) => distance / _farthest;

    public override (double X, double Y) At(double wall, double angle)
    {
        angle -= _angles[^1] * Math.Floor(angle / _angles[^1]);
        var found = Array.BinarySearch(_angles, angle);
        var index = Math.Clamp(found < 0 ? ~found - 1 : found, 0, _corners.Length - 1);
        var share = (angle - _angles[index]) / (_angles[index + 1] - _angles[index]);
        var point = wall * (_corners[index] + share * (_corners[(index + 1) % _corners.Length] - _corners[index]));
        return (point.Real, point.Imaginary);
    }

    /// <remarks>In the weighted sum of a grip's constraints, the footprint's place drops out.</remarks>
    public override double LeastWallFor(in Footprint shape, double slack)
    {
        double wall = 0;
        foreach (var grip in _grips)
        {
            double extents = 0,
                rates = 0;
            foreach (var (side, weight) in grip)
                (extents, rates) = (extents + weight * side.Along(shape), rates + weight * side.Rate);
            wall = Math.Max(wall, extents / rates);
        }

        return wall;
    }
}

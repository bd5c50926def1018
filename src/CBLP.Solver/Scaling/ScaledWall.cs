using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Grounds;

namespace CBLP.Solver.Scaling;

/// <summary>Between a container's size and the wall of the solver's <see cref="Grounds.Boundary"/>.</summary>
internal sealed class ScaledWall
{
    /// <summary>The axis stays the origin if it is this share as deep inside a polygon as the centroid is.</summary>
    private const double CentralShare = 0.9;

    /// <summary>What is left of a strip that the clearance has taken whole, in mean radii.</summary>
    private const double LeastHalfWidth = 1e-20;

    /// <summary>The container's sides, moved in by the lining; none if it is round.</summary>
    private readonly ImmutableArray<Side> _given;
    private readonly double _length,
        _lining;

    /// <param name="problem">The problem.</param>
    /// <param name="length">The solver's unit.</param>
    /// <param name="lining">See <see cref="ScaledProblem.Lining"/>.</param>
    /// <param name="area">About that of a shelf, over π and in the solver's units.</param>
    public ScaledWall(Problem problem, double length, double lining, double area)
    {
        (_length, _lining) = (length, lining);
        _given = [.. (problem.Container.Wall?.Sides ?? []).Select(side => side with { Offset = side.Offset - lining })];
        if (_given.IsEmpty)
        {
            Boundary = Boundary.Round;
        }
        else if (problem.HasOpenWall && _given[1].Rate == 0)
        {
            Boundary = new StripBoundary(
                Math.Max(LeastHalfWidth, Scale(_given[1].Offset)),
                ScaledProblem.Round(Math.Sqrt(area))
            );
        }
        else
        {
            (Boundary, Origin) = PolygonOf(problem);
        }
    }

    public Boundary Boundary { get; }

    /// <summary>Where the solver's axis is in the user's x and y. It is 0, but for a polygon that lies off the user's.</summary>
    public Complex Origin { get; }

    /// <param name="size">See <see cref="Container.Size"/>.</param>
    public double WallOf(double size) =>
        _given.IsEmpty
            ? Scale(size - _lining)
            : _given
                .Zip(Boundary.Sides)
                .Where(pair => pair.Second.Rate > 0)
                .Min(pair =>
                    (Scale(pair.First.At(size) - pair.First.Along(Origin)) - pair.Second.Offset) / pair.Second.Rate
                );

    /// <summary>The inverse of <see cref="WallOf"/>, where the size can be left open.</summary>
    public double SizeOf(double wall) =>
        _given.IsEmpty
            ? wall * _length + _lining
            : (Boundary.Sides[0].At(wall) * _length - _given[0].Offset) / _given[0].Rate;

    private double Scale(double length) => ScaledProblem.Round(length / _length);

    private (Boundary, Complex Origin) PolygonOf(Problem problem)
    {
        // An open polygon has the same shape at any size that the lining leaves something of.
        var size = problem.HasOpenWall ? 4 * (_length + Math.Abs(_lining)) : problem.Container.Size;
        Side[] sides = [.. _given.Select(side => new Side(side.Normal, side.At(size), Rate: 0))];
        var outer = new StraightWall([
            .. sides.Select(side => side with { Offset = side.Offset + Math.Max(0, _lining) }),
        ]);
        IReadOnlyList<Complex> corners = outer.CornersAt(0);
        var lined = _lining > 0 ? Distinct(sides.Aggregate(corners, ConvexPolygon.Clip)) : corners;

        // Where the lining leaves nothing, any shape will do, as the wall comes out negative.
        (corners, sides) = lined.Count >= 3 ? (lined, sides) : (corners, [.. outer.Sides]);
        double Depth(Complex point) => sides.Min(side => side.Offset - side.Along(point));
        var centroid = ConvexPolygon.Centroid(corners);
        var origin = Depth(0) >= CentralShare * Depth(centroid) ? 0 : centroid;
        var radius = Math.Sqrt(ConvexPolygon.Area(corners) / Math.PI);
        var boundary = new PolygonBoundary(
            [
                .. sides.Select(side => new Side(
                    side.Normal,
                    0,
                    ScaledProblem.Round((side.Offset - side.Along(origin)) / radius)
                )),
            ],
            [.. corners.Select(corner => (corner - origin) / radius)]
        );
        return (boundary, origin);
    }

    /// <summary>A side that the lining has just used up leaves two corners that differ by rounding.</summary>
    private static Complex[] Distinct(IReadOnlyList<Complex> corners)
    {
        var least = 1e-12 * corners.Select(corner => corner.Magnitude).DefaultIfEmpty().Max();
        return [.. corners.Where((corner, index) => (corner - corners[(index + 1) % corners.Count]).Magnitude > least)];
    }
}

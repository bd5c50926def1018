using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Search;

/// <summary>The crystals of equal boxes: rows across the shelf, each centered, in which the boxes lie or stand.</summary>
internal sealed class BoxRows(SolverProblem problem, Outline outline, Rng rng)
{
    /// <summary>The share of the crystals whose middle is on a row or between two, and not anywhere.</summary>
    private const double SymmetricShare = 0.5;

    /// <summary>In half of the crystals, this share of the rows stand.</summary>
    private const double StandingShare = 0.3;

    /// <summary>The angle of a box that lies along its row.</summary>
    private readonly double _lying = outline.Allowed(0);

    public ShelfLayout Build(ShelfLayout shelf)
    {
        var count = shelf.Items.Length;
        var wall =
            problem.RadiusFor(shelf.Items.Sum(item => Math.Pow(problem.Radius[item], 2))) * rng.Between(0.97, 1.12);
        var canStand = Math.Abs(Math.Cos(outline.Allowed(_lying + Math.PI / 2) - _lying)) < 1e-9;
        var standingShare = canStand && rng.Chance(0.5) ? StandingShare : 0;
        var reach = 1.5 * wall + 4 * outline.HalfDiagonal;
        var offset = rng.Chance(SymmetricShare) ? rng.Below(2) : 2 * rng.Unit();
        var seam = offset * (outline.HalfWidth + outline.Rounding);

        List<(Footprint Ground, double Angle)> sites = [];
        foreach (var side in (int[])[1, -1])
        {
            for (var edge = seam; Math.Abs(edge) < reach; )
            {
                var stands = rng.Chance(standingShare);
                var depth = 2 * ((stands ? outline.HalfLength : outline.HalfWidth) + outline.Rounding);
                sites.AddRange(Row(edge + side * depth / 2, depth, stands, wall, reach));
                edge += side * depth;
            }
        }

        var hub = Footprint.OfDisc(0, 0, problem.Grounds[shelf.Shelf].HubRadius);
        var nearest = sites
            .OrderBy(site =>
                problem.Grounds[shelf.Shelf].HubRadius > 0 && site.Ground.GapTo(hub) < -outline.HalfWidth / 2
            )
            .ThenBy(site => site.Ground.Reach)
            .Take(count)
            .ToArray();
        return shelf with
        {
            X = [.. nearest.Select(site => site.Ground.Center.Real)],
            Y = [.. nearest.Select(site => site.Ground.Center.Imaginary)],
            Angles = [.. nearest.Select(site => site.Angle)],
        };
    }

    /// <summary>It has a box or a joint in its middle, whichever lets more of them inside the wall.</summary>
    private IEnumerable<(Footprint, double)> Row(double y, double depth, bool stands, double wall, double reach)
    {
        var pitch = 2 * ((stands ? outline.HalfWidth : outline.HalfLength) + outline.Rounding);
        var chord = 2 * Math.Sqrt(Math.Max(0, wall * wall - Math.Pow(Math.Abs(y) + depth / 2, 2)));
        var shift = Math.Max(1, (int)(chord / pitch)) % 2 == 0 ? 0.5 : 0;
        var angle = _lying + (stands ? Math.PI / 2 : 0);
        var columns = (int)Math.Ceiling(reach / pitch);
        return from column in Enumerable.Range(-columns, 2 * columns + 1)
            let place = new Complex((column + shift) * pitch, y) * Complex.FromPolarCoordinates(1, _lying)
            select (outline.At(place.Real, place.Imaginary, angle), angle);
    }
}

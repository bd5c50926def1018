using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Starts;

/// <summary>
/// Equal discs inside straight sides, as rows along one of them that nest in each other. The best such packings have
/// their rows drawn apart a little, or have a few sites empty, so that both ways come out even.
/// </summary>
internal static class FittedLattice
{
    /// <summary>The mean of how much farther apart than in contact the discs of a row are.</summary>
    private const double Opening = 0.05;

    /// <summary>Up to this many sites are left empty for each root of the number of discs.</summary>
    private const double Vacancies = 0.4;

    /// <summary>The sites reach this many times as far as the wall that is expected.</summary>
    private const double Ample = 1.3;

    public static ShelfLayout Of(SolverProblem problem, ShelfLayout shelf, double radius, Rng rng)
    {
        var (ground, count) = (problem.Grounds[shelf.Shelf], shelf.Items.Length);
        var wall = problem.RadiusFor(count * radius * radius);
        var across = problem.Boundary.Sides[rng.Below(problem.Boundary.Sides.Length)].Normal;
        var along = across * Complex.ImaginaryOne;

        var halfPitch = radius * Math.Min(Math.Sqrt(2), 1 + (rng.Chance(0.3) ? 0 : Opening * rng.Exponential()));
        var rise = Math.Sqrt(4 * radius * radius - halfPitch * halfPitch);
        var (shiftAlong, shiftAcross) = rng.Chance(0.7)
            ? (rng.Below(4) / 2.0, rng.Below(2) / 2.0)
            : (rng.Between(0, 2), rng.Unit());
        IEnumerable<int> Steps(Complex direction, double step)
        {
            var reach = Math.Max(problem.Boundary.Extent(wall, direction), problem.Boundary.Extent(wall, -direction));
            var most = 2 + (int)Math.Min(Ample * reach / step, count);
            return Enumerable.Range(-most, 2 * most + 1);
        }

        // How far out a site is, as a share of the wall; sites in a zone come last.
        double Outwardness(Complex site) =>
            problem.Boundary.Sides.Max(side => (side.Along(site) + radius) / side.At(wall))
            + (ground.IsFree(new Disc(site.Real, site.Imaginary, radius / 2)) ? 0 : Ample);

        var sites =
            from row in Steps(across, rise)
            from column in Steps(along, 2 * halfPitch)
            let site = (2 * column + (row & 1) + shiftAlong) * halfPitch * along + (row + shiftAcross) * rise * across
            orderby Outwardness(site) + 1e-6 * rng.Unit()
            select site;
        var vacancies = rng.Chance(0.5) ? 0 : rng.Below(1 + (int)(Vacancies * Math.Sqrt(count) + 0.5));
        Complex[] taken = [.. sites.Take(count + vacancies)];
        rng.Shuffle<Complex>(taken);
        Complex[] places =
        [
            .. shelf.Items.Select((_, i) => taken[i % taken.Length] + 1e-3 * new Complex(rng.Bell(), rng.Bell())),
        ];
        return shelf with { X = [.. places.Select(site => site.Real)], Y = [.. places.Select(site => site.Imaginary)] };
    }
}

using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Starts;

/// <summary>
/// Equal discs as rows that nest in each other. Inside straight sides, the best such packings have the discs of a row drawn
/// apart a little, or have a few sites empty, so that both ways come out even.
/// </summary>
internal sealed class Lattices(SolverProblem problem, ShelfLayout shelf, double radius)
{
    /// <summary>The mean of how much farther apart than in contact the discs of a row are.</summary>
    private const double Opening = 0.05;

    /// <summary>Up to this many sites are left empty for each root of the number of discs.</summary>
    private const double Vacancies = 0.4;

    /// <summary>The sites reach this many times as far as the wall that is expected.</summary>
    private const double Ample = 1.3;

    /// <summary>In a circle, fewer discs do better in rings or around a lattice, which a run finds.</summary>
    private const int LeastInCircle = 1_000;

    private readonly Boundary _boundary = problem.Boundary;
    private readonly Ground _ground = problem.Grounds[shelf.Shelf];
    private readonly double _wall = problem.RadiusFor(shelf.Items.Length * radius * radius);

    private int Count => shelf.Items.Length;

    public static bool Suit(SolverProblem problem) =>
        problem.HasOneRadius && (!problem.Boundary.IsRound || problem.Count > LeastInCircle);

    /// <summary>One at random that may cross straight sides, for a run to start from.</summary>
    public ShelfLayout Any(Rng rng)
    {
        var across = _boundary.Sides[rng.Below(_boundary.Sides.Length)].Normal;
        var halfPitch = radius * Math.Min(Math.Sqrt(2), 1 + (rng.Chance(0.3) ? 0 : Opening * rng.Exponential()));
        var shift = rng.Chance(0.7)
            ? new Complex(rng.Below(4) / 2.0, rng.Below(2) / 2.0)
            : new Complex(rng.Between(0, 2), rng.Unit());

        // How far out a site is, as a share of the wall; sites in a zone come last.
        double Outwardness(Complex site) =>
            _boundary.Sides.Max(side => (side.Along(site) + radius) / side.At(_wall))
            + (_ground.IsFree(new Disc(site.Real, site.Imaginary, radius / 2)) ? 0 : Ample);

        var vacancies = rng.Chance(0.5) ? 0 : rng.Below(1 + (int)(Vacancies * Math.Sqrt(Count) + 0.5));
        Complex[] taken =
        [
            .. Sites(across, halfPitch, shift)
                .OrderBy(site => Outwardness(site) + 1e-6 * rng.Unit())
                .Take(Count + vacancies),
        ];
        rng.Shuffle<Complex>(taken);
        return Placed([
            .. shelf.Items.Select((_, i) => taken[i % taken.Length] + 1e-3 * new Complex(rng.Bell(), rng.Bell())),
        ]);
    }

    /// <summary>The symmetric one with no overlap that takes the least wall; null if none has sites enough.</summary>
    public ShelfLayout? Narrowest()
    {
        // Of two ends that are equally far out, one is filled first.
        var slack = problem.Allowances.Share * radius / 2;
        var fillings =
            from pattern in Patterns()
            from shift in (Complex[])[0, new(0.5, 0), new(1, 0), new(0, 0.5), new(0.5, 0.5)]
            select (
                from site in Sites(pattern.Across, pattern.HalfPitch, shift)
                let disc = Footprint.OfDisc(site.Real, site.Imaginary, radius)
                where _boundary.Overhang(disc) <= slack && _ground.IsFree(disc.Around)
                select (Site: site, Wall: _boundary.WallAround(disc))
            )
                .OrderBy(site => site.Wall + slack * Math.Sign(site.Site.Real))
                .Take(Count)
                .ToArray();
        var best = fillings.Where(sites => sites.Length == Count).MinBy(sites => sites.LastOrDefault().Wall);
        return best is null ? null : Placed([.. best.Select(site => site.Site)]);
    }

    /// <summary>In a strip also those that just span its width: with one more row along it, or with rows across it.</summary>
    private IEnumerable<(Complex Across, double HalfPitch)> Patterns()
    {
        yield return (_boundary.IsRound ? 1 : _boundary.Sides[0].Normal, radius);
        if (_boundary.IsRectangle)
            yield return (Complex.ImaginaryOne, radius);
        if (_boundary is not StripBoundary strip || 2 * (strip.HalfWidth - radius) is not (> 0 and var span))
            yield break;

        var rise = span / Math.Ceiling(span / (Math.Sqrt(3) * radius));
        if (rise >= radius)
            yield return (Complex.ImaginaryOne, Math.Sqrt(4 * radius * radius - rise * rise));
        if (span / Math.Floor(span / radius) is var halfPitch && halfPitch <= Math.Sqrt(3) * radius)
            yield return (1, halfPitch);
    }

    /// <param name="across">The direction from one row to the next.</param>
    /// <param name="halfPitch">Half of the step along a row.</param>
    /// <param name="shift">Of the first site from the axis, in half pitches along its row and in rows.</param>
    private IEnumerable<Complex> Sites(Complex across, double halfPitch, Complex shift)
    {
        var (along, rise) = (across * Complex.ImaginaryOne, Math.Sqrt(4 * radius * radius - halfPitch * halfPitch));
        int[] Steps(Complex direction, double step)
        {
            var reach = Math.Max(_boundary.Extent(_wall, direction), _boundary.Extent(_wall, -direction));
            var most = 2 + (int)Math.Min(Ample * reach / step, Count);
            return [.. Enumerable.Range(-most, 2 * most + 1)];
        }

        var columns = Steps(along, 2 * halfPitch);
        return from row in Steps(across, rise)
            from column in columns
            select (2 * column + (row & 1) + shift.Real) * halfPitch * along + (row + shift.Imaginary) * rise * across;
    }

    private ShelfLayout Placed(Complex[] places) =>
        shelf with
        {
            X = [.. places.Select(site => site.Real)],
            Y = [.. places.Select(site => site.Imaginary)],
        };
}

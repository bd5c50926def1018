using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Starts;

/// <summary>
/// Many discs of a few sizes, with each size as a hexagonal lattice in bands across the shelf. A lattice covers 90.7%,
/// where a mixture of few sizes stays near 87%, and no annealing sorts thousands of discs by itself. The largest are in
/// the middle, and the rows go outward on both sides in turn, so that the shelf is about balanced. Nothing overlaps.
/// </summary>
internal sealed class Bands
{
    /// <summary>Among more sizes a mixture is about as dense.</summary>
    private const int MostSizes = 12;

    /// <summary>With fewer discs than this times the squared number of sizes, the seams waste more than the lattice gains.</summary>
    private const int LeastPerSquaredSizes = 70;

    /// <summary>Discs that are smaller than this share of the largest do better in the holes between those.</summary>
    public const double LeastRatio = 0.24;

    /// <summary>In mean radii. A narrower strip has too few rows for a lattice.</summary>
    private const double LeastHalfWidth = 10;

    private const int Bisections = 12;
    private const double Fuzz = 1e-12;

    private readonly SolverProblem _problem;
    private readonly int[] _items;
    private readonly double[] _x,
        _y;
    private readonly Ground _ground;

    private Bands(SolverProblem problem, ShelfLayout shelf, Ground ground, Rng rng)
    {
        int[] items = [.. shelf.Items];
        rng.Shuffle<int>(items);
        _problem = problem;
        _items = [.. items.OrderByDescending(item => problem.Radius[item])];
        (_x, _y) = (new double[items.Length], new double[items.Length]);
        _ground = ground;
    }

    public static bool Suit(SolverProblem problem, ShelfLayout shelf)
    {
        double[] sizes = [.. shelf.Items.Select(item => problem.Radius[item]).Distinct().Take(MostSizes + 1)];
        return problem.Boundary is not StripBoundary { HalfWidth: < LeastHalfWidth }
            && sizes.Length is > 1 and <= MostSizes
            && sizes.Min() >= LeastRatio * sizes.Max()
            && shelf.Items.Length >= LeastPerSquaredSizes * sizes.Length * sizes.Length;
    }

    /// <summary>In about the least wall that takes them.</summary>
    public static ShelfLayout Of(SolverProblem problem, ShelfLayout shelf, Ground ground, Rng rng)
    {
        var bands = new Bands(problem, shelf, ground, rng);
        var area = shelf.Items.Sum(item => problem.Radius[item] * problem.Radius[item]);
        var narrow = ground.Area.WallFor(area);
        var wide = narrow;
        while (!bands.Fill(wide))
            wide *= 1.2;
        for (var step = 0; step < Bisections; step++)
        {
            var middle = (narrow + wide) / 2;
            (narrow, wide) = bands.Fill(middle) ? (narrow, middle) : (middle, wide);
        }

        bands.Fill(wide);
        return shelf with { Items = [.. bands._items], X = [.. bands._x], Y = [.. bands._y], Angles = [] };
    }

    private double RadiusAt(int rank) => _problem.Radius[_items[rank]];

    private bool Fill(double wall)
    {
        var (top, bottom) = (
            _ground.Boundary.Extent(wall, Complex.ImaginaryOne),
            _ground.Boundary.Extent(wall, -Complex.ImaginaryOne)
        );
        var next = 0;
        var upper = FillRow(new Row(Y: 0, RadiusAt(0), IsShifted: false, Floor: -RadiusAt(0)), side: 1, wall, ref next);
        var lower = upper;
        while (next < _items.Length)
        {
            var side = upper.Y <= lower.Y ? 1 : -1;
            ref var last = ref side > 0 ? ref upper : ref lower;
            var radius = RadiusAt(next);
            var nests = last.IsLattice && last.Radius == radius;
            var y = nests ? last.Y + Math.Sqrt(3) * radius : last.Top + radius;
            if (y + radius > Math.Max(top, bottom))
                return false;
            last = FillRow(
                new Row(y, radius, IsShifted: nests && !last.IsShifted, Floor: last.Top),
                side,
                wall,
                ref next
            );
        }

        return true;
    }

    /// <summary>Where its size runs out, smaller discs go on, which cannot nest in the row before.</summary>
    private Row FillRow(Row row, int side, double wall, ref int next)
    {
        var boundary = _ground.Boundary;
        (double From, double To) Chord(double radius, double y)
        {
            var half = Math.Sqrt(Math.Max(0, Math.Pow(wall - radius, 2) - y * y));
            return boundary.IsRound ? (-half, half) : boundary.Chord(wall, side, (y, y), radius);
        }

        var (pitch, shift) = (2 * row.Radius, row.IsShifted ? row.Radius : 0);
        var edge = shift + pitch * Math.Ceiling((Chord(row.Radius, row.Y).From - shift) / pitch) - row.Radius;
        while (next < _items.Length)
        {
            var radius = RadiusAt(next);
            var (x, y) = (edge + radius, radius == row.Radius ? row.Y : Math.Max(row.Y, row.Floor + radius));
            if (x > Chord(radius, y).To)
                break;
            edge += 2 * radius;
            var isInside = boundary.IsRound
                ? double.Hypot(x, y) + radius <= wall * (1 + Fuzz)
                : x >= Chord(radius, y).From - wall * Fuzz;
            if (!isInside || !_ground.IsFree(new Disc(side * x, side * y, radius)))
                continue;

            row = row with { IsLattice = row.IsLattice && radius == row.Radius, Top = Math.Max(row.Top, y + radius) };
            (_x[next], _y[next]) = (side * x, side * y);
            next++;
        }

        return row;
    }

    /// <param name="Y">How far its middle line is from the axis.</param>
    /// <param name="Radius">That of its first and largest disc.</param>
    /// <param name="IsShifted">Whether its sites lie between those of the row before.</param>
    /// <param name="Floor">How far the row before reaches from the axis.</param>
    private readonly record struct Row(double Y, double Radius, bool IsShifted, double Floor)
    {
        public double Top { get; init; } = Y + Radius;

        public bool IsLattice { get; init; } = true;
    }
}

using CBLP.Solver.Grounds;

namespace CBLP.Solver.Bounds;

/// <summary>Lower bounds on the radius of a circle around discs that do not overlap.</summary>
internal static class EnclosingRadius
{
    /// <summary>
    /// The proved least radii around 1, 2, 3, … unit discs, rounded down: Graham (1968) to 7, Pirl (1969) to 10,
    /// Melissen (1994) for 11, Fodor (2000, 2003) for 12 and 13.
    /// </summary>
    private static readonly double[] AroundUnitDiscs =
    [
        1,
        2,
        2.1547005383,
        2.4142135623,
        2.7013016167,
        3,
        3,
        3.3047648709,
        3.6131259297,
        3.8130256313,
        3.9238044001,
        4.0296019301,
        4.2360679774,
    ];

    /// <summary>Beyond this many of the largest discs, only the area counts.</summary>
    public static int MostDiscs => AroundUnitDiscs.Length;

    /// <summary>
    /// What the last of these discs adds to the bound of those before it, apart from area. Exact for up to three.
    /// </summary>
    /// <param name="radii">Largest first.</param>
    public static double WithLast(ReadOnlySpan<double> radii) =>
        radii.Length switch
        {
            2 => radii[0] + radii[1],
            3 => AroundThree(radii[0], radii[1], radii[2]),

            // Shrinking every disc to the smallest one's size keeps a packing a packing.
            _ => AroundUnitDiscs[Math.Min(radii.Length, MostDiscs) - 1] * radii[^1],
        };

    /// <summary>Likewise for the wall of any boundary, which has to reach at least as far as that circle.</summary>
    public static double WallFor(Boundary boundary, ReadOnlySpan<double> radii)
    {
        var wall = boundary.WallReaching(WithLast(radii));
        if (radii is not [var first, var second] || !boundary.IsRectangle)
            return wall;

        // Two discs are farthest apart in opposite corners: (length − sum)² + (width − sum)² ≥ sum², with sum = r₁ + r₂.
        var (end, flank, sum) = (boundary.Sides[0], boundary.Sides[1], first + second);
        var (x, y) = (2 * end.Offset - sum, 2 * flank.Offset - sum);
        var (a, b) = (4 * (end.Rate * end.Rate + flank.Rate * flank.Rate), 2 * (x * end.Rate + y * flank.Rate));
        var discriminant = b * b - a * (x * x + y * y - sum * sum);
        return discriminant > 0 ? Math.Max(wall, (Math.Sqrt(discriminant) - b) / a) : wall;
    }

    private static double AroundThree(double a, double b, double c)
    {
        // Descartes' theorem gives both the gap beside the two largest and, when the third is too big for it, the
        // circle that touches all three.
        if (c <= a * b * (a + b) / (a * a + a * b + b * b))
            return a + b;
        return 1 / (2 * Math.Sqrt(1 / (a * b) + 1 / (b * c) + 1 / (a * c)) - 1 / a - 1 / b - 1 / c);
    }
}

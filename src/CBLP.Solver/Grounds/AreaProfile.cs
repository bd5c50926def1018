using System.Runtime.CompilerServices;

namespace CBLP.Solver.Grounds;

/// <summary>
/// How the free area of a ground grows with its wall. It is never less than the true one, so it serves in proofs. As a
/// function of the whole area inside the wall it is straight, but for a bend where a sector begins or ends.
/// </summary>
internal sealed class AreaProfile
{
    private readonly double[] _squaredRadii;
    private readonly double[] _areas;

    /// <summary>The share of the turn that is free from each bend to the next.</summary>
    private readonly double[] _slopes;

    /// <param name="hub">Its radius.</param>
    /// <param name="covered">They are outside the hub, and do not overlap.</param>
    public AreaProfile(double hub, IEnumerable<Sector> covered)
    {
        List<(double Radius, double Change)> bends = [(hub, 0)];
        foreach (var sector in covered)
            bends.AddRange((sector.Inner, -sector.Share), (sector.Outer, sector.Share));
        _squaredRadii = [.. bends.Select(bend => bend.Radius * bend.Radius)];
        _slopes = [.. bends.Select(bend => bend.Change)];
        _areas = new double[bends.Count];
        Array.Sort(_squaredRadii, _slopes);

        _slopes[0] += 1;
        for (var bend = 1; bend < _areas.Length; bend++)
        {
            _slopes[bend] += _slopes[bend - 1];
            _areas[bend] = After(bend - 1, _squaredRadii[bend]);
        }
    }

    /// <summary>A sector's radii are those of circles with the same area as this has there.</summary>
    public Boundary Boundary { get; init; } = Boundary.Round;

    /// <summary>The area that is free inside a wall.</summary>
    public double Within(double wall) =>
        LastUnder(_squaredRadii, Boundary.Area(wall)) is >= 0 and var bend ? After(bend, Boundary.Area(wall)) : 0;

    /// <summary>The least wall that has this free area inside it.</summary>
    public double WallFor(double area) =>
        Boundary.WallOf(
            LastUnder(_areas, area) is >= 0 and var bend
                ? _squaredRadii[bend] + (area - _areas[bend]) / _slopes[bend]
                : _squaredRadii[0]
        );

    /// <returns>The last place in a rising list whose value is under this one, or −1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LastUnder(double[] values, double value)
    {
        int low = 0,
            high = values.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = values[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }

    private double After(int bend, double squaredRadius) =>
        _areas[bend] + Math.Max(0, _slopes[bend]) * (squaredRadius - _squaredRadii[bend]);
}

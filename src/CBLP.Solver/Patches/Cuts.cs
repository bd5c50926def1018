using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Patches;

/// <summary>Divides a shelf into strips at a random angle, and those into cells with about equal numbers of objects.</summary>
internal sealed class Cuts
{
    /// <summary>An object that comes this near to a cut, in mean radii, lies on it.</summary>
    private const float HalfSeam = 0.1f;

    /// <summary>The cuts are placed from a sample. Its error moves them, so that no object lies on one in every sweep.</summary>
    private const int LeastSample = 255,
        SamplePerCell = 24;

    private readonly Complex _heading;

    /// <summary>Where the strips begin and end, and likewise the cells of each.</summary>
    private readonly float[] _stripEdges;
    private readonly float[][] _cellEdges;

    /// <summary>The number of each strip's first cell, and at the end that of all cells.</summary>
    private readonly int[] _firstCells;

    /// <param name="cells">How many there are to be.</param>
    /// <param name="extent">No object is farther from the axis.</param>
    /// <param name="anyObject">Draws one at random.</param>
    /// <param name="rng">The random numbers.</param>
    public Cuts(int cells, double extent, Func<Disc> anyObject, Rng rng)
    {
        var strips = (int)Math.Round(Math.Sqrt(cells));
        _heading = Complex.FromPolarCoordinates(1, rng.Between(0, Math.Tau));
        _firstCells = [.. Enumerable.Range(0, strips + 1).Select(strip => cells * strip / strips)];

        var sample = cells == 1 ? 0 : Math.Max(LeastSample, SamplePerCell * cells);
        var (along, across) = (new float[sample], new float[sample]);
        for (var i = 0; i < sample; i++)
            (along[i], across[i]) = Turned(anyObject());
        Array.Sort(along, across);

        int RankOf(int cell) => (int)((long)sample * cell / cells);
        float[] Edges(float[] sorted, IEnumerable<int> innerCells) =>
            [-(float)extent, .. innerCells.Select(cell => sorted[RankOf(cell)]), (float)extent];
        _stripEdges = Edges(along, _firstCells[1..^1]);
        _cellEdges = new float[strips][];
        for (var strip = 0; strip < strips; strip++)
        {
            var (first, end) = (_firstCells[strip], _firstCells[strip + 1]);
            Array.Sort(across, RankOf(first), RankOf(end) - RankOf(first));
            _cellEdges[strip] = Edges(across, Enumerable.Range(first + 1, end - first - 1));
        }
    }

    /// <summary>The cells, by their numbers.</summary>
    public IEnumerable<Footprint> Regions =>
        from strip in Enumerable.Range(0, _cellEdges.Length)
        from cell in Enumerable.Range(0, _cellEdges[strip].Length - 1)
        let low = new Complex(_stripEdges[strip], _cellEdges[strip][cell])
        let half = (new Complex(_stripEdges[strip + 1], _cellEdges[strip][cell + 1]) - low) / 2
        select new Footprint((low + half) * _heading, half.Real, half.Imaginary, _heading, Rounding: 0);

    /// <param name="disc">An object.</param>
    /// <param name="touched">Gets every cell that it reaches into, if it lies on a cut, and otherwise none.</param>
    /// <returns>The cell that has its center.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Locate(in Disc disc, List<int> touched)
    {
        touched.Clear();
        var (along, across) = Turned(disc);
        var reach = (float)disc.Radius + HalfSeam;
        var strip = Find(_stripEdges, along);
        var cell = Find(_cellEdges[strip], across);
        if (IsWithin(_stripEdges, strip, along, reach) && IsWithin(_cellEdges[strip], cell, across, reach))
            return _firstCells[strip] + cell;

        var lastStrip = Find(_stripEdges, along + reach);
        for (var near = Find(_stripEdges, along - reach); near <= lastStrip; near++)
        {
            var lastCell = Find(_cellEdges[near], across + reach);
            for (var other = Find(_cellEdges[near], across - reach); other <= lastCell; other++)
                touched.Add(_firstCells[near] + other);
        }

        return _firstCells[strip] + cell;
    }

    /// <summary>The outermost intervals have no outer end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWithin(float[] edges, int interval, float value, float reach) =>
        (interval == 0 || value - reach > edges[interval])
        && (interval == edges.Length - 2 || value + reach < edges[interval + 1]);

    /// <summary>Counting has no branch to mispredict, and there are few edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Find(float[] edges, float value)
    {
        var interval = 0;
        for (var edge = 1; edge < edges.Length - 1; edge++)
            interval += value >= edges[edge] ? 1 : 0;
        return interval;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float Along, float Across) Turned(in Disc disc) =>
        (
            (float)(_heading.Real * disc.X + _heading.Imaginary * disc.Y),
            (float)(_heading.Real * disc.Y - _heading.Imaginary * disc.X)
        );
}

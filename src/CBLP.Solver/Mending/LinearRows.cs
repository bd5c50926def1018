using System.Runtime.InteropServices;

namespace CBLP.Solver.Mending;

/// <summary>
/// Residuals r with their sparse derivatives J. It is built and solved a hundred thousand times a second, mostly with a
/// few unknowns, so it works in place.
/// </summary>
internal sealed class LinearRows
{
    private const int MostIterations = 150;
    private const double Accuracy = 1e-10;

    private readonly List<(int Unknown, double Derivative)> _entries = [];
    private readonly List<(int End, double Residual)> _rows = [];
    private double[] _vectors = [];

    /// <summary>Done in the last solve, as <see cref="Sketch.Work"/> counts it.</summary>
    public long Work { get; private set; }

    public void Clear()
    {
        _entries.Clear();
        _rows.Clear();
    }

    public void Add(int unknown, double derivative)
    {
        if (derivative != 0)
            _entries.Add((unknown, derivative));
    }

    public void EndRow(double residual) => _rows.Add((_entries.Count, residual));

    /// <summary>
    /// The step s that minimizes |r + J s|² + damping |s|², by conjugate gradients. It holds until the next call.
    /// </summary>
    public ReadOnlySpan<double> Solve(int unknowns, double damping)
    {
        if (_vectors.Length < 4 * unknowns)
            _vectors = new double[4 * unknowns];
        _vectors.AsSpan(0, 4 * unknowns).Clear();
        var step = _vectors.AsSpan(0, unknowns);
        var remainder = _vectors.AsSpan(unknowns, unknowns);
        var direction = _vectors.AsSpan(2 * unknowns, unknowns);
        var image = _vectors.AsSpan(3 * unknowns, unknowns);

        var entries = CollectionsMarshal.AsSpan(_entries);
        var start = 0;
        foreach (var (end, residual) in _rows)
        {
            Spread(entries[start..end], -residual, remainder);
            start = end;
        }

        remainder.CopyTo(direction);
        var squared = Dot(remainder, remainder);
        var enough = Accuracy * squared;
        var iterations = Math.Min(MostIterations, 2 * Math.Min(unknowns, _rows.Count) + 1);
        for (Work = 0; iterations > 0 && squared > enough; iterations--)
        {
            Multiply(direction, damping, image);
            var length = squared / Dot(direction, image);
            for (var i = 0; i < unknowns; i++)
            {
                step[i] += length * direction[i];
                remainder[i] -= length * image[i];
            }

            var next = Dot(remainder, remainder);
            for (var i = 0; i < unknowns; i++)
                direction[i] = remainder[i] + next / squared * direction[i];
            squared = next;
            Work += 2 + (entries.Length + 2 * unknowns) / 4;
        }

        return step;
    }

    private static void Spread(ReadOnlySpan<(int Unknown, double Derivative)> row, double factor, Span<double> sums)
    {
        foreach (var (unknown, derivative) in row)
            sums[unknown] += factor * derivative;
    }

    private static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        double sum = 0;
        for (var i = 0; i < one.Length; i++)
            sum += one[i] * other[i];
        return sum;
    }

    /// <summary>image = (Jᵀ J + damping) vector</summary>
    private void Multiply(ReadOnlySpan<double> vector, double damping, Span<double> image)
    {
        for (var i = 0; i < vector.Length; i++)
            image[i] = damping * vector[i];

        var entries = CollectionsMarshal.AsSpan(_entries);
        var start = 0;
        foreach (var (end, _) in CollectionsMarshal.AsSpan(_rows))
        {
            double product = 0;
            foreach (var (unknown, derivative) in entries[start..end])
                product += derivative * vector[unknown];
            Spread(entries[start..end], product, image);
            start = end;
        }
    }
}

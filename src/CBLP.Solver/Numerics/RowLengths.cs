namespace CBLP.Solver.Numerics;

/// <summary>The lengths that a row of pieces can have, with any number of each: the normal patterns of Herz.</summary>
internal sealed class RowLengths
{
    private const int MostSteps = 20_000;
    private const long MostWork = 2_000_000;

    /// <summary>This share of a step is rounding.</summary>
    private const double Fuzz = 1e-7;

    private readonly double _shortest,
        _step;

    /// <summary>For each number of steps, the most that a row can have within it; none if that is not known.</summary>
    private readonly int[] _longest = [];

    /// <param name="pieces">Their lengths.</param>
    /// <param name="most">No longer row is asked about.</param>
    public RowLengths(IEnumerable<double> pieces, double most)
    {
        double[] all = [.. pieces.Distinct()];
        _shortest = all.Min();
        _step = CommonStep.Of(all) ?? 0;
        if (!(most <= MostSteps * _step) || all.Length * most / _step > MostWork)
            return;

        var steps = Array.ConvertAll(all, piece => (int)Math.Min(Math.Round(piece / _step), 2 * MostSteps));
        _longest = new int[(int)(Math.Max(0, most) / _step) + 2];
        for (var length = 1; length < _longest.Length; length++)
        {
            var isSum = false;
            foreach (var piece in steps)
                isSum |= piece <= length && _longest[length - piece] == length - piece;
            _longest[length] = isSum ? length : _longest[length - 1];
        }
    }

    /// <summary>At least this much of a length stays empty.</summary>
    public double Unfilled(double length) =>
        length < _shortest * (1 - Fuzz) ? length
        : _longest.Length == 0 ? 0
        : Math.Max(0, length - _step * _longest[(int)(length / _step + Fuzz)]);
}

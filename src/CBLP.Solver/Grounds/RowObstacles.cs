using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Model;

namespace CBLP.Solver.Grounds;

/// <summary>Footprints that stay put, as rows along one direction meet them.</summary>
internal sealed class RowObstacles
{
    /// <summary>Each turned so that the rows lie along x, with its lowest and its highest y.</summary>
    private readonly (Footprint Shape, double Bottom, double Top)[] _all;

    private readonly List<(double From, double To)> _blocked = [];

    /// <param name="obstacles">The footprints.</param>
    /// <param name="direction">A unit vector.</param>
    public RowObstacles(IEnumerable<Footprint> obstacles, Complex direction) =>
        _all = [
            .. from given in obstacles
            let shape = given with
            {
                Center = given.Center * Complex.Conjugate(direction),
                Heading = given.Heading * Complex.Conjugate(direction),
                Rounding = Math.Max(0, given.Rounding),
            }
            let half = shape.Extent(Complex.ImaginaryOne) + shape.Rounding
            select (shape, shape.Center.Imaginary - half, shape.Center.Imaginary + half),
        ];

    public int Count => _all.Length;

    /// <summary>The stretches of a row that are free through its whole depth, the nearest to the axis first.</summary>
    /// <param name="bottom">Its lowest y.</param>
    /// <param name="top">Its highest.</param>
    /// <param name="chord">Its least and its most x.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<(double From, double To)> FreeSpans(double bottom, double top, (double From, double To) chord)
    {
        _blocked.Clear();
        foreach (ref readonly var obstacle in _all.AsSpan())
        {
            if (obstacle.Bottom <= top && obstacle.Top >= bottom)
                _blocked.Add(Shadow(obstacle.Shape, bottom, top));
        }

        _blocked.Add((chord.To, chord.To));
        _blocked.Sort();
        List<(double From, double To)> free = [];
        var reached = chord.From;
        foreach (var (from, to) in _blocked)
        {
            if (Math.Min(from, chord.To) > reached)
                free.Add((reached, Math.Min(from, chord.To)));
            reached = Math.Max(reached, to);
        }

        free.Sort((one, other) => Math.Max(one.From, -one.To).CompareTo(Math.Max(other.From, -other.To)));
        return free;
    }

    /// <summary>The least and the most x of a footprint between two heights. A box's rounded corners count as square.</summary>
    public static (double From, double To) Shadow(in Footprint shape, double bottom, double top)
    {
        var (x, y, rounding) = (shape.Center.Real, shape.Center.Imaginary, shape.Rounding);
        if (shape.IsRound)
        {
            var away = Math.Abs(y - Math.Clamp(y, bottom, top));
            var halfChord = Math.Sqrt(Math.Max(0, (rounding - away) * (rounding + away)));
            return (x - halfChord, x + halfChord);
        }

        // Each side is cut to the row, which has grown by the rounding in place of the box.
        var (low, high) = (bottom - rounding, top + rounding);
        var (from, to) = (double.PositiveInfinity, double.NegativeInfinity);
        for (var corner = 0; corner < 4; corner++)
        {
            var (start, end) = (shape.Corner(corner), shape.Corner((corner + 1) % 4));
            if (Math.Max(start.Imaginary, end.Imaginary) < low || Math.Min(start.Imaginary, end.Imaginary) > high)
                continue;
            var (one, other) = (Within(start, end, low, high), Within(end, start, low, high));
            (from, to) = (Math.Min(from, Math.Min(one, other)), Math.Max(to, Math.Max(one, other)));
        }

        return (from - rounding, to + rounding);
    }

    /// <summary>The x at which a side, from this end, first lies between two heights.</summary>
    private static double Within(Complex end, Complex otherEnd, double low, double high)
    {
        var rise = Math.Clamp(end.Imaginary, low, high) - end.Imaginary;
        return rise == 0 ? end.Real : double.Lerp(end.Real, otherEnd.Real, rise / (otherEnd - end).Imaginary);
    }
}

using System.Runtime.CompilerServices;

namespace CBLP.Solver.Packing;

/// <summary>The squared stretches of all tethers, as the ends on the shelves of one relaxation move.</summary>
internal sealed unsafe class TetherEnergy(Tethers tethers)
{
    /// <summary>Keeps two ends in the same place from dividing by zero.</summary>
    private const double Tiny = 1e-20;

    /// <summary>The place in the point of an end that is on none of the shelves.</summary>
    private const int Held = -1;

    private readonly End[] _ends = new End[tethers.Ends.Length];

    public Tethers Tethers => tethers;

    /// <summary>The work of one evaluation, in discs.</summary>
    public int Work => tethers.Net.All.Length;

    /// <summary>Holds every end where it was noted, until its shelf is loaded.</summary>
    public void Clear()
    {
        for (var end = 0; end < _ends.Length; end++)
            _ends[end] = new End(Held, Held, tethers.Ends[end].Z);
    }

    /// <param name="packing">A shelf that is relaxed.</param>
    /// <param name="firstX">Where its x start in the point.</param>
    /// <param name="firstY">Where its y do.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ShelfPacking packing, int firstX, int firstY)
    {
        var bodies = packing.Bodies;
        for (var slot = 0; slot < bodies.Length; slot++)
        {
            if (tethers.Net.EndOf(bodies[slot].Item) is >= 0 and var end)
                _ends[end] = new End(firstX + slot, firstY + slot, bodies[slot].Z);
        }
    }

    /// <summary>Adds to the gradient, and returns the energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Add(float* point, float* gradient)
    {
        double energy = 0;
        foreach (ref readonly var tether in tethers.Net.All.AsSpan())
        {
            var (one, other) = (tethers.Net.EndOf(tether.First), tethers.Net.EndOf(tether.Second));
            var (from, to) = (PlaceOf(other, point), PlaceOf(one, point));
            var (x, y, z) = (to.X - from.X, to.Y - from.Y, tether.Rise(_ends[one].Z, _ends[other].Z));
            var distance = Math.Sqrt(x * x + y * y + z * z + Tiny);
            var stretch = tether.Stretch(distance, tethers.Margin);
            if (stretch == 0)
                continue;
            energy += stretch * stretch;
            var slope = 2 * stretch / distance;
            Push(_ends[one], slope * x, slope * y, gradient);
            Push(_ends[other], -slope * x, -slope * y, gradient);
        }

        return energy;
    }

    private static void Push(in End end, double x, double y, float* gradient)
    {
        if (end.X == Held)
            return;
        gradient[end.X] += (float)x;
        gradient[end.Y] += (float)y;
    }

    private (double X, double Y) PlaceOf(int end, float* point) =>
        _ends[end].X == Held ? (tethers.Ends[end].X, tethers.Ends[end].Y) : (point[_ends[end].X], point[_ends[end].Y]);

    /// <summary>The places of an end's x and y in the point, and its height.</summary>
    private readonly record struct End(int X, int Y, double Z);
}

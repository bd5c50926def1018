using System.Runtime.CompilerServices;
using CBLP.Model;

namespace CBLP.Solver.Packing;

/// <summary>
/// The tethers during one run, with each end where it was last noted. That is where it is taken to be while its own shelf
/// is not being relaxed.
/// </summary>
/// <param name="net">The tethers.</param>
/// <param name="ends">Where the ends are at first; none if all will be noted.</param>
internal sealed class Tethers(TetherNet net, ImmutableArray<Point3> ends)
{
    public TetherNet Net => net;

    public Point3[] Ends { get; } = ends.IsEmpty ? new Point3[net.Items.Length] : [.. ends];

    /// <summary>See <see cref="Tether.Stretch"/>.</summary>
    public double Margin { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Note(ShelfPacking packing)
    {
        var bodies = packing.Bodies;
        for (var slot = 0; slot < bodies.Length; slot++)
            Note(bodies[slot].Item, new Point3(packing.X[slot], packing.Y[slot], bodies[slot].Z));
    }

    public void Note(int item, Point3 place)
    {
        if (net.EndOf(item) is >= 0 and var end)
            Ends[end] = place;
    }

    /// <summary>What the energy would gain if one object alone went to a place.</summary>
    public double Change(int item, Point3 place) =>
        net.Holds(item) ? EnergyAt(item, place) - EnergyAt(item, Ends[net.EndOf(item)]) : 0;

    private double EnergyAt(int item, Point3 place)
    {
        double energy = 0;
        foreach (var tether in net.At(item))
        {
            var other = Ends[net.EndOf(tether.First == item ? tether.Second : tether.First)];
            var (x, y) = (place.X - other.X, place.Y - other.Y);
            var z = tether.First == item ? tether.Rise(place.Z, other.Z) : tether.Rise(other.Z, place.Z);
            var stretch = tether.Stretch(Math.Sqrt(x * x + y * y + z * z), Margin);
            energy += stretch * stretch;
        }

        return energy;
    }
}

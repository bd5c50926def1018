using System.Numerics;

namespace CBLP.Solver.Mending;

/// <summary>Puts objects on the grid.</summary>
internal static class GridPoints
{
    /// <summary>An object that finds no free point within this many rings tries again at twice the stride.</summary>
    private const int Rings = 3;

    /// <summary>And so on, until it has looked this many times its radius away.</summary>
    private const double Farthest = 4;

    /// <summary>The point with the least energy in some square rings around a pose, and of those the nearest.</summary>
    /// <param name="sketch">It has a grid.</param>
    /// <param name="item">The object.</param>
    /// <param name="pose">The first ring is the four points around it.</param>
    /// <param name="rings">How many are tried.</param>
    /// <param name="stride">Only each so many points are tried.</param>
    /// <param name="limitsCount">Whether the limits on the whole layout have a say.</param>
    public static Pose BestAround(
        Sketch sketch,
        int item,
        in Pose pose,
        int rings,
        double stride = 1,
        bool limitsCount = true
    )
    {
        var pitch = sketch.Pitch!.Value;
        var zero = sketch.Problem.Scale(0, 0);
        var corner = new Complex(
            Math.Floor((pose.At - zero).Real / pitch),
            Math.Floor((pose.At - zero).Imaginary / pitch)
        );
        var (best, least) = (pose, (Energy: double.PositiveInfinity, Distance: 0.0));
        for (var column = 1 - rings; column <= rings; column++)
        {
            for (var row = 1 - rings; row <= rings; row++)
            {
                var point = pose with { At = zero + pitch * (corner + stride * new Complex(column, row)) };
                var distance = Strain.Length(point.At - pose.At);
                if (least.Energy == 0 && distance >= least.Distance)
                    continue;

                var energy = sketch.EnergyAt(item, point) + (limitsCount ? sketch.LimitEnergyAt(item, point) : 0);
                if ((energy, distance).CompareTo(least) < 0)
                    (best, least) = (point, (energy, distance));
            }
        }

        return best;
    }

    /// <summary>
    /// From the axis outward, each loose object takes the nearest point that those before it leave free. So what the
    /// rounding takes adds up toward the wall.
    /// </summary>
    /// <param name="revision">Its sketch has a grid.</param>
    /// <param name="spread">All places are first moved away from the axis by this factor.</param>
    /// <param name="shift">And then by this step.</param>
    public static void SnapAll(Revision revision, double spread, Complex shift)
    {
        var sketch = revision.Sketch;
        var order = revision
            .Loose.Items.Where(item => sketch.Parts[item].Pin is null)
            .OrderBy(item => sketch[item].At.Magnitude)
            .ToList();
        var stretch = sketch.Problem.Boundary.StretchOf(sketch.Reach(), spread);
        foreach (var item in order)
        {
            sketch.Place(item, sketch[item] with { At = stretch.Of(sketch[item].At) + shift });
            sketch.Lift(item);
        }

        foreach (var item in order)
            sketch.Place(item, NearestFree(sketch, item, Relocation.PushedOut(sketch, item, sketch[item]).Pose));
        revision.Survey();
    }

    private static Pose NearestFree(Sketch sketch, int item, in Pose wanted)
    {
        var best = BestAround(sketch, item, wanted, rings: 1, limitsCount: false);
        var least = sketch.EnergyAt(item, best);
        var mostStride = Math.Max(1, Farthest * sketch.Parts[item].Radius / (Rings * sketch.Pitch!.Value));
        for (double stride = 1; least > 0 && stride <= mostStride; stride *= 2)
        {
            var point = BestAround(sketch, item, wanted, Rings, stride, limitsCount: false);
            if (sketch.EnergyAt(item, point) is var energy && energy < least)
                (best, least) = (point, energy);
        }

        return best;
    }
}

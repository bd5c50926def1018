using System.Runtime.CompilerServices;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Regimes;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Moves;

/// <summary>Chooses the objects that a move takes.</summary>
internal static class SlotPicker
{
    private const int SmallChoices = 3;
    private const int TriesOffRim = 8;

    /// <summary>A larger shelf is not searched whole for a partner.</summary>
    private const int MostCandidates = 64;

    /// <summary>
    /// An object that passes above or below another is as unlike it as one that differs by this radius.
    /// </summary>
    private const float OtherLayer = 0.15f;

    /// <summary>A box that is longer for its width counts as differing by this share of that in radius.</summary>
    private const float OtherShape = 0.15f;

    /// <summary>A random slot, which is not one of a rim unless nearly all are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Any(ShelfPacking packing, Rng rng)
    {
        var slot = rng.Below(packing.Count);
        for (var tries = 0; packing.Bodies[slot].IsHeld && tries < TriesOffRim; tries++)
            slot = rng.Below(packing.Count);
        return slot;
    }

    /// <summary>The smallest of a few random discs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Small(ShelfPacking packing, MoveMix mix, Rng rng)
    {
        var bodies = packing.Bodies;
        var best = Any(packing, rng);
        for (var choice = rng.Chance(mix.AnySize) ? SmallChoices : 1; choice < SmallChoices; choice++)
        {
            var slot = Any(packing, rng);
            best = bodies[slot].Radius < bodies[best].Radius ? slot : best;
        }

        return best;
    }

    /// <summary>A loose disc of about this one's radius that is not just like it, or −1.</summary>
    /// <param name="packing">Where to look.</param>
    /// <param name="body">The disc to be matched.</param>
    /// <param name="massCounts">Whether discs that differ only in mass or height are unlike.</param>
    /// <param name="mix">How alike they should be.</param>
    /// <param name="rng">The random numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Similar(ShelfPacking packing, in Body body, bool massCounts, MoveMix mix, Rng rng)
    {
        var bodies = packing.Bodies;
        if (bodies.IsEmpty)
            return -1;
        var wanted = rng.Chance(mix.AnySize)
            ? bodies[rng.Below(bodies.Length)].Radius
            : body.Radius + (float)(mix.SwapSpan * rng.Exponential() * rng.Sign());
        var best = -1;
        var least = float.MaxValue;
        var slot = rng.Below(bodies.Length);
        for (var left = Math.Min(bodies.Length, MostCandidates); left > 0; left--)
        {
            ref readonly var other = ref bodies[slot];
            var distance = Math.Abs(other.Radius - wanted);
            if (distance < least && !other.IsPinned && AreUnlike(packing, body, other, massCounts))
            {
                distance += packing.Outlines is { } outlines
                    ? ShapeDistance(outlines[body.Item], outlines[other.Item])
                    : 0;
                distance += body.CollidesWith(other) ? 0 : OtherLayer;
                best = distance < least ? slot : best;
                least = float.MinNative(least, distance);
            }

            slot = slot + 1 == bodies.Length ? 0 : slot + 1;
        }

        return best;
    }

    /// <summary>The loose disc nearest to a point that is under a radius and in a body's way, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Nearest(ShelfPacking packing, float x, float y, in Body body, float underRadius)
    {
        var best = -1;
        var least = float.MaxValue;
        var bodies = packing.Bodies;
        for (var slot = 0; slot < bodies.Length; slot++)
        {
            float dx = packing.X[slot] - x,
                dy = packing.Y[slot] - y;
            var squared = dx * dx + dy * dy;
            if (
                squared >= least
                || bodies[slot].IsPinned
                || bodies[slot].Radius >= underRadius
                || !body.CollidesWith(bodies[slot])
            )
            {
                continue;
            }

            best = slot;
            least = squared;
        }

        return best;
    }

    private static float ShapeDistance(Outline one, Outline other) =>
        OtherShape * (float)Math.Abs(one.HalfLength - one.HalfWidth - other.HalfLength + other.HalfWidth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreUnlike(ShelfPacking packing, in Body one, in Body other, bool massCounts) =>
        one.Radius != other.Radius
        || one.Inset != other.Inset
        || (packing.Outlines is { } outlines && outlines[one.Item] != outlines[other.Item])
        || (massCounts && (one.Mass != other.Mass || one.Z != other.Z));
}

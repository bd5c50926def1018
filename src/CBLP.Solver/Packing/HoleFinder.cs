using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Packing;

/// <summary>How a hole is sought.</summary>
/// <param name="Probes">More probes find a roomier one.</param>
internal readonly record struct HoleSearch(int Probes)
{
    /// <summary>
    /// Where the discs are pulled, and so may fill only a part of the shelf: the field that pulls them.
    /// </summary>
    public MomentSlope? Field { get; init; }
}

/// <summary>
/// Finds room for a disc: one probe in each lane starts at a random point and slides downhill among the others, which
/// stay put.
/// </summary>
internal sealed unsafe class HoleFinder<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int Slides = 4;

    /// <summary>A slide's length for each unit of gradient.</summary>
    private const float SlideLength = 0.35f;

    /// <summary>
    /// A small probe would stop anywhere that it is free; one of this radius finds the middle of the hole.
    /// </summary>
    private const float LeastProbe = 0.5f;

    /// <summary>About this share of a probe's overlap energy is left once the others have made room.</summary>
    private const double LastingShare = 0.2;

    private readonly AlignedBuffer _rows = new(6, TLanes.Width);
    private readonly Func<int, ShelfObstacles<TLanes>?> _obstaclesOn;
    private DiscRows _probes;

    public HoleFinder(Func<int, ShelfObstacles<TLanes>?> obstaclesOn)
    {
        _obstaclesOn = obstaclesOn;
        _probes = new DiscRows
        {
            X = _rows.Row(0),
            Y = _rows.Row(1),
            Radius = _rows.Row(2),
            Energy = _rows.Row(3),
            GradientX = _rows.Row(4),
            GradientY = _rows.Row(5),
            Count = TLanes.Width,
        };
    }

    /// <summary>The probe's end with the least energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (float X, float Y) Find(ShelfPacking packing, Body body, in HoleSearch search, Rng rng)
    {
        var probe = body with { Radius = Math.Max(body.Radius, LeastProbe) };
        var room = Math.Max(0, (float)packing.Wall - probe.Inset - probe.Radius);
        var startsAmongDiscs = (search.Field is not null || packing.Region is not null) && packing.Count > 0;
        var field = search.Field.GetValueOrDefault();
        var middle = packing.Region?.Center ?? 0;
        var best = ((float)middle.Real, (float)middle.Imaginary);
        var least = double.PositiveInfinity;
        TLanes.All(probe.Radius).Store(_probes.Radius);

        for (var done = 0; done < search.Probes; done += TLanes.Width)
        {
            for (var lane = 0; lane < TLanes.Width; lane++)
            {
                var start = startsAmongDiscs
                    ? NearSomeDisc(packing, probe.Radius, rng)
                    : packing.Boundary.Anywhere(room + probe.Radius / 2, rng);
                (_probes.X[lane], _probes.Y[lane]) = ((float)start.X, (float)start.Y);
            }

            Slide(packing, probe, room);
            for (var lane = 0; lane < TLanes.Width; lane++)
            {
                var (x, y) = (_probes.X[lane], _probes.Y[lane]);
                var energy = LastingShare * _probes.Energy[lane] + body.Mass * field.PotentialAt(x, y, body.Z);
                if (energy < least && (packing.Region is not { } region || Holds(region, x, y, body.Radius)))
                {
                    best = (x, y);
                    least = energy;
                }
            }
        }

        return best;
    }

    private static bool Holds(in Footprint region, float x, float y, float radius)
    {
        var offset = (new Complex(x, y) - region.Center) * Complex.Conjugate(region.Heading);
        return Math.Abs(offset.Real) + radius <= region.HalfLength
            && Math.Abs(offset.Imaginary) + radius <= region.HalfWidth;
    }

    private static (double X, double Y) NearSomeDisc(ShelfPacking packing, float radius, Rng rng)
    {
        var slot = rng.Below(packing.Count);
        var (x, y) = rng.InDisc(packing.Bodies[slot].Radius + 1.5 * radius);
        return (packing.X[slot] + x, packing.Y[slot] + y);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Slide(ShelfPacking packing, in Body probe, float room)
    {
        Measure(packing, probe, room);
        for (var slide = 0; slide < Slides; slide++)
        {
            var length = TLanes.All(SlideLength);
            TLanes.SubtractProduct(TLanes.Load(_probes.X), length, TLanes.Load(_probes.GradientX)).Store(_probes.X);
            TLanes.SubtractProduct(TLanes.Load(_probes.Y), length, TLanes.Load(_probes.GradientY)).Store(_probes.Y);
            Measure(packing, probe, room);
        }
    }

    /// <summary>Sets each probe's sum of squared overlaps, and its gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(ShelfPacking packing, in Body probe, float room)
    {
        TLanes x = TLanes.Load(_probes.X),
            y = TLanes.Load(_probes.Y),
            tiny = TLanes.All(1e-12f);
        var distance = TLanes.Sqrt(x * x + y * y + tiny);
        var excess = packing.Boundary.IsRound ? TLanes.Max(distance - TLanes.All(room), default) : default;
        TLanes energy = excess * excess,
            halfX = excess * x / distance,
            halfY = excess * y / distance;
        Span<float> otherX = packing.X,
            otherY = packing.Y;
        var bodies = packing.Bodies;
        for (var j = 0; j < bodies.Length; j++)
        {
            if (!probe.CollidesWith(bodies[j]))
                continue;
            TLanes dx = x - TLanes.All(otherX[j]),
                dy = y - TLanes.All(otherY[j]);
            var apart = TLanes.Sqrt(TLanes.AddProduct(TLanes.AddProduct(tiny, dx, dx), dy, dy));
            var overlap = TLanes.Max(TLanes.All(probe.Radius + bodies[j].Radius) - apart, default);
            var push = overlap * TLanes.Reciprocal(apart);
            energy = TLanes.AddProduct(energy, overlap, overlap);
            halfX = TLanes.SubtractProduct(halfX, push, dx);
            halfY = TLanes.SubtractProduct(halfY, push, dy);
        }

        energy.Store(_probes.Energy);
        (halfX + halfX).Store(_probes.GradientX);
        (halfY + halfY).Store(_probes.GradientY);
        _obstaclesOn(packing.Shelf)?.AddTo(_probes);
        if (!packing.Boundary.IsRound)
            SideContact<TLanes>.AddTo(_probes, packing.Boundary.Sides, (float)packing.Wall);
    }
}

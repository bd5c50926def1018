using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Patches;

/// <summary>
/// A <see cref="PatchUnit"/>. Each slot's size follows its squeeze, while the sizes together keep their distribution.
/// The wall and the rim stand still, so the pressure is kept by swelling all discs alike.
/// </summary>
internal sealed class PatchBreathing
{
    private const int RelaxationSteps = 9;

    /// <summary>What the ranking costs for each slot, in the kernel's units of work.</summary>
    private const int RankingWork = 3;

    /// <summary>The discs stray, so after this many breaths they are sorted into compact blocks again.</summary>
    private const int BreathsBetweenSorts = 100;

    /// <summary>A slot keeps this share of its last preference, which speeds up the slow changes.</summary>
    private const float Momentum = 0.6f;

    /// <summary>The distribution is held as a mean over this many ranks to each side.</summary>
    private const int Window = 12;

    /// <summary>A slot's size strays by no more than this many softnesses, and this share of itself.</summary>
    private const float MostPlay = 2,
        MostPlayShare = 0.05f;

    /// <summary>A slot of the smaller half that is this many times as tight as the mean is wedged between obstacles.</summary>
    private const float WedgedTightness = 3;

    /// <summary>What is within this many of its radii from its center counts as touching it.</summary>
    private const float NearShare = 1.5f;

    /// <summary>Such slots are sought this many breaths after each sorting, up to this progress of the run.</summary>
    private const int BreathsToSettle = 4;
    private const double LastUnwedging = 0.75;

    private readonly Footprint[] _obstacles;
    private readonly PatchUnit _unit;
    private readonly CancellationToken _cancellation;
    private readonly Kernel _kernel;
    private readonly Rng _rng;
    private readonly Ranking _ranking;

    /// <summary>A body's item is its slot's place in the unit, the loose ones first.</summary>
    private readonly ShelfPacking _packing = new();

    /// <summary>The sizes that the loose slots came with, from small to large.</summary>
    private readonly float[] _given;

    /// <summary>The slot that brought each of those sizes, and the one whose size each slot has now.</summary>
    private readonly int[] _bringers,
        _origins;

    private readonly float _meanSize;

    private readonly float[] _sizes;
    private readonly float[] _preferredChange;
    private readonly float[] _summedDrift;

    /// <summary>The swell beyond that which makes up for the softness.</summary>
    private double _growth = 1;

    public PatchBreathing(SolverProblem problem, PatchUnit unit, CancellationToken cancellation)
    {
        _unit = unit;
        _cancellation = cancellation;
        _obstacles = ObstaclesOf(problem, unit);
        _kernel = Kernel.Create([_obstacles], cancellation);
        _rng = new Rng(unit.Seed);
        _ranking = new Ranking(Count);
        _sizes = [.. unit.Loose.Radius];
        _given = [.. _sizes];
        _origins = [.. Enumerable.Range(0, Count)];
        _bringers = [.. _origins];
        Array.Sort(_given, _bringers);
        _meanSize = Count > 0 ? _sizes.Average() : 1;

        _preferredChange = new float[Count];
        _summedDrift = new float[Count + 1];
        (_packing.Boundary, _packing.Wall) = (problem.Boundary, unit.Wall);
        Add(unit.Loose, areHeld: false);
        Add(unit.Held, areHeld: true);
    }

    private int Count => _unit.Loose.Count;

    public Outcome Run()
    {
        for (var breath = 0; Count > 0 && _kernel.Work < _unit.Effort; breath++)
        {
            if (_cancellation.IsCancellationRequested)
                return new Outcome(_unit.Id);
            if (breath % BreathsBetweenSorts == 0)
                _kernel.SortSlots(_packing);
            var point = PatchSchedule.At(
                _unit.From + (_unit.To - _unit.From) * _kernel.Work / _unit.Effort,
                _unit.SizeGap
            );

            // The first relaxation eases what the last deal and the seams have left.
            var mayUnwedge =
                _obstacles.Length > 0 && _unit.To < LastUnwedging && breath % BreathsBetweenSorts == BreathsToSettle;
            if (breath > 0)
                Breathe(point, mayUnwedge);
            _kernel.Relax([_packing], ForcesAt(point), new StopRule(Tolerance: 0) { MostSteps = RelaxationSteps });
        }

        return new Outcome(_unit.Id) { Patch = new PatchChange(LooseSlots(), [.. _origins], _growth) };
    }

    private static Footprint[] ObstaclesOf(SolverProblem problem, PatchUnit unit)
    {
        var ofShelf = problem.Obstacles.ElementAtOrDefault(unit.Fixtures.Shelf) ?? [];
        Footprint[] core = unit.Core is { } block ? [block] : [];
        return [.. ofShelf, .. core, .. unit.Fixtures.Footprints(problem)];
    }

    private void Add(Slots slots, bool areHeld)
    {
        for (var i = 0; i < slots.Count; i++)
        {
            var body = new Body(_packing.Count, slots.Radius[i], Inset: 0, Mass: 0) { IsPinned = areHeld };
            _packing.Add(body, slots.X[i], slots.Y[i]);
        }
    }

    private Forces ForcesAt(PatchSchedule point) =>
        new() { Swell = _growth * (1 + SchedulePoint.Strain * point.Softness) - 1 };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Breathe(PatchSchedule point, bool mayUnwedge)
    {
        var (meanTightness, softness) = MeasureTightness(point);
        _growth *= 1 + SchedulePoint.Slack(point.Softness, softness / point.Softness);

        if (mayUnwedge)
            Unwedge(meanTightness);

        var keys = _ranking.Keys;
        var (response, noise) = ((float)point.Response * _meanSize, (float)point.Noise * _meanSize);
        for (var i = 0; i < Count; i++)
        {
            var push = response * (1 - keys[i] / meanTightness) + noise * _rng.Bell();
            _preferredChange[i] = Momentum * _preferredChange[i] + push;
            keys[i] = _sizes[i] + _preferredChange[i];
        }

        KeepDistribution((float)Math.Min(_unit.Play, MostPlay * point.Softness * _meanSize));
        foreach (ref var body in _packing.Bodies)
        {
            if (!body.IsPinned)
                body = body with { Radius = _sizes[body.Item] };
        }

        _kernel.AddWork(RankingWork * Count);
    }

    /// <summary>No size would fit a wedged slot, so it goes to the side of another and takes its share of the room there.</summary>
    private void Unwedge(float meanTightness)
    {
        var bodies = _packing.Bodies;
        var tightness = _ranking.Keys;
        for (var slot = 0; slot < bodies.Length; slot++)
        {
            var body = bodies[slot];
            var isSmall = !body.IsPinned && body.Radius <= _given[Count / 2];
            if (!isSmall || tightness[body.Item] < WedgedTightness * meanTightness || !IsInCorner(slot))
                continue;
            var host = _rng.Below(bodies.Length);
            if (bodies[host].IsPinned || tightness[bodies[host].Item] > meanTightness)
                continue;
            var (x, y) = _rng.InDisc(bodies[host].Radius);
            _packing.MoveTo(slot, _packing.X[host] + x, _packing.Y[host] + y);
        }
    }

    /// <summary>Whether two obstacles, or one and the wall, touch a slot. Elsewhere one is that tight only for a breath.</summary>
    private bool IsInCorner(int slot)
    {
        var disc = Footprint.OfDisc(_packing.X[slot], _packing.Y[slot], NearShare * _packing.Bodies[slot].Radius);
        var isAtWall = _packing.Boundary.WallAround(disc) > _packing.Wall || _packing.Boundary.Overhang(disc) > 0;
        return _obstacles.Count(obstacle => obstacle.GapTo(disc) < 0) >= (isAtWall ? 1 : 2);
    }

    /// <summary>Makes each loose slot's key its squeeze over the root of its radius.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (float MeanTightness, double Softness) MeasureTightness(PatchSchedule point)
    {
        var squeeze = _kernel.Squeeze(_packing, ForcesAt(point));
        var bodies = _packing.Bodies;
        var keys = _ranking.Keys;
        float tightness = 0,
            virial = 0,
            area = 0;
        for (var slot = 0; slot < bodies.Length; slot++)
        {
            ref readonly var body = ref bodies[slot];
            if (body.IsPinned)
                continue;
            tightness += keys[body.Item] = squeeze[slot] / MathF.Sqrt(body.Radius);
            virial += body.Radius * squeeze[slot];
            area += body.Radius * body.Radius;
        }

        return (tightness / Count + 1e-20f, virial / (SchedulePoint.Virial * area));
    }

    /// <summary>
    /// The slot with the k-th preference gets the k-th size. Within the play, it also gets as much of what it prefers
    /// as its neighbors in rank do without.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepDistribution(float play)
    {
        var keys = _ranking.Keys;
        var order = _ranking.Order(Count);
        for (var rank = 0; rank < Count; rank++)
            _summedDrift[rank + 1] = _summedDrift[rank] + keys[order[rank]] - _given[rank];
        for (var rank = 0; rank < Count; rank++)
        {
            var reach = Math.Min(Window, Math.Min(rank, Count - 1 - rank));
            var commonDrift = (_summedDrift[rank + reach + 1] - _summedDrift[rank - reach]) / (2 * reach + 1);
            var ownDrift = keys[order[rank]] - _given[rank] - commonDrift;
            var most = float.MinNative(play, MostPlayShare * _given[rank]);
            _sizes[order[rank]] = _given[rank] + float.ClampNative(ownDrift, -most, most);
            _origins[order[rank]] = _bringers[rank];
        }
    }

    private Slots LooseSlots()
    {
        var (x, y) = (new float[Count], new float[Count]);
        var bodies = _packing.Bodies;
        for (var slot = 0; slot < bodies.Length; slot++)
        {
            if (!bodies[slot].IsPinned)
                (x[bodies[slot].Item], y[bodies[slot].Item]) = (_packing.X[slot], _packing.Y[slot]);
        }

        return new Slots([.. x], [.. y], [.. _sizes]);
    }
}

using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Mending;
using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Tilings;

/// <summary>
/// A <see cref="TilingUnit"/> from start to end: construct or load a tiling, anneal it, and mend what it then still
/// breaks. Where the size is open, each attempt is at one that would beat the best so far.
/// </summary>
internal sealed class TilingMethod(SolverProblem problem, TilingUnit unit, CancellationToken cancellation)
{
    /// <summary>So many looks take as long as one of the kernel's units of work.</summary>
    private const double LooksPerWork = 1.5;

    /// <summary>The share of a fresh attempt's effort that its constructions get, and the most of them.</summary>
    private const double ConstructionShare = 0.7,
        MostConstructions = 12;

    /// <summary>The share of the unit's effort for mending a tiling that breaks a rule.</summary>
    private const double MendingShare = 0.4;

    /// <summary>Where all objects have to go in, one that is out counts as this power of its area.</summary>
    private const double AreaPower = 1.15;

    /// <summary>The share of the attempts at the worth that are at one set which would beat the incumbent.</summary>
    private const double OneSetShare = 0.5;

    /// <summary>See <see cref="Selection.Within"/>. A bolder set has too much area to go in.</summary>
    private const double MostBoldness = 0.3;

    /// <summary>A size is shortened by a share between these, or by the step that all sides are multiples of.</summary>
    private static readonly Geometric Shortening = new(0.001, 0.008);

    /// <summary>
    /// An annealing of few objects soon freezes. So up to this many, this share of the fresh units are many quick rounds.
    /// </summary>
    private const int MostForQuickRounds = 100;
    private const double QuickShare = 0.6;
    private const int QuickRounds = 12;

    /// <summary>Plain constructions bisect the size this many times, for a first layout.</summary>
    private const int Bisections = 9;

    private readonly Rng _rng = new(unit.Seed);
    private readonly Tile[] _tiles = Tile.Of(problem);
    private readonly Problem _given = problem.Problem;
    private MeasuredLayout? _best;

    /// <summary>That of the current round.</summary>
    private double _effort;
    private double _looksLeft;

    /// <summary>The best value that is known.</summary>
    private double? Bar =>
        _best is { } own && !(_given.Aim.Loss(unit.Incumbent ?? double.NaN) < own.Loss) ? own.Value : unit.Incumbent;

    public Outcome Run()
    {
        var isQuick = unit.Start is null && problem.Count <= MostForQuickRounds && _rng.Chance(QuickShare);
        var rounds = isQuick ? QuickRounds : 1;
        Layout? end = null;
        for (var round = 0; round < rounds && !cancellation.IsCancellationRequested; round++)
        {
            _effort = (double)unit.Effort / rounds;
            _looksLeft = LooksPerWork * _effort;
            end = Round(mayBisect: round == 0) ?? end;
        }

        return new Outcome(unit.Id) { Layout = _best?.Layout, Unfinished = end };
    }

    /// <returns>Where it ends.</returns>
    private Layout? Round(bool mayBisect)
    {
        var (values, pool) = Wanted();
        if (pool.Length == 0)
            return null;
        if (mayBisect && problem.Objective.MovesWall && unit.Start is null)
            Bisect(values, pool);

        Layout? end = null;
        for (
            var start = unit.Start;
            _looksLeft > 0 && !cancellation.IsCancellationRequested && NextSize() is { } size;
            start = end
        )
        {
            var before = _best;
            end = Attempt(new Room(problem, size), start, values, pool);
            if (_best == before || !problem.Objective.MovesWall)
                break;
        }

        return end;
    }

    /// <summary>Each object's value to the search, and those that may be put.</summary>
    private (double[] Values, int[] Pool) Wanted()
    {
        var objects = _given.Objects;
        int[] pool = [.. problem.LargestFirst.Where(item => !problem.Pins.Holds(item) && problem.FitsAnywhere(item))];
        double[] byArea =
        [
            .. _tiles.Select(tile => Math.Pow(tile.Area / (problem.Length * problem.Length), AreaPower)),
        ];
        if (!_given.Aim.Chooses)
            return (byArea, pool);
        if (unit.Incumbent is { } worth && _rng.Chance(OneSetShare) && problem.SizeCount > 1)
        {
            return (
                byArea,
                [.. pool.Intersect(new Selection(problem).JustOver(worth, _rng.Unit() * MostBoldness, _rng))]
            );
        }

        // A required object outweighs any others that could take its ground.
        var densest = objects.Select((own, item) => own.Worth / _tiles[item].Area).Max();
        double ValueOf(LayoutObject own, int item) =>
            own.IsRequired ? 3 * Math.Max(densest, 1e-100) * _tiles[item].Area : own.Worth;
        return ([.. objects.Select(ValueOf)], pool);
    }

    /// <returns>Null if no size is left to try.</returns>
    private double? NextSize()
    {
        if (!problem.Objective.MovesWall || Bar is not { } best)
            return double.IsFinite(_given.Container.Size) ? _given.Container.Size : null;

        var sides = _tiles.Distinct().SelectMany(tile => tile.Lies).SelectMany(lie => new[] { lie.Length, lie.Width });
        var shorter = best * (1 - Shortening.At(_rng.Unit()));
        if (CommonStep.Of(sides) is { } step && problem is { Grounds.AreBare: true, Pins.Items: [] })
        {
            shorter =
                2 * problem.Lining
                + step * Math.Floor((Math.Max(shorter, unit.Bound * (1 + 1e-6)) - 2 * problem.Lining) / step);
        }
        return shorter >= unit.Bound && shorter < best * (1 - 1e-7) && shorter > 2 * problem.Lining ? shorter : null;
    }

    private void Bisect(double[] values, int[] pool)
    {
        var (tooSmall, enough) = (
            Math.Max(unit.Bound, problem.SizeOf(problem.Boundary.WallOf(problem.Area / problem.ShelfCount))),
            Bar
        );
        for (
            var step = 0;
            step < Bisections && !(enough < 1.01 * tooSmall) && !cancellation.IsCancellationRequested;
            step++
        )
        {
            var size = Math.Min(_given.Container.Size, (tooSmall + (enough ?? tooSmall * (1 + 0.1 * (1 << step)))) / 2);
            var tiling = Constructed(new Room(problem, size), values, pool, looks: 0);
            var hasAll = _tiles.Select((_, item) => tiling[item]).All(spot => !spot.IsOut);
            if (hasAll)
                Consider(tiling, tiling.Copy(), mayMend: false);
            (tooSmall, enough) = hasAll ? (tooSmall, Math.Min(size, Bar ?? size)) : (size, enough);
        }
    }

    /// <returns>Where it ends.</returns>
    private Layout? Attempt(Room room, Layout? start, double[] values, int[] pool)
    {
        var tiling = start is null ? BestConstructed(room, values, pool) : Loaded(room, start, pool);
        var annealer = new TilingAnnealer(tiling, values, pool, _rng);
        annealer.Run(
            _looksLeft,
            Math.Min(
                unit.Bound,
                _given.Objects.Where((_, item) => problem.Pins.Holds(item)).Sum(item => item.Worth)
                    + pool.Sum(item => _given.Objects[item].Worth)
            ),
            cancellation
        );
        _looksLeft -= annealer.Looks;
        foreach (var spots in new[] { annealer.BestClean, annealer.BestStrained }.OfType<Spot[]>())
            Consider(tiling, spots, mayMend: true);

        var end = tiling.Copy();
        return end.All(spot => spot.IsOut) ? null : TilingLayouts.Of(tiling, end, isCentered: false);
    }

    private Tiling Loaded(Room room, Layout start, int[] pool)
    {
        var tiling = new Tiling(problem, _tiles, room);
        var starts = new TilingStarts(tiling, _rng);
        starts.Load(start, pool.ToHashSet().Contains);
        starts.Pin();
        _looksLeft -= starts.Looks;
        return tiling;
    }

    private Tiling BestConstructed(Room room, double[] values, int[] pool)
    {
        double ValueOf(Tiling tiling) => pool.Sum(item => tiling[item].IsOut ? 0 : values[item]);

        var (count, until) = (
            Math.Round(Math.Pow(MostConstructions, _rng.Unit())),
            (1 - ConstructionShare) * _looksLeft
        );
        var looks = ConstructionShare * _looksLeft / count;
        var best = Constructed(room, values, pool, looks);
        while (
            --count > 0
            && _looksLeft > until
            && pool.Any(item => best[item].IsOut)
            && !cancellation.IsCancellationRequested
        )
        {
            var other = Constructed(room, values, pool, looks);
            best = ValueOf(other) > ValueOf(best) ? other : best;
        }

        return best;
    }

    private Tiling Constructed(Room room, double[] values, int[] pool, double looks)
    {
        var tiling = new Tiling(problem, _tiles, room);
        var starts = new TilingStarts(tiling, _rng);
        starts.Pin();
        if (room.IsRectangle)
            starts.Construct(values, pool, looks, cancellation);
        _looksLeft -= starts.Looks;
        return tiling;
    }

    private void Consider(Tiling tiling, Spot[] spots, bool mayMend)
    {
        Layout[] layouts =
        [
            TilingLayouts.Of(tiling, spots, isCentered: true),
            TilingLayouts.Of(tiling, spots, isCentered: false),
        ];
        var valid = layouts.Select(layout => Verifier.Accept(_given, layout)).Aggregate((one, other) => one.Or(other));
        var promises =
            Bar is not { } bar || _given.Aim.Loss(new MeasuredLayout(_given, layouts[0]).Value) < _given.Aim.Loss(bar);
        _best = _best.Or(valid ?? (mayMend && promises ? Mended(layouts[0]) : null));
    }

    /// <remarks>An open size is held to the best so far, or mending would spread the objects as it likes.</remarks>
    private MeasuredLayout? Mended(Layout layout)
    {
        var part = _given.Without(layout.LeftOut);
        if (problem.Objective.MovesWall && Bar is { } size)
            part = part.WithContainer(ContainerPlan.Of(part.Container).WithSize(size * (1 - Shortening.First / 2)));

        var mend = new MendUnit(layout.Leaving([]), (long)(MendingShare * _effort))
        {
            Seed = _rng.Bits(),
            SeeksAnyLayout = true,
        };
        var mended = new MendMethod(
            new SolverProblem(_given.Aim.Chooses ? Variant.Closed(part) : part),
            mend,
            cancellation
        )
            .Run(findsNearest: false)
            .Layout;
        return mended is null ? null : Verifier.Accept(_given, mended.Leaving(layout.LeftOut));
    }
}

using System.Runtime.Intrinsics;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Patches;

/// <summary>
/// A shared layout of any objects, under any rules and objective. A unit anneals two patches with their real objects,
/// against the moments of the rest. The two trade objects, which carries room and mass across the whole layout in a few
/// sweeps. Where the wall is free, the whole is scaled until the pieces have the usual pressure.
/// </summary>
internal sealed class PieceLayout : ISharedLayout
{
    private readonly SolverProblem _problem;
    private readonly Placements _placements;
    private readonly LoadLedger _ledger;
    private readonly ShelfRooms _rooms;
    private readonly bool _isPulled;
    private readonly double _firstWall;

    /// <summary>The true wall over that of <see cref="_placements"/>.</summary>
    private double _scale = 1;

    /// <summary>Of all objects, at a scale of 1.</summary>
    private MassMoments _moments;

    /// <summary>That of the last piece that came back.</summary>
    private double _softness = PatchSchedule.At(progress: 0).Softness;

    /// <param name="problem">The problem.</param>
    /// <param name="shelves">All of them, placed.</param>
    /// <param name="hasIncumbent">Without one, the objects are only pressed together.</param>
    public PieceLayout(SolverProblem problem, ImmutableArray<ShelfLayout> shelves, bool hasIncumbent)
    {
        var measures = ShelfMeasure.Of(problem, shelves);
        _problem = problem;
        _placements = new Placements(problem, shelves);
        _ledger = LoadLedger.Of(problem, measures);
        foreach (var shelf in shelves)
            _ledger.Spend(shelf.Shelf, shelf.Items);
        _rooms = new ShelfRooms(problem, shelves);
        _isPulled = hasIncumbent && !problem.Objective.MovesWall;
        _firstWall = _isPulled ? problem.Wall : measures.Max(shelf => shelf.Wall);
        _moments = ShelfMeasure.Total(measures);
        Sizes = PatchSizes.OfPieces(problem);
        LargestReach = problem.OuterRadius.Max();
    }

    public PatchSizes Sizes { get; }

    public ImmutableArray<ShelfLayout> Shelves => Spread(_scale);

    public double LargestReach { get; }

    private Stretch Stretch => _problem.Boundary.StretchOf(_firstWall, _scale);

    public int CountOn(int shelf) => _placements.On(shelf).Count;

    public int SlotOn(int shelf, int index) => _placements.On(shelf)[index];

    public Disc DiscAt(int shelf, int slot) => _placements.Around(slot);

    public double ExtentOf(int shelf) => _problem.Boundary.Farthest(_firstWall);

    public WorkUnit Lend(Patch[] patches, Stage stage, Goal goal, Rng rng)
    {
        var crossesShelves = patches.Any(patch => patch.Shelf != patches[0].Shelf);
        var isLimited = _isPulled && crossesShelves;
        var whole = new Surroundings(
            [.. Enumerable.Range(0, _problem.ShelfCount).Select(shelf => _ledger[shelf])],
            Turnable: 0
        )
        {
            Moments = _moments.Spread(Stretch),
            Ends = Ends(),
            Sharers = stage.Units,
        };

        ImmutableArray<Piece> pieces = [.. patches.Select(patch => PieceOf(patch, isLimited))];
        return new PiecesUnit(
            pieces,
            _scale * _firstWall,
            stage.From,
            stage.To,
            stage.Effort,
            _isPulled ? goal : Goal.AnyLayout,
            whole
        )
        {
            Overhead = Sizes.OverheadPerObject * patches.Sum(patch => patch.Loose.Count),
        };
    }

    public MeasuredLayout? TakeBack(Patch[] patches, WorkUnit unit, Outcome outcome)
    {
        var sent = (PiecesUnit)unit;
        if (outcome.Pieces is not { } change || !change.Answers(sent) || !TryBook(change.Loose))
            return null;

        _softness = change.Softness;
        ShelfLayout[] before = [.. patches.Select(patch => _placements.Read(patch.Shelf, patch.Loose))];
        foreach (var (i, patch) in patches.Index())
        {
            var after = change.Loose[i].Spread(_problem.Boundary.StretchOf(sent.Wall, _firstWall / sent.Wall));
            var share = 1.0 / patch.Sweep.Patches.Length;
            _moments += ShelfMeasure.Of(_problem, after).Moments - ShelfMeasure.Of(_problem, before[i]).Moments;
            _rooms.Note(before[i], after, share, change.Softness, change.Pressures[i]);
            _placements.Write(after);
            patch.Loose.Clear();
            patch.Loose.AddRange(after.Items);

            var objects = patch.Loose.Count + patch.Seam.Count;
            if (!_isPulled)
                _scale /= 1 + SchedulePoint.Slack(change.Softness, change.Pressures[i]) * objects / _problem.Count;
        }

        return null;
    }

    public AnnealUnit[] Finish(Rng rng)
    {
        var spread = SchedulePoint.Of(_problem, _firstWall, _softness).SpreadOfSwollen;
        var overhead = (long)Sizes.HardeningEffort(workers: 1);
        return [AnnealUnit.Cold(Spread(spread * _scale), overhead) with { MostSoftness = _softness }];
    }

    private ImmutableArray<ShelfLayout> Spread(double scale) =>
        [
            .. Enumerable
                .Range(0, _problem.ShelfCount)
                .Select(shelf =>
                    _placements.Read(shelf, _placements.On(shelf), _problem.Boundary.StretchOf(_firstWall, scale))
                ),
        ];

    /// <summary>Each patch of a shelf gets an equal share of its room and of its budgets.</summary>
    private Piece PieceOf(Patch patch, bool isLimited)
    {
        var (region, sharers) = (patch.Region, patch.Sweep.Patches.Length);
        var spare = new double[Vector256<double>.Count];
        (_ledger.Spare(patch.Shelf) / sharers).CopyTo(spare);
        return new Piece(
            _placements.Read(patch.Shelf, patch.Loose, Stretch),
            _placements.Read(patch.Shelf, patch.Held, Stretch),
            region with
            {
                Center = Stretch.Of(region.Center),
                HalfLength = Stretch.Mean * region.HalfLength,
                HalfWidth = Stretch.Mean * region.HalfWidth,
            }
        )
        {
            Room = isLimited ? _rooms.On(patch.Shelf) / sharers : double.PositiveInfinity,
            Spare = [.. spare],
        };
    }

    private ImmutableArray<Point3> Ends()
    {
        if (_problem.Distances is not { Net: var net })
            return [];
        var tethered =
            from item in net.Items
            group item by _placements.SeatOf(item).Shelf into shelf
            select _placements.Read(shelf.Key, [.. shelf], Stretch);
        return net.EndsOn(_problem, [.. tethered]);
    }

    /// <summary>Units that ran side by side can together break a rule on the loads that each of them kept.</summary>
    private bool TryBook(ImmutableArray<ShelfLayout> pieces)
    {
        (int Item, Seat From, Seat To)[] moves =
        [
            .. from piece in pieces
            from item in piece.Items
            let seat = piece.SeatOf(_problem, item)
            where seat != _placements.SeatOf(item)
            select (item, _placements.SeatOf(item), seat),
        ];
        void Book(int item, Seat from, Seat to) =>
            _ledger.Apply(new Transfer(from.Shelf, to.Shelf).Moving(_problem, item, from, to));

        var before = moves.Length == 0 ? 0 : _ledger.Violation;
        Array.ForEach(moves, move => Book(move.Item, move.From, move.To));
        if (moves.Length == 0 || _ledger.Violation <= before)
            return true;
        Array.ForEach(moves, move => Book(move.Item, move.To, move.From));
        return false;
    }
}

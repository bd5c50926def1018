using System.Numerics;
using System.Runtime.InteropServices;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Patches;

/// <summary>
/// A shared layout of loose discs whose masses hardly matter. A worker gets only places and sizes, and lets the sizes
/// follow the room. Now and then the objects are dealt to the slots that are at home.
/// </summary>
internal sealed class SlotLayout : ISharedLayout
{
    /// <summary>The share of the schedule's noise that a deal has.</summary>
    private const double DealNoise = 0.5;

    /// <summary>This share of the slots comes back between two deals, at the least.</summary>
    private const double ShareBetweenDeals = 0.25;

    /// <summary>A slot's size may stray by this many times the gap between the sizes in its patch.</summary>
    private const double PlayInGaps = 1.5;

    private readonly SolverProblem _problem;
    private readonly LooseDiscs _discs;
    private readonly SoftShelf[] _shelves;
    private readonly Dealer _dealer;
    private readonly Centering _centering;
    private readonly Drift _drift;
    private Complex[] _moments = [];
    private int _backSinceDeal;
    private double _progress;

    /// <param name="problem">The problem.</param>
    /// <param name="discs">The problem's.</param>
    /// <param name="shelves">Bottom first.</param>
    public SlotLayout(SolverProblem problem, LooseDiscs discs, SoftShelf[] shelves)
    {
        _problem = problem;
        _discs = discs;
        _shelves = shelves;
        _dealer = new Dealer(problem, discs, shelves);
        _centering = new Centering(problem, discs, shelves);
        _drift = new Drift(problem, discs);
        Sizes = PatchSizes.OfSlots(problem, discs);
    }

    public PatchSizes Sizes { get; }

    public ImmutableArray<ShelfLayout> Shelves => [.. _shelves.Select(shelf => shelf.Export())];

    public double LargestReach => _discs.Largest;

    public int CountOn(int shelf) => _shelves[shelf].Count;

    public int SlotOn(int shelf, int index) => index;

    public Disc DiscAt(int shelf, int slot) => _shelves[shelf].AtFirstScale(slot);

    public double ExtentOf(int shelf) => _problem.Boundary.Farthest(_shelves[shelf].FirstWall);

    public WorkUnit Lend(Patch[] patches, Stage stage, Goal goal, Rng rng)
    {
        var (patch, shelf) = (patches[0], _shelves[patches[0].Shelf]);
        if (_backSinceDeal >= ShareBetweenDeals * _discs.Count && shelf.AwaitsDeal(patch))
            Deal(rng);

        // There is no play where the patch has about all sizes that exist.
        var range = _discs.Largest - _discs.Smallest;
        var missingShare = Math.Max(0, 1.0 / Math.Max(1, patch.Loose.Count) - 1.0 / _discs.SizeCount);
        shelf.Lend(patch);
        return new PatchUnit(Take(patch.Loose), Take(patch.Held), shelf.Wall, stage.From, stage.To, stage.Effort)
        {
            Play = PlayInGaps * range * missingShare,
            SizeGap = range / _discs.MeanRadius / Math.Max(1, _discs.SizeCount - 1),
            Fixtures = shelf.FixturesNear(patch),
            Core = shelf.Fixtures.Core,
        };

        Slots Take(List<int> slots) => shelf.Take(CollectionsMarshal.AsSpan(slots));
    }

    public MeasuredLayout? TakeBack(Patch[] patches, WorkUnit unit, Outcome outcome)
    {
        var (patch, sent) = (patches[0], (PatchUnit)unit);
        if (outcome.Patch is { } change && change.Answers(sent, _problem.Boundary.Farthest(sent.Wall)))
            _shelves[patch.Shelf].Apply(patch, sent.Loose, change);
        _shelves[patch.Shelf].TakeBack(patch);
        _backSinceDeal += patch.Loose.Count + patch.Seam.Count;
        _progress = Math.Max(_progress, sent.To);
        return null;
    }

    public AnnealUnit[] Finish(Rng rng)
    {
        Deal(rng);
        var softness = PatchSchedule.Cold.Softness;
        var spread = SchedulePoint.Of(_problem, _shelves[0].Wall, softness).SpreadOfSwollen;
        ImmutableArray<ShelfLayout> shelves =
        [
            .. Shelves.Select(shelf => _problem.IsAnchored ? shelf : shelf.Spread(spread)),
        ];
        ImmutableArray<double> loads = [.. shelves.Select(shelf => shelf.Items.Sum(item => _problem.Mass[item]))];
        var others = new Surroundings(loads, Turnable: double.PositiveInfinity)
        {
            Ends = _problem.Distances?.Net.EndsOn(_problem, shelves) ?? [],
        };
        return
        [
            .. shelves.Select(shelf =>
                AnnealUnit.Cold([shelf], (long)Sizes.HardeningPerShelf) with
                {
                    Surroundings = shelves.Length > 1 ? others : null,
                    MostSoftness = softness,
                    MostSteps = PatchSizes.StepsAfterSlots(_problem),
                }
            ),
        ];
    }

    private void Deal(Rng rng)
    {
        var point = PatchSchedule.At(_progress);
        var share = Math.Min(1, (double)_backSinceDeal / _discs.Count);
        _backSinceDeal = 0;
        foreach (var (shelf, moment) in _shelves.Zip(_moments))
            _drift.Apply(shelf, share * moment, share * point.Softness);
        _dealer.Deal(DealNoise * point.Noise * _discs.MeanRadius, rng);
        _moments = _centering.Apply(_dealer.Ranked);
        foreach (var shelf in _shelves)
            shelf.FitToObjects();
    }
}

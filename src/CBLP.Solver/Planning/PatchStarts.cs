using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Patches;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <param name="Shelves">Where a run starts.</param>
/// <param name="Progress">How far into its cooling that is.</param>
internal sealed record RunStart(ImmutableArray<ShelfLayout> Shelves, double Progress)
{
    /// <summary>Whether it only compacts rows of boxes. Those gain from each hardening, so many short runs beat a long one.</summary>
    public bool IsRefinement { get; init; }
}

/// <summary>Where a job's runs in patches start, and as which kind of <see cref="ISharedLayout"/>.</summary>
internal sealed class PatchStarts
{
    /// <summary>From here a layout keeps its frame, and still changes enough to gain.</summary>
    private const double WarmProgress = 0.6;

    /// <summary>Where the objective fills some shelves, a fresh partition covers this share of them. The run sees to the rest.</summary>
    private const double FirstFill = 0.86;
    private const long MovesPerObject = 40;

    private readonly SolverProblem _problem;
    private readonly Findings _findings;
    private readonly bool _cutsShelves;
    private RunState? _resumed;
    private SlotStarts? _slots;

    /// <param name="problem">The problem.</param>
    /// <param name="discs">Its loose discs, if they may go as slots.</param>
    /// <param name="findings">They have a partition.</param>
    /// <param name="resumed">Where an earlier attempt's run was.</param>
    /// <param name="rng">The random numbers.</param>
    public PatchStarts(SolverProblem problem, LooseDiscs? discs, Findings findings, RunState? resumed, Rng rng)
    {
        _problem = problem;
        _findings = findings;
        _resumed = resumed;
        _cutsShelves = PatchSuitability.CutsShelves(problem);
        var known = findings.KnownShelves;
        if (discs is not null && PatchSuitability.SuitsSlots(problem, discs, known, rng))
        {
            _slots = SlotStarts.Of(
                problem,
                discs,
                resumed is null ? known : ShelfLayout.Of(problem, resumed.Layout),
                rng
            );
        }
        Sizes = _slots?.Sizes ?? SizesWithObjects;
    }

    /// <summary>False for a problem of middle size whose discs cannot go as slots after all.</summary>
    public bool Suit => _slots is not null || PatchSuitability.IsLarge(_problem);

    public PatchSizes Sizes { get; private set; }

    /// <summary>False where a later attempt would take a run's boxes and tethered objects for fixtures, which they are not.</summary>
    public bool CanResume { get; private set; } = true;

    private PatchSizes SizesWithObjects =>
        _cutsShelves ? PatchSizes.OfPieces(_problem) : PatchSizes.OfWholeShelves(_problem);

    /// <summary>After a run that could not be finished: later ones move all objects.</summary>
    /// <returns>Whether that is a change.</returns>
    public bool GiveUpFixtures()
    {
        if (_slots is not { PlacesFixtures: true })
            return false;
        (_slots, Sizes, CanResume) = (null, SizesWithObjects, false);
        return true;
    }

    public RunStart Next(Rng rng)
    {
        var (resumed, earlier) = (
            _resumed,
            _findings.Starts.FirstOrDefault(shelves => shelves.Any(shelf => shelf.IsPlaced), [])
        );
        _resumed = null;
        _findings.Starts.Clear();
        if (resumed is not null)
            return new RunStart(ShelfLayout.Of(_problem, resumed.Layout), resumed.Progress);
        if (_slots is not null)
        {
            if (!earlier.IsEmpty && !_slots.PlacesFixtures)
                return new RunStart(earlier, WarmProgress);
            var (shelves, areLattices) = _slots.Fresh(rng);
            return new RunStart(shelves, areLattices ? WarmProgress : 0);
        }

        if (new Refinements(_problem, _findings).ForOnlyRun() is { IsEmpty: false } rows)
            return new RunStart(rows, Refinements.Progress) { IsRefinement = _cutsShelves };
        if (!earlier.IsEmpty)
            return new RunStart(earlier, WarmProgress);
        return new RunStart(_cutsShelves ? Placed(Partition(rng), rng) : Partition(rng), 0);
    }

    public ISharedLayout Share(ImmutableArray<ShelfLayout> shelves)
    {
        if (_slots is not null)
            return _slots.Share(shelves);
        return _cutsShelves
            ? new PieceLayout(_problem, shelves, _findings.Incumbent is not null)
            : new WholeShelves(_problem, shelves);
    }

    /// <summary>The opening's partition is even and loose, and a run can hardly change how many objects a shelf has.</summary>
    private ImmutableArray<ShelfLayout> Partition(Rng rng)
    {
        var fillsShelves = _problem.HeightIsScored || _problem.Objective.GathersMass;
        if (!fillsShelves || !_problem.SeatsAreFree || _findings.Incumbent is null)
            return _findings.KnownShelves;
        var sampler = new PartitionSampler(_problem, MovesPerObject * _problem.Count, rng, CancellationToken.None);
        var fill = _cutsShelves ? FirstFill : SolverProblem.PackingDensity;
        return sampler.Draw(new PartitionAim(_problem, fill)) is { } drawn
            ? ShelfLayout.Unplaced(drawn)
            : _findings.KnownShelves;
    }

    private ImmutableArray<ShelfLayout> Placed(ImmutableArray<ShelfLayout> partition, Rng rng)
    {
        var packings = ShelfPackings.Load(
            _problem,
            partition.Select(shelf => StartPoints.Spiral(_problem, shelf, SlotStarts.Density, rng))
        );
        TetheredStart.Arrange(_problem, packings, otherEnds: [], rng);
        return ShelfPackings.Export(_problem, packings);
    }
}

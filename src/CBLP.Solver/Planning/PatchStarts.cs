using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;

namespace CBLP.Solver.Planning;

/// <summary>Where the runs in patches of one job start. They all have the same fixtures.</summary>
internal sealed class PatchStarts
{
    /// <summary>The share of its ground that a run covers at its start.</summary>
    public const double Density = 0.89;

    /// <summary>From here a layout keeps its frame, and still changes enough to gain.</summary>
    private const double WarmProgress = 0.6;

    private readonly SolverProblem _problem;
    private readonly LooseDiscs _discs;
    private readonly ImmutableArray<ShelfLayout> _partition;
    private readonly Fixtures[] _fixtures;

    private PatchStarts(
        SolverProblem problem,
        LooseDiscs discs,
        ImmutableArray<ShelfLayout> partition,
        Fixtures[] fixtures
    )
    {
        _problem = problem;
        _discs = discs;
        _partition = partition;
        _fixtures = fixtures;
    }

    /// <param name="problem">The problem.</param>
    /// <param name="discs">The problem's.</param>
    /// <param name="partition">An admissible one.</param>
    /// <param name="rng">The random numbers.</param>
    /// <returns>Null if the fixtures could not be placed.</returns>
    public static PatchStarts? Of(
        SolverProblem problem,
        LooseDiscs discs,
        ImmutableArray<ShelfLayout> partition,
        Rng rng
    )
    {
        var others = partition.Select(shelf => shelf.Only(i => !discs.Include(shelf.Items[i])));
        return FixtureStart.Place(problem, others, rng) is { } placed
            ? new PatchStarts(problem, discs, partition, [.. placed.Select(shelf => new Fixtures(problem, shelf))])
            : null;
    }

    /// <param name="earlier">A layout to go on from, or none. It is of no use if it has boxes or tethered objects, as those are elsewhere there.</param>
    /// <param name="rng">The random numbers.</param>
    /// <returns>The shelves, and how far into its run they start.</returns>
    public (SoftLayout Layout, double Progress) Next(ImmutableArray<ShelfLayout> earlier, Rng rng)
    {
        if (earlier is [{ IsPlaced: true }, ..] && !_discs.LeaveOthersToPlace)
            return (Pressed(LooseOf(earlier)), WarmProgress);

        var shelves = LooseOf(_partition);
        Ground GroundOf(ShelfLayout shelf) => _fixtures[shelf.Shelf].Ground;
        return Array.TrueForAll(shelves, shelf => Bands.Suit(_problem, shelf))
            ? (Pressed(shelves.Select(shelf => Bands.Of(_problem, shelf, GroundOf(shelf), rng))), WarmProgress)
            : (Pressed(shelves.Select(shelf => StartPoints.Spiral(_problem, shelf, GroundOf(shelf), Density, rng))), 0);
    }

    private ShelfLayout[] LooseOf(ImmutableArray<ShelfLayout> shelves) =>
        [.. shelves.Select(shelf => shelf.Only(i => _discs.Include(shelf.Items[i])))];

    private SoftLayout Pressed(IEnumerable<ShelfLayout> shelves) => new(_problem, _discs, [.. shelves.Select(Pressed)]);

    /// <summary>A loose shelf is pressed together first.</summary>
    private SoftShelf Pressed(ShelfLayout shelf)
    {
        var soft = new SoftShelf(_problem, shelf, _fixtures[shelf.Shelf], ShelfMeasure.Of(_problem, shelf).Wall);
        var excess = soft.SlotArea() / soft.FreeArea / Density;
        if (excess < 1)
        {
            soft.Stretch(excess);
            soft.TakeSizesOfObjects();
        }

        return soft;
    }
}

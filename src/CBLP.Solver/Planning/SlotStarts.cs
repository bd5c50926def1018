using CBLP.Solver.Numerics;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;

namespace CBLP.Solver.Planning;

/// <summary>Where a job's runs on a <see cref="SlotLayout"/> start. They all have the same fixtures.</summary>
internal sealed class SlotStarts
{
    /// <summary>The share of its ground that a run covers at its start.</summary>
    public const double Density = 0.89;

    private readonly SolverProblem _problem;
    private readonly LooseDiscs _discs;
    private readonly ImmutableArray<ShelfLayout> _partition;
    private readonly Fixtures[] _fixtures;

    private SlotStarts(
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
    /// <param name="partition">An admissible one. If it is placed, it is a run's, and its fixtures stay where they are.</param>
    /// <param name="rng">The random numbers.</param>
    /// <returns>Null if the fixtures could not be placed.</returns>
    public static SlotStarts? Of(
        SolverProblem problem,
        LooseDiscs discs,
        ImmutableArray<ShelfLayout> partition,
        Rng rng
    )
    {
        var others = partition.Select(shelf => shelf.Only(i => !discs.Include(shelf.Items[i])));
        var fixtures = partition[0].IsPlaced ? [.. others] : FixtureStart.Place(problem, others, rng);
        return fixtures is { } placed
            ? new SlotStarts(problem, discs, partition, [.. placed.Select(shelf => new Fixtures(problem, shelf))])
            : null;
    }

    public PatchSizes Sizes => PatchSizes.OfSlots(_problem, _discs);

    /// <summary>Whether some fixtures have no given place, so that another layout has them elsewhere.</summary>
    public bool PlacesFixtures => _discs.LeaveOthersToPlace;

    /// <returns>The loose discs of each shelf, and whether they are in lattices that a hot run would melt.</returns>
    public (ImmutableArray<ShelfLayout> Shelves, bool AreLattices) Fresh(Rng rng)
    {
        var shelves = LooseOf(_partition);
        var areLattices = Array.TrueForAll(shelves, shelf => Bands.Suit(_problem, shelf));
        ShelfLayout Placed(ShelfLayout shelf) =>
            areLattices
                ? Bands.Of(_problem, shelf, _fixtures[shelf.Shelf].Ground, rng)
                : StartPoints.Spiral(_problem, shelf, _fixtures[shelf.Shelf].Ground, Density, rng);
        return ([.. shelves.Select(Placed)], areLattices);
    }

    /// <param name="shelves">Only their loose discs count.</param>
    public SlotLayout Share(ImmutableArray<ShelfLayout> shelves) =>
        new(_problem, _discs, [.. LooseOf(shelves).Select(Pressed)]);

    private ShelfLayout[] LooseOf(ImmutableArray<ShelfLayout> shelves) =>
        _discs.Count == _problem.Count
            ? [.. shelves]
            : [.. shelves.Select(shelf => shelf.Only(i => _discs.Include(shelf.Items[i])))];

    /// <summary>A loose shelf is pressed together first.</summary>
    private SoftShelf Pressed(ShelfLayout shelf)
    {
        var soft = new SoftShelf(_problem, shelf, _fixtures[shelf.Shelf], ShelfMeasure.Of(_problem, shelf).Wall);
        var excess = soft.SlotArea() / soft.FreeArea / Density;
        if (excess < 1)
        {
            soft.Expand(excess);
            soft.TakeSizesOfObjects();
        }

        return soft;
    }
}

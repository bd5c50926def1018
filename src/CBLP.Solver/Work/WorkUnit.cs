using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Work;

/// <summary>
/// A piece of work of about 0.1 to 4 s. With the problem, it is all that a worker needs, and it always has the same
/// outcome.
/// </summary>
internal abstract record WorkUnit
{
    private protected WorkUnit() { }

    /// <summary>Counts from 0 within a job.</summary>
    public long Id { get; init; }

    public ulong Seed { get; init; }

    /// <summary>In a study, which of its problems it is for.</summary>
    public int Case { get; init; }

    /// <summary>In the kernel's units of work; 0 for a unit that is not measured in those.</summary>
    public long PlannedWork =>
        this switch
        {
            AnnealUnit anneal => anneal.Repeats * anneal.Effort + anneal.Overhead,
            HopUnit hops => hops.Effort,
            PatchUnit patch => patch.Effort,
            PiecesUnit pieces => pieces.Effort + pieces.Overhead,
            MendUnit mend => mend.Effort,
            SimplifiedUnit simplified => simplified.Inner.PlannedWork,
            VariantUnit variant => variant.Inner.PlannedWork,
            TilingUnit tiling => tiling.Effort,
            _ => 0,
        };
}

/// <summary>
/// Proves the quick bounds, draws a partition and lays it out plainly, so that a job has an answer at once.
/// </summary>
/// <param name="Moves">The effort for the partition; 0 for the bounds alone.</param>
internal sealed record OpeningUnit(long Moves) : WorkUnit;

/// <summary>Branch and bound over the partitions.</summary>
internal sealed record ProofUnit(long Nodes) : WorkUnit;

/// <summary>The paper's steps 3 and 4: a feasible start point and an IPOPT run for each tuple.</summary>
/// <param name="Tuples">Admissible partitions.</param>
/// <param name="Draws">How many more the worker is to draw at random.</param>
internal sealed record TupleUnit(ImmutableArray<Partition> Tuples, int Draws) : WorkUnit;

/// <summary>A stretch of an annealing run, on some shelves or on all.</summary>
/// <param name="Shelves">Where the run stands; none to start it from a random partition.</param>
/// <param name="From">The run's progress before this unit, from 0 (hot) to 1 (cold).</param>
/// <param name="To">Its progress afterward.</param>
/// <param name="Effort">In the kernel's units of work.</param>
/// <param name="Goal">What to beat.</param>
/// <param name="Surroundings">The rest of the layout, when the unit has only some shelves.</param>
internal sealed record AnnealUnit(
    ImmutableArray<ShelfLayout> Shelves,
    double From,
    double To,
    long Effort,
    Goal Goal,
    Surroundings? Surroundings
) : WorkUnit
{
    /// <summary>How many times the stretch is run, each time from the same start and with the whole effort.</summary>
    public int Repeats { get; init; } = 1;

    /// <summary>
    /// About how much more work it takes to relax and harden the objects. It counts toward the unit's time.
    /// </summary>
    public long Overhead { get; init; }

    /// <summary>
    /// From 0 to 1: how much harder and colder than usual the run ends. That pays in a very long run on several
    /// shelves, and among many close sizes on one.
    /// </summary>
    public double Depth { get; init; }

    /// <summary>For shelves whose sizes fit each other so closely that the usual pressure would spoil them.</summary>
    public double MostSoftness { get; init; } = double.PositiveInfinity;

    /// <summary>For each relaxation of whole shelves, where that is to be shorter than usual.</summary>
    public int MostSteps { get; init; } = int.MaxValue;

    /// <summary>A unit with no moves, which only finishes its shelves.</summary>
    public static AnnealUnit Cold(ImmutableArray<ShelfLayout> shelves, long overhead) =>
        new(shelves, From: 1, To: 1, Effort: 0, Goal.AnyLayout, Surroundings: null) { Overhead = overhead };
}

/// <summary>A stretch of a walk of basin hopping, on all shelves.</summary>
/// <param name="Shelves">Where the walk stands.</param>
/// <param name="Effort">In the kernel's units of work.</param>
/// <param name="Goal">What to beat.</param>
internal sealed record HopUnit(ImmutableArray<ShelfLayout> Shelves, long Effort, Goal Goal) : WorkUnit;

/// <summary>The marks that a unit is measured against, in the solver's units.</summary>
/// <param name="Incumbent">The job's best value; only a layout near it is worth IPOPT's time.</param>
/// <param name="Miss">How far the incumbent's center of mass is from the target in x and y.</param>
/// <param name="RunBest">The best score of this run so far.</param>
internal sealed record Goal(double Incumbent, double Miss, Score RunBest)
{
    public static Goal AnyLayout { get; } = new(double.PositiveInfinity, double.PositiveInfinity, Score.Worst);

    public bool HasIncumbent => double.IsFinite(Incumbent);
}

/// <summary>What a unit has to know about the shelves that it does not have.</summary>
/// <param name="Loads">Every shelf's share of the mass.</param>
/// <param name="Turnable">The summed lengths of the moments of the other shelves that can be turned.</param>
internal sealed record Surroundings(ImmutableArray<double> Loads, double Turnable)
{
    /// <summary>Of all other shelves, as they stand.</summary>
    public MassMoments Moments { get; init; }

    /// <summary>The first moment of the other shelves that cannot be turned.</summary>
    public (double X, double Y) Fixed { get; init; }

    /// <summary>Where each tethered object is, on whichever shelf.</summary>
    public ImmutableArray<Point3> Ends { get; init; } = [];

    /// <summary>How many units may change their shelves at the same time, this one included.</summary>
    public int Sharers { get; init; } = 1;
}

using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Patches;

/// <summary>A stretch of a run, which each patch of one sweep goes through.</summary>
/// <param name="From">The run's progress before it, from 0 (hot) to 1 (cold).</param>
/// <param name="To">Its progress afterward.</param>
/// <param name="Effort">For each unit, in the kernel's units of work.</param>
/// <param name="Units">About how many units the sweep has.</param>
/// <param name="Workers">How many run at once.</param>
internal readonly record struct Stage(double From, double To, long Effort, int Units, int Workers);

/// <summary>
/// A layout that many workers cool together. The cuts, the leases and the timing are the same for all. Its kinds differ
/// in what a worker gets, and so in how the results are merged.
/// </summary>
internal interface ISharedLayout
{
    PatchSizes Sizes { get; }

    /// <summary>As it stands, with overlaps. A run can go on from here.</summary>
    ImmutableArray<ShelfLayout> Shelves { get; }

    /// <summary>The radius of the disc around its largest slot.</summary>
    double LargestReach { get; }

    /// <summary>How many slots of a shelf are shared out among its patches.</summary>
    int CountOn(int shelf);

    int SlotOn(int shelf, int index);

    /// <summary>Where a slot is, in the scale that the shelf had at first. So a cut keeps its place as the shelf shrinks.</summary>
    Disc DiscAt(int shelf, int slot);

    /// <summary>How far the shelf reaches from the axis, in that scale.</summary>
    double ExtentOf(int shelf);

    WorkUnit Lend(Patch[] patches, Stage stage, Goal goal, Rng rng);

    /// <summary>Merges what came of a unit, and leaves in each patch the slots that are now loose there.</summary>
    /// <param name="patches">Those that were lent.</param>
    /// <param name="unit">What they went as.</param>
    /// <param name="outcome">If it is empty or makes no sense, they stay as they were.</param>
    /// <returns>A verified layout that the outcome completes, if any.</returns>
    MeasuredLayout? TakeBack(Patch[] patches, WorkUnit unit, Outcome outcome);

    /// <summary>The units that harden it, once all patches are back: one for all shelves, one for each, or none.</summary>
    AnnealUnit[] Finish(Rng rng);
}

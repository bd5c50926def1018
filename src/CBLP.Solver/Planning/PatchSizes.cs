using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>How a run in patches is divided, in space and in time. Work is in the kernel's units.</summary>
internal sealed class PatchSizes(SolverProblem problem, LooseDiscs discs)
{
    /// <summary>A run with fewer rounds is worse than one that is not divided.</summary>
    public const int LeastRounds = 12;

    /// <summary>With fewer rounds, too much of the cooling passes a disc by while it is held.</summary>
    public const int FewRounds = 30;

    /// <summary>More than this gain little.</summary>
    private const int ManyRounds = 120;

    /// <summary>
    /// Between those, a unit has at least this effort, and this much for each of the job's objects. That is several
    /// times what its messages and the merging take.
    /// </summary>
    private const long ShortestEffort = 1_500_000,
        ShortEffortPerObject = 30;

    /// <summary>
    /// From here on patches have this many objects, even if workers go idle, so that few seams are left.
    /// </summary>
    private const double Healing = 0.96;
    private const int LeastHealingObjects = 2_500;

    /// <summary>A few breaths.</summary>
    private const long LeastEffortPerObject = 60;

    /// <summary>What it takes to harden a cold shelf.</summary>
    private const long UsualHardeningPerObject = 700;

    /// <summary>The kernel for a shelf with boxes is this many times as slow as the one that patches use.</summary>
    private const long BoxSlowness = 4;

    /// <summary>A patch with fewer objects is mostly seams.</summary>
    private const int LeastObjects = 250;

    /// <summary>One with more outgrows the processor's cache.</summary>
    private const int MostObjects = 6_000;

    /// <summary>
    /// A patch has at least this many times the area of the largest object, or that would always be held.
    /// </summary>
    private const double LeastAreaInLargest = 40;

    /// <summary>More patches are made until a round keeps this share of the workers busy.</summary>
    private const double BusyShare = 0.9;

    /// <summary>A slot's size may stray by this many times the gap between the sizes in its patch.</summary>
    private const double PlayInGaps = 1.5;

    /// <summary>
    /// The time kept for hardening is this many times its usual, as a run that is cut off there is lost.
    /// </summary>
    private const double Caution = 2;

    /// <summary>Each worker keeps this much more, for the messages and the verifier.</summary>
    private const long Spare = UnitSizes.Effort / 2;

    /// <summary>For all patches of one round together.</summary>
    public long LeastEffort => LeastEffortPerObject * discs.Count;

    public static long HardeningPerObject(SolverProblem problem) =>
        UsualHardeningPerObject * (problem.Outlines is null ? 1 : BoxSlowness);

    public int PatchesOnShelf(int workers, double progress = 0)
    {
        var objects = (double)discs.Count / problem.ShelfCount;
        var byArea = discs.Area / problem.ShelfCount / (LeastAreaInLargest * discs.Largest * discs.Largest);
        var most = Math.Max(
            1,
            (int)Math.Min(objects / (progress < Healing ? LeastObjects : LeastHealingObjects), byArea)
        );
        var least = Math.Min(most, (int)Math.Ceiling(objects / MostObjects));
        double Busy(int onShelf)
        {
            var turns = (double)onShelf * problem.ShelfCount / workers;
            return Math.Min(BusyShare, turns / Math.Ceiling(turns));
        }

        return Enumerable.Range(least, most - least + 1).MaxBy(Busy);
    }

    public double ShortEffort => Math.Max(ShortestEffort, ShortEffortPerObject * discs.Count);

    /// <summary>Into how many rounds the rest of a run is best cut.</summary>
    /// <param name="effortLeft">For each patch, over all those rounds.</param>
    /// <param name="leastEffort">For a patch in one round.</param>
    /// <param name="progress">Where the run stands.</param>
    public double Rounds(double effortLeft, double leastEffort, double progress)
    {
        var shortRounds = effortLeft / ShortEffort;
        var few = Math.Clamp(effortLeft / leastEffort, LeastRounds * (1 - progress), FewRounds * (1 - progress));
        var wanted = Math.Clamp(shortRounds, few, ManyRounds * (1 - progress));
        return Math.Max(wanted, effortLeft / UnitSizes.Effort);
    }

    /// <summary>
    /// See <see cref="PatchUnit.Play"/>. There is none where the patch has about all sizes that exist.
    /// </summary>
    public double Play(int loose)
    {
        return PlayInGaps
            * (discs.Largest - discs.Smallest)
            * Math.Max(0, 1.0 / Math.Max(1, loose) - 1.0 / discs.SizeCount);
    }

    /// <summary>A shelf is hardened by one worker, while the others may have nothing to do.</summary>
    public double HardeningEffort(int workers)
    {
        var turns = Math.Ceiling((double)problem.ShelfCount / workers);
        return turns * workers * HardeningPerObject(problem) * problem.Count / problem.ShelfCount;
    }

    /// <summary>What is left for the rounds. One unit is kept for a settlement.</summary>
    public Horizon BeforeHardening(Horizon horizon) =>
        horizon with
        {
            Units = Math.Max(0, horizon.Units - problem.ShelfCount - 1),
            Effort = Math.Max(0, horizon.Effort - Caution * HardeningEffort(horizon.Workers) - Spare * horizon.Workers),
        };
}

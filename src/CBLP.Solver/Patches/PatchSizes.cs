using CBLP.Solver.Rules;

namespace CBLP.Solver.Patches;

/// <summary>How a shared layout is divided, in space and in time. Work is in the kernel's units.</summary>
/// <param name="Objects">Those that the patches share.</param>
/// <param name="Shelves">How many there are.</param>
internal sealed record PatchSizes(int Objects, int Shelves)
{
    /// <summary>From here on patches are larger, even if workers go idle, so that few seams are left.</summary>
    private const double Healing = 0.96;

    /// <summary>A patch has at least this many times the area of the largest object, or that would always be held.</summary>
    private const double LeastAreaInLargest = 40;

    /// <summary>More patches are made until a sweep keeps this share of the workers busy.</summary>
    private const double BusyShare = 0.9;

    /// <summary>The kernel is this many times as slow on a shelf with boxes.</summary>
    public const long BoxSlowness = 4;

    /// <summary>
    /// The objects in a patch. With under the least it is mostly seams. Down to the ample number there are two units for
    /// each worker, so that one is ready while the other's neighbors are out.
    /// </summary>
    public required (double Least, double Ample, double Most) ObjectsInPatch { get; init; }

    /// <summary>The least from <see cref="Healing"/> on.</summary>
    public double ObjectsWhileHealing { get; init; }

    /// <summary>A unit takes at least the first number of patches, and the second where the workers are few.</summary>
    public (int Least, int Most) PatchesInUnit { get; init; } = (1, 1);

    /// <summary>
    /// The sweeps of a run. With under the least it is worse than one that is not divided. With few, much of the cooling
    /// passes an object by while it is held. More than many gain little.
    /// </summary>
    public required (int Least, int Few, int Many) Sweeps { get; init; }

    /// <summary>A unit has at least this effort for each object.</summary>
    public required long LeastEffortPerObject { get; init; }

    /// <summary>Beyond a few sweeps, a unit has this effort. That is several times what its messages and the merging take.</summary>
    public required double ShortEffort { get; init; }

    /// <summary>What a unit does beside its effort.</summary>
    public long OverheadPerObject { get; init; }

    /// <summary>What it takes to harden a cold shelf.</summary>
    public required double HardeningPerShelf { get; init; }

    /// <summary>Whether the shelves are hardened side by side.</summary>
    public bool HardensEachShelf { get; init; }

    /// <summary>The most units that harden a run. Shelves that were hardened one by one may need one more.</summary>
    public int HardeningUnits => HardensEachShelf ? Shelves + 1 : 1;

    /// <summary>For loose discs, which go as slots. A larger patch outgrows the processor's cache.</summary>
    public static PatchSizes OfSlots(SolverProblem problem, LooseDiscs discs)
    {
        var least = Math.Max(250, LeastAreaInLargest * discs.Largest * discs.Largest * discs.Count / discs.Area);
        var perObject = Math.Min(700.0, 150 + 3.0 * StepsAfterSlots(problem));
        return new(discs.Count, problem.ShelfCount)
        {
            ObjectsInPatch = (least, Ample: 1_000, Most: 6_000),
            ObjectsWhileHealing = 2_500,
            Sweeps = (Least: 12, Few: 30, Many: 120),
            LeastEffortPerObject = 60,
            ShortEffort = Math.Max(1.5e6, 30.0 * discs.Count),
            HardeningPerShelf =
                perObject * (problem.Outlines is null ? 1 : BoxSlowness) * problem.Count / problem.ShelfCount,
            HardensEachShelf = true,
        };
    }

    /// <summary>
    /// The most steps of a relaxation that hardens slots. They are nearly hard already, and on a huge shelf the slow
    /// motions that are left gain less than the sweeps would in that time.
    /// </summary>
    public static int StepsAfterSlots(SolverProblem problem) =>
        (int)Math.Max(50, 3e6 * problem.ShelfCount / problem.Count);

    /// <summary>
    /// For real objects. A single move relaxes a whole piece, so pieces are small. Objects get far only as pieces trade
    /// them, so sweeps are many. Under 200 discs, more workers gain less than the seams and the messages cost. For the
    /// least inertia that was measured to hold under 400, where that leaves three pieces on a shelf.
    /// </summary>
    public static PatchSizes OfPieces(SolverProblem problem)
    {
        var largest = problem.OuterRadius.Max();
        var leastDiscs = problem.Objective.GathersMass
            ? Math.Clamp(problem.Count / problem.ShelfCount / 3, 200, 400)
            : 200;
        var least = Math.Max(
            problem.Outlines is null ? leastDiscs : 40,
            LeastAreaInLargest / 4 * largest * largest * problem.Count / problem.Area
        );
        return new(problem.Count, problem.ShelfCount)
        {
            ObjectsInPatch = (least, Ample: 200, Most: problem.Outlines is null ? 1_000 : 400),
            PatchesInUnit = (2, 2),
            Sweeps = (Least: 8, Few: 150, Many: 400),
            LeastEffortPerObject = 100,
            ShortEffort = Math.Max(7e5, 30.0 * problem.Count) / (problem.Outlines is null ? 1 : BoxSlowness),
            OverheadPerObject = 50,
            HardeningPerShelf = 1_500.0 * problem.Count / problem.ShelfCount,
        };
    }

    /// <summary>For shelves that are not cut. A unit takes as many as have about 600 objects, and hardens them itself.</summary>
    public static PatchSizes OfWholeShelves(SolverProblem problem) =>
        new(problem.Count, problem.ShelfCount)
        {
            ObjectsInPatch = (double.MaxValue, double.MaxValue, double.MaxValue),
            PatchesInUnit = (
                2,
                Math.Max(2, Math.Min(600 * problem.ShelfCount / problem.Count, problem.ShelfCount - 1))
            ),
            Sweeps = (Least: 1, Few: 8, Many: 60),
            LeastEffortPerObject = 300,
            ShortEffort = 1.5e6,
            OverheadPerObject = 1_000,
            HardeningPerShelf =
                problem.IsAnchored || problem.LimitsInertia || problem.Box.Distances.Least > 0
                    ? 1_000.0 * problem.Count / problem.ShelfCount
                    : 0,
        };

    public int PatchesPerUnit(int workers) => Math.Clamp(Shelves / workers, PatchesInUnit.Least, PatchesInUnit.Most);

    /// <summary>Into how many patches a shelf with this many of the objects is cut.</summary>
    public int PatchesOn(int objects, int workers, double progress) =>
        Math.Max(1, (int)Math.Round((double)PatchesOnMeanShelf(workers, progress) * objects * Shelves / Objects));

    public int UnitsInSweep(int workers, double progress = 0) =>
        (int)Math.Ceiling((double)Shelves * PatchesOnMeanShelf(workers, progress) / PatchesPerUnit(workers));

    /// <summary>The effort of all workers that passes while a run is hardened, as some may have nothing to do.</summary>
    public double HardeningEffort(int workers) =>
        (HardensEachShelf ? Math.Ceiling((double)Shelves / workers) : Shelves) * workers * HardeningPerShelf;

    private int PatchesOnMeanShelf(int workers, double progress)
    {
        var objects = (double)Objects / Shelves;
        var smallest = Math.Max(ObjectsInPatch.Least, progress < Healing ? 0 : ObjectsWhileHealing);
        var most = Math.Max(1, (int)(objects / smallest));
        var forOneTurn = (double)workers * PatchesPerUnit(workers) / Shelves;
        var forTwoTurns = workers > 2 && objects / (2 * forOneTurn) >= ObjectsInPatch.Ample ? 2 * forOneTurn : 1;
        var least = Math.Min(most, (int)Math.Ceiling(Math.Max(forTwoTurns, objects / ObjectsInPatch.Most)));
        double Busy(int onShelf) => Math.Min(BusyShare, onShelf / forOneTurn / Math.Ceiling(onShelf / forOneTurn));

        return Enumerable.Range(least, most - least + 1).MaxBy(Busy);
    }
}

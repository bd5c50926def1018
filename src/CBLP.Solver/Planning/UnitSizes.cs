namespace CBLP.Solver.Planning;

/// <summary>How large a work unit is, in the kernel's units of work.</summary>
internal static class UnitSizes
{
    /// <summary>About 0.2 s.</summary>
    public const long Effort = 20_000_000;

    /// <summary>What a unit counts as whose work is not measured.</summary>
    public const long LeastCounted = Effort / 20;

    /// <summary>A unit has to relax and harden its objects at least once.</summary>
    public const long OverheadPerObject = 1_000;

    /// <summary>So a large unit is given more effort than that.</summary>
    public const long UsualEffortPerObject = 3_000;

    /// <summary>Unless time is short.</summary>
    public const long LeastEffortPerObject = 300;

    /// <summary>A unit with less overhead than this still hands in something when it is cut off.</summary>
    public const long NegligibleOverhead = Effort / 20;

    /// <summary>One with more is lost, so it is planned for no more than this share of the time left.</summary>
    public const double SafeShare = 0.8;

    /// <summary>Beyond this many workers the units grow, up to this factor.</summary>
    private const double ManyWorkers = 100,
        MostGrowth = 20;

    /// <summary>The usual effort, or more where so many units a second would keep the coordinator too busy.</summary>
    public static long EffortAmong(int workers) => (long)(Effort * Math.Clamp(workers / ManyWorkers, 1, MostGrowth));
}

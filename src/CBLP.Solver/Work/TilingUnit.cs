using CBLP.Model;

namespace CBLP.Solver.Work;

/// <summary>Lays boxes out at right angles. Where it ends is in <see cref="Outcome.Unfinished"/>.</summary>
/// <param name="Start">It may leave objects out, and have a larger container. Null to construct one.</param>
/// <param name="Effort">In the kernel's units of work.</param>
internal sealed record TilingUnit(Layout? Start, long Effort) : WorkUnit
{
    /// <summary>The job's best value, in the user's units; null while it has no layout.</summary>
    public double? Incumbent { get; init; }

    /// <summary>No layout is better than this.</summary>
    public double Bound { get; init; }
}

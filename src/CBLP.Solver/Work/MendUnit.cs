using CBLP.Model;

namespace CBLP.Solver.Work;

/// <summary>
/// Makes a layout valid by moving objects one by one, under every rule as it is stated, and then improves it.
/// </summary>
/// <param name="Start">
/// It may break rules. Null for each object where it was, and the others wherever there is room.
/// </param>
/// <param name="Effort">In the kernel's units of work.</param>
internal sealed record MendUnit(Layout? Start, long Effort) : WorkUnit
{
    /// <summary>The job's best value, in the user's units.</summary>
    public double Incumbent { get; init; } = double.PositiveInfinity;

    /// <summary>No layout is better than this.</summary>
    public double Bound { get; init; }

    /// <summary>Whether it ends with its first valid layout.</summary>
    public bool SeeksAnyLayout { get; init; }
}

/// <summary>
/// A unit of the search on the simplified problem. Its outcome is in <see cref="Outcome.Inner"/>.
/// </summary>
internal sealed record SimplifiedUnit(WorkUnit Inner) : WorkUnit;

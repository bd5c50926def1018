using CBLP.Model;

namespace CBLP.Solver.Work;

/// <summary>Where a long run on a large layout stands, so that a later attempt can go on from there.</summary>
/// <param name="Layout">In the user's units. Its objects overlap, so it is no answer.</param>
/// <param name="Progress">From 0 (hot) to 1 (cold).</param>
internal sealed record RunState(Layout Layout, double Progress)
{
    /// <summary>In a trial of the spacing, the gap that is tried. One of the worth has what is left out in its layout.</summary>
    public double Gap { get; init; }

    /// <summary>How many full trials came before it.</summary>
    public int Round { get; init; }
}

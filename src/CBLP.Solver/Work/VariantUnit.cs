using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Work;

/// <summary>A unit of the search on a variant of the problem. Its outcome is in <see cref="Outcome.Inner"/>.</summary>
internal sealed record VariantUnit(Variant Variant, WorkUnit Inner) : WorkUnit
{
    /// <summary>For an opening, the layout of the whole problem that the variant goes on from, if there is one.</summary>
    public Layout? Start { get; init; }
}

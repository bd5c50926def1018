using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Bounds;

internal static class Parts
{
    /// <summary>
    /// Why some objects have no layout, whichever others come with them; null if that is not proved. The rules that
    /// others could help them to keep are dropped.
    /// </summary>
    public static string? Refutation(Problem whole, IEnumerable<LayoutObject> objects, double gap = 0)
    {
        var part = Variant.Closed(whole.WithOnly([.. objects]));
        var relaxed = RuleId.Drop(part, Catalog.InForce(part).Where(id => id.Rule!.NeedsAllObjects));
        return QuickBounds.Prove(new SolverProblem(Variant.Widened(relaxed, gap))).Infeasibility;
    }
}

using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Bounds;

/// <summary>An upper bound on the spacing: a clearance at which the other bounds rule every layout out.</summary>
internal static class SpacingBound
{
    /// <summary>The bisection has this many steps over the number of objects, within these limits.</summary>
    private const int StepsTimesObjects = 100_000,
        LeastSteps = 2,
        MostSteps = 32;

    public static Proof Prove(SolverProblem problem, CancellationToken cancellation)
    {
        var given = problem.Problem;
        if (QuickBounds.Prove(problem) is { Infeasibility: not null } impossible)
            return impossible;

        // The gaps of pinned objects may not count, and neither do those of objects that pass over each other.
        var counted = given
            .Objects.Where(item => item.Position is null)
            .GroupBy(item => item.Mount)
            .Select(alike => alike.Key == Mount.Either ? [alike.MaxBy(item => item.Area)!] : alike.ToArray())
            .MaxBy(objects => objects.Length);
        if (counted is null)
            return Proof.Trivial with { UpperBound = 0 };

        // Discs as wide as the gap, one around each object's middle, are apart and inside the wall.
        var share = Math.Min(1, 2 * Math.Sqrt((double)given.ShelfCount / counted.Length));
        var (open, ruledOut) = (0.0, share * given.Container.WidestRadius);
        var steps = Math.Clamp(StepsTimesObjects / counted.Length, LeastSteps, MostSteps);
        for (; steps > 0 && !cancellation.IsCancellationRequested; steps--)
        {
            var gap = (open + ruledOut) / 2;
            (open, ruledOut) = Parts.Refutation(given, counted, gap) is null ? (gap, ruledOut) : (open, gap);
        }

        return Proof.Trivial with
        {
            UpperBound = ruledOut,
        };
    }
}

using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Solver.Scaling;

/// <summary>
/// An ordinary problem that tries one value of the worth or the spacing: some of the objects, or all with wider gaps. Its
/// size is left open where the container allows that, so a layout that is too large still tells by how much.
/// </summary>
/// <param name="LeftOut">See <see cref="Layout.LeftOut"/>.</param>
/// <param name="Gap">Each clearance is at least this.</param>
internal sealed record Variant(ImmutableArray<int> LeftOut, double Gap)
{
    public static Problem Widened(Problem problem, double gap) =>
        gap == 0
            ? problem
            : problem.With(
                problem.Rules.With(
                    [Gaps.BetweenObjects, Gaps.AtWall],
                    [Math.Max(gap, problem.Clearance.Objects), Math.Max(gap, problem.Clearance.Wall)]
                )
            );

    /// <summary>The same problem in its given container, for which any layout will do.</summary>
    public static Problem Closed(Problem problem) =>
        problem.WithContainer(ContainerPlan.Of(problem.Container), Objective.Deviation);

    public Problem Of(Problem whole)
    {
        var part = Widened(whole.Without(LeftOut), Gap);
        return part.Opened() ?? Closed(part);
    }

    public bool Equals(Variant? other) => other?.Gap == Gap && other.LeftOut.SequenceEqual(LeftOut);

    public override int GetHashCode() => LeftOut.Aggregate(Gap.GetHashCode(), HashCode.Combine);
}

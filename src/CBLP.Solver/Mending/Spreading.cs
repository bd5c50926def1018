using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Mending;

/// <summary>Stretches a layout from the axis until its least gap is greatest, which is where pairs and the wall agree.</summary>
internal static class Spreading
{
    private const int Steps = 14;

    /// <summary>The factor is sought within this share of the one at which the wall keeps its gap.</summary>
    private const double Play = 0.02;

    private static readonly double Golden = (Math.Sqrt(5) - 1) / 2;

    public static Layout Of(SolverProblem problem, Layout layout)
    {
        var start = new MeasuredLayout(problem.Problem, layout);
        var container = problem.Problem.Container;

        // A variant of a box with a width has already filled that.
        var isStrip = container is Model.Containers.Box { Width: not null };
        MeasuredLayout By(double factor)
        {
            var stretch = new Stretch(factor, isStrip ? 1 : factor);
            var places = problem
                .Problem.Objects.Select(
                    (own, item) =>
                        own.Position
                        ?? (
                            stretch.Of(problem.Scale(layout.X[item], layout.Y[item])) is var at
                                ? problem.Unscale(at.Real, at.Imaginary)
                                : default
                        )
                )
                .ToArray();
            return new(
                problem.Problem,
                new Layout(
                    layout.Partition,
                    [.. places.Select(at => at.X)],
                    [.. places.Select(at => at.Y)],
                    layout.Angles.AsSpan()
                )
            );
        }

        var ratio =
            container.IsUpright && Aim.OpeningWallOf(container) is not null ? container.Size / start.NeededSize : 1;
        var (low, high) = (Math.Min(1, ratio * ratio * ratio) * (1 - Play), Math.Max(1, ratio) * (1 + Play));
        var (left, right) = (high - Golden * (high - low), low + Golden * (high - low));
        var (atLeft, atRight) = (By(left), By(right));
        for (var step = 0; step < Steps; step++)
        {
            if (atLeft.LeastGap >= atRight.LeastGap)
            {
                (high, right, atRight) = (right, left, atLeft);
                atLeft = By(left = high - Golden * (high - low));
            }
            else
            {
                (low, left, atLeft) = (left, right, atRight);
                atRight = By(right = low + Golden * (high - low));
            }
        }

        return new[] { start, atLeft, atRight }.MaxBy(spread => spread.LeastGap)!.Layout;
    }
}

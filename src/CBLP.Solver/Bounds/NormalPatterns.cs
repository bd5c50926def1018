using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Bounds;

/// <summary>
/// Boxes at right angles in a box can be pushed into one corner until each touches others. Every length that they then
/// take is a sum of their sides.
/// </summary>
internal sealed class NormalPatterns
{
    /// <summary>A box that is off its angle by the verifier's slack gains up to this share of its diagonal.</summary>
    private const double Tilt = 2e-8;

    private readonly Problem _problem;
    private readonly (double X, double Y)[] _sides;

    private NormalPatterns(Problem problem)
    {
        _problem = problem;
        _sides =
        [
            .. from item in problem.Objects
            from angle in item.Angles
            let ground = item.GroundAt(0, 0, angle)
            select (2 * ground.Extent(1), 2 * ground.Extent(Footprint.HeadingOf(90))),
        ];
    }

    /// <summary>Null where it does not hold. With a clearance, corners are round, and nest.</summary>
    public static NormalPatterns? Of(Problem problem) =>
        problem is { Container: Box, Clearance.Objects: 0 }
        && problem.Objects.All(item => !item.Angles.IsEmpty && item.Angles.All(angle => angle % 90 == 0))
            ? new NormalPatterns(problem)
            : null;

    /// <param name="length">A lower bound that would also hold with no rule on positions.</param>
    public double Raised(double length)
    {
        var box = (Box)_problem.Container;
        if (
            CommonStep.Of(_sides.SelectMany(side => box.Width is null ? [side.X, side.Y] : new[] { side.X }))
            is not { } step
        )
        {
            return length;
        }

        var (rim, give) = (
            2 * _problem.Clearance.Wall,
            Give(double.Hypot(length + step, box.Width ?? length + step) / 2)
        );
        return Math.Max(length, rim + step * Math.Ceiling((length - rim) / step - 1e-9) - give);
    }

    /// <summary>The most ground that the boxes can cover on one shelf of a given container.</summary>
    public double UsableArea()
    {
        var box = (Box)_problem.Container;
        double Usable(double side, IEnumerable<double> pieces)
        {
            var room = Math.Max(0, side - 2 * _problem.Clearance.Wall + Give(box.WidestRadius));
            return room - new RowLengths(pieces, room).Unfilled(room);
        }

        return Usable(box.Size, _sides.Select(side => side.X))
            * Usable(box.Width ?? box.Size, _sides.Select(side => side.Y));
    }

    /// <summary>What the verifier's slacks can add up to along one row.</summary>
    private double Give(double reach) =>
        _problem.Objects.Sum(item => 2 * Tilt * item.GroundRadius + Limits.Slack * reach) + Limits.Slack * reach;
}

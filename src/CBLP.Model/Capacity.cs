using System.Numerics;
using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>Asks how many copies of one object fit into a container.</summary>
public static class Capacity
{
    /// <summary>The bound allows this share more than the verifier's slack, so that a tight fit is never lost.</summary>
    private const double Allowance = 10 * Limits.Slack;

    /// <summary>
    /// The problem of placing the most copies. It has as many as area and load limits allow, so its value is the number
    /// that fit, and its upper bound holds for any number. The mass order is off, and a shelf may be empty.
    /// </summary>
    /// <param name="container">It needs a size.</param>
    /// <param name="item">Its copies are named <c>id#1</c>, <c>id#2</c> and so on. Each is worth 1, and none is required.</param>
    /// <param name="clearance">None by default.</param>
    /// <param name="balance">By default the center of mass may be anywhere.</param>
    /// <exception cref="InvalidProblemException">The size is open, or over 200,000 copies may fit.</exception>
    public static Problem ProblemOf(
        Container container,
        LayoutObject item,
        Clearance? clearance = null,
        Balance? balance = null
    )
    {
        var rules = BalanceTolerance.Put(Gaps.Put(RuleSet.Defaults, clearance ?? new()), balance ?? new());
        return ProblemOf(new Problem("fit", container, Objective.Worth, [item], rules));
    }

    /// <param name="single">A problem of <see cref="Objective.Worth"/> with one object.</param>
    internal static Problem ProblemOf(Problem single)
    {
        var most = Enumerable.Range(0, single.ShelfCount).Sum(shelf => MostOn(single, shelf));
        Require.That(
            most <= Limits.MaxObjects,
            "objects",
            $"up to {most:N0} copies may fit, which is over the limit of {Limits.MaxObjects:N0}; ask for a part of the container"
        );

        // With one copy where none fits, the solver says why.
        var item = single.Objects[0] with { Worth = 1, IsRequired = false };
        var copies = Enumerable
            .Range(1, Math.Max(1, (int)most))
            .Select(copy => item.Renamed(Copies.IdOf(item.Id, copy)));
        return single.With(OrderedLoads.IsOn, false).With(NoEmptyShelf.IsWaived, true).WithObjects([.. copies]);
    }

    private static double MostOn(Problem single, int shelf)
    {
        var (item, container) = (single.Objects[0], single.Container);
        if (!item.IsAllowedOn(shelf) || item.Height > container.Shelves[shelf] + Allowance * container.Height)
            return 0;

        var bySeat = Array.ConvertAll(single.SeatsOn(0, shelf), seat => WholeOf(MostAt(single, seat)));
        var byRoom = single.AreShortEnoughToPass(0, 0, shelf) ? bySeat.Sum() : bySeat.Max();
        var limited = single.Budgets.Where(budget => budget.Total > 0);
        return limited.Select(budget => WholeOf(budget.Limits[shelf] / budget.Total)).Append(byRoom).Min();
    }

    private static double WholeOf(double count) => Math.Floor(count * (1 + Allowance));

    private static double MostAt(Problem single, Seat seat)
    {
        var (ground, gaps) = (single.Objects[0].GroundAt(0, 0, 0), single.Clearance);
        if (ground.IsRound)
        {
            // Oler's inequality, for points that keep a distance in a convex region.
            var distance = 2 * ground.Rounding + gaps.Objects;
            return Section(single, seat, inset: ground.Rounding + gaps.Wall) is var (area, perimeter)
                ? 2 / Math.Sqrt(3) * area / (distance * distance) + perimeter / (2 * distance) + 1
                : 0;
        }

        // Boxes that are grown by half of their gap do not overlap, and stay within a wall that is moved out by as much.
        var (length, width, half) = (2 * ground.HalfLength, 2 * ground.HalfWidth, gaps.Objects / 2);
        var grown = length * width + 2 * half * (length + width) + Math.PI * half * half;
        return Section(single, seat, inset: gaps.Wall - half)?.Area / grown ?? 0;
    }

    /// <summary>What is inside the wall once that is moved inward; null if nothing is left.</summary>
    private static (double Area, double Perimeter)? Section(Problem single, Seat seat, double inset)
    {
        var container = single.Container;
        inset -= Allowance * container.WidestRadius;
        if (container.Wall is not { } wall)
        {
            var radius = container.RoomFor(seat, single.Objects[0]) - inset;
            return radius < 0 ? null : (Math.PI * radius * radius, Math.Tau * radius);
        }

        Side[] moved = [.. wall.Sides.Select(side => new Side(side.Normal, side.At(container.Size) - inset, Rate: 0))];
        List<Complex> corners =
            inset < 0
                ? [.. new StraightWall([.. moved]).CornersAt(0)]
                : moved.Aggregate(wall.CornersAt(container.Size).ToList(), ConvexPolygon.Clip);
        var perimeter = corners
            .Select((corner, index) => (corner - corners[(index + 1) % corners.Count]).Magnitude)
            .Sum();
        return corners.Count == 0 ? null : (ConvexPolygon.Area(corners), perimeter);
    }
}

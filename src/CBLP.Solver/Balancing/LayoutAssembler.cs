using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Balancing;

/// <summary>Makes one layout in the user's units out of shelves.</summary>
internal static class LayoutAssembler
{
    /// <summary>A limit that is missed by less than this share of the wall is left to the verifier.</summary>
    private const double Doubt = 1e-6;

    /// <summary>
    /// The factor by which a shelf must be spread from the axis to end its overlaps; infinite if that is over
    /// <paramref name="most"/>, or the shelf is fixed.
    /// </summary>
    public static double SpreadNeeded(SolverProblem problem, ShelfLayout shelf, double most)
    {
        if (problem.FreedomOf(shelf) == Freedom.Fixed)
            most = 1;
        if (
            problem.Boundary is StripBoundary strip
            && shelf
                .Footprints(problem)
                .Any(shape => strip.Overhang(shape) > problem.Allowances.Share * strip.HalfWidth)
        )
        {
            return double.PositiveInfinity;
        }

        var forPairs =
            from pair in NearPairs.Within(shelf.Discs(problem), 0)
            let one = shelf.Items[pair.First]
            let other = shelf.Items[pair.Second]
            where problem.Hanging.Collide(one, other, shelf) && !(IsSettled(problem, one) && IsSettled(problem, other))
            select SpreadToPart(shelf.FootprintAt(problem, pair.First), shelf.FootprintAt(problem, pair.Second));
        var forObstacles =
            from ground in problem.Grounds[shelf.Shelf].Obstacles
            from i in Enumerable.Range(0, shelf.Items.Length)
            where !IsSettled(problem, shelf.Items[i])
            select SpreadToPart(shelf.FootprintAt(problem, i), ground);

        double factor = 1;
        foreach (var needed in forPairs.Concat(forObstacles))
        {
            factor = Math.Max(factor, needed);
            if (!(factor <= most))
                return double.PositiveInfinity;
        }

        return factor;
    }

    /// <summary>
    /// The better valid layout of these shelves as they are and turned into balance, if either is one.
    /// </summary>
    public static MeasuredLayout? Assemble(SolverProblem problem, IReadOnlyList<ShelfLayout> shelves)
    {
        // The moments are cheap, and tell which of the two is worth the verifier's time.
        var candidates =
            from candidate in new[] { RigidBalancer.Balance(problem, shelves), shelves }
            let measures = ShelfMeasure.Of(problem, candidate)
            let all = ShelfMeasure.Total(measures)
            let wall = MomentRange.WidestOf(measures)
            where wall <= problem.Wall + 2 * problem.Allowances.Width && problem.LimitExcess(all) <= Doubt * wall
            orderby problem.Objective.Value(all, wall) * (candidate == shelves ? 1 : 1 + Doubt)
            select candidate;
        return candidates
            .Select(candidate => Verified(problem, candidate))
            .FirstOrDefault(layout => layout is not null);
    }

    /// <summary>Null unless the verifier passes it.</summary>
    public static MeasuredLayout? Verified(SolverProblem problem, IEnumerable<ShelfLayout> shelves) =>
        Verifier.Accept(problem.Problem, Compose(problem, shelves));

    /// <summary>The layout with interchangeable shelves sorted by load, and pinned objects exactly as given.</summary>
    public static Layout Compose(SolverProblem problem, IEnumerable<ShelfLayout> shelves)
    {
        var ordered = problem.ShelvesInterchange
            ? shelves.OrderByDescending(shelf => shelf.Items.Sum(item => problem.Mass[item]))
            : shelves.OrderBy(shelf => shelf.Shelf);
        var seats = new Seat[problem.Count];
        var (x, y) = (new double[problem.Count], new double[problem.Count]);
        var angles = new double[problem.Outlines is null ? 0 : problem.Count];
        foreach (var (index, shelf) in ordered.Index())
        {
            foreach (var (i, item) in shelf.Items.Index())
            {
                seats[item] = shelf.SeatOf(problem, item) with { Shelf = index };
                (x[item], y[item]) = problem.Problem.Objects[item].Position ?? problem.Unscale(shelf.X[i], shelf.Y[i]);
                if (problem.Outlines is { } outlines)
                    angles[item] = outlines[item].ToDegrees(shelf.AngleAt(i));
            }
        }

        return new Layout(Partition.Of(problem.Problem, seats), x, y, angles);
    }

    /// <summary>Whether the search has no say in where an object's footprint is.</summary>
    private static bool IsSettled(SolverProblem problem, int item) =>
        problem.Pins.Holds(item) && problem.Outlines?[item] is not { IsBox: true, Angles.Count: not 1 };

    /// <summary>The factor on the step between two centers at which the footprints just touch, or 1.</summary>
    private static double SpreadToPart(in Footprint one, in Footprint other)
    {
        var between = other.Center - one.Center;
        if (one.IsRound && other.IsRound)
        {
            return one.Rounding + other.Rounding > 0
                ? (one.Rounding + other.Rounding) / one.Around.DistanceTo(other.Around)
                : 1;
        }

        var (gap, direction) = one.SeparationFrom(other, enough: 0);
        return gap >= 0 ? 1 : 1 - gap / Math.Abs((between / direction).Real);
    }
}

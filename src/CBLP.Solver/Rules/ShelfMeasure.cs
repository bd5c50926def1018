using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>All that the other shelves need to know of one.</summary>
/// <param name="Moments">Of its objects.</param>
/// <param name="Wall">That of the least container that holds it.</param>
/// <param name="Freedom">How it may be moved as a whole.</param>
internal readonly record struct ShelfMeasure(MassMoments Moments, double Wall, Freedom Freedom)
{
    public double Load => Moments.Mass;

    /// <summary>A shelf that is not placed yet is taken to have all its objects at the target.</summary>
    public static ShelfMeasure Of(SolverProblem problem, ShelfLayout shelf)
    {
        MassMoments moments = default;
        double wall = 0;
        foreach (var (i, item) in shelf.Items.Index())
        {
            var (x, y) = shelf.IsPlaced ? (shelf.X[i], shelf.Y[i]) : (problem.Box.X, problem.Box.Y);
            var seat = shelf.SeatOf(problem, item);
            var z = problem.CenterHeight(item, seat) - problem.HeightOrigin;
            moments += MassMoments.Of(problem.Mass[item], x, y, z);
            var reach = problem.Boundary.IsRound
                ? Math.Sqrt(x * x + y * y) + problem.Radius[item]
                : problem.Boundary.WallAround(Footprint.OfDisc(x, y, problem.Radius[item]));
            if (shelf.IsPlaced && problem.Outlines?[item] is { IsBox: true } outline)
            {
                moments += outline.TurnedMoments(problem.Mass[item], shelf.AngleAt(i));
                reach = problem.Boundary.WallAround(shelf.FootprintAt(problem, i));
            }

            wall = Math.Max(wall, reach + problem.Inset(item, seat));
        }

        return new ShelfMeasure(moments, wall, problem.FreedomOf(shelf));
    }

    public static ShelfMeasure[] Of(SolverProblem problem, IEnumerable<ShelfLayout> shelves) =>
        [.. shelves.Select(shelf => Of(problem, shelf))];

    public static MassMoments Total(IEnumerable<ShelfMeasure> shelves) =>
        MassMoments.Sum(shelves.Select(shelf => shelf.Moments));
}

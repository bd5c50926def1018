using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Tilings;

/// <summary>From the spots of a tiling to a layout.</summary>
internal static class TilingLayouts
{
    /// <summary>Whether all its objects may be moved together within a box.</summary>
    public static bool MayShift(Tiling tiling) =>
        tiling is { Room.IsRectangle: true, Problem: { Grounds.AreBare: true, Pins.Items: [] } };

    /// <summary>Interchangeable shelves are sorted by load.</summary>
    /// <param name="tiling">What they are of.</param>
    /// <param name="spots">At least one is not out.</param>
    /// <param name="isCentered">Whether the objects go to the middle of the box together, if they may.</param>
    public static Layout Of(Tiling tiling, Spot[] spots, bool isCentered)
    {
        var (problem, given) = (tiling.Problem, tiling.Problem.Problem);
        int[] placed = [.. Enumerable.Range(0, spots.Length).Where(item => !spots[item].IsOut)];
        var loads = new double[problem.ShelfCount];
        Array.ForEach(placed, item => loads[spots[item].Shelf] += problem.Mass[item]);
        int[] order =
        [
            .. Enumerable.Range(0, loads.Length).OrderBy(shelf => problem.ShelvesInterchange ? -loads[shelf] : 0),
        ];
        var numbers = order.Index().ToDictionary(entry => entry.Item, entry => entry.Index);

        var all = placed.Select(item => spots[item].Rect).Aggregate((one, other) => one.Union(other));
        var (middleX, middleY) = isCentered && MayShift(tiling) ? (all.X, all.Y) : (0, 0);

        // Sums of decimals are a little off, which would show in every coordinate.
        var grain = Math.Pow(10, Math.Floor(Math.Log10(tiling.Room.Slack)) - 1);
        double Clean(double coordinate) => Rounding.Clean(Math.Round(coordinate / grain) * grain);
        Lie LieOf(int item) => tiling.Tiles[item].Lies[spots[item].Lie];
        var places = Array.ConvertAll(placed, item =>
            given.Objects[item].Position
            ?? (
                X: Clean(spots[item].Rect.X - middleX - LieOf(item).Shift.Real),
                Y: Clean(spots[item].Rect.Y - middleY - LieOf(item).Shift.Imaginary)
            )
        );

        var layout = new Layout(
            new Partition([.. placed.Select(item => numbers[spots[item].Shelf])], problem.ShelfCount),
            [.. places.Select(at => at.X)],
            [.. places.Select(at => at.Y)],
            [.. placed.Select(item => LieOf(item).Degrees)]
        )
        {
            LeftOut = [.. Enumerable.Range(0, spots.Length).Where(item => spots[item].IsOut)],
        };
        return CopyOrder.FirstPlaced(given, layout);
    }
}

using CBLP.Formats.Report;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Cli.Display;

/// <summary>A result as those who bundle cables put it: its diameter, its fill, and whether it fits.</summary>
internal static class Sizes
{
    public static IEnumerable<string> Of(MeasuredLayout layout)
    {
        var (problem, amounts) = (layout.Problem, new Amounts(layout.Problem));
        string FillAt(double? radius) =>
            $"fill {100 * Fill.Of(layout, radius):F1}%{(problem.ShelfCount > 1 ? " on the fullest shelf" : "")}";
        if (problem.Container is not Cylinder cylinder)
        {
            var room = amounts.Length(Shown(2 * LeastRoom(layout), layout));
            yield return $"fits, with {room} of the diameter to spare, {FillAt(null)}";
            yield break;
        }

        var needed = layout.NeededSize;
        yield return $"diameter {amounts.Length(2 * needed)}, {FillAt(needed)}";
        if (cylinder.Radius is { } radius && problem.TieAim is not { MovesWall: true })
        {
            yield return $"fits in the diameter of {amounts.Length(2 * radius)}, "
                + $"with {amounts.Length(Shown(2 * (radius - needed), layout))} to spare; there, {FillAt(radius)}";
        }
    }

    /// <param name="result">It has no layout.</param>
    /// <param name="radius">The container's.</param>
    /// <param name="least">No smaller radius will do.</param>
    /// <param name="found">A radius that does.</param>
    public static string Misfit(Result result, double radius, double least, double found)
    {
        var amounts = new Amounts(result.Problem);
        string Over(double other) =>
            $"{amounts.Length(2 * other)}, which is {amounts.Length(2 * (other - radius))} more";
        List<string> figures = [];
        if (least > radius)
            figures.Add($"it needs at least {Over(least)}");
        figures.Add($"the search finds room in {Over(found)}");
        var verdict =
            result.Status == ResultStatus.Infeasible || least > radius ? "does not fit" : "was not made to fit";
        return $"{verdict} in the diameter of {amounts.Length(2 * radius)}: {string.Join("; ", figures)}";
    }

    /// <summary>What the object nearest to the wall has beyond its least gap.</summary>
    private static double LeastRoom(MeasuredLayout layout)
    {
        var problem = layout.Problem;
        double Room(int item) =>
            problem.Container.RoomFor(layout.SeatOf(item), problem.Objects[item]) - layout.Reach(item);
        return Enumerable.Range(0, problem.Objects.Length).Min(Room) - Gaps.AtWall.Of(problem);
    }

    private static double Shown(double room, MeasuredLayout layout) => room < 1e-6 * layout.ContainerRadius ? 0 : room;
}

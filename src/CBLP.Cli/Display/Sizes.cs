using CBLP.Formats.Report;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Cli.Display;

/// <summary>A result as those who bundle cables or load pallets put it: its size, its fill, and whether it fits.</summary>
internal static class Sizes
{
    public static IEnumerable<string> Of(MeasuredLayout layout)
    {
        var (problem, amounts) = (layout.Problem, new Amounts(layout.Problem));
        var container = problem.Container;
        if (MeasureOf(container) is not var (name, factor) || problem.Aim.IsMaximized)
        {
            var room = Shown(
                Enumerable.Range(0, problem.Objects.Length).Min(layout.GapToWall) - Gaps.AtWall.Of(problem),
                layout
            );
            yield return problem.Aim.IsMaximized ? FillOf(layout)
            : container.Wall is null
                ? $"fits, with {amounts.Length(2 * room)} of the diameter to spare, {FillOf(layout)}"
            : $"fits, with {amounts.Length(room)} to spare at the wall, {FillOf(layout)}";
            yield break;
        }

        var (needed, given) = (layout.NeededSize, container.Size);
        var across = container is Box { Width: { } width } ? $" at a width of {amounts.Length(width)}" : "";
        yield return $"{name} {amounts.Length(factor * needed)}{across}, {FillOf(layout, needed)}";
        if (double.IsFinite(given) && problem.TieAim is not { MovesWall: true })
        {
            yield return $"fits in the {name} of {amounts.Length(factor * given)}, "
                + $"with {amounts.Length(Shown(factor * (given - needed), layout))} to spare; there, {FillOf(layout, given)}";
        }
    }

    /// <param name="layout">The layout.</param>
    /// <param name="size">Of an upright container to reckon with, instead of the layout's own.</param>
    public static string FillOf(MeasuredLayout layout, double? size = null) =>
        $"fill {100 * Fill.Of(layout, size):F1}%{(layout.Problem.ShelfCount > 1 ? " on the fullest shelf" : "")}";

    /// <param name="result">It has no layout.</param>
    /// <param name="least">No smaller size will do.</param>
    /// <param name="found">A size that does.</param>
    /// <returns>Null for a container whose size is not one number.</returns>
    public static string? Misfit(Result result, double least, double found)
    {
        if (MeasureOf(result.Problem.Container) is not var (name, factor))
            return null;

        var (amounts, given) = (new Amounts(result.Problem), result.Problem.Container.Size);
        string Over(double other) =>
            $"{amounts.Length(factor * other)}, which is {amounts.Length(factor * (other - given))} more";

        List<string> figures = [];
        if (least > given)
            figures.Add($"it needs at least {Over(least)}");
        figures.Add($"the search finds room in {Over(found)}");
        var verdict =
            result.Status == ResultStatus.Infeasible || least > given ? "does not fit" : "was not made to fit";
        return $"{verdict} in the {name} of {amounts.Length(factor * given)}: {string.Join("; ", figures)}";
    }

    /// <summary>What users call a container's size, and how many times <see cref="Container.Size"/> that is.</summary>
    private static (string Name, double Factor)? MeasureOf(Container container) =>
        container switch
        {
            Cylinder => ("diameter", 2),
            Prism { Corners.IsEmpty: true } => ("inner diameter", 2),
            Box { Width: null } => ("side", 1),
            Box => ("length", 1),
            _ => null,
        };

    private static double Shown(double room, MeasuredLayout layout) => room < 1e-6 * layout.ContainerRadius ? 0 : room;
}

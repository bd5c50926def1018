using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Report;

/// <summary>A container's shape and size in words.</summary>
internal static class ContainerText
{
    /// <summary>As the problem gives it.</summary>
    public static string Given(Problem problem, Wording words)
    {
        string Size(string name, double? size) =>
            size is not { } given ? $" of any {name}"
            : problem.HasOpenWall ? $", {name} at most {words.Length(given)}"
            : $", {name} {words.Length(given)}";
        string Corner((double X, double Y) at) => $"({words.Listed([at.X, at.Y], Quantity.Width)})";
        return problem.Container switch
        {
            Cone cone => $"cone, radius {words.Length(cone.BottomRadius)} at the bottom "
                + $"and {words.Length(cone.TopRadius)} at the top",
            Paraboloid paraboloid => $"paraboloid, radius {words.Length(paraboloid.Radius)} at the base",
            Box { Width: { } width } box => $"box{Size("length", box.Length)}, width {words.Length(width)}",
            Box square => $"square box{Size("side", square.Length)}",
            Prism { Corners.IsEmpty: true } prism =>
                $"regular {prism.Sides}-sided prism{Size("inner radius", prism.Radius)}",
            Prism prism => $"prism with the corners {string.Join(", ", prism.Corners.Select(Corner))}",
            var round => $"cylinder{Size("radius", ((Cylinder)round).Radius)}",
        };
    }

    /// <summary>Of one with straight walls, as it is built around a layout.</summary>
    public static string Built(MeasuredLayout layout, Figures figures)
    {
        var extent = WallSection.Widest(layout).Extent;
        var sides = $"{Figures.Number(extent.Width)} × {figures.Length(extent.Height)}";
        return layout.Problem.Container switch
        {
            Prism { Corners.IsEmpty: true } prism =>
                $"{prism.Sides} sides, inner diameter {figures.Length(2 * layout.ContainerSize)}",
            Prism prism => $"{prism.Sides} sides, within {sides}",
            _ => sides,
        };
    }

    /// <summary>
    /// The measure across that a size stands for, and how many times the size it is. Corners give no such measure.
    /// </summary>
    public static (string Name, double Factor)? Across(Container container) =>
        container switch
        {
            Box { Width: null } => ("Side", 1),
            Box => ("Length", 1),
            Prism { Corners.IsEmpty: true } => ("Inner diameter", 2),
            Prism => null,
            _ => ("Diameter", 2),
        };
}

using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Numerics;

namespace CBLP.Rig.Planting;

/// <summary>Straight walls for a planted problem.</summary>
internal static class PlantedWalls
{
    /// <summary>A box or a prism of about the area of a round container, with the objective in its terms.</summary>
    public static (ContainerPlan Plan, Objective Objective) Instead(ContainerPlan round, Objective objective, Rng rng)
    {
        var (radius, isOpen) = (round.Radius!.Value, objective == Objective.Radius);
        var box = new ContainerPlan(Shape.Box, round.Shelves, null, null) { Length = 1.8 * radius };
        var prism = new ContainerPlan(Shape.Prism, round.Shelves, null, null);
        var (ofBox, stretch) = (isOpen ? Objective.Length : objective, rng.Between(0.6, 2));

        // A polygon that is given by its corners has no size to leave open.
        return rng.Below(isOpen ? 3 : 5) switch
        {
            0 => (box, ofBox),
            1 => (box with { Length = box.Length * stretch, Width = box.Length / stretch }, ofBox),
            2 => (prism with { Sides = 3 + rng.Below(6), Radius = 0.9 * radius }, objective),
            3 => (prism with { Corners = Polygon(radius, offset: 0, rng) }, objective),
            _ => (prism with { Corners = Polygon(radius, radius * rng.Between(0.5, 3), rng) }, objective),
        };
    }

    /// <summary>The disc that places are drawn from. It holds the container, which may be far from the axis.</summary>
    public static (Complex Middle, double Radius) DiscAround(Container container)
    {
        if (container is not Prism { Corners.IsEmpty: false } prism)
            return (0, container.WidestRadius);
        var middle = new Complex(prism.Corners.Average(at => at.X), prism.Corners.Average(at => at.Y));
        return (middle, prism.Corners.Max(at => (new Complex(at.X, at.Y) - middle).Magnitude));
    }

    /// <summary>Points on an ellipse are convex, however they are spaced. They go around either way.</summary>
    private static ImmutableArray<(double X, double Y)> Polygon(double radius, double offset, Rng rng)
    {
        Complex AnyHeading() => Complex.FromPolarCoordinates(1, rng.Between(0, Math.Tau));
        var (count, sense, stretch) = (3 + rng.Below(7), rng.Sign(), rng.Between(1, 1.4));
        var (turn, middle, size) = (AnyHeading(), offset * AnyHeading(), radius * (1 + 1.5 / count));
        (double, double) Corner(int index)
        {
            var (sin, cos) = Math.SinCos(sense * Math.Tau * (index + rng.Between(-0.25, 0.25)) / count);
            var corner = middle + size * turn * new Complex(cos * stretch, sin / stretch);
            return (corner.Real, corner.Imaginary);
        }

        return [.. Enumerable.Range(0, count).Select(Corner)];
    }
}

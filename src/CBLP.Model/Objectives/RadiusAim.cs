using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>The narrowest cylinder or regular prism that holds the layout.</summary>
internal sealed class RadiusAim() : Aim(Objective.Radius)
{
    public override string Label => "The narrowest container";

    public override string Description => "the least radius of the container";

    public override Quantity Quantity => Quantity.Width;

    public override Needs Needs => Needs.None;

    public override bool MovesWall => true;

    public override int Revision => Revisions.First;

    public override double ValueOf(MeasuredLayout measured) => measured.NeededSize;

    public override void Check(Container container) =>
        Require.That(
            Suits(container),
            "objective",
            $"\"radius\" needs a cylinder or a regular prism; {(container is Box ? "for a box use \"length\"" : "for other shapes use \"deviation\" or \"inertia\"")}"
        );

    public override bool Suits(Container container) => container is Cylinder or Prism { Corners.IsEmpty: true };
}

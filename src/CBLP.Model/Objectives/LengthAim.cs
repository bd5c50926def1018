using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>The shortest box of a given width that holds the layout, or the smallest square.</summary>
internal sealed class LengthAim() : Aim(Objective.Length)
{
    public override string Label => "The shortest box";

    public override string Description => "the least length of the container";

    public override Quantity Quantity => Quantity.Width;

    public override Needs Needs => Needs.None;

    public override bool MovesWall => true;

    public override int Revision => Revisions.Budgets;

    public override double ValueOf(MeasuredLayout measured) => measured.NeededSize;

    public override void Check(Container container) =>
        Require.That(
            Suits(container),
            "objective",
            $"\"length\" needs a box; for a cylinder or a regular prism use \"radius\""
        );

    public override bool Suits(Container container) => container is Box;
}

namespace CBLP.Model;

/// <summary>The most summed worth of the objects that are placed. Those that are not required may be left out.</summary>
internal sealed class WorthAim() : Aim(Objective.Worth)
{
    public override string Label => "The most that fits";

    public override string Description => "the most summed worth of the objects that are placed";

    public override Quantity Quantity => Quantity.Number;

    public override Needs Needs => Needs.None;

    public override bool MovesWall => false;

    public override int Revision => Revisions.Budgets;

    public override bool IsMaximized => true;

    public override bool Chooses => true;

    public override double ValueOf(MeasuredLayout measured) =>
        Rounding.Clean(measured.Problem.Objects.Sum(item => item.Worth));
}

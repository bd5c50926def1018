namespace CBLP.Model;

/// <summary>The least summed cost of the objects that are not where they were. A new object costs nothing.</summary>
internal sealed class ChangeAim() : Aim(Objective.Change)
{
    public override string Label => "The least change";

    public override string Description => "the least summed cost of the objects that leave their places";

    public override Quantity Quantity => Quantity.Number;

    public override Needs Needs => Needs.None;

    public override bool MovesWall => false;

    public override int Revision => Revisions.Budgets;

    public override bool KeepsPlaces => true;

    public override double ValueOf(MeasuredLayout measured) =>
        measured.MovedItems.Sum(item => measured.Problem.Objects[item].MoveCost);
}

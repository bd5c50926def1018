namespace CBLP.Model;

/// <summary>The least Jxx + Jyy + Jzz about the center of mass.</summary>
internal sealed class InertiaAim() : Aim(Objective.Inertia)
{
    public override string Label => "The least inertia";

    public override string Description => "the least sum of the moments of inertia about x, y and z";

    public override Quantity Quantity => Quantity.Inertia;

    public override Needs Needs => Needs.Inertia;

    public override bool MovesWall => false;

    public override int Revision => Revisions.First;

    public override double ValueOf(MeasuredLayout measured) => measured.Inertia.Trace;
}

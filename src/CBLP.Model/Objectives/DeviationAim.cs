namespace CBLP.Model;

/// <summary>The center of mass as near to its target as can be.</summary>
internal sealed class DeviationAim() : Aim(Objective.Deviation)
{
    public override string Label => "The best balance";

    public override string Description => "the least squared distance from the center of mass to its target";

    public override Quantity Quantity => Quantity.Area;

    public override Needs Needs => Needs.Masses;

    public override bool MovesWall => false;

    public override int Revision => Revisions.First;

    public override bool SeeksTarget => true;

    public override double ValueOf(MeasuredLayout measured) =>
        measured.Problem.Balance.Deviation(measured.CenterOfMass);

    public override double Noise(MeasuredLayout measured) =>
        1e-14 * measured.ContainerRadius * measured.ContainerRadius;
}

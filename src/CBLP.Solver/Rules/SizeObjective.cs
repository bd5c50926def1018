using CBLP.Ipopt;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>The least size of the container: its radius, or a box's length.</summary>
internal sealed class SizeObjective(SolverProblem problem) : SolverObjective
{
    public override bool MovesWall => true;

    public override bool SeeksTarget => false;

    public override bool GathersMass => false;

    public override double Scale(double value) => problem.WallOf(value);

    public override double Unscale(double value) => problem.SizeOf(value);

    public override double Value(in MassMoments all, double wall) => wall;

    public override void AddSlope(in MassMoments all, double factor, ref MomentSlope slope)
    {
        // The wall is no function of the moments.
    }

    public override Term[] TermsIn(LayoutVariables model) => [Term.Linear(1, LayoutVariables.Wall)];

    public override ObjectivePull? Pull() => null;

    public override double Bound(double radius, double heightDistance) => radius * (1 - ScaledProblem.Rounding);
}

using CBLP.Ipopt;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>
/// The change, the worth or the spacing. None is a function of the moments or the wall, so the kernel works on other
/// problems for it, and each has a bound of its own. What positions can gain is left to the objective that breaks ties.
/// </summary>
internal sealed class OuterObjective(SolverProblem problem) : SolverObjective
{
    public override bool MovesWall => false;

    public override bool SeeksTarget => problem.Problem.TieAim?.SeeksTarget == true;

    public override bool GathersMass => false;

    public override double Scale(double value) => value;

    public override double Unscale(double value) => value;

    public override double Value(in MassMoments all, double wall) => 0;

    public override void AddSlope(in MassMoments all, double factor, ref MomentSlope slope)
    {
        // It has none.
    }

    public override Term[] TermsIn(LayoutVariables model) => [];

    public override ObjectivePull? Pull() => null;

    public override double Bound(double radius, double heightDistance) => 0;
}

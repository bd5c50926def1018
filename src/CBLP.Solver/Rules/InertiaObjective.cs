using System.Runtime.CompilerServices;
using CBLP.Ipopt;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>The least Jxx + Jyy + Jzz about the center of mass.</summary>
internal sealed class InertiaObjective(SolverProblem problem) : SolverObjective
{
    private readonly InertiaForm _trace = InertiaForm.OfTrace(problem);
    private double? _bound;
    private ObjectivePull? _pull;

    public override bool MovesWall => false;

    public override bool SeeksTarget => false;

    public override bool GathersMass => true;

    private double Unit => problem.Length * problem.Length * problem.Problem.TotalMass;

    public override double Scale(double value) => ScaledProblem.Round(value / Unit);

    public override double Unscale(double value) => value * Unit;

    public override double Value(in MassMoments all, double wall) => _trace.Value(all);

    public override void AddSlope(in MassMoments all, double factor, ref MomentSlope slope) =>
        _trace.AddSlope(all, factor, ref slope);

    public override Term[] TermsIn(LayoutVariables model) => _trace.Terms(model);

    public override ObjectivePull Pull() => _pull ??= new Inward(problem, _trace);

    public override double Bound(double radius, double heightDistance) =>
        _bound ??=
            (_trace.Own + 2 * (InertiaBound.Across(problem) + InertiaBound.Along(problem)))
            * (1 - ScaledProblem.Rounding);

    private sealed class Inward(SolverProblem problem, InertiaForm trace) : ObjectivePull(problem, Gain(problem))
    {
        public override double EnergyAt(double value) => Strength * value;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double Evaluate(in MassMoments all, double softness, ref MomentSlope slope)
        {
            var force = Strength * softness;
            trace.AddSlope(all, force, ref slope);
            return force * trace.Value(all);
        }

        private static double Gain(SolverProblem problem)
        {
            var ownSpread = problem.Mass.Zip(problem.Radius, (mass, radius) => mass * radius * radius).Sum();
            var squaredRadius = 2 * InertiaBound.Melted(problem, problem.Grounds[0].CoreRadius) + 2 * ownSpread;
            return squaredRadius + Rise(problem) * Rise(problem) / 2;
        }
    }
}

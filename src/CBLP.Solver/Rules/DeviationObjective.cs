using System.Runtime.CompilerServices;
using CBLP.Ipopt;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>The least squared distance from the center of mass to the target.</summary>
internal sealed class DeviationObjective(SolverProblem problem) : SolverObjective
{
    private double? _leastMiss;
    private ObjectivePull? _pull;

    public override bool MovesWall => false;

    public override bool SeeksTarget => true;

    public override bool GathersMass => false;

    private double Unit => problem.Length * problem.Length * (problem.Leverage * problem.Leverage);

    public override double Scale(double value) => ScaledProblem.Round(value / Unit);

    public override double Unscale(double value) => value * Unit;

    public override double Value(in MassMoments all, double wall)
    {
        var (x, y, z) = Offset(problem, all);
        return x * x + y * y + z * z;
    }

    public override void AddSlope(in MassMoments all, double factor, ref MomentSlope slope)
    {
        var (x, y, z) = Offset(problem, all);
        slope.X += 2 * factor * x;
        slope.Y += 2 * factor * y;
        slope.Z += 2 * factor * z;
    }

    /// <remarks>The partition fixes the height, so only x and y are left.</remarks>
    public override Term[] TermsIn(LayoutVariables model) =>
        [
            .. Terms.Square(LayoutVariables.CenterX, problem.Box.X),
            .. Terms.Square(LayoutVariables.CenterY, problem.Box.Y),
        ];

    public override ObjectivePull Pull() => _pull ??= new TowardTarget(problem);

    public override double Bound(double radius, double heightDistance)
    {
        var miss = _leastMiss ??= LeastMiss();
        return miss * miss + (problem.HeightIsScored ? heightDistance * heightDistance : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double X, double Y, double Z) Offset(SolverProblem problem, in MassMoments all) =>
        (all.X - problem.Box.X, all.Y - problem.Box.Y, problem.HeightIsScored ? problem.HeightOffset(all) : 0);

    /// <summary>How near the center of mass can come to the target in x and y.</summary>
    private double LeastMiss()
    {
        var range = problem.Pins.CenterRange();
        var distance = double.Hypot(problem.Box.X - range.X, problem.Box.Y - range.Y);
        var rounding = ScaledProblem.Rounding * (problem.Box.TargetDistance + double.Hypot(range.X, range.Y));
        return Math.Max(0, distance - rounding - range.Radius);
    }

    /// <summary>Its energy is the distance and not the square, so that the last small gains still count.</summary>
    private sealed class TowardTarget(SolverProblem problem) : ObjectivePull(problem, Gain(problem))
    {
        /// <summary>Within this distance of the target, in mean radii, the pull fades.</summary>
        private const double Rounded = 0.01;

        public override double HeightLeverage => Gain(Problem) / (Problem.Height / Problem.ShelfCount);

        public override double EnergyAt(double value) => Strength * Math.Sqrt(value);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double Evaluate(in MassMoments all, double softness, ref MomentSlope slope)
        {
            var force = Strength * softness;
            var (x, y, z) = Offset(Problem, all);
            var height = Math.Abs(z);
            var level = height + Rounded;
            var distance = Math.Sqrt(x * x + y * y + level * level);
            slope.X += force * x / distance;
            slope.Y += force * y / distance;
            slope.Z += force * (z == 0 ? 0 : Math.CopySign(1, z)) * level / distance;
            return force * (height + (x * x + y * y) / (distance + level));
        }

        private static double Gain(SolverProblem problem) =>
            Math.Max(problem.RadiusFor(problem.Area / problem.ShelfCount), problem.HeightIsScored ? Rise(problem) : 0);
    }
}

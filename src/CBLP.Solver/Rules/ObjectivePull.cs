using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>An objective as a force on the objects, so strong that their typical overlap is the softness.</summary>
internal abstract class ObjectivePull
{
    /// <summary>One more object on a full shelf costs a few softnesses of energy, and should gain as much there.</summary>
    private const double GainPerObject = 4;

    /// <param name="problem">The problem.</param>
    /// <param name="gain">About what <see cref="Evaluate"/> would gain, at a strength of 1, if all objects had the best place.</param>
    protected ObjectivePull(SolverProblem problem, double gain)
    {
        Problem = problem;
        // A few heavy objects among light ones take all the force, so only they count.
        Strength = GainPerObject * Math.Min(problem.Count, 1.5 * problem.WeightyCount) / gain;

        var typicalMass = Math.Exp(problem.Mass.Average(mass => Math.Log(Math.Max(mass, ScaledProblem.Rounding))));
        Lightness = Math.Clamp(2 * typicalMass * problem.WeightyCount, 0.02, 1);
    }

    /// <summary>The typical object's mass over that of those which take the force, at most 1.</summary>
    public double Lightness { get; }

    /// <summary>How many times as strong it would have to be, to fill the best shelves by the gain in height alone.</summary>
    public virtual double HeightLeverage => 1;

    protected SolverProblem Problem { get; }

    /// <summary>The energy for each unit of the objective and of the softness.</summary>
    protected double Strength { get; }

    /// <summary>The most that <see cref="Evaluate"/> gives at a softness of 1, where the objective has this value.</summary>
    public abstract double EnergyAt(double value);

    /// <summary>The energy. Its derivatives are added to the slope.</summary>
    public abstract double Evaluate(in MassMoments all, double softness, ref MomentSlope slope);

    /// <summary>How far an object rises when it goes up one shelf, if it can.</summary>
    protected static double Rise(SolverProblem problem) =>
        problem.PartitionIsFree ? problem.Height / problem.ShelfCount : 0;
}

using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>
/// All that the solver knows of one objective, in its own units. Every member is abstract, so a new objective has to
/// answer each question that the search asks.
/// </summary>
internal abstract class SolverObjective
{
    /// <summary>Whether the container's size is what is minimized. If not, the container is given.</summary>
    public abstract bool MovesWall { get; }

    /// <summary>Whether the center of mass is to come to the target itself, and not only into its tolerance.</summary>
    public abstract bool SeeksTarget { get; }

    /// <summary>Whether it gains as each object comes nearer to the center of mass, which no turn of a shelf brings about.</summary>
    public abstract bool GathersMass { get; }

    // With no default arm, an objective that is missing here does not compile.
#pragma warning disable CS8524
    public static SolverObjective Of(SolverProblem problem, Objective objective) =>
        objective switch
        {
            Objective.Radius or Objective.Length => new SizeObjective(problem),
            Objective.Deviation => new DeviationObjective(problem),
            Objective.Inertia => new InertiaObjective(problem),
            Objective.Change or Objective.Worth or Objective.Spacing => new OuterObjective(problem),
        };
#pragma warning restore CS8524

    /// <summary>A value of the user's, in the solver's units.</summary>
    public abstract double Scale(double value);

    public abstract double Unscale(double value);

    /// <summary>For a layout with these moments and this wall.</summary>
    public abstract double Value(in MassMoments all, double wall);

    /// <summary>Adds the derivatives of <see cref="Value"/> by the moments, times a factor.</summary>
    public abstract void AddSlope(in MassMoments all, double factor, ref MomentSlope slope);

    /// <summary>The part of the value that positions can change, for the exact model.</summary>
    public abstract Term[] TermsIn(LayoutVariables model);

    /// <summary>Its force on the objects; null where the pressure on the wall does that work.</summary>
    public abstract ObjectivePull? Pull();

    /// <summary>No layout has a lower value.</summary>
    /// <param name="radius">The least that the objects need.</param>
    /// <param name="heightDistance">The least from the center of mass to the target's height.</param>
    public abstract double Bound(double radius, double heightDistance);
}

using CBLP.Solver.Grounds;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>
/// All that the solver knows of one rule on positions. A rule overrides the parts that it has, and is listed in
/// <see cref="SolverProblem.Rules"/>.
/// </summary>
internal abstract class PlacementRule
{
    /// <summary>Whether <see cref="Penalty"/> reads more than the first moments.</summary>
    public virtual bool NeedsAllMoments => false;

    /// <summary>The most that S(z, z) and half of S(x, x) + S(y, y) may be together. See <see cref="InertiaForm"/>.</summary>
    public virtual double MostSpread => double.PositiveInfinity;

    /// <summary>Why no layout keeps the rule, in the user's terms, if that can be seen without a search.</summary>
    /// <param name="whole">Each of its objects fits some shelf.</param>
    public virtual string? Contradiction(SolverProblem whole) => null;

    /// <summary>How near to the axis the rule lets an object's center come.</summary>
    public virtual double LeastDistance(int item) => 0;

    /// <summary>What the rule leaves to a shelf that has this object.</summary>
    public virtual Freedom FreedomOf(int item) => Freedom.TurnsAndShifts;

    /// <summary>
    /// The kernel's term, for a limit on the whole layout: the square of how far all objects would have to move.
    /// </summary>
    /// <param name="all">The moments of all objects.</param>
    /// <param name="penalty">How stiff and how cautious to be.</param>
    /// <param name="slope">The derivatives are added to it.</param>
    public virtual double Penalty(in MassMoments all, PenaltyWeight penalty, ref MomentSlope slope) => 0;

    /// <summary>Adds the rule to the exact model, which IPOPT and the projection solve.</summary>
    public virtual void Constrain(LayoutVariables model) { }
}

/// <param name="Stiffness">The factor on each squared excess.</param>
/// <param name="Margin">Each limit is drawn in by this length, where it can be.</param>
internal readonly record struct PenaltyWeight(double Stiffness, double Margin);

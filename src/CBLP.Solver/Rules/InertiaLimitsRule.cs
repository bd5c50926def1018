using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Scaling;
using static System.FormattableString;

namespace CBLP.Solver.Rules;

/// <summary>The limits on the inertia: −limit ≤ component ≤ limit.</summary>
internal sealed class InertiaLimitsRule : PlacementRule
{
    private readonly ScaledProblem _problem;
    private readonly Limit[] _limits;

    private InertiaLimitsRule(ScaledProblem problem, Limit[] limits)
    {
        _problem = problem;
        _limits = limits;
    }

    public IReadOnlyList<Limit> Limits => _limits;

    public override bool NeedsAllMoments => true;

    public override double MostSpread =>
        _limits
            .Where(limit => limit.Component is 0 or 1)
            .Select(limit => limit.Value - limit.Form.Own)
            .Append(base.MostSpread)
            .Min();

    /// <summary>Whether a limit tells the shelves apart.</summary>
    public bool DependsOnHeights => _limits.Any(limit => limit.Form.DependsOnHeights);

    /// <returns>Null if there is no limit that any layout could reach.</returns>
    public static InertiaLimitsRule? Of(ScaledProblem problem)
    {
        if (!problem.Problem.InertiaLimits.Given.Any())
            return null;
        var across = InertiaLevers.Across(problem);
        var along = InertiaLevers.Along(problem);
        var most = MostTrace(problem);
        Limit[] limits =
        [
            .. from given in problem.Problem.InertiaLimits.Given
            let form = InertiaForm.OfComponent(problem, given.Component)
            let value = InertiaForm.Scale(problem, given.Limit)
            where value < most
            select new Limit(given.Component, form, value, form.IsTilting ? along : across),
        ];
        return limits.Length > 0 ? new InertiaLimitsRule(problem, limits) : null;
    }

    public override string? Contradiction(SolverProblem whole)
    {
        var across = InertiaBound.Across(whole);
        var along = InertiaBound.Along(whole);
        var unit = InertiaForm.UnitOf(_problem);

        // The verifier's allowance is a share of the trace, and it lets a pinned object move, which changes as much.
        var allowance = 4 * _problem.Allowances.Share * MostTrace(_problem);
        double Least(Limit limit) =>
            limit.Component switch
            {
                0 or 1 => limit.Form.LeastOwn + along,
                2 => limit.Form.Own + across,
                _ => 0,
            };

        foreach (var limit in _limits.Where(limit => Least(limit) > limit.Value + allowance))
        {
            return Invariant($"the inertia {Inertia.Names[limit.Component]} cannot go below {Least(limit) * unit:G6}, ")
                + Invariant($"which is over its limit of {limit.Value * unit:G8}");
        }

        if (_limits is not [{ Component: 0 } xx, { Component: 1 } yy, ..])
            return null;
        var together = Least(xx) + Least(yy) + across;
        return together > xx.Value + yy.Value + 2 * allowance
            ? Invariant($"the inertias xx and yy together cannot go below {together * unit:G6}, ")
                + "which is over the sum of their limits"
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Penalty(in MassMoments all, PenaltyWeight penalty, ref MomentSlope slope)
    {
        double energy = 0;
        foreach (var limit in _limits)
        {
            var value = limit.Form.Value(all);
            var allowed = double.MaxNative(0, limit.Value - limit.Lever * penalty.Margin);
            var excess = (Math.Abs(value) - allowed) / limit.Lever;
            if (excess <= 0)
                continue;
            energy += penalty.Stiffness * excess * excess;
            limit.Form.AddSlope(all, Math.CopySign(2 * penalty.Stiffness * excess / limit.Lever, value), ref slope);
        }

        return energy;
    }

    public override void Constrain(LayoutVariables model)
    {
        foreach (var limit in _limits)
            model.Program.AddConstraint(-limit.Value, limit.Value, limit.Form.Terms(model));
    }

    /// <summary>More than the trace of any layout.</summary>
    private static double MostTrace(ScaledProblem problem)
    {
        var height = problem.Height + Math.Abs(problem.HeightOrigin);
        var width = problem.AmpleRadius + problem.StructureCenter.Magnitude;
        return InertiaForm.OfTrace(problem).Own + 2 * (width * width + height * height);
    }

    /// <param name="Component">Its place in <see cref="Inertia.Components"/>.</param>
    /// <param name="Form">What is limited.</param>
    /// <param name="Value">The limit.</param>
    /// <param name="Lever">See <see cref="InertiaLevers"/>.</param>
    public sealed record Limit(int Component, InertiaForm Form, double Value, double Lever);
}

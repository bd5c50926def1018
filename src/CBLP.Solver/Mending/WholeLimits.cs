using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Mending;

/// <summary>A limit on the whole layout that is missed.</summary>
/// <param name="Excess">By how much, as a length that is weighted to compare with an overlap.</param>
/// <param name="Slope">Its derivatives by the moments.</param>
/// <param name="Counts">Whether it is more than the verifier allows.</param>
internal readonly record struct Miss(double Excess, MomentSlope Slope, bool Counts);

/// <summary>The limits on the mass moments. An objective is one more: its value may not be over a goal.</summary>
internal sealed class WholeLimits(SolverProblem problem)
{
    /// <summary>
    /// The share of the verifier's slack that the tilt gets, as its residual is only roughly an angle.
    /// </summary>
    private const double TiltShare = 0.02;

    private readonly InertiaForm _trace = InertiaForm.OfTrace(problem);
    private readonly TiltLimit? _tilt = problem.Rules.OfType<TiltLimit>().FirstOrDefault();
    private readonly IReadOnlyList<InertiaLimitsRule.Limit> _inertiaLimits = problem
        .Rules.OfType<InertiaLimitsRule>()
        .FirstOrDefault()
        ?.Limits
        ?? [];

    private readonly List<Miss> _misses = [];

    /// <summary>
    /// A limit is missed by about how far all objects would have to move. This makes that a step of a few.
    /// </summary>
    public double UsualWeight { get; } = Math.Sqrt(problem.WeightyCount);

    public double Weight { get; set; } = Math.Sqrt(problem.WeightyCount);

    /// <summary>A miss of up to this length is none.</summary>
    public double Slack { get; set; }

    /// <summary>An objective of the moments, and the most that the root of its value may be.</summary>
    public (SolverObjective Objective, double Root)? Goal { get; set; }

    /// <summary>Of one evaluation.</summary>
    public int Work => 2 + 2 * _inertiaLimits.Count + (_tilt is null ? 0 : 30);

    public double Energy(in MassMoments all)
    {
        double energy = 0;
        foreach (var miss in Misses(all))
            energy += miss.Counts ? miss.Excess * miss.Excess : 0;
        return energy;
    }

    /// <summary>The list is used again by the next call.</summary>
    public List<Miss> Misses(in MassMoments all)
    {
        _misses.Clear();
        if (Weight == 0)
            return _misses;

        AddBalance(all);
        AddInertia(all);
        MomentSlope slope = default;
        if (_tilt?.Penalty(all, new PenaltyWeight(Stiffness: 1, Margin: 0), ref slope) is > 0 and var squared)
            Add(Math.Sqrt(squared), slope, 0.5 / Math.Sqrt(squared), TiltShare * Slack);

        if (Goal is var (objective, most) && Math.Sqrt(objective.Value(all, wall: 0)) is var root && root > most)
        {
            slope = default;
            objective.AddSlope(all, 1, ref slope);
            Add(root - most, slope, 0.5 / root, Slack);
        }

        return _misses;
    }

    private void AddBalance(in MassMoments all)
    {
        Add(Math.Abs(problem.HeightOffset(all)) - problem.ToleranceZ, default, 0, slack: 0);

        var (x, y) = problem.Box.Outside(all.X, all.Y);
        if (double.IsFinite(problem.Box.Radius) && Math.Sqrt(x * x + y * y) is > 0 and var distance)
        {
            Add(distance, new MomentSlope { X = x, Y = y }, 1 / distance, Slack);
            return;
        }

        Add(Math.Abs(x), new MomentSlope { X = Math.Sign(x) }, 1, Slack);
        Add(Math.Abs(y), new MomentSlope { Y = Math.Sign(y) }, 1, Slack);
    }

    private void AddInertia(in MassMoments all)
    {
        for (var index = 0; index < _inertiaLimits.Count; index++)
        {
            var (_, form, limit, lever) = _inertiaLimits[index];
            var value = form.Value(all);
            if (Math.Abs(value) <= limit)
                continue;

            MomentSlope slope = default;
            form.AddSlope(all, Math.Sign(value), ref slope);
            Add((Math.Abs(value) - limit) / lever, slope, 1 / lever, 0.9 * Limits.Slack * _trace.Value(all) / lever);
        }
    }

    private void Add(double excess, in MomentSlope slope, double factor, double slack)
    {
        if (excess > 0)
            _misses.Add(new Miss(Weight * excess, slope.Times(Weight * factor), Counts: excess > slack));
    }
}

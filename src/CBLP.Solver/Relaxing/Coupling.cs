using System.Runtime.CompilerServices;
using CBLP.Solver.Packing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Relaxing;

/// <summary>
/// The energy of some shelves' moments beside the rest as constants: the limits on the whole layout, and the
/// objective's pull.
/// </summary>
/// <remarks>
/// Where k units work on a layout at once, each takes the others to do as it does: it counts its own change k times,
/// and has a k-th of the energy. Together they then mend a broken limit once and not k times, and share any slack.
/// </remarks>
internal sealed class Coupling : IMomentEnergy
{
    private readonly SolverProblem _problem;
    private readonly ObjectivePull? _pull;
    private readonly MassMoments _outside;

    /// <param name="problem">The problem.</param>
    /// <param name="surroundings">The shelves of other units, if any.</param>
    /// <param name="start">The moments of this unit's shelves as it found them.</param>
    /// <param name="pull">The objective's, if it is pursued.</param>
    public Coupling(SolverProblem problem, Surroundings? surroundings, MassMoments start, ObjectivePull? pull)
    {
        _problem = problem;
        _pull = pull;
        Sharers = surroundings?.Sharers ?? 1;
        _outside = (surroundings?.Moments ?? default).Plus(1 - Sharers, start);
        NeedsAllMoments = problem.LimitsInertia || pull is not null;
        Tethers = problem.Distances is { } distances ? new Tethers(distances.Net, surroundings?.Ends ?? []) : null;
    }

    public bool NeedsAllMoments { get; }

    public Tethers? Tethers { get; }

    public int Sharers { get; }

    /// <summary>The moments of the unit's shelves that are not being relaxed.</summary>
    public MassMoments Rest { get; set; }

    /// <summary>Sets the strength of the pull; 0 for none.</summary>
    public double Softness { get; set; }

    /// <summary>Each limit is drawn in by this length.</summary>
    public double Margin
    {
        get;
        set
        {
            field = value;
            Tethers?.Margin = value;
        }
    }

    /// <summary>The moments of the whole layout, given those of the shelves that are being relaxed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MassMoments Whole(in MassMoments own) => _outside.Plus(Sharers, Rest + own);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(in MassMoments own, ref MomentSlope slope)
    {
        var all = Whole(own);
        var energy = _problem.Penalty(all, new PenaltyWeight(_problem.LimitStiffness, Margin), ref slope);
        if (_pull is not null && Softness > 0)
            energy += _pull.Evaluate(all, Softness, ref slope);
        return energy / Sharers;
    }
}

using CBLP.Solver.Numerics;
using CBLP.Solver.Patches;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// One cooling of a shared layout. Each free worker gets a patch whose neighbors are back. A lease that is overdue while
/// workers wait for it is taken back, and its patch stays as it was.
/// </summary>
internal sealed class PatchRun
{
    /// <summary>Were a unit always to take all whole shelves that are free, the same would meet again and again.</summary>
    private const double LeaveOneShare = 0.3;

    private readonly Findings _findings;
    private readonly Stages _stages;
    private readonly Leases _leases;
    private readonly LeaseTerms _terms = new();
    private readonly Dictionary<long, (Patch[] Patches, WorkUnit Unit)> _out = [];
    private int _workers;
    private bool _isCutShort;

    /// <param name="layout">Where it starts.</param>
    /// <param name="progress">How hot it starts.</param>
    /// <param name="work">The work that it is to take, if there is time.</param>
    /// <param name="findings">The job's.</param>
    /// <param name="vacancy">For its first unit.</param>
    public PatchRun(ISharedLayout layout, double progress, double work, Findings findings, in Vacancy vacancy)
    {
        Layout = layout;
        _findings = findings;
        _workers = vacancy.Horizon.Workers;
        _stages = new Stages(layout.Sizes, progress, work);
        _leases = new Leases(
            layout,
            shelf => layout.Sizes.PatchesOn(layout.CountOn(shelf), _workers, _stages.Reached),
            new Rng(vacancy.Rng.Bits())
        );
    }

    public ISharedLayout Layout { get; }

    /// <inheritdoc cref="Stages.Progress"/>
    public double Progress => _stages.Progress;

    /// <inheritdoc cref="Stages.Spent"/>
    public double Spent => _stages.Spent;

    /// <summary>Whether all that is left is to harden it.</summary>
    public bool IsOver => _out.Count == 0 && (_isCutShort || _leases.Oldest > _stages.LastSweep);

    /// <param name="vacancy">The worker.</param>
    /// <param name="left">What is left before the hardening.</param>
    /// <returns>Null while no patch is ready.</returns>
    public WorkUnit? Next(in Vacancy vacancy, Horizon left)
    {
        var (id, horizon, rng) = vacancy;
        _workers = horizon.Workers;
        _terms.Look(horizon);
        _isCutShort |= left.Units < 1;
        if (FirstReady() is null)
            _terms.TakeOverdue(horizon).ForEach(unit => Take(new Outcome(unit)));
        if (FirstReady() is not { } first)
            return null;

        var stage = _stages.Of(first.Sweep.Number, horizon, left);
        var patches = LeaseWithPartners(first, rng);
        var unit = Layout.Lend(patches, stage, _findings.Goal, rng);
        _out[id] = (patches, unit);
        _terms.Begin(id, horizon);
        return unit;
    }

    /// <summary>Ignores the outcome of a unit that is not its own, or was overdue.</summary>
    public void Take(Outcome outcome)
    {
        if (!_out.Remove(outcome.UnitId, out var lent))
            return;
        _terms.End(outcome.UnitId);
        _findings.Consider(Layout.TakeBack(lent.Patches, lent.Unit, outcome));
        Array.ForEach(lent.Patches, _leases.Return);
    }

    private Patch? FirstReady() =>
        _isCutShort ? null : _leases.Ready(_stages.LastSweep).MinBy(patch => patch.Sweep.Number);

    /// <summary>The partners are drawn from anywhere, and from the same sweep if it has any.</summary>
    private Patch[] LeaseWithPartners(Patch first, Rng rng)
    {
        _leases.Lease(first);
        var wanted = Layout.Sizes.PatchesPerUnit(_workers) - 1;
        if (wanted == 0)
            return [first];

        Patch[] others = [.. _leases.Ready(Math.Min(_stages.LastSweep, first.Sweep.Number + 1))];
        rng.Shuffle<Patch>(others);
        var mayRepeat = others.Length <= wanted && first.Sweep.Patches.Length == 1 && _out.Count > 0;
        if (mayRepeat && rng.Chance(LeaveOneShare))
            wanted = others.Length - 1;
        Patch[] partners = [.. others.OrderBy(patch => patch.Sweep.Number).Take(wanted)];
        Array.ForEach(partners, _leases.Lease);
        return [first, .. partners];
    }
}

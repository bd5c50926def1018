using CBLP.Solver.Numerics;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// One cooling of a large layout, in rounds. Each round cuts the shelves anew, sends out every patch, and merges them
/// when all are back. So all parts cool together, and nothing is hardened until the end.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="sizes">How it is divided.</param>
/// <param name="layout">Where it starts.</param>
/// <param name="progress">How hot it starts.</param>
/// <param name="work">The work that it is to take, if there is time.</param>
internal sealed class PatchRun(SolverProblem problem, PatchSizes sizes, SoftLayout layout, double progress, double work)
{
    /// <summary>
    /// A whole run takes at least this share of the time, whatever its hardening seems to need. A hot shelf is slower
    /// to harden than to cool.
    /// </summary>
    private const double LeastShare = 0.4;

    /// <summary>The rounds are so few that their lag takes no more than this share of the time.</summary>
    private const double MostLagShare = 0.5;

    private readonly RoundLag _lag = new();
    private readonly Queue<Part> _unsent = [];
    private readonly Dictionary<long, Part> _out = [];
    private List<Part> _round = [];
    private double _workLeft = work;
    private double _from = progress;
    private double _to = progress;
    private long _effort;
    private ulong _dealSeed;

    public bool IsCold => _from >= 1;

    public ImmutableArray<ShelfLayout> Shelves => layout.Export(problem, PatchSchedule.Cold.Softness);

    /// <returns>Null while the round's last patches are out.</returns>
    public PatchUnit? Next(long id, Horizon horizon, Rng rng)
    {
        if (_round.Count == 0)
            BeginRound(horizon, rng);
        if (!_unsent.TryDequeue(out var part))
            return null;
        _out[id] = part;
        var (shelf, patch) = (part.Shelf, part.Patch);
        return new PatchUnit(shelf.Take(patch.Loose), shelf.Take(patch.Held), shelf.Wall, _from, _to, _effort)
        {
            Play = sizes.Play(patch.Loose.Length),
            Fixtures = shelf.FixturesNear(patch),
            Core = shelf.Fixtures.Core,
        };
    }

    /// <summary>A patch that failed stays as it was.</summary>
    public void Take(PatchUnit unit, Outcome outcome)
    {
        if (!_out.Remove(unit.Id, out var part))
            return;
        part.Change = outcome.Patch is { } change && IsSound(change, unit) ? change : null;
        if (_out.Count > 0 || _unsent.Count > 0)
            return;

        // In the order of sending, so that the result does not depend on which worker was faster.
        foreach (var changed in _round.Where(sent => sent.Change is not null))
            changed.Shelf.Apply(changed.Patch, changed.Change!);
        layout.Merge(PatchSchedule.At(_to), new Rng(_dealSeed));
        _from = _to;
        _round = [];
    }

    private static bool IsSound(PatchChange change, PatchUnit unit)
    {
        var (x, y, radii) = change.Loose;
        bool IsInRange(ImmutableArray<float> values, double least) =>
            values.Length == unit.Loose.Count && values.All(value => value > least && value < 2 * unit.Wall);
        return change.Growth is > 0.5 and < 2
            && IsInRange(x, -2 * unit.Wall)
            && IsInRange(y, -2 * unit.Wall)
            && IsInRange(radii, 0);
    }

    private void BeginRound(Horizon horizon, Rng rng)
    {
        var perShelf = sizes.PatchesOnShelf(horizon.Workers, _from);
        _round =
        [
            .. from shelf in layout.Shelves
            from patch in Cuts.Divide(shelf, perShelf, rng)
            select new Part(shelf, patch),
        ];
        _round.ForEach(_unsent.Enqueue);
        _dealSeed = rng.Bits();
        FitRound(horizon);
    }

    /// <summary>It takes such a step that the run is cold when either its work or the job's time is used up.</summary>
    private void FitRound(Horizon horizon)
    {
        // Workers that have no patch in a round's last turn lose that time.
        var turns = Math.Ceiling((double)_round.Count / horizon.Workers);
        var left = sizes.BeforeHardening(horizon);

        // Each of these is for one patch, and in effort.
        var time = Math.Max(left.Effort, LeastShare * (1 - _from) * horizon.Effort) / (turns * horizon.Workers);
        var lag = _lag.End(horizon) / turns;
        var leastEffort = sizes.LeastEffort / _round.Count;

        var roundsByUnits = Math.Floor(left.Units / _round.Count);
        var roundsByLag = lag > 0 ? MostLagShare * time / lag : double.PositiveInfinity;
        var effortLeft = Math.Min(_workLeft / _round.Count, Math.Min(time, roundsByUnits * UnitSizes.Effort));
        var wanted = sizes.Rounds(effortLeft, leastEffort, _from);
        var rounds = Math.Max(1, Math.Round(Math.Min(wanted, Math.Min(roundsByUnits, roundsByLag))));

        _effort = (long)Math.Max(Math.Min(effortLeft / rounds, time / rounds - lag), leastEffort);
        _to = rounds == 1 ? 1 : _from + (1 - _from) / rounds;
        _workLeft -= _effort * _round.Count;
        _lag.Begin(horizon, turns * _effort);
    }

    private sealed class Part(SoftShelf shelf, Patch patch)
    {
        public SoftShelf Shelf { get; } = shelf;

        public Patch Patch { get; } = patch;

        public PatchChange? Change { get; set; }
    }
}

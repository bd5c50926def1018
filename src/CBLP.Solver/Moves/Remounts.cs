using System.Runtime.CompilerServices;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Partitions;
using CBLP.Solver.Regimes;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Moves;

/// <summary>
/// Moves between the floor and the ceiling of one compartment, for objects that choose their mount: one goes over where
/// it is, goes over into a hole, or trades places with a like one there.
/// </summary>
internal sealed class Remounts(Arrangement arrangement, Kernel kernel, Rng rng)
{
    private const double SwapShare = 0.6,
        HoleShare = 0.25;

    private readonly SolverProblem _problem = arrangement.Problem;
    private ShelfPacking _trial = new();
    private Transfer _transfer;

    /// <summary>One Metropolis step.</summary>
    /// <returns>Whether the shelf changed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(int index, IRegime regime)
    {
        if (arrangement.Packings[index].Count == 0)
            return false;
        _trial.CopyFrom(arrangement.Packings[index]);
        _transfer = new Transfer(_trial.Shelf, _trial.Shelf);
        if (!Propose(regime) || !arrangement.Ledger.Allows(_transfer))
            return false;
        if (!regime.AcceptsRemounted(_trial, arrangement.Ledger.HeightOffsetAfter(_transfer), rng.Exponential()))
            return false;
        arrangement.Ledger.Apply(_transfer);
        arrangement.Commit(ref _trial);
        return true;
    }

    private bool Propose(IRegime regime)
    {
        var draw = rng.Unit();
        var slot = draw < SwapShare ? rng.Below(_trial.Count) : SlotPicker.Small(_trial, regime.Moves, rng);
        if (!Remount(slot))
            return false;
        var body = _trial.Bodies[slot];
        if (body.IsPinned)
            return !_problem.Pins.Clash(body, _trial);
        if (draw < SwapShare)
            return TradePlaces(slot, SlotPicker.Similar(_trial, body, massCounts: true, regime.Moves, rng));
        if (draw < SwapShare + HoleShare)
            ShelfMoves.PutInHole(_trial, slot, kernel, regime, rng);
        return true;
    }

    /// <summary>The object in the first slot has gone over, and the one in the other is to come back.</summary>
    private bool TradePlaces(int slot, int other)
    {
        var bodies = _trial.Bodies;
        if (other < 0 || bodies[other].Hangs != bodies[slot].Hangs || !Remount(other))
            return false;
        (bodies[slot], bodies[other]) = (bodies[other], bodies[slot]);
        return true;
    }

    private bool Remount(int slot)
    {
        ref var body = ref _trial.Bodies[slot];
        var seat = _trial.SeatAt(slot);
        if (!body.ChoosesMount || body.IsHeld || !_problem.Fits(body.Item, seat.Opposite))
            return false;
        _transfer = _transfer.Moving(_problem, body.Item, seat, seat.Opposite);
        body = _problem.BodyOf(body.Item, seat.Opposite);
        return true;
    }
}

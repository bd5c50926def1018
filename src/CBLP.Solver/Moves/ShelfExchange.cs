using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Partitions;
using CBLP.Solver.Regimes;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Moves;

/// <summary>
/// Moves between two shelves: swap similar objects, hand one over, or swap one for several. The partition stays
/// admissible throughout, and only the two shelves are relaxed.
/// </summary>
internal sealed class ShelfExchange(Arrangement arrangement, Kernel kernel, Rng rng)
{
    /// <summary>A cluster has at most this many objects.</summary>
    private const int MostInCluster = 6;

    /// <summary>A cluster grows until it has a share of the large object's area that is drawn between these.</summary>
    private const double LeastClusterArea = 0.5,
        MostClusterArea = 1.1;

    private readonly SolverProblem _problem = arrangement.Problem;
    private ShelfPacking _first = new();
    private ShelfPacking _second = new();
    private Transfer _transfer;

    /// <summary>The net area that the trial takes from the first shelf to the second.</summary>
    private double _area;

    /// <summary>An object that has left the first shelf and has yet to find a hole on the second.</summary>
    private Body? _homeless;

    /// <summary>One Metropolis step.</summary>
    /// <returns>Whether the shelves changed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(int a, int b, IRegime regime)
    {
        if (arrangement.Packings[a].Count == 0)
            return false;
        _first.CopyFrom(arrangement.Packings[a]);
        _second.CopyFrom(arrangement.Packings[b]);
        _transfer = new Transfer(_first.Shelf, _second.Shelf);
        _area = 0;
        _homeless = null;
        if (!Propose(regime.Moves) || !arrangement.Ledger.Allows(_transfer))
            return false;

        var exchange = new Exchange(_first, _second, _area, arrangement.Ledger.HeightOffsetAfter(_transfer));
        var allowedLoss = rng.Exponential();
        if (regime.IsHopeless(exchange, allowedLoss))
            return false;
        if (_homeless is { } body)
        {
            var (x, y) = kernel.FindHole(_second, body, regime.HoleSearch(regime.Moves.Probes), rng);
            _second.Add(body, x, y);
            if (_second.Outlines is not null)
                BoxMoves.Align(_second, _second.Count - 1, rng);
        }

        if (!regime.Accepts(exchange, allowedLoss))
            return false;
        arrangement.Ledger.Apply(_transfer);
        arrangement.Commit(ref _first);
        arrangement.Commit(ref _second);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Propose(MoveMix mix)
    {
        var draw = rng.Unit();
        if (_second.Count == 0 || (draw -= mix.HandOver) < 0)
            return HandOver(mix);
        if ((draw -= mix.Cluster) < 0)
            return SwapForCluster();
        if ((draw -= mix.SwapAndHandOver) < 0)
            return Swap(mix) && HandOver(mix);
        return Swap(mix) && (draw >= mix.DoubleSwap || Swap(mix));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HandOver(MoveMix mix)
    {
        if (_first.Count == 1 && !_problem.MayLeaveEmpty)
            return false;
        var slot = SlotPicker.Small(_first, mix, rng);
        var (x, y) = (_first.X[slot], _first.Y[slot]);
        var left = _first.RemoveAt(slot);
        var going = _problem.Moved(left, _second.Shelf, hangs: left.ChoosesMount && rng.Chance(0.5));
        if (going.IsPinned)
            _second.Add(going, x, y);
        else
            _homeless = going;
        return Send(left, going);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Swap(MoveMix mix)
    {
        var slotA = SlotPicker.Any(_first, rng);
        var leftA = _first.Bodies[slotA];
        var going = _problem.Moved(leftA, _second.Shelf, hangs: leftA.ChoosesMount && rng.Chance(0.5));
        var slotB = going.IsPinned
            ? PartnerOfPinned(slotA, going)
            : SlotPicker.Similar(_second, going, massCounts: true, mix, rng);
        if (slotB < 0)
            return false;
        var leftB = _second.Bodies[slotB];
        var coming = _problem.Moved(leftB, _first.Shelf, leftA.Hangs);
        going = going.ChoosesMount ? _problem.Moved(leftA, _second.Shelf, leftB.Hangs) : going;
        _first.Bodies[slotA] = coming;
        _second.Bodies[slotB] = going;

        // A pinned object takes its place along.
        var (placeA, placeB) = ((_first.X[slotA], _first.Y[slotA]), (_second.X[slotB], _second.Y[slotB]));
        if (going.IsPinned)
            (_second.X[slotB], _second.Y[slotB]) = placeA;
        if (coming.IsPinned)
            (_first.X[slotA], _first.Y[slotA]) = placeB;
        return Send(leftA, going) && Receive(leftB, coming);
    }

    /// <summary>Half of the time the loose object that stands nearest to the pin, and otherwise any.</summary>
    private int PartnerOfPinned(int slot, in Body going)
    {
        var nearest = rng.Chance(0.5)
            ? SlotPicker.Nearest(_second, _first.X[slot], _first.Y[slot], going, float.MaxValue)
            : -1;
        return nearest >= 0 ? nearest : rng.Below(_second.Count);
    }

    /// <summary>
    /// One object goes where several smaller neighbors stood, and they come to its place as they stood.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SwapForCluster()
    {
        var slot = rng.Below(_first.Count);
        var (oldX, oldY) = (_first.X[slot], _first.Y[slot]);
        var left = _first.RemoveAt(slot);
        var seed = rng.Below(_second.Count);
        var going = _problem.Moved(left, _second.Shelf, _second.Bodies[seed].Hangs);
        var (x, y) = going.IsPinned ? (oldX, oldY) : (_second.X[seed], _second.Y[seed]);
        var wanted = going.Radius * going.Radius * rng.Between(LeastClusterArea, MostClusterArea);
        var kept = _first.Count;
        float area = 0;
        while (
            area < wanted
            && _first.Count < kept + MostInCluster
            && SlotPicker.Nearest(_second, x, y, going, going.Radius) is >= 0 and var near
        )
        {
            var (nearX, nearY) = (_second.X[near], _second.Y[near]);
            var taken = _second.RemoveAt(near);
            var coming = _problem.Moved(taken, _first.Shelf, left.Hangs);
            if (!Receive(taken, coming))
                return false;
            _first.Add(coming, nearX, nearY);

            // The object's new place is the middle of the cluster so far.
            area += coming.Radius * coming.Radius;
            var weight = going.IsPinned ? 0 : coming.Radius * coming.Radius / area;
            (x, y) = (x + weight * (nearX - x), y + weight * (nearY - y));
        }

        for (var come = kept; come < _first.Count; come++)
            _first.MoveTo(come, _first.X[come] - x + oldX, _first.Y[come] - y + oldY);
        _second.Add(going, x, y);
        return _first.Count > kept && Send(left, going);
    }

    private bool Send(in Body before, in Body after)
    {
        _area += after.Radius * after.Radius;
        return Carry(_first, before, _second, after);
    }

    private bool Receive(in Body before, in Body after)
    {
        _area -= after.Radius * after.Radius;
        return Carry(_second, before, _first, after);
    }

    /// <summary>Books an object's move, and says whether its new shelf admits it.</summary>
    private bool Carry(ShelfPacking from, in Body before, ShelfPacking to, in Body after)
    {
        var seat = new Seat(to.Shelf, after.Hangs);
        _transfer = _transfer.Moving(_problem, after.Item, new Seat(from.Shelf, before.Hangs), seat);

        // A pin lies in only one of two pieces.
        var isTied = before.IsPinned && from.Region is not null;
        return !isTied && _problem.Fits(after.Item, seat) && !(after.IsPinned && _problem.Pins.Clash(after, to));
    }
}

using System.Runtime.CompilerServices;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Regimes;

namespace CBLP.Solver.Moves;

/// <summary>
/// Moves within one shelf: swap two similar discs, drop one into a hole, shake a spot, or turn the shelf.
/// </summary>
internal sealed class ShelfMoves(Arrangement arrangement, Kernel kernel, Rng rng)
{
    /// <summary>
    /// Among discs that are all alike, this share of the swaps become shakes, and the rest relocations.
    /// </summary>
    private const double AlikeShakeShare = 0.5;

    private ShelfPacking _trial = new();

    /// <summary>The object stays put while the hole is sought, or its own place would be found.</summary>
    public static void PutInHole(ShelfPacking packing, int slot, Kernel kernel, IRegime regime, Rng rng)
    {
        var (x, y) = kernel.FindHole(packing, packing.Bodies[slot], regime.HoleSearch(regime.Moves.Probes), rng);
        packing.MoveTo(slot, x, y);
        if (packing.Outlines is not null)
            BoxMoves.Align(packing, slot, rng);
    }

    /// <summary>One Metropolis step.</summary>
    /// <returns>Whether the shelf changed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(int index, IRegime regime)
    {
        var packing = arrangement.Packings[index];
        var hasOnePlace = packing.Count == 1 && regime.HasOwnWalls && !arrangement.Problem.IsAnchored;
        if (hasOnePlace || !(packing.HasLooseDisc() || packing.Angles.Length > 0))
            return false;
        _trial.CopyFrom(packing);
        Disturb(regime, regime.Moves);
        if (!regime.Accepts(_trial, rng.Exponential()))
            return false;
        arrangement.Commit(ref _trial);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Disturb(IRegime regime, MoveMix mix)
    {
        if (_trial.Outlines is not null && rng.Chance(mix.OfBoxes))
        {
            BoxMoves.Disturb(_trial, rng);
            return;
        }

        var draw = rng.Unit();
        var isSwap = draw >= mix.Turn + mix.Shake + mix.Relocate;
        if (isSwap && Swap(regime, mix))
            return;
        if (draw < mix.Turn && _trial.Region is null)
            Turn();
        else if (isSwap ? rng.Chance(AlikeShakeShare) : draw < mix.Turn + mix.Shake)
            Shake(mix);
        else
            PutInHole(_trial, SlotPicker.Small(_trial, mix, rng), kernel, regime, rng);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Swap(IRegime regime, MoveMix mix)
    {
        var bodies = _trial.Bodies;
        var first = SlotPicker.Any(_trial, rng);
        var massCounts = arrangement.Problem.Hanging.Exist || regime.FeelsMasses(_trial.Index);
        var second = bodies[first].IsPinned ? -1 : SlotPicker.Similar(_trial, bodies[first], massCounts, mix, rng);
        if (second >= 0)
            (bodies[first], bodies[second]) = (bodies[second], bodies[first]);
        return second >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shake(MoveMix mix)
    {
        var center = rng.Below(_trial.Count);
        double centerX = _trial.X[center],
            centerY = _trial.Y[center];
        var reach = mix.ShakeReach * rng.Between(0.5, 1.5);
        for (var slot = 0; slot < _trial.Count; slot++)
        {
            double x = _trial.X[slot],
                y = _trial.Y[slot];
            if ((x - centerX) * (x - centerX) + (y - centerY) * (y - centerY) > reach * reach)
                continue;
            var (dx, dy) = rng.InDisc(mix.ShakeStep);
            _trial.MoveTo(slot, x + dx, y + dy);
        }
    }

    /// <summary>About the axis, and half of the time with a mirror too. Pinned discs stay behind.</summary>
    private void Turn()
    {
        var sides = _trial.Boundary.Sides;
        var turn = sides.Length == 0 ? rng.Between(0, Math.Tau) : sides[rng.Below(sides.Length)].Normal.Phase;
        var (sin, cos) = Math.SinCos(turn);
        var mirror = rng.Sign();
        for (var slot = 0; slot < _trial.Count; slot++)
        {
            double x = _trial.X[slot],
                y = mirror * _trial.Y[slot];
            _trial.MoveTo(slot, cos * x - sin * y, sin * x + cos * y);
        }

        foreach (ref var angle in _trial.Angles)
            angle = (float)(mirror * angle + turn);
    }
}

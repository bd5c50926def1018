using System.Numerics;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;

namespace CBLP.Solver.Moves;

/// <summary>The moves that only boxes need. Dense packings of them are mostly rows and blocks, which move as one.</summary>
internal static class BoxMoves
{
    /// <summary>The shares that turn one box, and that slide a row. The rest turn a block.</summary>
    private const double TwistShare = 0.45,
        SlideShare = 0.25;

    /// <summary>A block reaches up to this many mean radii from its middle.</summary>
    private const double BlockReach = 3.2;

    public static void Disturb(ShelfPacking packing, Rng rng)
    {
        var slot = SlotPicker.Any(packing, rng);
        var draw = rng.Unit();
        if (draw < TwistShare && packing.OutlineAt(slot).IsBox)
            packing.TurnTo(slot, packing.Angles[slot] + (float)AnyTurn(rng));
        else if (draw < TwistShare + SlideShare)
            SlideRow(packing, slot, rng);
        else
            TurnBlock(packing, slot, rng);
    }

    /// <summary>Lays a box that has come to a new place along or across its nearest neighbor, or along the wall.</summary>
    public static void Align(ShelfPacking packing, int slot, Rng rng)
    {
        var (nearest, least) = (slot, double.PositiveInfinity);
        for (var other = 0; other < packing.Count; other++)
        {
            var distance = (PlaceOf(packing, other) - PlaceOf(packing, slot)).Magnitude;
            if (other != slot && distance < least && packing.OutlineAt(other).IsBox)
                (nearest, least) = (other, distance);
        }

        var outward = packing.Boundary.IsRound
            ? PlaceOf(packing, slot)
            : packing.Boundary.NearestSide(PlaceOf(packing, slot), packing.Wall).Normal;
        var guide = rng.Chance(0.7) ? packing.Angles[nearest] : outward.Phase;
        packing.TurnTo(slot, guide + rng.Below(2) * Math.PI / 2);
    }

    private static Complex PlaceOf(ShelfPacking packing, int slot) => new(packing.X[slot], packing.Y[slot]);

    /// <summary>Half of the time a quarter turn, and otherwise any.</summary>
    private static double AnyTurn(Rng rng) => rng.Chance(0.5) ? Math.PI / 2 : rng.Between(0, Math.PI);

    /// <summary>All objects in line with one go along that line, by up to its length.</summary>
    private static void SlideRow(ShelfPacking packing, int slot, Rng rng)
    {
        var (origin, size) = (PlaceOf(packing, slot), packing.Bodies[slot].Radius);
        var along = Complex.FromPolarCoordinates(1, packing.Angles[slot] + rng.Below(4) * Math.PI / 2);
        var step = along * size * rng.Between(0.4, 2);
        for (var other = 0; other < packing.Count; other++)
        {
            var place = PlaceOf(packing, other);
            if (Math.Abs(((place - origin) / along).Imaginary) < 0.7 * size)
                packing.MoveTo(other, (place + step).Real, (place + step).Imaginary);
        }
    }

    /// <summary>The objects around a spot turn about their middle.</summary>
    private static void TurnBlock(ShelfPacking packing, int slot, Rng rng)
    {
        var (dx, dy) = rng.InDisc(1.5 * packing.Bodies[slot].Radius);
        var spot = PlaceOf(packing, slot) + new Complex(dx, dy);
        var reach = BlockReach * rng.Between(0.5, 1);
        bool IsInBlock(int other) => (PlaceOf(packing, other) - spot).Magnitude < reach;
        int[] block = [.. Enumerable.Range(0, packing.Count).Where(IsInBlock)];
        if (block.Length == 0)
            return;

        var middle = block.Aggregate(Complex.Zero, (sum, other) => sum + PlaceOf(packing, other)) / block.Length;
        var turn = AnyTurn(rng) + rng.Below(2) * Math.PI;
        foreach (var other in block)
        {
            var place = middle + (PlaceOf(packing, other) - middle) * Complex.FromPolarCoordinates(1, turn);
            packing.MoveTo(other, place.Real, place.Imaginary);
            packing.TurnTo(other, packing.Angles[other] + (float)turn);
        }
    }
}

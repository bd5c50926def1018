using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Partitions;
using CBLP.Solver.Regimes;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Moves;

/// <summary>
/// Hands objects over between pieces of two shelves in a given container, with no trial. Only the whole shelf shows how
/// full it is, and breathing never changes how many objects it has. An overfull piece sheds its least dense objects. Where
/// height is scored, a piece with room takes those that gain the most for their area.
/// </summary>
internal sealed class Refilling(Arrangement arrangement, Kernel kernel, Rng rng)
{
    private const int Probes = 32;

    /// <summary>A piece gives up no more than this share of its objects at once.</summary>
    private const double MostShare = 0.05;

    private readonly SolverProblem _problem = arrangement.Problem;

    /// <param name="rooms">Each piece's; negative where it has too much.</param>
    public void Run(double[] rooms)
    {
        if (arrangement.Packings is not [var first, var second] || first.Shelf == second.Shelf || !arrangement.MayTrade)
            return;
        foreach (var (from, to) in ((ShelfPacking, ShelfPacking)[])[(first, second), (second, first)])
        {
            var mustShed = rooms[from.Index] < 0;
            if (rooms[to.Index] > 0 && (mustShed || _problem.HeightIsScored))
            {
                HandOver(
                    from,
                    to,
                    mustShed ? Math.Min(-rooms[from.Index], rooms[to.Index]) : rooms[to.Index],
                    mustShed
                );
            }
        }
    }

    private void HandOver(ShelfPacking from, ShelfPacking to, double area, bool mustShed)
    {
        for (var left = (int)Math.Ceiling(MostShare * from.Count); left > 0 && from.Count > 1; left--)
        {
            if (BestToMove(from, to) is not var (slot, transfer, gain) || !(mustShed || gain > 0))
                return;

            // The area is met on average, though it may be less than one object's.
            var body = _problem.Moved(from.Bodies[slot], to.Shelf, from.Bodies[slot].Hangs);
            if (!rng.Chance(area / (body.Radius * body.Radius)))
                return;
            area -= body.Radius * body.Radius;
            from.RemoveAt(slot);
            var (x, y) = kernel.FindHole(to, body, new HoleSearch(Probes), rng);
            to.Add(body, x, y);
            arrangement.Ledger.Apply(transfer);
        }
    }

    private (int Slot, Transfer Transfer, double Gain)? BestToMove(ShelfPacking from, ShelfPacking to)
    {
        (int, Transfer, double Gain)? best = null;
        var ledger = arrangement.Ledger;
        for (var slot = 0; slot < from.Count; slot++)
        {
            var body = from.Bodies[slot];
            var seat = new Seat(to.Shelf, body.Hangs);
            if (body.IsPinned || _problem.Distances?.Net.Holds(body.Item) == true || !_problem.Fits(body.Item, seat))
                continue;
            var transfer = new Transfer(from.Shelf, to.Shelf).Moving(_problem, body.Item, from.SeatAt(slot), seat);
            var gain = _problem.HeightIsScored
                ? (Math.Abs(ledger.HeightOffset) - Math.Abs(ledger.HeightOffsetAfter(transfer)))
                    / (body.Radius * body.Radius)
                : -_problem.Density(body.Item);
            if (!(gain <= best?.Gain) && ledger.Allows(transfer))
                best = (slot, transfer, gain);
        }

        return best;
    }
}

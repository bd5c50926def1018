using System.Runtime.CompilerServices;
using CBLP.Solver.Grounds;
using CBLP.Solver.Packing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Regimes;

/// <summary>
/// The balance as one shelf sees it while the others can still be turned: its moment must keep a range of distances
/// from a box. Outside that band, the energy is the squared excess.
/// </summary>
internal sealed class BalanceBand(CenterBox box, DistanceRange range, double stiffness) : IMomentEnergy
{
    /// <summary>The shelves draw on the same slack at once, so each may use only this share of it.</summary>
    private const double SlackShare = 0.5;

    /// <summary>Gives a moment of 0 a direction to grow in.</summary>
    private const double Nudge = 1e-12;

    public bool NeedsAllMoments => false;

    /// <summary>
    /// Each shelf's band, such that the moments can close a polygon with a point of the box: no side is longer than the
    /// others together. A band that cannot bind is null.
    /// </summary>
    public static BalanceBand?[] ShareOut(Arrangement arrangement, CenterBox box)
    {
        var problem = arrangement.Problem;
        if (box.IsUnbounded)
            return new BalanceBand?[arrangement.Packings.Length];
        ShelfMeasure[] shelves =
        [
            .. arrangement.Packings.Select(packing => new ShelfMeasure(
                packing.FirstMoments(),
                packing.Wall,
                problem.FreedomOf(packing)
            )),
        ];
        var turnable = shelves.Where(shelf => shelf.Freedom != Freedom.Fixed).ToArray();
        var (outsideX, outsideY) = arrangement.Surroundings?.Fixed ?? default;
        var outside = arrangement.Surroundings?.Turnable ?? 0;
        var left = Balancing.MomentRange.BoxForMovable(shelves, box.Less(outsideX, outsideY));
        var needed = left.Distances;
        var own = turnable.Sum(shelf => shelf.Moments.Sideways);
        var slack = own + outside - needed.Least;
        var turnableLoad = turnable.Sum(shelf => shelf.Load) + arrangement.Outside.Mass;
        var slackShare = turnable.Length == 1 && arrangement.Surroundings is null ? 1 : SlackShare;

        BalanceBand? BandOf(ShelfMeasure shelf)
        {
            var moment = shelf.Moments;
            if (shelf.Freedom == Freedom.Fixed)
            {
                return new BalanceBand(
                    left.Less(-moment.X, -moment.Y),
                    new DistanceRange(0, own + outside),
                    problem.LimitStiffness
                );
            }

            // A lack of moment is shared out by load.
            var least =
                needed.Least == 0 ? 0 : moment.Sideways - slack * (slack > 0 ? slackShare : shelf.Load / turnableLoad);
            var most = Math.Max(least, own - moment.Sideways + outside + needed.Most);
            var canBind = least > 0 || most < shelf.Load * shelf.Wall;
            return canBind ? new BalanceBand(default, new DistanceRange(least, most), problem.LimitStiffness) : null;
        }

        return [.. shelves.Select(BandOf)];
    }

    /// <summary>Whether the moment would stay in the band if the shelf's center of mass moved this far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasLeeway(in MassMoments own, double drift)
    {
        var (x, y) = box.Outside(own.X, own.Y);
        var distance = Math.Sqrt(x * x + y * y);
        var change = drift * own.Mass;
        return distance + change <= range.Most && (range.Least <= 0 || distance - change >= range.Least);
    }

    /// <summary>The sideways force on a shelf of this load, where its band has this energy.</summary>
    public double Force(double energy, double load) => 2 * Math.Sqrt(stiffness * energy) * load;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(in MassMoments own, ref MomentSlope slope)
    {
        var (x, y) = box.Outside(own.X, own.Y);
        x += Nudge;
        var squared = x * x + y * y;
        if (squared <= range.Most * range.Most && (range.Least <= 0 || squared >= range.Least * range.Least))
            return 0;
        var distance = Math.Sqrt(squared);
        var excess = distance - (distance > range.Most ? range.Most : range.Least);
        slope.X += 2 * stiffness * excess * x / distance;
        slope.Y += 2 * stiffness * excess * y / distance;
        return stiffness * excess * excess;
    }
}

using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Solver.Scaling;

/// <summary>
/// The kernel, the exact model and the bounds know an object as ground with its mass above the middle, free to go
/// anywhere. A problem with a grid, with former places to keep, or with mass or clear ground off to one side is
/// simplified to that. The layouts of the simpler problem are then mended into layouts of the real one.
/// </summary>
internal static class Simplification
{
    public static bool IsNeeded(Problem problem) =>
        problem.Aim.KeepsPlaces || problem.Grid is not null || problem.Objects.Any(IsLopsided);

    /// <summary>A problem whose layouts are nearly those of the given one. Each object stands for its ground.</summary>
    public static Problem ForSearch(Problem problem)
    {
        // A box that has only one angle has its offsets in a known direction.
        static Complex Turned(LayoutObject item, Complex offset) =>
            item.Angles is [var only] ? offset * Footprint.HeadingOf(only) : 0;

        static LayoutObject Simplified(LayoutObject item)
        {
            var shift = Turned(item, item.KeepClear.Shift);
            return AsGround(item) with
            {
                Position = item.Position is var (x, y) ? (x + shift.Real, y + shift.Imaginary) : null,
            };
        }

        var moment = problem.Objects.Aggregate(Complex.Zero, (sum, item) =>
            sum + item.Mass * Turned(item, item.MassOffset - item.KeepClear.Shift)
        );
        var offset = moment / WholeMass(problem);
        var simple = problem
            .WithObjects([.. problem.Objects.Select(Simplified)])
            .With(OnGrid.Pitch, null)
            .With(BalanceTarget.X, problem.Balance.TargetX - offset.Real)
            .With(BalanceTarget.Y, problem.Balance.TargetY - offset.Imaginary);
        return problem.Aim.KeepsPlaces
            ? simple.WithContainer(
                ContainerPlan.Of(simple.Container),
                problem.TieAim is { IsMaximized: false } aim ? aim.Objective : Objective.Deviation
            )
            : simple;
    }

    /// <summary>
    /// A problem that has a layout for each one of the given problem, so that a proof on it holds for both.
    /// </summary>
    public static Problem ForProofs(Problem problem)
    {
        if (!problem.Objects.Any(IsLopsided))
            return problem;

        var anchored = Anchored(problem);
        var (mean, spread) = Displacement(problem);
        var rules = problem.Rules;
        foreach (var key in (NumberKey[])[BalanceTolerance.X, BalanceTolerance.Y, BalanceTolerance.Radial])
            rules = rules.With(key, rules.Get(key) + mean);

        // The root of a moment is a norm, which the displacement changes by no more than its own.
        foreach (var key in LimitedInertia.Components.Take(3))
            rules = rules.With(key, rules.Get(key) is { } limit ? Math.Pow(Math.Sqrt(limit) + spread, 2) : null);
        foreach (var key in LimitedInertia.Components.Skip(3).Append(LimitedTilt.Most))
            rules = rules.With(key, null);

        return problem
            .WithObjects([.. problem.Objects.Select((own, item) => anchored[item] ? AsEvenPart(own) : AsGround(own))])
            .With(rules);
    }

    /// <summary>What a lower bound for the problem <see cref="ForProofs"/> gives for the problem itself.</summary>
    public static double BoundOn(Problem problem, double bound)
    {
        if (!problem.Objects.Any(IsLopsided))
            return bound;

        var (mean, spread) = Displacement(problem);
        double Less(double root) => Math.Pow(Math.Max(0, Math.Sqrt(bound) - root), 2);
        return problem.Aim.Quantity switch
        {
            Quantity.Area => Less(mean),
            Quantity.Inertia => Less(Math.Sqrt(2) * spread),
            _ => bound,
        };
    }

    /// <summary>
    /// The objects of a layout of the problem <see cref="ForSearch"/>, each on the same ground. Where an object may
    /// face either way, it cancels the moment of those before it.
    /// </summary>
    public static Layout Restored(Problem problem, Layout simple)
    {
        var (x, y, angles) = (simple.X.ToArray(), simple.Y.ToArray(), new double[problem.Objects.Length]);
        Complex moment = 0;
        foreach (var (item, own) in problem.Objects.Index().OrderByDescending(entry => entry.Item.Mass))
        {
            var lever = own.Mass * (own.MassOffset - own.KeepClear.Shift);
            var choices = lever == 0 ? [simple.AngleOf(item)] : FacingsOf(own, simple.AngleOf(item), -moment / lever);
            angles[item] = choices.MinBy(angle => (moment + lever * Footprint.HeadingOf(angle)).Magnitude);

            var heading = Footprint.HeadingOf(angles[item]);
            var shift = own.KeepClear.Shift * heading;
            moment += own.Angles is [_] ? 0 : lever * heading;
            (x[item], y[item]) = own.Position ?? (x[item] - shift.Real, y[item] - shift.Imaginary);
        }

        return new Layout(simple.Partition, x, y, problem.HasAngles ? angles : []);
    }

    private static bool IsLopsided(LayoutObject item) => item.MassOffset != 0 || item.KeepClear.Shift != 0;

    /// <summary>
    /// The angles at which an object has the same ground. A cylinder has it at any, and takes the wanted one.
    /// </summary>
    private static double[] FacingsOf(LayoutObject item, double angle, Complex wanted)
    {
        if (!item.IsBox)
            return [(double.RadiansToDegrees(wanted.Phase) + 360) % 360];
        return item.Angles.IsEmpty
            ? [angle, (angle + 180) % 360]
            :
            [
                .. item
                    .Angles.Where(listed => Math.Abs(Math.IEEERemainder(listed - angle, 180)) <= Limits.AngleSlack)
                    .DefaultIfEmpty(angle),
            ];
    }

    /// <summary>The object with the same ground, and its body and its mass in the middle of that.</summary>
    private static LayoutObject AsGround(LayoutObject item) => Evened(item, (one, other) => (one + other) / 2);

    /// <summary>The object with as much of its ground as is the same on opposite sides.</summary>
    private static LayoutObject AsEvenPart(LayoutObject item) => Evened(item, Math.Min);

    private static LayoutObject Evened(LayoutObject item, Func<double, double, double> ofOpposites)
    {
        var clear = item.KeepClear;
        var (along, across) = (ofOpposites(clear.Front, clear.Back), ofOpposites(clear.Left, clear.Right));
        return item with
        {
            KeepClear = new KeepClear(along, along, across, across),
            CenterOfMass = new Point3(0, 0, item.CenterOfMass.Z),
        };
    }

    /// <summary>
    /// Whether a pin or a distance holds an object by its own middle, which a proof must then leave where it is.
    /// </summary>
    private static bool[] Anchored(Problem problem)
    {
        bool[] anchored = [.. problem.Objects.Select(item => item.Position is not null)];
        foreach (var (first, second) in problem.DistanceEnds)
            anchored[first] = anchored[second] = true;
        return anchored;
    }

    /// <summary>How far a proof's masses are from the real ones: Σ m d over the whole mass, and √(Σ m d²).</summary>
    private static (double Mean, double Spread) Displacement(Problem problem)
    {
        var moved = problem
            .Objects.Zip(Anchored(problem), (item, isAnchored) =>
                (item.Mass, By: (item.MassOffset - (isAnchored ? 0 : item.KeepClear.Shift)).Magnitude)
            )
            .ToArray();
        return (
            moved.Sum(item => item.Mass * item.By) / WholeMass(problem),
            Math.Sqrt(moved.Sum(item => item.Mass * item.By * item.By))
        );
    }

    private static double WholeMass(Problem problem) => problem.TotalMass + problem.Container.Structure.Mass;
}

using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Packing;
using CBLP.Solver.Scaling;
using static System.FormattableString;

namespace CBLP.Solver.Rules;

/// <summary>
/// The least and most distances between named objects. To the kernel each is a <see cref="Tether"/>. The seats fix its
/// vertical part, so some pairs of seats rule it out whatever the positions.
/// </summary>
internal sealed class DistanceLimits : PlacementRule
{
    /// <summary>A contradiction is sought among up to this many pairs of seats for each limit.</summary>
    private const int MostSeatPairs = 4_000;

    /// <summary>In the verifier's slacks: one for the limit, one for each end, and one for the heights' rounding.</summary>
    private const int Slacks = 4;

    private readonly ScaledProblem _problem;
    private readonly Pins _pins;

    private DistanceLimits(ScaledProblem problem, Pins pins)
    {
        var given = problem.Problem;
        _problem = problem;
        _pins = pins;
        DistanceRange Scaled(DistanceLimit limit) =>
            new(problem.Scale(limit.Min ?? 0), problem.Scale(limit.Max ?? double.PositiveInfinity));
        Net = new TetherNet(
            problem.Count,
            [
                .. given.DistanceEnds.Zip(given.Distances, (ends, limit) =>
                    new Tether(ends.First, ends.Second, Scaled(limit))
                    {
                        MassRise = problem.MassRise(ends.First) - problem.MassRise(ends.Second),
                    }
                ),
            ]
        );
    }

    public TetherNet Net { get; }

    public static DistanceLimits? Of(ScaledProblem problem, Pins pins) =>
        problem.Problem.Distances.IsEmpty ? null : new DistanceLimits(problem, pins);

    public override Freedom FreedomOf(int item) => Net.Holds(item) ? Freedom.Fixed : Freedom.TurnsAndShifts;

    /// <summary>Whether any positions on these seats could keep a limit.</summary>
    public bool CanKeep(in Tether tether, Seat[] seats) =>
        Meets(tether, Reachable(tether, seats[tether.First], seats[tether.Second]));

    /// <summary>The vertical part of the distance, with the ends on these seats.</summary>
    public double Rise(in Tether tether, Seat first, Seat second) =>
        tether.Rise(_problem.CenterHeight(tether.First, first), _problem.CenterHeight(tether.Second, second));

    public string Describe(in Tether tether, Seat[] seats) =>
        Describe(tether, Reachable(tether, seats[tether.First], seats[tether.Second]), "their shelves allow");

    public override string? Contradiction(SolverProblem whole)
    {
        foreach (var tether in Net.All)
        {
            var (ones, others) = (whole.SeatsOf(tether.First), whole.SeatsOf(tether.Second));
            if (ones.Length * others.Length is 0 or > MostSeatPairs)
                continue;
            var ranges = ones.SelectMany(_ => others, (one, other) => Reachable(tether, one, other)).ToArray();
            if (ranges.Any(range => Meets(tether, range)))
                continue;
            var hasPin = _pins.Holds(tether.First) || _pins.Holds(tether.Second);
            var nearest = ranges.MinBy(range => range.GapTo(tether.Length));
            return Describe(tether, nearest, hasPin ? "the container and the pins allow" : "the container allows");
        }

        return DistanceChains.Contradiction(_problem.Problem, Slacks * _problem.Allowances.Width * _problem.Length);
    }

    // least² ≤ Δx² + Δy² + Δz² ≤ most²
    public override void Constrain(LayoutVariables model)
    {
        var placed = model.Objects.Where(own => Net.Holds(own.Item)).ToDictionary(own => own.Item);
        foreach (var tether in Net.All)
        {
            var (first, second, (least, most)) = tether;
            var (one, other) = (placed[first], placed[second]);
            if (model.IsFixed(one) && model.IsFixed(other))
                continue;
            var rise = Rise(tether, one.Seat, other.Seat);
            Term[] across = [.. Terms.SquaredDifference(one.X, other.X), .. Terms.SquaredDifference(one.Y, other.Y)];
            var lower = least > Math.Abs(rise) ? least * least - rise * rise : double.NegativeInfinity;
            var upper = Math.Max(0, most * most - rise * rise);
            if (double.IsFinite(lower) || double.IsFinite(upper))
                model.Program.AddConstraint(lower, upper, across);
        }
    }

    private bool Meets(in Tether tether, DistanceRange reachable) =>
        reachable.GapTo(tether.Length) <= Slacks * _problem.Allowances.Width;

    /// <summary>The distances that the two ends can have on these seats, were they alone in the container.</summary>
    private DistanceRange Reachable(in Tether tether, Seat one, Seat other)
    {
        var (first, second) = (tether.First, tether.Second);
        var (ofFirst, ofSecond) = (Ground(first, one), Ground(second, other));
        var collide = one.Shelf == other.Shelf && !_problem.Problem.ShareGround(first, one, second, other);
        var nearest = Math.Max(
            ofFirst.GapTo(ofSecond),
            collide ? _problem.InnerRadius[first] + _problem.InnerRadius[second] : 0
        );
        var farthest = ofFirst.DistanceTo(ofSecond) + ofFirst.Radius + ofSecond.Radius;
        var rise = Rise(tether, one, other);
        return new DistanceRange(double.Hypot(nearest, rise), double.Hypot(farthest, rise));
    }

    /// <summary>Where an object's center can be. A box comes nearest to the wall when it lies along it.</summary>
    private Disc Ground(int item, Seat seat)
    {
        if (_pins[item] is var (x, y))
            return new Disc(x, y, 0);
        var room = _problem.Boundary.Farthest(_problem.Wall) - _problem.Inset(item, seat);
        var reach = _problem.Outlines?[item] is { IsBox: true } box
            ? Math.Sqrt(Math.Max(0, Math.Pow(room - box.Rounding, 2) - box.HalfLength * box.HalfLength)) - box.HalfWidth
            : room - _problem.Radius[item];
        return new Disc(0, 0, Math.Max(0, reach));
    }

    private string Describe(in Tether tether, DistanceRange reachable, string allows)
    {
        var objects = _problem.Problem.Objects;
        var pair = $"{objects[tether.First].Id} and {objects[tether.Second].Id}";
        var unit = _problem.Length;
        return reachable.Most < tether.Length.Least
            ? Invariant(
                $"{pair} must be {tether.Length.Least * unit:G9} apart, but {allows} {reachable.Most * unit:G6}"
            )
            : Invariant($"{pair} must be within {tether.Length.Most * unit:G9} of each other, ")
                + Invariant($"but cannot come nearer than {reachable.Least * unit:G6}");
    }
}

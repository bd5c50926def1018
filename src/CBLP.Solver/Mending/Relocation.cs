using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Mending;

/// <summary>
/// Takes one object to the best of some sampled places, on any seat and at any angle that it may have.
/// </summary>
internal sealed class Relocation(Revision revision, Rng rng)
{
    private const int MostSeats = 3;
    private const int Pushes = 3;

    /// <summary>The samples for a seat: this many, and more with the root of the objects on a shelf.</summary>
    private const double LeastSamples = 4,
        SamplesPerRoot = 3;

    /// <summary>
    /// The shares of the samples along the wall, nearby, and where another object was. The rest are anywhere.
    /// </summary>
    private const double AtWall = 0.3,
        Nearby = 0.2,
        Vacated = 0.15;

    /// <summary>An object trades with one among these shares of all, which are next to it in size.</summary>
    private const double LargerShare = 0.05,
        SmallerShare = 0.4;

    private readonly Sketch _sketch = revision.Sketch;

    /// <summary>How far the objects reach or, before they are placed, will.</summary>
    private readonly double _reach = Math.Max(
        revision.Sketch.Reach(),
        revision.Sketch.Problem.RadiusFor(revision.Sketch.Problem.Area / revision.Sketch.Problem.ShelfCount)
    );

    private readonly int[] _ranks =
    [
        .. revision.Sketch.Problem.LargestFirst.Index().OrderBy(entry => entry.Item).Select(entry => entry.Index),
    ];

    public double UsualSamples =>
        LeastSamples + SamplesPerRoot * Math.Sqrt((double)_sketch.Parts.Length / _sketch.Problem.ShelfCount);

    /// <summary>A pose after a few steps out of what it overlaps, and its energy then.</summary>
    /// <param name="sketch">The sketch.</param>
    /// <param name="item">The object.</param>
    /// <param name="pose">Where it starts.</param>
    /// <param name="bar">A pose that is unlikely to get under this energy is given up.</param>
    public static (Pose Pose, double Energy) PushedOut(
        Sketch sketch,
        int item,
        Pose pose,
        double bar = double.PositiveInfinity
    )
    {
        var best = (Pose: pose, Energy: double.PositiveInfinity);
        for (var push = 0; push <= Pushes; push++)
        {
            var (energy, force) = (0.0, Complex.Zero);
            var strains = sketch.Strains(item, pose);
            foreach (ref readonly var strain in strains)
                (energy, force) = (energy + sketch.EnergyOf(strain), force + strain.Depth * strain.Push);
            if (energy >= best.Energy)
                break;

            var isHopeless = push > 0 && energy * energy / best.Energy > bar;
            best = (pose, energy);
            if (energy == 0 || isHopeless || force == 0 || sketch.Parts[item].Pin is not null)
                break;

            // The least of the energy along the force, were the strains to stay as they are.
            double stiffness = 0;
            foreach (ref readonly var strain in strains)
                stiffness += Strain.Dot(strain.Push, force) * Strain.Dot(strain.Push, force);
            pose = pose with { At = pose.At + force * (Strain.Dot(force, force) / stiffness) };
        }

        return best;
    }

    /// <param name="item">It has joined the step.</param>
    /// <param name="thoroughness">The factor on the number of samples.</param>
    public void Move(int item, double thoroughness = 1)
    {
        var (start, seats) = (_sketch[item], _sketch.Parts[item].Seats);
        var samples = thoroughness * UsualSamples;

        // Other loose objects can often make up for a limit that this one misses.
        var limitShare = rng.Chance(0.5) ? 1 : 0.05;
        var (best, least) = (start, double.PositiveInfinity);
        for (var tries = 0; tries < Math.Min(MostSeats, seats.Length) && least > 0; tries++)
        {
            var seat = tries == 0 && rng.Chance(0.5) ? start.Seat : seats[rng.Below(seats.Length)];
            _sketch.Place(item, start with { Seat = seat });
            for (var sample = 0; sample < samples && _sketch.SeatEnergy < least; sample++)
            {
                var (pose, energy) = PushedOut(_sketch, item, Sample(item, seat, start), least);
                energy += _sketch.SeatEnergy;
                energy += energy < least ? limitShare * _sketch.LimitEnergyAt(item, pose) : 0;
                if (energy < least)
                    (best, least) = (pose, energy);
            }
        }

        _sketch.Place(item, best);
    }

    /// <summary>
    /// Trades places with the best of some objects that are a little smaller. In a dense layout there is no hole, but
    /// such an object may have room to spare, and fits where this one does not.
    /// </summary>
    /// <param name="item">It has joined the step.</param>
    public void Trade(int item)
    {
        var (start, count) = (_sketch[item], _ranks.Length);
        var (best, least) = (default((int Other, Pose Own, Pose Theirs)?), double.PositiveInfinity);
        for (var sample = 0; sample < UsualSamples && least > 0; sample++)
        {
            var rank = _ranks[item] + (int)(count * rng.Between(-LargerShare, SmallerShare));
            var other = _sketch.Problem.LargestFirst[rank >= 0 && rank < count ? rank : rng.Below(count)];
            if (other == item)
                continue;

            var taken = _sketch[other];
            _sketch.Place(item, InPlaceOf(item, taken));
            _sketch.Place(other, InPlaceOf(other, start));
            var (own, energy) = PushedOut(_sketch, item, _sketch[item], least);
            var (theirs, rest) = energy < least ? PushedOut(_sketch, other, _sketch[other], least) : default;
            energy += energy < least ? rest + _sketch.WholeEnergy : 0;
            if (energy < least)
                (best, least) = ((other, own, theirs), energy);
            _sketch.Place(other, taken);
        }

        _sketch.Place(item, start);
        if (best is not var (partner, ownPose, partnerPose))
            return;
        revision.Take(partner);
        _sketch.Place(item, ownPose);
        _sketch.Place(partner, partnerPose);
    }

    /// <summary>As near to another's pose as an object may come, at some angle.</summary>
    public Pose InPlaceOf(int item, in Pose pose) =>
        _sketch.Parts[item].Allowed(pose.TurnedTo(AngleFor(item, pose.Degrees)));

    /// <summary>
    /// Any angle that it may have. One that turns freely mostly lies along a given direction or across it.
    /// </summary>
    public double AngleFor(int item, double along)
    {
        var part = _sketch.Parts[item];
        if (part.TurnsFreely)
            return rng.Chance(0.3) ? rng.Between(0, 360) : along + 90 * rng.Below(4);
        return part.Given.Angles.IsEmpty ? 0 : part.Given.Angles[rng.Below(part.Given.Angles.Length)];
    }

    /// <summary>A pose along the wall, near the start, where another object was, or anywhere.</summary>
    public Pose Sample(int item, Seat seat, in Pose start)
    {
        var part = _sketch.Parts[item];
        var room = Math.Min(_sketch.Wall - _sketch.Problem.Inset(item, seat), _reach + 2 * part.Radius);
        var kind = rng.Unit();
        Complex Within(double radius) => rng.InDisc(radius) is var (x, y) ? new Complex(x, y) : 0;

        var boundary = _sketch.Problem.Boundary;
        var (anyX, anyY) = boundary.Anywhere(room, rng);
        var (at, along) = (new Complex(anyX, anyY), rng.Chance(0.5) ? start.Degrees : 0);
        if (kind < AtWall && !boundary.IsRound)
        {
            var side = boundary.NearestSide(at, room);
            along = double.RadiansToDegrees(side.Normal.Phase);
            at += (side.At(room) - side.Along(at) - _sketch.Problem.InnerRadius[item]) * side.Normal;
        }
        else if (kind < AtWall)
        {
            along = rng.Between(0, 360);
            at = (room - _sketch.Problem.InnerRadius[item]) * Footprint.HeadingOf(along);
        }
        else if (kind < AtWall + Nearby)
        {
            at = start.At + Within(3 * part.Radius);
        }
        else if (kind < AtWall + Nearby + Vacated && revision.HomeOf(revision.Loose.Draw(rng)) is { } home)
        {
            (at, along) = (home.At + Within(part.Radius), home.Degrees);
        }
        else if (part.Given.IsBox && _sketch.Near(seat.Shelf, at, part.Radius) is [_, ..] near)
        {
            along = _sketch[near[rng.Below(near.Count)]].Degrees;
        }

        return new Pose(seat, part.Pin ?? at, AngleFor(item, along));
    }
}

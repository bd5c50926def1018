using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Mending;

/// <summary>An object as mending sees it, in mean radii: its ground and its mass wherever they are within it.</summary>
internal sealed class Part
{
    private readonly SolverProblem _problem;
    private readonly Footprint _ground;
    private readonly Complex _massOffset;
    private readonly double _mass;
    private readonly double _elongation;

    public Part(SolverProblem problem, int item)
    {
        Complex Scaled(Complex point) => new(problem.Scale(point.Real), problem.Scale(point.Imaginary));

        _problem = problem;
        Item = item;
        Given = problem.Problem.Objects[item];
        var ground = Given.GroundAt(0, 0, 0);
        var rounding = problem.Scale(ground.Rounding + problem.Problem.Clearance.Objects / 2);
        _ground = new Footprint(
            Scaled(ground.Center),
            problem.Scale(ground.HalfLength),
            problem.Scale(ground.HalfWidth),
            1,
            rounding
        );
        _massOffset = Scaled(Given.MassOffset);
        _mass = problem.Mass[item];
        _elongation = problem.Scale(problem.Scale(Given.Elongation));
        Radius = _ground.Around.Radius;
        Pin = Given.Position is var (x, y) ? problem.Scale(x, y) : null;
        TurnsFreely = Given.HasAngle && Given.Angles.IsEmpty;
    }

    public int Item { get; }

    public LayoutObject Given { get; }

    /// <summary>Of the disc around its ground.</summary>
    public double Radius { get; }

    public Complex? Pin { get; }

    public bool TurnsFreely { get; }

    /// <summary>Those that its height, its shelves, its mount and a given partition allow.</summary>
    public Seat[] Seats =>
        field ??= [
            .. Enumerable
                .Range(0, _problem.ShelfCount)
                .Where(MayBeOn)
                .SelectMany(shelf => _problem.Problem.SeatsOn(Item, shelf)),
        ];

    /// <summary>Where it was, unless its own keys rule that out.</summary>
    public Pose? FormerPose()
    {
        if (Given.Was is not { } was || was.ShelfNumber > _problem.ShelfCount || !MayBeOn(was.ShelfNumber - 1))
            return null;

        var seat = was.SeatOf(Given);
        var at = _problem.Scale(was.X, was.Y);
        var keepsMount = _problem.Problem.SeatOn(Item, seat.Shelf, seat.Hangs) == seat;
        var keepsPin = Pin is not { } pin || (pin - at).Magnitude <= _problem.Allowances.Width;
        var keepsAngle =
            Given.Angles.IsEmpty
            || Math.Abs(Math.IEEERemainder(NearestAngle(was.Angle) - was.Angle, 360)) <= Limits.AngleSlack;
        return keepsMount && keepsPin && keepsAngle ? new Pose(seat, at, Given.HasAngle ? was.Angle : 0) : null;
    }

    /// <summary>The nearest pose that its own keys allow.</summary>
    public Pose Allowed(in Pose pose)
    {
        var wanted = pose.Seat;
        var seat =
            Seats.Contains(wanted) || Seats.Length == 0
                ? _problem.Problem.SeatOn(Item, Math.Min(wanted.Shelf, _problem.ShelfCount - 1), wanted.Hangs)
                : Seats.MinBy(other =>
                    2 * Math.Abs(other.Shelf - wanted.Shelf) + (other.Hangs == wanted.Hangs ? 0 : 1)
                );
        return new Pose(seat, Pin ?? pose.At, NearestAngle(pose.Degrees));
    }

    public double NearestAngle(double degrees) =>
        TurnsFreely ? degrees
        : Given.Angles.IsEmpty ? 0
        : Given.Angles.MinBy(listed => Math.Abs(Math.IEEERemainder(listed - degrees, 360)));

    public Footprint GroundAt(in Pose pose) =>
        new(
            pose.At + pose.Heading * _ground.Center,
            _ground.HalfLength,
            _ground.HalfWidth,
            pose.Heading,
            _ground.Rounding
        );

    /// <summary>The pose at another angle, with the middle of the ground where it is.</summary>
    public Pose TurnedOnGround(in Pose pose, double degrees)
    {
        var turned = pose.TurnedTo(degrees);
        return Pin is null ? turned with { At = pose.At + (pose.Heading - turned.Heading) * _ground.Center } : turned;
    }

    public MassMoments MomentsAt(in Pose pose)
    {
        var at = pose.At + pose.Heading * _massOffset;
        var moments = MassMoments.Of(_mass, at.Real, at.Imaginary, HeightOn(pose.Seat));
        var turned = _mass * _elongation * pose.Heading * pose.Heading;
        moments.Xx += turned.Real;
        moments.Yy -= turned.Real;
        moments.Xy += turned.Imaginary;
        return moments;
    }

    /// <summary>
    /// The derivatives by its position and by its angle, of a function of the moments that has this slope.
    /// </summary>
    public (Complex ByPlace, double ByAngle) Derivatives(in Pose pose, in MomentSlope slope)
    {
        var offset = pose.Heading * _massOffset;
        var (x, y, z) = (pose.At.Real + offset.Real, pose.At.Imaginary + offset.Imaginary, HeightOn(pose.Seat));
        var byPlace =
            _mass
            * new Complex(
                slope.X + 2 * slope.Xx * x + slope.Xy * y + slope.Xz * z,
                slope.Y + 2 * slope.Yy * y + slope.Xy * x + slope.Yz * z
            );
        var turned = _mass * _elongation * pose.Heading * pose.Heading;
        var ofShape = 2 * (slope.Xy * turned.Real - (slope.Xx - slope.Yy) * turned.Imaginary);
        return (byPlace, Strain.Cross(offset, byPlace) + ofShape);
    }

    private double HeightOn(Seat seat) => _problem.CenterHeight(Item, seat) - _problem.HeightOrigin;

    private bool MayBeOn(int shelf) =>
        _problem.FitsHeight(Item, shelf)
        && _problem.IsAllowed(Item, shelf)
        && (_problem.FixedPartition?.ShelfOf[Item] ?? shelf) == shelf;
}

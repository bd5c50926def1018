using System.Numerics;
using CBLP.Model;

namespace CBLP.Solver.Mending;

/// <summary>Where an object is.</summary>
/// <param name="Seat">Its shelf and its mount.</param>
/// <param name="At">Its middle, in mean radii.</param>
/// <param name="Degrees">Its angle as the user has it, so that a listed one stays exact.</param>
/// <param name="Heading">The same as a unit vector.</param>
internal readonly record struct Pose(Seat Seat, Complex At, double Degrees, Complex Heading)
{
    public Pose(Seat seat, Complex at, double degrees)
        : this(seat, at, degrees, degrees == 0 ? 1 : Footprint.HeadingOf(degrees)) { }

    public Pose TurnedTo(double degrees) => new(Seat, At, degrees);
}

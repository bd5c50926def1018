using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Grounds;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Tilings;

/// <summary>What the rectangles of a tiling have to stay inside and off, in the user's units.</summary>
internal sealed class Room
{
    /// <summary>An obstacle that is round or askew is covered by this many rectangles.</summary>
    private const int Bands = 6;

    private readonly SolverProblem _problem;
    private readonly Side[] _sides;
    private readonly Dictionary<Ground, Rect[]> _obstacles = [];

    /// <param name="problem">The problem.</param>
    /// <param name="size">See <see cref="Container.Size"/>.</param>
    public Room(SolverProblem problem, double size)
    {
        var container = problem.Problem.Container;
        _problem = problem;
        _sides =
        [
            .. (container.Wall?.Sides ?? []).Select(side => new Side(
                side.Normal,
                side.At(size) - problem.Lining,
                Rate: 0
            )),
        ];
        IsRectangle = container is Box;
        Middle = problem.Unscale(0, 0);
        Bounds =
            _sides.Length == 0
                ? default(Rect).Grown(size - problem.Lining)
                : new StraightWall([.. _sides])
                    .CornersAt(0)
                    .Select(at => Rect.Around(at.Real, at.Imaginary, 0, 0))
                    .Aggregate((all, corner) => all.Union(corner));
        if (IsRectangle)
            Bounds = new Rect(-_sides[2].Offset, -_sides[3].Offset, _sides[0].Offset, _sides[1].Offset);
        Slack = 1e-11 * (container.Wall?.ReachAt(size) ?? size);
    }

    public bool IsRectangle { get; }

    public Rect Bounds { get; }

    public (double X, double Y) Middle { get; }

    /// <summary>An overlap of up to this depth is rounding.</summary>
    public double Slack { get; }

    /// <summary>The radius of a round wall for an object on a shelf.</summary>
    public double RadiusFor(int item, int shelf) =>
        _problem.IsUpright
            ? Bounds.Right
            : _problem.Problem.Container.RoomFor(_problem.LowSeat(item, shelf), _problem.Problem.Objects[item])
                - _problem.Lining;

    public Rect[] ObstaclesOn(int shelf)
    {
        var container = _problem.Problem.Container;
        Footprint[] hub = container.HubRadius > 0 ? [Footprint.OfDisc(0, 0, container.HubRadius)] : [];
        if (!_obstacles.TryGetValue(_problem.Grounds[shelf], out var known))
        {
            _obstacles[_problem.Grounds[shelf]] = known = [
                .. hub.Concat(container.KeepOut.Where(zone => zone.IsOn(shelf)).Select(zone => zone.Footprint))
                    .SelectMany(Cover),
            ];
        }
        return known;
    }

    /// <param name="rect">A rectangle.</param>
    /// <param name="radius">See <see cref="RadiusFor"/>.</param>
    public bool Holds(in Rect rect, double radius)
    {
        if (_sides.Length == 0)
        {
            var (x, y) = (double.MaxNative(-rect.Left, rect.Right), double.MaxNative(-rect.Bottom, rect.Top));
            return x * x + y * y <= (radius + Slack) * (radius + Slack) && radius > 0;
        }

        foreach (var side in _sides)
        {
            if (Along(side, rect) > side.Offset + Slack)
                return false;
        }

        return true;
    }

    /// <summary>How far a rectangle can go from where it is, one way along x or along y.</summary>
    /// <param name="rect">It is inside.</param>
    /// <param name="x">1, −1 or 0.</param>
    /// <param name="y">Likewise.</param>
    /// <param name="radius">See <see cref="RadiusFor"/>.</param>
    private double Travel(in Rect rect, int x, int y, double radius)
    {
        var travel = double.PositiveInfinity;
        if (_sides.Length == 0)
        {
            var along = x == 0 ? rect.Transposed() : rect;
            var aside = double.MaxNative(-along.Bottom, along.Top);
            travel =
                Math.Sqrt(double.MaxNative(0, radius * radius - aside * aside))
                - (x + y > 0 ? along.Right : -along.Left);
        }

        foreach (var side in _sides)
        {
            var speed = x * side.Normal.Real + y * side.Normal.Imaginary;
            travel = speed > 1e-12 ? double.MinNative(travel, (side.Offset - Along(side, rect)) / speed) : travel;
        }

        return double.MaxNative(0, travel);
    }

    /// <summary>As far as it can go within a space, the wall and some others, of which it may be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rect Slid(in Rect rect, int x, int y, in Rect space, double radius, ReadOnlySpan<Rect> others)
    {
        var lane =
            x > 0 ? rect with { Left = rect.Right, Right = space.Right }
            : x < 0 ? rect with { Right = rect.Left, Left = space.Left }
            : y > 0 ? rect with { Bottom = rect.Top, Top = space.Top }
            : rect with { Top = rect.Bottom, Bottom = space.Bottom };
        var travel = x == 0 ? lane.Width : lane.Length;

        foreach (ref readonly var other in others)
        {
            if (lane.Overlaps(other, Slack))
            {
                travel = double.MinNative(
                    travel,
                    x > 0 ? other.Left - rect.Right
                        : x < 0 ? rect.Left - other.Right
                        : y > 0 ? other.Bottom - rect.Top
                        : rect.Bottom - other.Top
                );
            }
        }

        travel =
            travel <= 2 * Slack ? 0
            : IsRectangle ? travel
            : double.MinNative(travel, Travel(rect, x, y, radius));
        return rect.Moved(x * travel, y * travel);
    }

    /// <summary>A space without the parts that are surely beyond a round wall.</summary>
    public Rect Clip(in Rect space)
    {
        if (_sides.Length > 0)
            return space;
        double HalfChord(double from, double to) =>
            Math.Sqrt(
                double.MaxNative(
                    0,
                    Bounds.Right * Bounds.Right - Math.Pow(double.MaxNative(0, double.MaxNative(from, -to)), 2)
                )
            );
        return space.Within(
            Rect.Around(0, 0, 2 * HalfChord(space.Bottom, space.Top), 2 * HalfChord(space.Left, space.Right))
        );
    }

    private static double Along(in Side side, in Rect rect) =>
        side.Normal.Real * (side.Normal.Real > 0 ? rect.Right : rect.Left)
        + side.Normal.Imaginary * (side.Normal.Imaginary > 0 ? rect.Top : rect.Bottom);

    private IEnumerable<Rect> Cover(Footprint obstacle)
    {
        var (x, y) = (obstacle.Center.Real, obstacle.Center.Imaginary);
        var around = Rect.Around(x, y, 2 * obstacle.Extent(1), 2 * obstacle.Extent(Complex.ImaginaryOne))
            .Grown(obstacle.Rounding);
        var bands = !obstacle.IsRound && obstacle.Heading.Real * obstacle.Heading.Imaginary == 0 ? 1 : Bands;
        for (var band = 0; band < bands; band++)
        {
            var (bottom, top) = (
                around.Bottom + around.Width * band / bands,
                around.Bottom + around.Width * (band + 1) / bands
            );
            var (left, right) = bands == 1 ? (around.Left, around.Right) : RowObstacles.Shadow(obstacle, bottom, top);
            yield return new Rect(left, bottom, right, top).Grown(Math.Max(0, _problem.Lining));
        }
    }
}

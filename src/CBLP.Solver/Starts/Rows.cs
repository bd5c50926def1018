using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Starts;

/// <summary>
/// Lays a shelf out as a person would: in centered rows, from the middle outward, around obstacles and pinned objects.
/// Between straight sides the rows go from both ends inward instead, and across a strip.
/// Each row is filled first fit, largest first. Nothing overlaps, and a disc takes the square around it.
/// </summary>
internal sealed class Rows
{
    /// <summary>A row passes over this many objects that are too deep for it, before it leaves a gap empty.</summary>
    private const int MostPassedOver = 16;

    /// <summary>A row that takes nothing is tried again this share of its depth farther out, or of the wall if that is more.</summary>
    private const double StepInDepths = 0.25,
        StepInWalls = 0.005;

    /// <summary>This share of the wall lets objects in that fit but for rounding.</summary>
    private const double Fuzz = 1e-13;

    private readonly ShelfLayout _shelf;
    private readonly RowStyle _style;
    private readonly Boundary _boundary;
    private readonly Complex _direction;
    private readonly RowObstacles _obstacles;
    private readonly (int Item, Footprint Shape)[] _pinned;

    /// <summary>The loose objects in the order of their turn, with their poses in a plain row and in a turned one.</summary>
    private readonly (int Item, Pose Plain, Pose Turned)[] _loose;

    private readonly double[] _leastLengths;

    /// <summary>Every corner is rounded by at least this.</summary>
    private readonly double _rounding;

    private readonly List<int> _run = [];

    public Rows(SolverProblem problem, ShelfLayout shelf, RowStyle style)
    {
        var held = shelf.Items.Where(item => problem.Outlines?[item].IsHeld == true);
        var lying = held.Any() ? problem.Outlines![held.MaxBy(item => problem.Radius[item])].Allowed(0) : 0;
        var crosswise = style.IsCrosswise ? Math.PI / 2 : 0;
        _shelf = shelf;
        _style = style;
        _boundary = problem.Boundary;
        _direction = _boundary.IsRound
            ? Complex.FromPolarCoordinates(1, lying + crosswise)
            : _boundary.Sides[0].Normal * Complex.ImaginaryOne;
        lying = _boundary.IsRound ? lying : _direction.Phase - crosswise;
        _pinned =
        [
            .. from item in shelf.Items
            where problem.Pins.Holds(item)
            let pin = problem.Pins[item]!.Value
            select (item, problem.FootprintOf(item, pin.X, pin.Y, lying)),
        ];
        _obstacles = new RowObstacles(
            [.. problem.Grounds[shelf.Shelf].Obstacles, .. _pinned.Select(pin => pin.Shape)],
            _direction
        );
        _loose =
        [
            .. from item in shelf.Items
            where !problem.Pins.Holds(item)
            let plain = Pose.Of(problem, item, lying, _direction)
            let turned = style.TurnedShare > 0 ? Pose.Of(problem, item, lying + Math.PI / 2, _direction) : plain
            orderby style.LongestFirst ? plain.Length : plain.Depth descending, plain.Length * plain.Depth descending
            select (item, plain, turned),
        ];
        _leastLengths = Array.ConvertAll(_loose, loose => Math.Min(loose.Plain.Length, loose.Turned.Length));
        _rounding = _loose.Select(loose => problem.FootprintOf(loose.Item, 0, 0, 0).Rounding).DefaultIfEmpty().Min();
    }

    /// <summary>The objects that were placed and the obstacles that were looked at, in all tries.</summary>
    public long Work { get; private set; }

    /// <returns>Null if the loose objects do not all fit inside this wall.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Filling? Fill(double wall)
    {
        var filling = new Filling(_leastLengths);
        var rng = new Rng(_style.Seed);
        var goesInward = !_boundary.IsRound;
        var (lower, upper) = FirstEdges(wall);
        var middle = goesInward ? (lower + upper) / 2 : 0;
        Work += _loose.Length;
        for (var row = 0; filling.Waiting.Find(0, double.MaxValue) is >= 0 and var first; row++)
        {
            var isUpper = upper - middle <= middle - lower != goesInward;
            var side = isUpper != goesInward ? 1 : -1;
            ref var edge = ref isUpper ? ref upper : ref lower;
            var isTurned = rng.Chance(_style.TurnedShare);
            var depth = PoseOf(first, isTurned).Depth;
            if (goesInward ? upper - lower + Fuzz * wall < depth : side * edge >= wall)
                return null;

            // Every other pair of rows is filled from the right, which keeps the heavy ends from piling up on one side.
            var used = FillRow(filling, new Row(edge, side, depth, isTurned, FromRight: row / 2 % 2 == 1), wall);
            edge += side * (used > 0 ? used : Math.Max(StepInDepths * depth, StepInWalls * wall));
        }

        filling.Reach = goesInward ? wall : filling.Reach;
        if (_boundary.IsRectangle && _obstacles.Count == 0)
            filling.CloseUp(lower, upper);
        return filling;
    }

    public ShelfLayout ToShelf(Filling filling, bool hasAngles)
    {
        (int Item, Complex Place, double Angle)[] all =
        [
            .. _loose.Select((loose, rank) => (loose.Item, filling.Places[rank] * _direction, filling.Angles[rank])),
            .. _pinned.Select(pin => (pin.Item, pin.Shape.Center, pin.Shape.Heading.Phase)),
        ];
        return _shelf with
        {
            Items = [.. all.Select(one => one.Item)],
            X = [.. all.Select(one => one.Place.Real)],
            Y = [.. all.Select(one => one.Place.Imaginary)],
            Angles = hasAngles ? [.. all.Select(one => one.Angle)] : [],
        };
    }

    private (double Lower, double Upper) FirstEdges(double wall)
    {
        var across = _direction * Complex.ImaginaryOne;
        if (!_boundary.IsRound)
            return (-_boundary.Extent(wall, -across), _boundary.Extent(wall, across));

        var edge = _loose.Length == 0 ? 0 : -_loose[0].Plain.Depth * (_style.Offset ?? BestOffset(wall));
        return (edge, edge);
    }

    private Pose PoseOf(int rank, bool isTurned) => isTurned ? _loose[rank].Turned : _loose[rank].Plain;

    /// <summary>How far to each side a rectangle can go that reaches this far from the middle line; likewise across.</summary>
    private double HalfChord(double wall, double far)
    {
        var (radius, height) = (wall * (1 + Fuzz) - _rounding, Math.Max(0, far - _rounding));
        return height <= radius ? Math.Sqrt((radius - height) * (radius + height)) + _rounding : 0;
    }

    /// <returns>The depth of the deepest object that it took, or 0.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FillRow(Filling filling, in Row row, double wall)
    {
        var far = row.Edge + row.Side * row.Depth;
        var half = HalfChord(wall, Math.Max(Math.Abs(row.Edge), Math.Abs(far)));
        var chord = _boundary.IsRound
            ? (-half, half)
            : _boundary.Chord(wall, _direction, (row.Edge, far), -Fuzz * _boundary.Farthest(wall));
        double used = 0;
        Work += 1 + _obstacles.Count / 8;

        foreach (var (from, to) in _obstacles.FreeSpans(Math.Min(row.Edge, far), Math.Max(row.Edge, far), chord))
        {
            var length = TakeRun(filling.Waiting, row, to - from);
            var x = Math.Max(from, Math.Min(-length / 2, to - length));
            if (row.FromRight)
                _run.Reverse();
            foreach (var rank in _run)
            {
                var pose = PoseOf(rank, row.IsTurned);
                var place = new Complex(x + pose.Length / 2, row.Edge + row.Side * pose.Depth / 2);
                filling.Put(rank, place, pose, _rounding);
                x += pose.Length;
                used = Math.Max(used, pose.Depth);
            }
        }

        return used;
    }

    /// <summary>Takes the objects for one free stretch of a row, and returns their length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double TakeRun(FirstFit waiting, in Row row, double room)
    {
        double length = 0;
        _run.Clear();
        for (int next = 0, passedOver = 0; passedOver < MostPassedOver; next++)
        {
            next = waiting.Find(next, room - length);
            if (next < 0)
                break;
            var pose = PoseOf(next, row.IsTurned);
            var fits = pose.Depth <= row.Depth && length + pose.Length <= room;
            passedOver = fits ? 0 : passedOver + 1;
            if (!fits)
                continue;
            waiting.Remove(next);
            _run.Add(next);
            length += pose.Length;
        }

        return length;
    }

    /// <summary>
    /// Rows of equal objects can be shifted across until the corners of one touch the wall. So beside the two symmetric
    /// offsets, only one for each number of objects in that row has to be tried.
    /// </summary>
    private double BestOffset(double wall)
    {
        var (_, length, depth) = _loose[0].Plain;
        double Capacity(double offset)
        {
            double count = 0;
            for (var row = 0; row * depth < wall && count < _loose.Length && row <= _loose.Length; row++)
            {
                count += Math.Floor(2 * HalfChord(wall, depth * Math.Max(row + 1 - offset, offset)) / length);
                count += Math.Floor(2 * HalfChord(wall, depth * (row + 1 + offset)) / length);
            }

            return count;
        }

        var touching =
            from count in Enumerable.Range(1, (int)Math.Min(2 * wall / length, _loose.Length))
            select HalfChord(wall * (1 - Fuzz), count * length / 2) / depth % 1;
        return touching.Prepend(0).Prepend(0.5).FirstOrDefault(offset => Capacity(offset) >= _loose.Length, 0.5);
    }

    /// <summary>It lies from its edge outward, on the upper side (1) or the lower (−1).</summary>
    private readonly record struct Row(double Edge, int Side, double Depth, bool IsTurned, bool FromRight);

    /// <summary>One try, with the rows along x. Objects go by the rank of their turn.</summary>
    internal sealed class Filling(double[] leastLengths)
    {
        public FirstFit Waiting { get; } = new(leastLengths);

        public Complex[] Places { get; } = new Complex[leastLengths.Length];

        public double[] Angles { get; } = new double[leastLengths.Length];

        /// <summary>The least wall around the rectangles that the objects take.</summary>
        public double Reach { get; set; }

        /// <summary>Moves the rows on both sides of an empty band together.</summary>
        public void CloseUp(double lower, double upper)
        {
            foreach (ref var place in Places.AsSpan())
                place += new Complex(0, (place.Imaginary < (lower + upper) / 2 ? 1 : -1) * (upper - lower) / 2);
        }

        public void Put(int rank, Complex place, in Pose pose, double rounding)
        {
            (Places[rank], Angles[rank]) = (place, pose.Angle);
            double x = Math.Abs(place.Real) + pose.Length / 2 - rounding,
                y = Math.Abs(place.Imaginary) + pose.Depth / 2 - rounding;
            Reach = Math.Max(Reach, Math.Sqrt(x * x + y * y) + rounding);
        }
    }
}

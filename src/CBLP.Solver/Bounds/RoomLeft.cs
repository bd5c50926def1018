using CBLP.Model;

namespace CBLP.Solver.Bounds;

/// <summary>
/// Proves that an object has no place on a shelf among those that stay. No gap changes faster than the object's
/// farthest point moves. So a cell of positions and angles is ruled out if its middle breaks a rule by more than that,
/// and is halved if not.
/// </summary>
internal sealed class RoomLeft(Problem problem)
{
    /// <summary>After this many cells, a place may exist.</summary>
    private const int MostCells = 6_000;

    /// <summary>More than the verifier's slacks together, as a share of the radius.</summary>
    private const double Doubt = 1e-7;

    private readonly Dictionary<(int Item, int Shelf, string Absent), bool> _known = [];

    /// <summary>Those, from 0, that may have a place for an object.</summary>
    /// <param name="item">The object.</param>
    /// <param name="moves">For each object, whether it may leave its place.</param>
    public ImmutableArray<int> ShelvesFor(int item, bool[] moves) =>
        [
            .. Enumerable
                .Range(0, problem.ShelfCount)
                .Where(shelf => problem.Objects[item].IsAllowedOn(shelf) && MayHaveRoom(item, shelf, moves)),
        ];

    private bool MayHaveRoom(int item, int shelf, bool[] moves)
    {
        bool Matters(int other) =>
            problem.Objects[other].Was?.ShelfNumber == shelf + 1 || TiesOf(item).Any(tie => tie.Other == other);
        var key = (
            item,
            shelf,
            string.Join(' ', Enumerable.Range(0, moves.Length).Where(other => moves[other] && Matters(other)))
        );
        if (!_known.TryGetValue(key, out var mayHaveRoom))
            mayHaveRoom = _known[key] = problem.SeatsOn(item, shelf).Any(seat => MayHaveRoom(item, seat, moves));
        return mayHaveRoom;
    }

    private IEnumerable<(int Other, DistanceLimit Limit)> TiesOf(int item) =>
        from tie in problem.DistanceEnds.Zip(problem.Distances)
        where tie.First.First == item || tie.First.Second == item
        select (tie.First.First + tie.First.Second - item, tie.Second);

    private bool MayHaveRoom(int item, Seat seat, bool[] moves)
    {
        var (own, depthAt) = (problem.Objects[item], DepthOn(item, seat, moves));
        var lever = own.IsBox ? own.GroundRadius + own.KeepClear.Shift.Magnitude : 0;
        var (x, y) = own.Position ?? (0, 0);
        var side = own.Position is null ? problem.Container.WidestRadius : 0;

        // The cells whose middles break the least come first, so a place that exists is found soon.
        PriorityQueue<Cell, double> open = new();
        void Consider(Cell cell)
        {
            var depth = depthAt(cell);
            if (
                depth
                <= Math.Sqrt(2) * cell.HalfSide
                    + lever * double.DegreesToRadians(cell.HalfTurn)
                    + Doubt * problem.Container.WidestRadius
            )
            {
                open.Enqueue(cell, depth);
            }
        }

        foreach (var angle in own.Angles.DefaultIfEmpty(0))
            Consider(new Cell(x, y, angle, side, own.IsBox && own.Angles.IsEmpty ? 180 : 0));
        for (var cells = 0; open.TryDequeue(out var cell, out var depth); cells += 4)
        {
            if (depth <= 0 || cells >= MostCells)
                return true;
            Array.ForEach(cell.Halves(lever), Consider);
        }

        return false;
    }

    /// <summary>By how much the object breaks the worst rule, at the middle of a cell.</summary>
    private Func<Cell, double> DepthOn(int item, Seat seat, bool[] moves)
    {
        var (own, container, gaps) = (problem.Objects[item], problem.Container, problem.Clearance);
        Seat SeatOf(int other) => problem.Objects[other].Was!.SeatOf(problem.Objects[other]);
        Point3 CenterOf(int other) =>
            new(
                problem.Objects[other].Was!.X,
                problem.Objects[other].Was!.Y,
                problem.CenterHeight(other, SeatOf(other))
            );

        (Footprint Shape, double Gap)[] obstacles =
        [
            .. container.KeepOut.Where(zone => zone.IsOn(seat.Shelf)).Select(zone => (zone.Footprint, gaps.Wall)),
            .. container.Hub is { } hub
                ? [(Footprint.OfDisc(0, 0, hub.Radius), gaps.Wall)]
                : Array.Empty<(Footprint, double)>(),
            .. from other in problem.Objects.Index()
            where
                !moves[other.Index]
                && SeatOf(other.Index).Shelf == seat.Shelf
                && !problem.ShareGround(item, seat, other.Index, SeatOf(other.Index))
            select (other.Item.GroundAt(other.Item.Was!.X, other.Item.Was.Y, other.Item.Was.Angle), gaps.Objects),
        ];
        (Point3 End, DistanceLimit Limit)[] ties =
        [
            .. TiesOf(item).Where(tie => !moves[tie.Other]).Select(tie => (CenterOf(tie.Other), tie.Limit)),
        ];
        var z = problem.CenterHeight(item, seat);

        return cell =>
        {
            var ground = own.GroundAt(cell.X, cell.Y, cell.Angle);
            var depth = gaps.Wall - container.GapToWall(ground, seat, own, container.Size);
            foreach (var (shape, gap) in obstacles)
                depth = Math.Max(depth, gap - ground.SeparationFrom(shape, enough: gap).Gap);
            foreach (var (end, limit) in ties)
                depth = Math.Max(depth, -limit.MarginAt(end.DistanceTo(new Point3(cell.X, cell.Y, z))));
            return depth;
        };
    }

    /// <summary>A square of positions and a range of angles, by their middles and half their widths.</summary>
    private readonly record struct Cell(double X, double Y, double Angle, double HalfSide, double HalfTurn)
    {
        /// <summary>It is cut across whatever moves a point at this lever the most.</summary>
        public Cell[] Halves(double lever)
        {
            var (side, turn) = (HalfSide / 2, HalfTurn / 2);
            if (lever * double.DegreesToRadians(HalfTurn) > HalfSide)
            {
                return
                [
                    this with
                    {
                        Angle = Angle - turn,
                        HalfTurn = turn,
                    },
                    this with
                    {
                        Angle = Angle + turn,
                        HalfTurn = turn,
                    },
                ];
            }

            var cell = this;
            Cell Quarter(int across, int along) =>
                cell with
                {
                    X = cell.X + across * side,
                    Y = cell.Y + along * side,
                    HalfSide = side,
                };
            return [Quarter(-1, -1), Quarter(-1, 1), Quarter(1, -1), Quarter(1, 1)];
        }
    }
}

using CBLP.Model;

namespace CBLP.Rig.Planting;

/// <summary>The rules straight from their formulas, over all pairs: a second opinion on the verifier.</summary>
/// <remarks>Objects are numbered as in the layout, which passes over those that it leaves out.</remarks>
internal sealed class PlainCheck(Problem problem, Layout layout)
{
    private readonly int[] _all = [.. Enumerable.Range(0, layout.X.Length)];
    private readonly ImmutableArray<LayoutObject> _objects =
    [
        .. problem.Objects.Where((_, item) => !layout.LeftOut.Contains(item)),
    ];
    private readonly ImmutableArray<double> _gaps = problem.Container.Shelves;
    private readonly ImmutableArray<int> _shelfOf = layout.Partition.ShelfOf;

    public double[] Center =>
        [
            .. Enumerable
                .Range(0, 3)
                .Select(axis => Points.Sum(point => point.Mass * point.At[axis]) / Points.Sum(point => point.Mass)),
        ];

    public double[] Loads => SumsOf(item => item.Mass);

    public double[] Heat => SumsOf(item => item.Heat);

    /// <summary>The summed cost of the objects that are not where they were.</summary>
    public double Change =>
        _all.Where(item => _objects[item].Was is not null && !Stays(item)).Sum(item => _objects[item].MoveCost);

    /// <summary>The objective's value.</summary>
    public double Value =>
        problem.Objective switch
        {
            Objective.Radius or Objective.Length => Wall.Size,
            Objective.Inertia => Inertia[..3].Sum(),
            Objective.Change => Change,
            Objective.Worth => _objects.Sum(item => item.Worth),
            Objective.Spacing => Spacing,
            _ => Center
                .Zip([problem.Balance.TargetX, problem.Balance.TargetY, problem.Balance.TargetZ])
                .Sum(axis => Math.Pow(axis.Item1 - axis.Item2 ?? 0, 2)),
        };

    /// <summary>xx, yy, zz, xy, xz, yz</summary>
    public double[] Inertia
    {
        get
        {
            var (center, own) = (Center, problem.Container.Structure.Inertia);
            double Second(int a, int b) =>
                Points.Sum(point => point.Mass * (point.At[a] - center[a]) * (point.At[b] - center[b]));
            double Own(Func<double, double, double, double, double> spread) =>
                _all.Sum(i =>
                {
                    var (sin, cos) = Math.SinCos(Angle(i) * Math.PI / 180);
                    var ofDisc = _objects[i].Radius * _objects[i].Radius / 4;
                    var along = _objects[i].Length * _objects[i].Length / 12 ?? ofDisc;
                    return _objects[i].Mass
                        * spread(along, _objects[i].Width * _objects[i].Width / 12 ?? ofDisc, cos, sin);
                });
            var xx = Second(0, 0) + Own((along, across, cos, sin) => along * cos * cos + across * sin * sin);
            var yy = Second(1, 1) + Own((along, across, cos, sin) => along * sin * sin + across * cos * cos);
            var zz = Second(2, 2) + _objects.Sum(item => item.Mass * item.Height * item.Height / 12);
            var xy = Second(0, 1) + Own((along, across, cos, sin) => (along - across) * cos * sin);
            return [own.Xx + yy + zz, own.Yy + xx + zz, own.Zz + xx + yy, xy, Second(0, 2), Second(1, 2)];
        }
    }

    private IEnumerable<(double Mass, double[] At)> Points =>
        _all.Select(item => (_objects[item].Mass, MassCenter(item)))
            .Append(
                (
                    problem.Container.Structure.Mass,
                    [problem.Container.Structure.X, problem.Container.Structure.Y, problem.Container.Structure.Z]
                )
            );

    private PlainWall Wall =>
        field ??= (problem.ThenBy ?? problem.Objective) is Objective.Radius or Objective.Length
            ? PlainWall.Around(problem.Container, _all.Select(Shape), problem.Clearance.Wall)
            : PlainWall.AsGiven(problem.Container);

    /// <summary>The least of the gaps that a move can change.</summary>
    private double Spacing
    {
        get
        {
            IEnumerable<double> GapsOf(int i) =>
                _all.Where(j => j != i && ShareHeights(i, j))
                    .Select(Shape)
                    .Concat(ObstaclesOf(i))
                    .Select(Shape(i).GapTo)
                    .Append(GapToWall(i));
            return Math.Max(0, _all.Where(i => _objects[i].Position is null).SelectMany(GapsOf).DefaultIfEmpty().Min());
        }
    }

    private double Slack => 1e-9 * Wall.Reach;

    private double HeightSlack => 1e-9 * _gaps.Sum();

    public static IEnumerable<string> Faults(Problem problem, Layout layout) =>
        new PlainCheck(problem, layout).OfObjects().Concat(new PlainCheck(problem, layout).OfWhole());

    public double Distance(int i, int j) =>
        Math.Sqrt(
            Math.Pow(layout.X[i] - layout.X[j], 2) + Math.Pow(layout.Y[i] - layout.Y[j], 2) + Math.Pow(Z(i) - Z(j), 2)
        );

    public IEnumerable<string> OfObjects()
    {
        var (slack, between) = (Slack, problem.Clearance.Objects);
        foreach (var i in _all)
        {
            var item = _objects[i];
            if (item.Height > _gaps[_shelfOf[i]] + HeightSlack)
                yield return $"{i} is too tall";
            if (!(GapToWall(i) >= problem.Clearance.Wall - slack))
                yield return $"{i} crosses the wall";
            if (ObstaclesOf(i).Any(ground => Shape(i).IsWithin(problem.Clearance.Wall - slack, ground)))
                yield return $"{i} is in the hub or in a zone";

            if (
                item.Angles.Length > 0
                && item.Angles.All(angle => Math.Abs(Math.IEEERemainder(angle - Angle(i), 360)) > 1e-6)
            )
            {
                yield return $"{i} is at an angle that is not allowed";
            }

            if (item.Shelves.Length > 0 && !item.Shelves.Contains(_shelfOf[i]))
                yield return $"{i} is on a shelf that is not allowed";
            if (item.Position is var (x, y) && double.Hypot(layout.X[i] - x, layout.Y[i] - y) > slack)
                yield return $"{i} left its pin";
            var isOffGrid =
                problem.Grid is { } pitch
                && new[] { layout.X[i], layout.Y[i] }.Any(at => Math.Abs(at - pitch * Math.Round(at / pitch)) > slack);
            if (isOffGrid && item.Position is null && !Stays(i))
                yield return $"{i} is off the grid";

            foreach (var j in _all[..i].Where(j => _shelfOf[j] == _shelfOf[i]))
            {
                if (
                    double.Hypot(layout.X[i] - layout.X[j], layout.Y[i] - layout.Y[j])
                        < Around(i) + Around(j) + between - slack
                    && ((item.Length ?? _objects[j].Length) is null || Shape(i).IsWithin(between - slack, Shape(j)))
                    && ShareHeights(i, j)
                )
                {
                    yield return $"{i} overlaps {j}";
                }
            }
        }
    }

    private IEnumerable<string> OfWhole()
    {
        var (loads, center, balance, inertia, massSlack) = (
            Loads,
            Center,
            problem.Balance,
            Inertia,
            1e-9 * _objects.Sum(item => item.Mass)
        );
        foreach (var item in layout.LeftOut.Select(item => problem.Objects[item]))
        {
            if (item.IsRequired || problem.Objective != Objective.Worth)
                yield return $"{item.Id} is left out";
        }

        if (loads.Contains(0) && !problem.AllowEmptyShelves)
            yield return "a shelf is empty";
        if (problem.MassOrder && loads.Zip(loads.Skip(1)).Any(pair => pair.Item2 > pair.Item1 + massSlack))
            yield return "the loads grow upward";
        if (loads.Zip(problem.Container.MaxLoads).Any(pair => pair.Item1 > pair.Item2 + massSlack))
            yield return "a load is over its limit";
        if (Heat.Zip(problem.Container.MaxHeat).Any(pair => pair.Item1 > pair.Item2 + 1e-9 * Heat.Sum()))
            yield return "a shelf's heat is over its limit";
        if (
            Math.Abs(center[0] - balance.TargetX) > balance.ToleranceX + Slack
            || Math.Abs(center[1] - balance.TargetY) > balance.ToleranceY + Slack
            || double.Hypot(center[0] - balance.TargetX, center[1] - balance.TargetY) > balance.ToleranceRadial + Slack
            || Math.Abs(center[2] - (balance.TargetZ ?? 0)) > balance.ToleranceZ + HeightSlack
        )
        {
            yield return "the center of mass is out of its box";
        }
        if (
            inertia
                .Zip(problem.InertiaLimits.Components)
                .Any(pair => Math.Abs(pair.Item1) > pair.Item2 + 1e-9 * inertia[..3].Sum())
        )
        {
            yield return "the inertia is over a limit";
        }
        if (
            new Inertia(inertia[0], inertia[1], inertia[2], inertia[3], inertia[4], inertia[5]).Tilt
            > problem.MaxTilt + 1e-6
        )
        {
            yield return "the tilt is over its limit";
        }

        var placed = _all.ToDictionary(i => _objects[i].Id);
        foreach (
            var limit in problem.Distances.Where(limit =>
                placed.ContainsKey(limit.First) && placed.ContainsKey(limit.Second)
            )
        )
        {
            var apart = Distance(placed[limit.First], placed[limit.Second]);
            if (apart < limit.Min - Slack || apart > limit.Max + Slack)
                yield return $"{limit.First} and {limit.Second} are {apart} apart";
        }
    }

    private double[] SumsOf(Func<LayoutObject, double> amount) =>
        [
            .. _gaps.Select(
                (_, shelf) => _all.Where(item => _shelfOf[item] == shelf).Sum(item => amount(_objects[item]))
            ),
        ];

    private double Z(int item) =>
        _gaps.Take(_shelfOf[item]).Sum()
        + (
            _objects[item].Mount == Mount.Ceiling
            || (_objects[item].Mount == Mount.Either && layout.Partition.Hanging.ElementAtOrDefault(item))
                ? _gaps[_shelfOf[item]] - _objects[item].Height / 2
                : _objects[item].Height / 2
        );

    private double Angle(int item) => layout.Angles.IsEmpty ? 0 : layout.Angles[item];

    private bool Stays(int item)
    {
        var own = _objects[item];
        if (own.Was is not { } was || was.ShelfNumber != _shelfOf[item] + 1)
            return false;

        var above = (was.Mount ?? own.Mount) == Mount.Ceiling ? _gaps[_shelfOf[item]] - own.Height / 2 : own.Height / 2;
        return double.Hypot(layout.X[item] - was.X, layout.Y[item] - was.Y) <= Slack
            && Math.Abs(Z(item) - _gaps.Take(_shelfOf[item]).Sum() - above) <= HeightSlack
            && (own.Length is null || Math.Abs(Math.IEEERemainder(Angle(item) - was.Angle, 360)) <= 1e-6);
    }

    /// <summary>A point that is given in an object's own axes.</summary>
    private (double X, double Y) Within(int item, double along, double across)
    {
        var (sin, cos) = Math.SinCos(Angle(item) * Math.PI / 180);
        return (layout.X[item] + cos * along - sin * across, layout.Y[item] + sin * along + cos * across);
    }

    private double[] MassCenter(int item)
    {
        var offset = _objects[item].CenterOfMass;
        var (x, y) = Within(item, offset.X, offset.Y);
        return [x, y, Z(item) + offset.Z];
    }

    /// <summary>No ground of an object is farther from its middle.</summary>
    private double Around(int item) =>
        _objects[item].Radius + (_objects[item].IsBox ? 2 : 1) * _objects[item].KeepClear.Widest;

    private PlainShape Shape(int item)
    {
        var (own, clear) = (_objects[item], _objects[item].KeepClear);
        var (x, y) = Within(item, (clear.Front - clear.Back) / 2, (clear.Left - clear.Right) / 2);
        return PlainShape.Of(
            x,
            y,
            own.Radius + clear.Front,
            own.Length + clear.Front + clear.Back,
            own.Width + clear.Left + clear.Right,
            Angle(item)
        );
    }

    private bool ShareHeights(int i, int j) =>
        _shelfOf[i] == _shelfOf[j]
        && Math.Abs(Z(i) - Z(j))
            < (_objects[i].Height + _objects[j].Height) / 2 + problem.Clearance.Objects - HeightSlack;

    private double GapToWall(int item) =>
        Wall.GapOf(Shape(item), Z(item) - _objects[item].Height / 2, Z(item) + _objects[item].Height / 2);

    /// <summary>The hub, and the zones on an object's shelf.</summary>
    private IEnumerable<PlainShape> ObstaclesOf(int item)
    {
        if (problem.Container.HubRadius > 0)
            yield return PlainShape.Of(0, 0, problem.Container.HubRadius, null, null, 0);
        foreach (var zone in problem.Container.KeepOut)
        {
            if (zone.ShelfNumbers.IsEmpty || zone.ShelfNumbers.Contains(_shelfOf[item] + 1))
                yield return PlainShape.Of(zone.X, zone.Y, zone.Radius, zone.Length, zone.Width, zone.Angle);
        }
    }
}

using CBLP.Formats;
using CBLP.Model;
using CBLP.Solver.Numerics;

namespace CBLP.Rig.Planting;

/// <summary>Rules that are added to a planted problem afterward, and that its layout keeps.</summary>
internal static class PlantedExtras
{
    /// <summary>Most objects may have either mount, and have the one that they were planted with.</summary>
    public static Planted WithOpenMounts(this Planted planted, Rng rng)
    {
        var (problem, layout) = planted;
        var objects = problem.Objects.Select(item => rng.Chance(0.7) ? item with { Mount = Mount.Either } : item);
        var partition = new Partition(layout.Partition.ShelfOf.AsSpan(), problem.ShelfCount)
        {
            Hanging = [.. problem.Objects.Select(item => item.Mount == Mount.Ceiling)],
        };
        return new Planted(
            ProblemFrame.Of(problem).Around([.. objects]),
            new Layout(partition, layout.X.AsSpan(), layout.Y.AsSpan(), layout.Angles.AsSpan())
        );
    }

    /// <summary>Most objects give off heat, and most shelves can take little more than they have.</summary>
    public static Planted WithHeat(this Planted planted, Rng rng)
    {
        LayoutObject[] objects =
        [
            .. planted.Problem.Objects.Select(item => item with { Heat = rng.Chance(0.7) ? rng.Between(1, 40) : 0 }),
        ];
        var problem = ProblemFrame.Of(planted.Problem).Around([.. objects]);
        ImmutableArray<double> limits =
        [
            .. new PlainCheck(problem, planted.Layout).Heat.Select(heat =>
                rng.Chance(0.8) ? heat * rng.Between(1.01, 1.15) : double.PositiveInfinity
            ),
        ];
        return planted with { Problem = problem.With(LimitedHeat.Most, limits) };
    }

    /// <summary>
    /// The problem of least change whose planted layout moves a few objects. Each of those was in the way of another,
    /// and some more are new.
    /// </summary>
    public static Planted AsChange(this Planted planted, Rng rng)
    {
        Placement[] places = [.. new MeasuredLayout(planted.Problem, planted.Layout).Placements];
        var earlier = places.ToArray<Placement?>();
        for (var changes = 1 + rng.Below(5); changes > 0; changes--)
        {
            var (item, (_, shelf, center)) = (rng.Below(places.Length), places[rng.Below(places.Length)]);
            var (x, y) = rng.InDisc(0.7);
            earlier[item] = rng.Chance(0.25)
                ? null
                : places[item] with
                {
                    Shelf = shelf,
                    Center = new Point3(center.X + x, center.Y + y, 0),
                };
        }

        var hasCosts = rng.Chance(0.4);
        var problem = planted.Problem.WithObjects([
            .. planted.Problem.Objects.Select(item => item with { MoveCost = hasCosts ? rng.Below(6) : 1 }),
        ]);
        return planted with { Problem = problem.WithLeastChangeFrom(earlier.OfType<Placement>()) };
    }

    /// <summary>
    /// Each object has a worth, and some are required. Up to twice as many decoys, which the layout leaves out, go
    /// anywhere in the list: copies that vie for an object's pin, others that are free, and some that fit nowhere.
    /// </summary>
    public static Planted WithDecoys(this Planted planted, Rng rng)
    {
        var (problem, layout) = planted;
        var (count, hasWorths, requiredShare) = (
            problem.Objects.Length,
            rng.Chance(0.7),
            rng.Chance(0.6) ? rng.Unit() : 0
        );
        double Worth() =>
            !hasWorths ? 1
            : rng.Chance(0.5) ? rng.Below(10)
            : rng.Between(0.1, 10);
        LayoutObject Decoy(string id)
        {
            var model = problem.Objects[rng.Below(count)].Renamed(id);
            return rng.Below(8) switch
            {
                0 => new LayoutObject(id, model.Radius, 1.1 * problem.Container.Height, model.Mass),
                1 => new LayoutObject(id, 1.1 * problem.Container.WidestRadius, model.Height, model.Mass),
                2 => new LayoutObject(id, model.Radius, model.Height, 20 * problem.TotalMass),
                3 => model,
                _ => model with { Position = null },
            };
        }

        List<LayoutObject> objects =
        [
            .. problem.Objects.Select(item => item with { Worth = Worth(), IsRequired = rng.Chance(requiredShare) }),
        ];
        string[] decoys = [.. Enumerable.Range(1, 1 + rng.Below(2 * count)).Select(number => $"D{number}")];
        foreach (var id in decoys)
            objects.Insert(rng.Below(objects.Count + 1), Decoy(id) with { Worth = Worth() });

        // It binds only if the decoy is placed, and then it can hardly be kept.
        var tether = new DistanceLimit(decoys[0], problem.Objects[0].Id, null, 0.5);
        var whole = problem.WithObjects([.. objects]);
        return new Planted(
            whole.Distances.IsEmpty ? whole : whole.With(LimitedDistance.Pairs, whole.Distances.Add(tether)),
            layout.Leaving([.. Enumerable.Range(0, objects.Count).Where(item => decoys.Contains(objects[item].Id))])
        );
    }

    /// <summary>A few pairs must be about as far apart as they are, or no nearer, or no farther.</summary>
    public static Planted WithDistances(this Planted planted, Rng rng)
    {
        var (problem, count) = (planted.Problem, planted.Problem.Objects.Length);
        var plain = new PlainCheck(problem, planted.Layout);
        DistanceLimit Limit(int _)
        {
            var first = rng.Below(count);
            var second = rng.OtherThan(first, count);
            var (distance, kind) = (plain.Distance(first, second), rng.Below(3));
            return new DistanceLimit(
                problem.Objects[first].Id,
                problem.Objects[second].Id,
                kind == 0 ? null : distance * rng.Between(0.8, 0.98),
                kind == 1 ? null : distance * rng.Between(1.02, 1.2)
            );
        }

        ImmutableArray<DistanceLimit> limits =
            count < 2 ? [] : [.. Enumerable.Range(0, 1 + rng.Below(4)).Select(Limit)];
        return planted with { Problem = problem.With(LimitedDistance.Pairs, limits) };
    }
}

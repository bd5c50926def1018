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

using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>Makes the problem of changing an earlier layout as little as can be.</summary>
internal static class LeastChange
{
    public static Problem From(Problem problem, IEnumerable<Placement> earlier)
    {
        var found = Design.Match(problem, earlier.Where(placement => placement.Shelf >= 1));
        var placed = problem.WithObjects([
            .. problem.Objects.Select((item, index) => item with { Was = PlaceOf(found[index], item) }),
        ]);
        if (problem.Aim.KeepsPlaces)
            return placed;

        // What was left out stays out.
        if (problem.Aim.Chooses && found.Any(placement => placement is not null))
            placed = placed.WithOnly([.. placed.Objects.Where(item => item.Was is not null || item.IsRequired)]);

        var plan = ContainerPlan.Of(problem.Container);
        return placed
            .WithContainer(
                double.IsFinite(problem.Container.Size) ? plan : plan.WithSize(AmpleSize(placed)),
                Objective.Change
            )
            .With(FormerPlaces.ThenBy, problem.Aim.Chooses ? null : problem.Objective);
    }

    private static FormerPlace? PlaceOf(Placement? placement, LayoutObject item) =>
        placement is null
            ? null
            : FormerPlace.Of(placement) with
            {
                Angle = item.HasAngle ? placement.Angle ?? 0 : 0,
                Mount = placement.Mount == Mount.Floor && item.Mount == Mount.Floor ? null : placement.Mount,
            };

    /// <summary>Room for all objects once more outside the earlier layout, as a round figure.</summary>
    private static double AmpleSize(Problem problem)
    {
        static double Farthest(LayoutObject item) =>
            Math.Max(
                item.Was is { } was ? double.Hypot(was.X, was.Y) : 0,
                item.Position is var (x, y) ? double.Hypot(x, y) : 0
            );

        var gap = problem.Clearance.Objects + problem.Clearance.Wall;
        var together = Math.Sqrt(problem.Objects.Sum(item => Math.Pow(item.GroundRadius + gap, 2)));
        var apart = problem.Distances.Max(limit => limit.Min) ?? 0;
        var radius = problem.Objects.Max(Farthest) + problem.Container.HubRadius + apart + 4 * together;
        var size = problem.Container switch
        {
            Box { Width: { } width } => 2 * radius + 8 * together * together / width,
            Box => 2 * radius,
            _ => radius,
        };
        return Rounding.Up(size, digits: 1);
    }
}

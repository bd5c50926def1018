namespace CBLP.Model;

/// <summary>The greatest least gap. One that no move can change, such as that of two pinned objects, does not count.</summary>
internal sealed class SpacingAim() : Aim(Objective.Spacing)
{
    public override string Label => "The widest gaps";

    public override string Description =>
        "the greatest least gap between objects, and from them to the wall, the hub and the zones";

    public override Quantity Quantity => Quantity.Width;

    public override Needs Needs => Needs.None;

    public override bool MovesWall => false;

    public override int Revision => Revisions.Budgets;

    public override bool IsMaximized => true;

    public override double ValueOf(MeasuredLayout measured) => Math.Max(0, measured.LeastGap);

    /// <summary>The search for near pairs starts from the least gap to a fixture, which no answer is over.</summary>
    public static double Measure(MeasuredLayout measured)
    {
        var problem = measured.Problem;
        bool IsPinned(int item) => problem.Objects[item].Position is not null;

        var loose = Enumerable.Range(0, problem.Objects.Length).Where(item => !IsPinned(item));
        var least = loose.Select(item => GapToFixtures(measured, item)).DefaultIfEmpty(0).Min();
        foreach (var items in measured.Layout.Partition.Shelves())
        {
            var discs = Array.ConvertAll(items, measured.DiscAround);
            double NearestWithin(double reach) =>
                NearPairs
                    .Within(discs, reach)
                    .Select(pair => (One: items[pair.First], Other: items[pair.Second]))
                    .Where(pair => !IsPinned(pair.One) || !IsPinned(pair.Other))
                    .Where(pair =>
                        !problem.ShareGround(
                            pair.One,
                            measured.SeatOf(pair.One),
                            pair.Other,
                            measured.SeatOf(pair.Other)
                        )
                    )
                    .Aggregate(least, (gap, pair) =>
                        Math.Min(gap, measured.Ground(pair.One).GapTo(measured.Ground(pair.Other)))
                    );

            // A heap in the middle of a roomy container has n² pairs within its gap to the wall, so the reach grows.
            for (var reach = discs.Select(disc => disc.Radius).DefaultIfEmpty(least).Min(); least > 0; reach *= 4)
            {
                least = NearestWithin(Math.Min(reach, least));
                if (reach >= least)
                    break;
            }
        }

        return least;
    }

    private static double GapToFixtures(MeasuredLayout measured, int item)
    {
        var (container, ground) = (measured.Problem.Container, measured.Ground(item));
        var gap = measured.GapToWall(item);
        if (container.HubRadius > 0)
            gap = Math.Min(gap, ground.GapTo(Footprint.OfDisc(0, 0, container.HubRadius)));
        foreach (var zone in container.KeepOut.Where(zone => zone.IsOn(measured.SeatOf(item).Shelf)))
            gap = Math.Min(gap, ground.SeparationFrom(zone.Footprint, enough: gap).Gap);
        return gap;
    }
}

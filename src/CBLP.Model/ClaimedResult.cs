namespace CBLP.Model;

/// <summary>A result as a file states it, from any source and not yet believed.</summary>
internal sealed record ClaimedResult(ImmutableArray<Placement> Placements, double Value, double? LowerBound)
{
    private const double ValueNoise = 1e-7,
        SquaredRadiusNoise = 1e-14;

    /// <summary>The rules that the placements break, then the claims that they do not bear out.</summary>
    public IEnumerable<Violation> Check(Problem problem)
    {
        var faults = PlacementFaults(problem).ToList();
        if (faults.Count > 0)
            return faults;
        var layout = ToLayout(problem);
        return Verifier.Check(problem, layout).Concat(FalseClaims(new MeasuredLayout(problem, layout)));
    }

    /// <summary>
    /// The layout that the placements describe. They must name each object once, on a shelf that exists.
    /// </summary>
    public Layout ToLayout(Problem problem)
    {
        var ordered = InOrderOf(problem);
        return new Layout(
            Partition.Of(problem, [.. ordered.Select((placement, item) => problem.SeatAt(item, placement))]),
            [.. ordered.Select(placement => placement.Center.X)],
            [.. ordered.Select(placement => placement.Center.Y)],
            problem.HasBoxes ? [.. ordered.Select(placement => placement.Angle ?? 0)] : []
        );
    }

    private Placement[] InOrderOf(Problem problem)
    {
        var byId = Placements.ToDictionary(placement => placement.Id);
        return [.. problem.Objects.Select(item => byId[item.Id])];
    }

    private IEnumerable<Violation> PlacementFaults(Problem problem)
    {
        var known = problem.Objects.Select(item => item.Id).ToHashSet();
        var placed = new HashSet<string>();
        foreach (var (id, shelf, _) in Placements)
        {
            if (!known.Contains(id))
                yield return Violation.Of("placements", $"{id} is not an object of the problem");
            else if (!placed.Add(id))
                yield return Violation.Of("placements", $"{id} is placed twice");
            if (shelf < 1 || shelf > problem.ShelfCount)
            {
                yield return Violation.Of(
                    "placements",
                    $"{id} is on shelf {shelf}, but the shelves are 1 to {problem.ShelfCount}"
                );
            }
        }

        foreach (var item in problem.Objects.Where(item => !placed.Contains(item.Id)))
            yield return Violation.Of("placements", $"{item.Id} is not placed");
    }

    private IEnumerable<Violation> FalseClaims(MeasuredLayout measured)
    {
        var problem = measured.Problem;
        foreach (var (item, (id, shelf, center)) in InOrderOf(problem).Index())
        {
            var height = measured.Center(item).Z;
            if (!(Math.Abs(center.Z - height) <= measured.HeightSlack))
            {
                var mount = measured.SeatOf(item).Hangs ? "hanging in compartment" : "standing on shelf";
                yield return Violation.Of(
                    "height",
                    $"{id} has z = {center.Z}, but {mount} {shelf} puts its center at {height}"
                );
            }
        }

        // A stated radius is the container itself: it may be roomier than the layout needs, but not tighter.
        var noise =
            ValueNoise * measured.Value + SquaredRadiusNoise * measured.ContainerRadius * measured.ContainerRadius;
        var isRadius = problem.Aim.MovesWall;
        if (!(isRadius ? Value >= measured.Value - measured.RadialSlack : Math.Abs(Value - measured.Value) <= noise))
        {
            yield return Violation.Of(
                "value",
                $"the value is stated as {Value}, but the placements give {measured.Value}"
            );
        }

        if (isRadius && Value > problem.Container.WidestRadius + measured.RadialSlack)
        {
            yield return Violation.Of(
                "value",
                $"the radius {Value} is over its limit of {problem.Container.WidestRadius}"
            );
        }

        if (LowerBound > measured.Value + (isRadius ? ValueNoise * measured.Value : noise))
        {
            yield return Violation.Of(
                "lower bound",
                $"the lower bound {LowerBound} is above the value {measured.Value}"
            );
        }
    }
}

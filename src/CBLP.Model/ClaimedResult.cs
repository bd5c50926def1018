namespace CBLP.Model;

/// <summary>
/// A result as a file states it, from any source and not yet believed. A height that it leaves out is NaN.
/// </summary>
internal sealed record ClaimedResult(ImmutableArray<Placement> Placements, double? Value, double? LowerBound)
{
    public const string LowerBoundName = "lower bound",
        UpperBoundName = "upper bound";

    private const double ValueNoise = 1e-7,
        SquaredExtentNoise = 1e-14;

    /// <summary>No layout has a higher value, it says.</summary>
    public double? UpperBound { get; init; }

    /// <summary>What it says of its layout's mass and shelves.</summary>
    public ClaimedFigures Figures { get; init; } = new();

    /// <summary>The faults of the placements, the rules that they break, and the claims that they do not bear out.</summary>
    public IEnumerable<Violation> Check(Problem problem)
    {
        var faults = PlacementFaults(problem).ToList();
        if (faults.Count > 0)
            return faults.Concat(CheckPlaced(problem));
        var measured = new MeasuredLayout(problem, ToLayout(problem));
        return Verifier.Check(problem, measured.Layout).Concat(FalseHeights(measured)).Concat(FalseValues(measured));
    }

    /// <summary>
    /// Like <see cref="Check"/>, without what an edit by hand leaves behind and can be computed again.
    /// </summary>
    public IEnumerable<Violation> BrokenRules(Problem problem) => Check(problem).Where(fault => !fault.IsStale);

    /// <summary>Whether each object that needs one has its one place, on a shelf that exists.</summary>
    public bool PlacesAll(Problem problem) => !PlacementFaults(problem).Any();

    /// <summary>Nothing, unless it <see cref="PlacesAll"/>.</summary>
    public IEnumerable<Violation> FalseFigures(Problem problem) =>
        PlacementFaults(problem).Any() ? [] : Figures.Check(new MeasuredLayout(problem, ToLayout(problem)));

    /// <summary>
    /// The layout that the placements describe, if it <see cref="PlacesAll"/>. Any other object is left out.
    /// </summary>
    public Layout ToLayout(Problem problem)
    {
        var placed = Placements.Select(placement => placement.Id).ToHashSet();
        ImmutableArray<int> leftOut =
        [
            .. Enumerable.Range(0, problem.Objects.Length).Where(item => !placed.Contains(problem.Objects[item].Id)),
        ];
        var part = problem.Without(leftOut);
        var ordered = InOrderOf(part);
        return new Layout(
            Partition.Of(part, [.. ordered.Select((placement, item) => part.SeatAt(item, placement))]),
            [.. ordered.Select(placement => placement.Center.X)],
            [.. ordered.Select(placement => placement.Center.Y)],
            part.HasAngles ? [.. ordered.Select(placement => placement.Angle ?? 0)] : []
        )
        {
            LeftOut = leftOut,
        };
    }

    private Placement[] InOrderOf(Problem problem)
    {
        var byId = Placements.ToDictionary(placement => placement.Id);
        return [.. problem.Objects.Select(item => byId[item.Id])];
    }

    /// <summary>What is wrong among the objects that do have a place, wherever the others would go.</summary>
    private IEnumerable<Violation> CheckPlaced(Problem problem)
    {
        var usable = Placements.Where(placement => placement.Shelf >= 1 && placement.Shelf <= problem.ShelfCount);
        var placed = this with { Placements = [.. usable.DistinctBy(placement => placement.Id)] };
        var ids = placed.Placements.Select(placement => placement.Id).ToHashSet();
        ImmutableArray<LayoutObject> objects = [.. problem.Objects.Where(item => ids.Contains(item.Id))];
        if (objects.IsEmpty)
            return [];
        var part = problem.WithOnly(objects);
        var measured = new MeasuredLayout(part, placed.ToLayout(part));

        // The other objects can only widen the container.
        var falseSize = problem.Aim.MovesWall ? (placed with { LowerBound = null }).FalseValues(measured) : [];
        return Verifier
            .Check(part, measured.Layout)
            .Where(violation => violation.Id.Rule is not { NeedsAllObjects: true })
            .Concat(placed.FalseHeights(measured))
            .Concat(falseSize);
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

        var kind = problem.Aim.Chooses ? "is required, but " : "";
        foreach (
            var item in problem.Objects.Where(item => !placed.Contains(item.Id) && Worths.MustPlace(problem, item))
        )
        {
            yield return Violation.Of("placements", $"{item.Id} {kind}is not placed");
        }
        if (Placements.IsEmpty && problem.Aim.Chooses)
            yield return Violation.Of("placements", $"no object is placed");
    }

    private IEnumerable<Violation> FalseHeights(MeasuredLayout measured)
    {
        foreach (var (item, (id, shelf, center)) in InOrderOf(measured.Problem).Index())
        {
            var height = measured.Center(item).Z;
            if (!double.IsNaN(center.Z) && !(Math.Abs(center.Z - height) <= measured.HeightSlack))
            {
                var mount = measured.SeatOf(item).Hangs ? "hanging in compartment" : "standing on shelf";
                yield return Violation.Of(
                    "height",
                    $"{id} has z = {center.Z}, but {mount} {shelf} puts its center at {height}"
                ) with
                {
                    IsStale = IsOfOtherSeat(measured, item, center.Z),
                };
            }
        }
    }

    /// <summary>Whether a height was left as it stood when the object's shelf or mount was edited.</summary>
    private static bool IsOfOtherSeat(MeasuredLayout measured, int item, double z) =>
        Enumerable
            .Range(0, measured.Problem.ShelfCount)
            .SelectMany(shelf => measured.Problem.SeatsOn(item, shelf))
            .Any(seat => Math.Abs(measured.Problem.CenterHeight(item, seat) - z) <= measured.HeightSlack);

    private IEnumerable<Violation> FalseValues(MeasuredLayout measured)
    {
        var (problem, noise) = (measured.Problem, NoiseOf(measured));

        // A stated size is the container itself: it may be roomier than the layout needs, but not tighter.
        var isSize = problem.Aim.MovesWall;
        var value = Value ?? measured.Value;
        if (!(isSize ? value >= measured.Value - measured.RadialSlack : Math.Abs(value - measured.Value) <= noise))
        {
            yield return Violation.Stale(
                "value",
                $"the value is stated as {Value}, but the placements give {measured.Value}"
            );
        }
        if (isSize && Value > problem.Container.Size + measured.RadialSlack)
        {
            yield return Violation.Stale(
                "value",
                $"the {problem.Aim.Name} {Value} is over its limit of {problem.Container.Size}"
            );
        }
        if (LowerBound > measured.Value + noise)
        {
            yield return Violation.Stale(
                LowerBoundName,
                $"the lower bound {LowerBound} is above the value {measured.Value}"
            );
        }
        if (problem.Aim.IsMaximized && UpperBound < measured.Value - noise)
        {
            yield return Violation.Stale(
                UpperBoundName,
                $"the upper bound {UpperBound} is under the value {measured.Value}"
            );
        }
    }

    private static double NoiseOf(MeasuredLayout measured)
    {
        // In a slender container, the rounding of heights is what moves a deviation the most.
        var problem = measured.Problem;
        var extent = Math.Max(measured.ContainerRadius, problem.Balance.TargetZ is null ? 0 : problem.Container.Height);
        var ofContainer = problem.Aim.Quantity switch
        {
            Quantity.Number => 0,
            Quantity.Width => measured.RadialSlack,
            _ => SquaredExtentNoise * extent * extent,
        };
        return ValueNoise * measured.Value + ofContainer;
    }
}

namespace CBLP.Model;

/// <summary>
/// Formula 13: objects on one shelf keep the least gap between them, unless one hangs above the other.
/// </summary>
internal sealed class NoOverlap() : MarginRule<(LayoutObject First, LayoutObject Second)>("overlap")
{
    /// <summary>On a shelf with more objects, the nearest pair is sought only within the smallest radius.</summary>
    private const int MostForAllPairs = 200;

    public override IEnumerable<int> EntriesInForce(Problem problem) =>
        Gaps.BetweenObjects.IsGivenIn(problem.Rules) ? [0] : [];

    public override string PathOf(int entry) => Gaps.BetweenObjects.Path;

    public override bool IsOfRoom => true;

    public override double? LimitAt(Problem problem, int entry) => Gaps.BetweenObjects.Of(problem);

    public override string Demand(Problem problem, int entry, Wording words) =>
        $"objects keep {words.Length(Gaps.BetweenObjects.Of(problem))} from each other";

    public override Problem Drop(Problem problem, int entry) => problem.With(Gaps.BetweenObjects, 0);

    public override Problem Ease(Problem problem, int entry, double amount) =>
        Gaps.Narrowed(problem, Gaps.BetweenObjects, amount);

    protected override IEnumerable<((LayoutObject, LayoutObject), double)> Readings(
        MeasuredLayout measured,
        bool alsoRoomy
    )
    {
        var (problem, layout) = (measured.Problem, measured.Layout);
        var least = Gaps.BetweenObjects.Of(problem);
        foreach (var items in layout.Partition.Shelves())
        {
            var discs = Array.ConvertAll(items, measured.DiscAround);
            var beyond =
                !alsoRoomy ? 0
                : items.Length <= MostForAllPairs ? double.PositiveInfinity
                : discs.Min(disc => disc.Radius);
            foreach (var (a, b) in NearPairs.Within(discs, least + beyond))
            {
                if (problem.ShareGround(items[a], measured.SeatOf(items[a]), items[b], measured.SeatOf(items[b])))
                    continue;
                var (first, second) = (problem.Objects[items[a]], problem.Objects[items[b]]);
                var gap =
                    first.IsBox || second.IsBox
                        ? measured.Ground(items[a]).GapTo(measured.Ground(items[b]))
                        : discs[a].GapTo(discs[b]);
                yield return ((first, second), gap - least);
            }
        }
    }

    protected override ImmutableArray<string> ObjectsAt(
        MeasuredLayout measured,
        (LayoutObject First, LayoutObject Second) place
    ) => [place.First.Id, place.Second.Id];

    protected override FormattableString Describe(
        MeasuredLayout measured,
        (LayoutObject First, LayoutObject Second) place
    ) => $"{place.First.Id} and {place.Second.Id}";

    protected override Requirement RequiredAt(
        MeasuredLayout measured,
        (LayoutObject First, LayoutObject Second) place
    ) => Requirement.AtLeast("gap", Gaps.BetweenObjects.Of(measured.Problem));

    protected override FormattableString Breach(
        MeasuredLayout measured,
        (LayoutObject First, LayoutObject Second) place,
        double excess
    )
    {
        var (first, second) = place;
        return $"{first.Id} and {second.Id} {Gaps.TooNear(excess, measured.Problem)}{KeptClear.Remark(first, second)}";
    }
}

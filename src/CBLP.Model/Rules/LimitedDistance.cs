namespace CBLP.Model;

/// <summary>The centers of two named objects are from their least to their most distance apart.</summary>
internal sealed class LimitedDistance() : MarginRule<LimitedDistance.Bound>("distance")
{
    private const int MostSummarized = 5;

    public static readonly ListKey<DistanceLimit> Pairs = new("distances", "distance", most: 1_000)
    {
        Quantity = Quantity.Width,
        Needs = Needs.Heights,
        Revision = Revisions.Boxes,
        EntryKeys =
        [
            new("between", "From the object", Quantity.Number) { IdIndex = 0 },
            new("between", "to the object", Quantity.Number) { IdIndex = 1 },
            new("min", "At least", Empty: "0"),
            new("max", "At most", Empty: "any"),
        ],
    };

    public override ImmutableArray<ProblemKey> Keys { get; } = [Pairs];

    public override IEnumerable<FormLine> Form =>
        [
            new(new FormGroup("Distances between objects", Column: 1), Pairs)
            {
                Hint =
                    "From center to center, in three dimensions. "
                    + "Use the objects’ names; a copy is named like battery#2.",
            },
        ];

    public override bool IsLimit => true;

    public override bool NeedsAllObjects => false;

    /// <summary>The two objects of each pair.</summary>
    /// <exception cref="InvalidProblemException">No object has one of the ids.</exception>
    public static ImmutableArray<(int First, int Second)> EndsOf(RuleSet rules, ImmutableArray<LayoutObject> objects)
    {
        if (!Pairs.IsGivenIn(rules))
            return [];
        var indexOf = objects.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        int Find(string id, int pair) =>
            indexOf.TryGetValue(id, out var index)
                ? index
                : throw new InvalidProblemException(
                    $"{Pairs.Path}[{pair}].between",
                    Copies.WhyUnknown(id, indexOf.ContainsKey, text => $"\"{text}\"")
                );
        return [.. rules.Get(Pairs).Select((pair, index) => (Find(pair.First, index), Find(pair.Second, index)))];
    }

    /// <summary>Each limit, with the distance that a layout has.</summary>
    public static IEnumerable<(DistanceLimit Limit, double Distance)> Measure(MeasuredLayout measured) =>
        measured.Problem.Distances.Zip(measured.Problem.DistanceEnds, (limit, ends) =>
            (limit, measured.Center(ends.First).DistanceTo(measured.Center(ends.Second)))
        );

    public override IEnumerable<int> EntriesInForce(Problem problem) => Enumerable.Range(0, problem.Distances.Length);

    public override string PathOf(int entry) => $"{Pairs.Path}[{entry}]";

    public override Problem Drop(Problem problem, int entry) => problem.With(Pairs, problem.Distances.RemoveAt(entry));

    public override Problem Ease(Problem problem, int entry, double amount)
    {
        var pair = problem.Distances[entry];
        var least = pair.Min < amount ? 0 : pair.Min - amount;
        return problem.With(
            Pairs,
            problem.Distances.SetItem(entry, new(pair.First, pair.Second, least, pair.Max + amount))
        );
    }

    public override Problem EaseFor(Layout layout, Problem problem, int entry, double amount)
    {
        var pair = problem.Distances[entry];
        var kept = Measure(new MeasuredLayout(problem, layout)).FirstOrDefault(kept => kept.Limit == pair);

        // A distance to an object that is left out binds nothing.
        if (kept is not (not null, var distance))
            return problem;
        DistanceLimit eased =
            distance < pair.Min
                ? new(pair.First, pair.Second, Math.Max(0, Rounding.Clean(pair.Min.Value - amount)), pair.Max)
                : new(pair.First, pair.Second, pair.Min, pair.Max is { } most ? Rounding.Clean(most + amount) : null);
        return problem.With(Pairs, problem.Distances.SetItem(entry, eased));
    }

    public override double? LimitAt(Problem problem, int entry) =>
        problem.Distances[entry].Max ?? problem.Distances[entry].Min;

    public override string Demand(Problem problem, int entry, Wording words) =>
        $"{Ends(problem.Distances[entry], words)} are {Range(problem.Distances[entry], words)} apart";

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        problem.Distances.Select(
            (pair, index) =>
                ($"Distance {index + 1}", $"{Ends(pair, words)}: {Range(pair, words, "from ")} between centers")
        );

    public override IEnumerable<string> Statements(Problem problem, Wording words) =>
        problem.Distances.Select(pair => $"distance: {Ends(pair, words)} {Range(pair, words)} apart");

    /// <remarks>Those that are nearest to a limit come first.</remarks>
    public override IEnumerable<string> Findings(MeasuredLayout measured, Wording words)
    {
        var tightestFirst = Measure(measured).OrderBy(kept => kept.Limit.MarginAt(kept.Distance));
        foreach (var (pair, distance) in tightestFirst.Take(MostSummarized))
            yield return $"{Ends(pair, words)} are {words.Length(distance)} apart ({Range(pair, words)})";
        if (measured.Problem.Distances.Length - MostSummarized is > 0 and var more)
            yield return $"and {more:N0} more {(more == 1 ? Pairs.Label : Pairs.Plural)}";
    }

    protected override bool ListsEachPlace => true;

    protected override ImmutableArray<string> ObjectsAt(MeasuredLayout measured, Bound place) =>
        [place.Pair.First, place.Pair.Second];

    protected override int EntryAt(MeasuredLayout measured, Bound place) =>
        measured.LeftOut.Any() ? measured.Whole.Distances.IndexOf(place.Pair) : place.Entry;

    protected override IEnumerable<(Bound, double)> Readings(MeasuredLayout measured, bool alsoRoomy)
    {
        foreach (var (entry, (pair, distance)) in Measure(measured).Index())
        {
            if (pair.Min is { } least)
                yield return (new(entry, pair, least, IsMost: false), distance - least);
            if (pair.Max is { } most)
                yield return (new(entry, pair, most, IsMost: true), most - distance);
        }
    }

    protected override FormattableString Describe(MeasuredLayout measured, Bound place) =>
        $"{place.Pair.First} and {place.Pair.Second}";

    protected override Requirement RequiredAt(MeasuredLayout measured, Bound place) =>
        new("distance between centers", place.Limit, place.IsMost);

    protected override FormattableString Breach(MeasuredLayout measured, Bound place, double excess)
    {
        var (_, pair, limit, isMost) = place;
        var (side, word) = isMost ? ("far apart", "most") : ("near each other", "least");
        return $"{pair.First} and {pair.Second} are {excess:G3} too {side} for their {word} distance of {limit}";
    }

    private static string Ends(DistanceLimit pair, Wording words) =>
        $"{words.Id(pair.First)} and {words.Id(pair.Second)}";

    private static string Range(DistanceLimit pair, Wording words, string beforeBoth = "") =>
        (pair.Min, pair.Max) switch
        {
            ({ } least, { } most) => $"{beforeBoth}{words.Number(least)} to {words.Length(most)}",
            ({ } least, null) => $"at least {words.Length(least)}",
            _ => $"at most {words.Length(pair.Max.GetValueOrDefault())}",
        };

    /// <summary>The least or the most distance of a pair.</summary>
    internal readonly record struct Bound(int Entry, DistanceLimit Pair, double Limit, bool IsMost);
}

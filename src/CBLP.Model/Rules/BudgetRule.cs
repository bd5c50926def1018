namespace CBLP.Model;

/// <summary>A limit for each shelf on the sum of something that its objects have. Its entries are the shelves.</summary>
/// <param name="sum">What the sum is called, such as "load".</param>
/// <param name="key">Holds the limits.</param>
internal abstract class BudgetRule(string sum, ShelfLimitsKey key) : MarginRule<(int Shelf, double Sum)>($"{sum} limit")
{
    public sealed override ImmutableArray<ProblemKey> Keys { get; } = [key];

    public sealed override IEnumerable<FormLine> Form => [new(FormGroup.EachShelf, key)];

    /// <inheritdoc cref="ShelfBudget.Verb"/>
    protected abstract (string One, string Many) Verb { get; }

    /// <summary>Whether or not any shelf has a limit.</summary>
    public ShelfBudget BudgetOf(Problem problem) =>
        new(sum, [.. problem.Objects.Select(AmountOf)], LimitsOf(problem))
        {
            Verb = Verb,
            IsOfMass = key.Quantity == Quantity.Mass,
        };

    public sealed override IEnumerable<int> EntriesInForce(Problem problem) =>
        Enumerable.Range(0, problem.ShelfCount).Where(shelf => key.On(shelf, problem.Rules) is not null);

    public sealed override string PathOf(int entry) => $"{key.Path}[{entry}]";

    public sealed override double? LimitAt(Problem problem, int entry) => key.On(entry, problem.Rules);

    public sealed override string Demand(Problem problem, int entry, Wording words) =>
        $"the {sum} on shelf {entry + 1} is at most {words.Amount(LimitsOf(problem)[entry], key.Quantity)}";

    public sealed override Problem Drop(Problem problem, int entry) => Ease(problem, entry, double.PositiveInfinity);

    public sealed override Problem Ease(Problem problem, int entry, double amount)
    {
        var limits = LimitsOf(problem);
        var eased = limits.SetItem(entry, Rounding.Clean(limits[entry] + amount));
        return problem.With(key, eased.Any(double.IsFinite) ? eased : []);
    }

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        [($"{key.Label}s", IsGivenIn(problem.Rules) ? $"{Listed(problem, words)}, from the bottom" : Wording.None)];

    public sealed override IEnumerable<string> Statements(Problem problem, Wording words) =>
        IsGivenIn(problem.Rules) ? [$"{sum} limits: {Listed(problem, words)}"] : [];

    protected abstract double AmountOf(LayoutObject item);

    protected Flag FlagNamed(string name, string help) =>
        new(name, $"{help}; \"none\" leaves a shelf without a limit", key)
        {
            Placeholder = "60,40",
            MeaningOfTwo = (lower, upper) => $"{lower} on the first shelf and {upper} on the second",
        };

    protected sealed override Quantity QuantityAt((int Shelf, double Sum) place) => key.Quantity;

    protected sealed override double Scale(MeasuredLayout measured, Quantity quantity) =>
        measured.Problem.Objects.Sum(AmountOf);

    protected sealed override int EntryAt(MeasuredLayout measured, (int Shelf, double Sum) place) => place.Shelf;

    protected sealed override IEnumerable<((int, double), double)> Readings(MeasuredLayout measured, bool alsoRoomy)
    {
        if (!IsGivenIn(measured.Problem.Rules))
            return [];
        var sums = measured.SumsOf(AmountOf);
        return EntriesInForce(measured.Problem)
            .Select(shelf => ((shelf, sums[shelf]), LimitOn(shelf, measured) - sums[shelf]));
    }

    protected sealed override FormattableString Describe(MeasuredLayout measured, (int Shelf, double Sum) place) =>
        $"shelf {place.Shelf + 1}";

    protected sealed override Requirement RequiredAt(MeasuredLayout measured, (int Shelf, double Sum) place) =>
        Requirement.AtMost(sum, LimitOn(place.Shelf, measured));

    protected double LimitOn(int shelf, MeasuredLayout measured) => measured.Problem.Rules.Get(key)[shelf];

    private ImmutableArray<double> LimitsOf(Problem problem) =>
        [
            .. Enumerable
                .Range(0, problem.ShelfCount)
                .Select(shelf => key.On(shelf, problem.Rules) ?? double.PositiveInfinity),
        ];

    private string Listed(Problem problem, Wording words) => words.Listed(LimitsOf(problem), key.Quantity);
}

namespace CBLP.Model;

/// <summary>No moment or product of inertia is larger in size than its limit.</summary>
internal sealed class LimitedInertia() : MarginRule<(int Component, double Limit)>("inertia limit")
{
    /// <summary>In the order of <see cref="Inertia.Components"/>.</summary>
    public static readonly ImmutableArray<NumberKey> Components =
    [
        .. Inertia.Names.Select(name => new NumberKey($"inertiaLimits.{name}", name, Require.Moment)
        {
            Quantity = Quantity.Inertia,
            Needs = Needs.Inertia,
            Revision = Revisions.First,
        }),
    ];

    private static readonly FormGroup Group = new("Limits on inertia", Column: 1);

    public override ImmutableArray<ProblemKey> Keys { get; } = [.. Components];

    public override IEnumerable<FormLine> Form =>
        [
            new(Group, Keys[..3]) { Title = "Moments" },
            new(Group, Keys[3..]) { Title = "Products", Hint = "Absolute values, about the center of mass." },
        ];

    public override bool IsLimit => true;

    public static InertiaLimits Of(RuleSet rules) => InertiaLimits.From([.. Components.Select(key => rules.Get(key))]);

    public static RuleSet Put(RuleSet rules, InertiaLimits limits) => rules.With(Components, limits.Components);

    public override string Demand(Problem problem, int entry, Wording words) =>
        $"the inertia {Inertia.Names[entry]} "
        + $"is at most {words.Amount(Components[entry].Of(problem), Quantity.Inertia)}";

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        [("Inertia limits", IsGivenIn(problem.Rules) ? words.Each(Quantity.Inertia, Named(problem)) : Wording.None)];

    public override IEnumerable<string> Statements(Problem problem, Wording words) =>
        IsGivenIn(problem.Rules) ? [$"inertia limits: {words.Given(Quantity.Inertia, Named(problem))}"] : [];

    protected override int EntryAt(MeasuredLayout measured, (int Component, double Limit) place) => place.Component;

    protected override bool ListsEachPlace => true;

    protected override Quantity QuantityAt((int Component, double Limit) place) => Quantity.Inertia;

    protected override IEnumerable<((int, double), double)> Readings(MeasuredLayout measured, bool alsoRoomy) =>
        measured.Problem.InertiaLimits.Given.Select(given =>
            (given, given.Limit - Math.Abs(measured.Inertia.Components[given.Component]))
        );

    protected override FormattableString Describe(MeasuredLayout measured, (int Component, double Limit) place) =>
        $"{Inertia.Names[place.Component]}";

    protected override Requirement RequiredAt(MeasuredLayout measured, (int Component, double Limit) place) =>
        Requirement.AtMost("absolute value", place.Limit);

    protected override FormattableString Breach(
        MeasuredLayout measured,
        (int Component, double Limit) place,
        double excess
    )
    {
        var value = measured.Inertia.Components[place.Component];
        return $"the inertia {Inertia.Names[place.Component]} is {value:G8}, beyond its limit of {place.Limit}";
    }

    private static IEnumerable<(string, double?)> Named(Problem problem) =>
        Inertia.Names.Zip(problem.InertiaLimits.Components);
}

namespace CBLP.Model;

/// <summary>The center of mass stays within each tolerance of the target.</summary>
internal sealed class BalanceTolerance() : MarginRule<(NumberKey Key, string Axis, double Offset)>("balance")
{
    public static readonly NumberKey X = Key("x", Revisions.First),
        Y = Key("y", Revisions.First),
        Z = Key("z", Revisions.First, goesWith: (BalanceTarget.Z, "a target height")),
        Radial = Key("radial", Revisions.Boxes);

    public override ImmutableArray<ProblemKey> Keys { get; } = [X, Y, Z, Radial];

    public override IEnumerable<Flag> Flags =>
        [
            new("--tolerance", "how far off it may be; any distance by default", X, Y, Z)
            {
                Placeholder = "XY|X,Y[,Z]",
                OneSetsTwo = true,
                MeaningOfTwo = (x, y) => $"{x} in x and {y} in y",
            },
            new("--radial-tolerance", "how far off the center of mass may be in x and y together", Radial),
        ];

    public override IEnumerable<FormLine> Form =>
        [
            new(FormGroup.Rules, Keys)
            {
                Title = "How far off it may be",
                Hint = "Radial is the distance in x and y together.",
            },
        ];

    public override bool IsLimit => true;

    protected override bool ListsEachPlace => true;

    public static Balance Of(RuleSet rules) =>
        new(
            BalanceTarget.X.In(rules),
            BalanceTarget.Y.In(rules),
            rules.Get(BalanceTarget.Z),
            rules.Get(X),
            rules.Get(Y),
            rules.Get(Z)
        )
        {
            ToleranceRadial = rules.Get(Radial),
        };

    public static RuleSet Put(RuleSet rules, Balance balance) =>
        rules
            .With(
                [BalanceTarget.X, BalanceTarget.Y, BalanceTarget.Z],
                [balance.TargetX, balance.TargetY, balance.TargetZ]
            )
            .With(
                [X, Y, Z, Radial],
                [balance.ToleranceX, balance.ToleranceY, balance.ToleranceZ, balance.ToleranceRadial]
            );

    public override string Demand(Problem problem, int entry, Wording words)
    {
        var key = (NumberKey)Keys[entry];
        var axes = BalanceTarget
            .AxesOf(problem)
            .Where(axis => key == Radial ? axis.Name != "z" : axis.Name == key.Label);
        return $"the center of mass is within {words.Length(key.Of(problem))} of {words.Given(Quantity.Width, axes)}";
    }

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words)
    {
        // The radial tolerance holds x and y, so neither is free.
        NumberKey[] shown = Radial.IsGivenIn(problem.Rules)
            ? [.. new[] { Radial, X, Y }.Where(key => key.IsGivenIn(problem.Rules)), Z]
            : [X, Y, Z];
        var text = IsGivenIn(problem.Rules) ? words.Each(Quantity.Width, Axes(problem, shown)) : Wording.None;
        return [("Balance tolerance", text)];
    }

    public override IEnumerable<string> Statements(Problem problem, Wording words)
    {
        var target = words.Given(Quantity.Width, BalanceTarget.AxesOf(problem));
        var within = words.Given(Quantity.Width, Axes(problem, [X, Y, Radial, Z]));
        yield return IsGivenIn(problem.Rules) ? $"balance: the center of mass within {within} of {target}"
        : problem.Aim.SeeksTarget ? $"balance: the target is {target}"
        : "balance: the center of mass may be anywhere";
    }

    protected override Quantity QuantityAt((NumberKey Key, string Axis, double Offset) place) =>
        place.Key == Z ? Quantity.Height : Quantity.Width;

    protected override int EntryAt(MeasuredLayout measured, (NumberKey Key, string Axis, double Offset) place) =>
        Keys.IndexOf(place.Key);

    protected override IEnumerable<((NumberKey, string, double), double)> Readings(
        MeasuredLayout measured,
        bool alsoRoomy
    )
    {
        var (balance, center) = (measured.Problem.Balance, measured.CenterOfMass);
        var (x, y) = (center.X - balance.TargetX, center.Y - balance.TargetY);
        (NumberKey Key, string Axis, double Offset)[] places =
        [
            (X, "x", x),
            (Y, "y", y),
            (Radial, "x and y", double.Hypot(x, y)),
            (Z, "z", center.Z - balance.TargetZ ?? 0),
        ];
        foreach (var place in places)
        {
            if (measured.Problem.Rules.Get(place.Key) is { } tolerance)
                yield return (place, tolerance - Math.Abs(place.Offset));
        }
    }

    protected override FormattableString Describe(
        MeasuredLayout measured,
        (NumberKey Key, string Axis, double Offset) place
    ) => $"{place.Axis}";

    protected override Requirement RequiredAt(
        MeasuredLayout measured,
        (NumberKey Key, string Axis, double Offset) place
    ) => Requirement.AtMost("offset", place.Key.Of(measured.Problem));

    protected override FormattableString Breach(
        MeasuredLayout measured,
        (NumberKey Key, string Axis, double Offset) place,
        double excess
    )
    {
        var (axis, offset, tolerance) = (place.Axis, place.Offset, place.Key.Of(measured.Problem));
        return $"the center of mass is {offset:G6} off the target in {axis}, beyond the tolerance of {tolerance}";
    }

    private static IEnumerable<(string, double?)> Axes(Problem problem, NumberKey[] keys) =>
        keys.Select(key => (key.Label, problem.Rules.Get(key)));

    private static NumberKey Key(string axis, int revision, (NumberKey, string)? goesWith = null) =>
        new($"balance.tolerance.{axis}", axis, Require.NotNegative)
        {
            Quantity = Quantity.Width,
            Needs = Needs.Masses,
            Revision = revision,
            GoesWith = goesWith,
        };
}

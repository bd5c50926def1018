namespace CBLP.Model;

/// <summary>Formula 3: shelf loads do not grow upward.</summary>
internal sealed class OrderedLoads() : MarginRule<int>("mass order")
{
    public static readonly SwitchKey IsOn = new(
        "massOrder",
        "No shelf carries more than the one below",
        byDefault: true
    )
    {
        Revision = Revisions.First,
        Synonyms = "nomassorder weightorder noorder",
    };

    public override ImmutableArray<ProblemKey> Keys { get; } = [IsOn];

    public override IEnumerable<Flag> Flags =>
        [new("--no-mass-order", "a shelf may carry more than the one below", IsOn)];

    public override IEnumerable<FormLine> Form => [new(FormGroup.Shelves, IsOn)];

    public static bool Binds(RuleSet rules, int shelfCount) => shelfCount > 1 && rules.Get(IsOn);

    public override bool NeedsAllObjects => true;

    public override IEnumerable<int> EntriesInForce(Problem problem) =>
        Binds(problem.Rules, problem.ShelfCount) ? [0] : [];

    public override Problem Drop(Problem problem, int entry) => problem.With(IsOn, false);

    public override string Demand(Problem problem, int entry, Wording words) =>
        "the mass order holds, by which no shelf carries more than the one below";

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        problem.ShelfCount > 1
            ? [("Mass order", problem.MassOrder ? "on (default): loads do not grow upward" : "off")]
            : [];

    public override IEnumerable<string> Statements(Problem problem, Wording words) =>
        EntriesInForce(problem).Select(_ => "mass order: no shelf carries more than the one below");

    protected override Quantity QuantityAt(int place) => Quantity.Mass;

    protected override IEnumerable<(int, double)> Readings(MeasuredLayout measured, bool alsoRoomy) =>
        Enumerable
            .Range(1, measured.Problem.MassOrder ? measured.Loads.Length - 1 : 0)
            .Select(shelf => (shelf, measured.Loads[shelf - 1] - measured.Loads[shelf]));

    protected override FormattableString Describe(MeasuredLayout measured, int place) =>
        $"shelves {place} and {place + 1}";

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtMost("upper load", measured.Loads[place - 1]);

    protected override FormattableString Breach(MeasuredLayout measured, int place, double excess)
    {
        var load = measured.Loads[place];
        var loadBelow = measured.Loads[place - 1];
        return $"shelf {place + 1} carries {load:G9}, more than the {loadBelow:G9} on the shelf below";
    }
}

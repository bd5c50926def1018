namespace CBLP.Model;

/// <summary>Formula 2.</summary>
internal sealed class NoEmptyShelf() : MarginRule<int>("empty shelf")
{
    public static readonly SwitchKey IsWaived = new("allowEmptyShelves", "A shelf may stay empty", byDefault: false)
    {
        Revision = Revisions.First,
    };

    public override ImmutableArray<ProblemKey> Keys { get; } = [IsWaived];

    public override IEnumerable<Flag> Flags => [new("--allow-empty-shelves", "a shelf may have no object", IsWaived)];

    public override IEnumerable<FormLine> Form => [new(FormGroup.Shelves, IsWaived)];

    public override bool NeedsAllObjects => true;

    public override IEnumerable<int> EntriesInForce(Problem problem) =>
        problem.ShelfCount > 1 && !problem.AllowEmptyShelves ? [0] : [];

    public override Problem Drop(Problem problem, int entry) => problem.With(IsWaived, true);

    public override string Demand(Problem problem, int entry, Wording words) => "no shelf is empty";

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        problem.ShelfCount > 1
            ? [("Empty shelves", problem.AllowEmptyShelves ? "allowed" : "not allowed (default)")]
            : [];

    public override IEnumerable<string> Statements(Problem problem, Wording words) =>
        EntriesInForce(problem).Select(_ => "no shelf may be empty");

    protected override Quantity QuantityAt(int place) => Quantity.Number;

    protected override IEnumerable<(int, double)> Readings(MeasuredLayout measured, bool alsoRoomy)
    {
        var counts = new int[measured.Problem.ShelfCount];
        foreach (var shelf in measured.Layout.Partition.ShelfOf)
            counts[shelf]++;
        return measured.Problem.AllowEmptyShelves ? [] : counts.Select((count, shelf) => (shelf, count - 1.0));
    }

    protected override FormattableString Describe(MeasuredLayout measured, int place) => $"shelf {place + 1}";

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) => Requirement.AtLeast("objects", 1);

    protected override FormattableString Breach(MeasuredLayout measured, int place, double excess) =>
        $"shelf {place + 1} is empty";
}

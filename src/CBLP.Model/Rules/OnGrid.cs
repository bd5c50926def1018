namespace CBLP.Model;

/// <summary>An object's x and y are multiples of a pitch, unless it is pinned or stays where it was.</summary>
internal sealed class OnGrid() : ObjectRule("grid")
{
    public static readonly NumberKey Pitch = new("grid", "Grid", Require.Positive)
    {
        Quantity = Quantity.Width,
        Revision = Revisions.Budgets,
        Empty = "none",
        Synonyms = "pitch raster snap gridpitch gridsize",
    };

    public override ImmutableArray<ProblemKey> Keys { get; } = [Pitch];

    public override IEnumerable<Flag> Flags =>
        [new("--grid", "each object's x and y are multiples of this pitch", Pitch) { Placeholder = "PITCH" }];

    public override IEnumerable<FormLine> Form =>
        [new(FormGroup.Rules, Pitch) { Hint = "Each x and y is a multiple of this pitch." }];

    public override bool IsOfRoom => true;

    public static double Snapped(double coordinate, double pitch) =>
        Rounding.Clean(Math.Round(coordinate / pitch) * pitch);

    public override double? LimitAt(Problem problem, int entry) => null;

    public override Problem Ease(Problem problem, int entry, double amount) => Drop(problem, entry);

    public override string Demand(Problem problem, int entry, Wording words) =>
        $"each x and y is a multiple of {words.Length(Pitch.Of(problem))}";

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        problem.Grid is null ? [] : [("Grid", Demand(problem, 0, words))];

    public override IEnumerable<string> Statements(Problem problem, Wording words) =>
        problem.Grid is null ? [] : [$"grid: {Demand(problem, 0, words)}"];

    protected override double? MarginOf(MeasuredLayout measured, Spot spot)
    {
        if (measured.Problem.Grid is not { } pitch || spot.Item.Position is not null || measured.Stays(spot.Index))
            return null;
        return -Math.Max(Math.Abs(Math.IEEERemainder(spot.X, pitch)), Math.Abs(Math.IEEERemainder(spot.Y, pitch)));
    }

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtMost("distance from the grid", 0);

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess) =>
        $"{spot.Item.Id} is {excess:G3} off the grid of {measured.Problem.Grid}";
}

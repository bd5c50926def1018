namespace CBLP.Model;

/// <summary>An object stays off the central column, by the gap at the wall.</summary>
internal sealed class ClearHub() : ObjectRule("hub")
{
    public static readonly NumberKey Radius = new(
        "container.hubRadius",
        "Hub radius",
        Require.NotNegative,
        byDefault: 0
    )
    {
        Quantity = Quantity.Width,
        Revision = Revisions.First,
        Empty = "no hub",
        Synonyms = "hub hubdiameter core coreradius innerradius innerdiameter",
    };

    public override ImmutableArray<ProblemKey> Keys { get; } = [Radius];

    public override IEnumerable<Flag> Flags => [new("--hub-radius", "a central column to keep clear", Radius)];

    public override IEnumerable<FormLine> Form =>
        [new(FormGroup.Container, Radius) { Hint = "A central tube or core that is kept clear." }];

    public override bool IsOfRoom => true;

    public override string Demand(Problem problem, int entry, Wording words) =>
        $"the hub has a radius of {words.Length(Radius.Of(problem))}";

    public override Problem Ease(Problem problem, int entry, double amount) =>
        problem.With(Radius, Math.Max(0, Rounding.Clean(Radius.Of(problem) - amount)));

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        [("Hub", problem.Container.Hub is { } hub ? $"radius {words.Length(hub.Radius)}" : Wording.None)];

    public override IEnumerable<string> Statements(Problem problem, Wording words) =>
        problem.Container.Hub is { } hub ? [$"hub: radius {words.Length(hub.Radius)}"] : [];

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
        measured.Problem.Container.HubRadius is > 0 and var hub
            ? spot.Ground.GapTo(Footprint.OfDisc(0, 0, hub)) - Gaps.AtWall.Of(measured.Problem)
            : null;

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtLeast("gap to the hub", Gaps.AtWall.Of(measured.Problem));

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess)
    {
        var boundary = Gaps.Before("hub", measured.Problem);
        return $"{spot.Item.Id} crosses the {boundary} by {excess:G3}{KeptClear.Remark(spot.Item)}";
    }
}

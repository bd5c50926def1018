namespace CBLP.Model;

/// <summary>The principal axis that is nearest to z is no farther from it than the limit.</summary>
internal sealed class LimitedTilt() : MarginRule<double>("tilt")
{
    private const double RightAngle = 90;

    public static readonly NumberKey Most = new("maxTilt", "Greatest tilt (°)", UpToRightAngle)
    {
        Quantity = Quantity.Angle,
        Needs = Needs.Inertia,
        Revision = Revisions.Boxes,
        Synonyms = "tilt tiltlimit",
    };

    public override ImmutableArray<ProblemKey> Keys { get; } = [Most];

    public override IEnumerable<Flag> Flags =>
        [
            new("--max-tilt", "the most degrees between z and the principal axis nearest to it", Most)
            {
                Placeholder = "DEGREES",
            },
        ];

    public override IEnumerable<FormLine> Form =>
        [new(FormGroup.Rules, Most) { Hint = "The angle between z and the principal axis nearest to it." }];

    public override bool IsLimit => true;

    public override Problem Ease(Problem problem, int entry, double amount) =>
        problem.With(Most, Math.Min(RightAngle, Rounding.Clean(Most.Of(problem) + amount)));

    public override string Demand(Problem problem, int entry, Wording words) =>
        $"the principal axis is within {words.Number(Most.Of(problem))}° of z";

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        problem.MaxTilt is { } tilt
            ? [("Tilt limit", $"{words.Number(tilt)}° between z and the principal axis nearest to it")]
            : [];

    public override IEnumerable<string> Statements(Problem problem, Wording words) =>
        problem.MaxTilt is { } tilt ? [$"tilt: the principal axis within {words.Number(tilt)}° of z"] : [];

    protected override Quantity QuantityAt(double place) => Quantity.Angle;

    protected override IEnumerable<(double, double)> Readings(MeasuredLayout measured, bool alsoRoomy) =>
        measured.Problem.MaxTilt is { } limit ? [(limit, limit - measured.Inertia.Tilt)] : [];

    protected override FormattableString Describe(MeasuredLayout measured, double place) => $"the principal axis";

    protected override Requirement RequiredAt(MeasuredLayout measured, double place) =>
        Requirement.AtMost("angle from z", place);

    protected override FormattableString Breach(MeasuredLayout measured, double place, double excess) =>
        $"the principal axis is tilted by {place + excess:G6}°, beyond its limit of {place}°";

    private static double UpToRightAngle(double degrees, string place)
    {
        Require.That(
            degrees is >= 0 and <= RightAngle,
            place,
            $"must be from 0 to {RightAngle} degrees, but is {degrees}"
        );
        return degrees;
    }
}

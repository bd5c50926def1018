using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>Formula 14: an object stays inside the narrowest section along its height, by the gap at the wall.</summary>
internal sealed class Containment() : ObjectRule("containment")
{
    public const int GapEntry = 0,
        SizeEntry = 1;

    /// <summary>
    /// Only a cylinder's size can be left open. Another container gets this many times its radius more.
    /// </summary>
    private const double AmpleWidening = 3;

    public override bool IsOfRoom => true;

    public override IEnumerable<int> EntriesInForce(Problem problem)
    {
        if (Gaps.AtWall.IsGivenIn(problem.Rules))
            yield return GapEntry;
        if (double.IsFinite(problem.Container.WidestRadius))
            yield return SizeEntry;
    }

    public override string PathOf(int entry) => entry == GapEntry ? Gaps.AtWall.Path : "container.radius";

    public override string PathInFile(Problem problem, int entry) =>
        entry == GapEntry ? PathOf(entry)
        : problem.Container is Cone ? "container.bottomRadius"
        : problem.Container.IsGivenByDiameter ? "container.diameter"
        : PathOf(entry);

    public override double? LimitAt(Problem problem, int entry) =>
        entry == GapEntry ? Gaps.AtWall.Of(problem) : problem.Container.WidestRadius;

    public override string Demand(Problem problem, int entry, Wording words)
    {
        var radius = problem.Container.SectionRadius(0);
        return (entry, problem.Container) switch
        {
            (GapEntry, _) =>
                $"objects keep {words.Length(Gaps.AtWall.Of(problem))} from the wall, the hub and the zones",
            (_, Cone cone) => $"the container's radius is {words.Length(radius)} at the bottom "
                + $"and {words.Length(cone.TopRadius)} at the top",
            (_, { IsGivenByDiameter: true }) => $"the container's diameter is {words.Length(2 * radius)}",
            _ => $"the container's radius is {words.Length(radius)}",
        };
    }

    /// <remarks>Without its size, the narrowest cylinder is sought instead.</remarks>
    public override Problem Drop(Problem problem, int entry) =>
        (entry, problem.Container) switch
        {
            (GapEntry, _) => problem.With(Gaps.AtWall, 0),
            (_, Cylinder cylinder) => problem.WithContainer(
                ContainerPlan.Of(cylinder) with
                {
                    Radius = null,
                },
                Aim.OpeningWallOf(cylinder)
            ),
            _ => Ease(
                problem,
                entry,
                AmpleWidening * Math.Max(problem.Container.WidestRadius, problem.Objects.Max(item => item.GroundRadius))
            ),
        };

    /// <remarks>A paraboloid is widened by the amount at its base, and by less above.</remarks>
    public override Problem Ease(Problem problem, int entry, double amount)
    {
        if (entry == GapEntry)
            return Gaps.Narrowed(problem, Gaps.AtWall, amount);
        var plan = ContainerPlan.Of(problem.Container);
        double? Widened(double? radius) => radius is { } given ? Rounding.Clean(given + amount) : null;
        return problem.WithContainer(plan with { Radius = Widened(plan.Radius), TopRadius = Widened(plan.TopRadius) });
    }

    protected override int EntryAt(MeasuredLayout measured, int place) =>
        -MarginOf(measured, Spot.Of(measured, place)) <= Gaps.AtWall.Of(measured.Problem) ? GapEntry : SizeEntry;

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
        Math.Min(measured.Problem.Container.RoomFor(spot.Seat, spot.Item), measured.ContainerRadius)
        - (spot.Ground.Reach + Gaps.AtWall.Of(measured.Problem));

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtLeast("gap to the wall", Gaps.AtWall.Of(measured.Problem));

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess)
    {
        var boundary = Gaps.Before("wall", measured.Problem);
        return $"{spot.Item.Id} crosses the {boundary} by {excess:G3}{KeptClear.Remark(spot.Item)}";
    }
}

using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>Formula 14: an object stays inside the narrowest section along its height, by the gap at the wall.</summary>
internal sealed class Containment() : ObjectRule("containment")
{
    private const int GapEntry = 0,
        SizeEntry = 1;

    /// <remarks>Only a cylinder's size can be left open.</remarks>
    public override IEnumerable<int> EntriesInForce(Problem problem)
    {
        if (Gaps.AtWall.IsGivenIn(problem.Rules))
            yield return GapEntry;
        if (problem.Container is Cylinder { Radius: not null })
            yield return SizeEntry;
    }

    public override string PathOf(int entry) => entry == GapEntry ? Gaps.AtWall.Path : "container.radius";

    public override Problem Drop(Problem problem, int entry) =>
        entry == GapEntry ? problem.With(Gaps.AtWall, 0) : WithOpenSize(problem);

    /// <summary>The narrowest cylinder is sought instead. A container of another shape stays as it is.</summary>
    public static Problem WithOpenSize(Problem problem) =>
        problem.Container is Cylinder cylinder
            ? problem.WithContainer(ContainerPlan.Of(cylinder) with { Radius = null }, Aim.OpeningWallOf(cylinder))
            : problem;

    /// <remarks>A paraboloid is widened by the amount at its base, and by less above.</remarks>
    public override Problem Ease(Problem problem, int entry, double amount)
    {
        if (entry == GapEntry)
            return Gaps.Narrowed(problem, Gaps.AtWall, amount);
        var plan = ContainerPlan.Of(problem.Container);
        return problem.WithContainer(plan with { Radius = plan.Radius + amount, TopRadius = plan.TopRadius + amount });
    }

    protected override int EntryAt(MeasuredLayout measured, int place) =>
        -MarginOf(measured, Spot.Of(measured, place)) <= Gaps.AtWall.Of(measured.Problem) ? GapEntry : SizeEntry;

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
        Math.Min(measured.Problem.Container.RoomFor(spot.Seat, spot.Item), measured.ContainerRadius)
        - (spot.Footprint.Reach + Gaps.AtWall.Of(measured.Problem));

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtLeast("gap to the wall", Gaps.AtWall.Of(measured.Problem));

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess)
    {
        var boundary = Gaps.Before("wall", measured.Problem);
        return $"{spot.Item.Id} crosses the {boundary} by {excess:G3}";
    }
}

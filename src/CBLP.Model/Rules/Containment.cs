using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>Formula 14: an object stays inside the narrowest section along its height, by the gap at the wall.</summary>
internal sealed class Containment() : ObjectRule("containment")
{
    public const int GapEntry = 0,
        SizeEntry = 1,
        WidthEntry = 2;

    /// <summary>
    /// A container whose size cannot be left open gets this many times its radius more.
    /// </summary>
    private const double AmpleWidening = 3;

    public override bool IsOfRoom => true;

    public override IEnumerable<int> EntriesInForce(Problem problem)
    {
        if (Gaps.AtWall.IsGivenIn(problem.Rules))
            yield return GapEntry;
        if (double.IsFinite(problem.Container.Size))
            yield return SizeEntry;
        if (problem.Container is Box { Width: not null })
            yield return WidthEntry;
    }

    /// <summary>Whether dropping the size gives the problem of the least container.</summary>
    public static bool OpensSize(Problem problem) =>
        !problem.Aim.Chooses && Aim.OpeningWallOf(problem.Container) is not null;

    public override string PathOf(int entry) =>
        entry switch
        {
            GapEntry => Gaps.AtWall.Path,
            SizeEntry => "container.radius",
            _ => "container.width",
        };

    public override string PathInFile(Problem problem, int entry) =>
        entry != SizeEntry ? PathOf(entry)
        : problem.Container.IsGivenByDiameter ? "container.diameter"
        : $"container.{problem.Container.SizeKey}";

    public override double? LimitAt(Problem problem, int entry) =>
        entry switch
        {
            GapEntry => Gaps.AtWall.Of(problem),
            SizeEntry => problem.Container.Size,
            _ => ((Box)problem.Container).Width,
        };

    public override string Demand(Problem problem, int entry, Wording words)
    {
        var limit = LimitAt(problem, entry).GetValueOrDefault();
        var radius = problem.Container is Cone or Paraboloid ? problem.Container.SectionRadius(0) : limit;
        var inner = problem.Container is Prism ? "inner " : "";
        return (entry, problem.Container) switch
        {
            (GapEntry, _) => $"objects keep {words.Length(limit)} from the wall, the hub and the zones",
            (WidthEntry, _) => $"the container's width is {words.Length(limit)}",
            (_, Box { Width: null }) => $"the container's side is {words.Length(limit)}",
            (_, Box) => $"the container's length is {words.Length(limit)}",
            (_, Prism { Corners.IsEmpty: false } prism) => "the container's corners are "
                + string.Join(", ", prism.Corners.Select(at => $"({words.Number(at.X)}, {words.Number(at.Y)})")),
            (_, Cone cone) => $"the container's radius is {words.Length(radius)} at the bottom "
                + $"and {words.Length(cone.TopRadius)} at the top",
            (_, { IsGivenByDiameter: true }) => $"the container's {inner}diameter is {words.Length(2 * radius)}",
            _ => $"the container's {inner}radius is {words.Length(radius)}",
        };
    }

    /// <remarks>Without its size, the least container is sought instead.</remarks>
    public override Problem Drop(Problem problem, int entry)
    {
        if (entry == GapEntry)
            return problem.With(Gaps.AtWall, 0);
        if (entry == SizeEntry && OpensSize(problem))
            return problem.Opened()!;

        var largest = problem.Objects.Max(item => item.GroundRadius);
        return Ease(problem, entry, AmpleWidening * Math.Max(LimitAt(problem, entry)!.Value, largest));
    }

    /// <remarks>A paraboloid is widened by the amount at its base, and by less above.</remarks>
    public override Problem Ease(Problem problem, int entry, double amount)
    {
        var plan = ContainerPlan.Of(problem.Container);
        return entry switch
        {
            GapEntry => Gaps.Narrowed(problem, Gaps.AtWall, amount),
            SizeEntry => problem.WithContainer(plan.Widened(amount)),
            _ => problem.WithContainer(plan with { Width = Rounding.Clean(plan.Width!.Value + amount) }),
        };
    }

    protected override int EntryAt(MeasuredLayout measured, int place)
    {
        if (measured.GapToWall(place) >= 0)
            return GapEntry;
        var crossesSide =
            measured.Problem.Container is Box { Width: not null } box
            && box.Wall.GapOf(measured.Ground(place), double.PositiveInfinity) == measured.GapToWall(place);
        return crossesSide ? WidthEntry : SizeEntry;
    }

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
        measured.GapToWall(spot.Index) - Gaps.AtWall.Of(measured.Problem);

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtLeast("gap to the wall", Gaps.AtWall.Of(measured.Problem));

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess)
    {
        var boundary = Gaps.Before("wall", measured.Problem);
        return $"{spot.Item.Id} crosses the {boundary} by {excess:G3}{KeptClear.Remark(spot.Item)}";
    }
}

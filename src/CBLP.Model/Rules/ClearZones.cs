using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>An object stays out of each keep-out zone on its shelf, by the gap at the wall.</summary>
internal sealed class ClearZones() : MarginRule<(LayoutObject Item, int Zone)>("keep-out zone")
{
    /// <summary>At this many times the layout's size, the rounding of a zone's edge reaches the slack.</summary>
    private const double MostProportion = 1e7;

    public static readonly ListKey<KeepOutZone> Zones = new("container.keepOut", "zone", Limits.MaxZones)
    {
        Quantity = Quantity.Width,
        Revision = Revisions.Boxes,
        Synonyms = "keepouts zone zones keepoutzones nogo exclusions obstacles",
        ShelvesOf = zone => zone.ShelfNumbers,
        EntryKeys =
        [
            new("x", "Center’s x"),
            new("y", "Center’s y"),
            new("radius", "Radius"),
            new("diameter", "or diameter"),
            new("length", "or length"),
            new("width", "and width"),
            new("angle", "Angle (°)", Quantity.Angle, "0"),
            new("shelves", "Shelves, such as 1-2, 4", Quantity.Number, "all") { HoldsNumbers = true },
        ],
    };

    public override ImmutableArray<ProblemKey> Keys { get; } = [Zones];

    public override IEnumerable<FormLine> Form =>
        [
            new(new FormGroup("Keep-out zones", Column: 0), Zones)
            {
                Hint =
                    "Ground that is kept clear, such as a hatch. A round zone has a radius or a diameter. "
                    + "A rectangular one has a length and a width, and its angle is from x to its length.",
            },
        ];

    public static string TitleOf(int number) => $"Keep-out zone {number}";

    /// <exception cref="InvalidProblemException">A zone is too large to tell where its edge is.</exception>
    public static void CheckProportions(Problem problem)
    {
        var wall = double.IsFinite(problem.Container.WidestRadius) ? problem.Container.WidestRadius : 0;
        var most = MostProportion * Math.Max(wall, problem.Objects.Max(item => item.Radius));
        foreach (var (index, zone) in problem.Container.KeepOut.Index())
        {
            Require.That(
                zone.Footprint.Around.Radius <= most,
                $"{Zones.Path}[{index}]",
                $"is out of all proportion to the objects and the container; it may reach {most:G3} from its center"
            );
        }
    }

    public override IEnumerable<int> EntriesInForce(Problem problem) =>
        Enumerable.Range(0, problem.Container.KeepOut.Length);

    public override string PathOf(int entry) => $"{Zones.Path}[{entry}]";

    public override bool IsOfRoom => true;

    public override double? LimitAt(Problem problem, int entry) =>
        problem.Container.KeepOut[entry] is var zone && zone.Radius is null
            ? Math.Min(zone.Length!.Value, zone.Width!.Value) / 2
            : zone.Radius;

    public override string Demand(Problem problem, int entry, Wording words) =>
        $"keep-out zone {entry + 1} is kept clear, with {Outline(problem.Container.KeepOut[entry], words, " at")}";

    public override Problem Drop(Problem problem, int entry) =>
        problem.With(Zones, problem.Container.KeepOut.RemoveAt(entry));

    public override Problem Ease(Problem problem, int entry, double amount) =>
        problem.Container.KeepOut[entry].Shrunk(amount) is { } smaller
            ? problem.With(Zones, problem.Container.KeepOut.SetItem(entry, smaller))
            : Drop(problem, entry);

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words)
    {
        foreach (var (index, zone) in problem.Container.KeepOut.Index())
        {
            var center = words.Each(Quantity.Width, ("x", zone.X), ("y", zone.Y));
            var shelves = zone.ShelfNumbers switch
            {
                [] => "every shelf",
                [var only] => $"shelf {only}",
                var numbers => $"shelves {string.Join(", ", numbers)}",
            };
            yield return (TitleOf(index + 1), $"{Outline(zone, words, " at")}; {center}; on {shelves}");
        }
    }

    public override IEnumerable<string> Statements(Problem problem, Wording words)
    {
        foreach (var (index, zone) in problem.Container.KeepOut.Index())
        {
            var center = words.Given(Quantity.Width, ("x", zone.X), ("y", zone.Y));
            var shelves = zone.ShelfNumbers.IsEmpty ? "every shelf" : $"shelf {words.Listed([.. zone.ShelfNumbers])}";
            yield return $"keep-out zone {index + 1}: {Outline(zone, words, ", turned by")}, at {center}, on {shelves}";
        }
    }

    protected override ImmutableArray<string> ObjectsAt(MeasuredLayout measured, (LayoutObject Item, int Zone) place) =>
        [place.Item.Id];

    protected override int EntryAt(MeasuredLayout measured, (LayoutObject Item, int Zone) place) => place.Zone - 1;

    protected override IEnumerable<((LayoutObject, int), double)> Readings(MeasuredLayout measured, bool alsoRoomy)
    {
        var problem = measured.Problem;
        var least = Gaps.AtWall.Of(problem);
        foreach (var (index, zone) in problem.Container.KeepOut.Index())
        {
            var (ground, around) = (zone.Footprint, zone.Footprint.Around);
            var isOn = Enumerable.Range(0, problem.ShelfCount).Select(zone.IsOn).ToArray();

            // Where the edge of a huge zone is in doubt, an object must clear all that it could be.
            var doubt = Math.Max(0, Math.BitIncrement(around.Radius) - around.Radius - measured.RadialSlack);
            for (var item = 0; item < problem.Objects.Length; item++)
            {
                var isNear = alsoRoomy || around.GapTo(measured.DiscAround(item)) < least + doubt;
                if (!isNear || !isOn[measured.Layout.Partition.ShelfOf[item]])
                    continue;
                var gap = measured.Ground(item).GapTo(ground);
                yield return ((problem.Objects[item], index + 1), gap - least - doubt);
            }
        }
    }

    protected override FormattableString Describe(MeasuredLayout measured, (LayoutObject Item, int Zone) place) =>
        $"{place.Item.Id} and zone {place.Zone}";

    protected override Requirement RequiredAt(MeasuredLayout measured, (LayoutObject Item, int Zone) place) =>
        Requirement.AtLeast("gap to the zone", Gaps.AtWall.Of(measured.Problem));

    protected override FormattableString Breach(
        MeasuredLayout measured,
        (LayoutObject Item, int Zone) place,
        double excess
    ) => $"{place.Item.Id} is {excess:G3} too far into keep-out zone {place.Zone}{KeptClear.Remark(place.Item)}";

    private static string Outline(KeepOutZone zone, Wording words, string beforeAngle) =>
        zone is { Length: { } length, Width: { } width }
            ? $"{words.Sides(length, width)}{beforeAngle} {words.Number(zone.Angle)}°"
            : $"radius {words.Length(zone.Radius!.Value)}";
}

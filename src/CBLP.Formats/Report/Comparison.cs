using System.Text.Json.Nodes;
using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>How a layout differs from an earlier one: in its parts, its rules and its mass properties.</summary>
internal sealed class Comparison
{
    private readonly Result? _earlier;
    private readonly Result _later;
    private readonly UnitChange _units;

    private Comparison(Result? earlier, Result later)
    {
        _earlier = earlier;
        _later = later;
        _units = new UnitChange((earlier ?? later).Problem.Units, later.Problem.Units);
        Words = new Wording(later.Problem.Units, Figures.Number, ", ");
        Parts = [.. (earlier is null ? FromFormerPlaces() : FromLayout(earlier.Best!)).Where(part => part.Kinds.Any())];
    }

    public MeasuredLayout Layout => _later.Best!;

    public Wording Words { get; }

    /// <summary>Those that are not as they were, in the later problem's order, and then the removed ones.</summary>
    public ImmutableArray<PartChange> Parts { get; }

    /// <summary>Whether the earlier problem is known, and not only where its objects were.</summary>
    public bool IsWhole => _earlier is not null;

    public IEnumerable<string> Rules => _earlier is null ? [] : new RuleChanges(_earlier, _later).List();

    /// <summary>Such as "1 added, 1 resized, 3 moved; 31 of 35 parts stay where they were".</summary>
    public string Summary
    {
        get
        {
            var counts = Parts
                .SelectMany(part => part.Kinds)
                .CountBy(kind => kind)
                .OrderBy(kind => kind.Key, StringComparer.Ordinal);
            var all = Layout.Problem.Objects.Length;
            var staying = all - Parts.Count(part => part.Before is null || part.Move is not null);
            var changes = string.Join(
                ", ",
                counts.Select(kind => $"{kind.Value:N0} {kind.Key}").DefaultIfEmpty("no part has changed")
            );
            return $"{changes}; {staying:N0} of {all:N0} parts stay where they were";
        }
    }

    /// <summary>Both have layouts.</summary>
    public static Comparison Between(Result earlier, Result later) => new(earlier, later);

    /// <summary>
    /// With the result that it was changed from or else, for a least change, with where its objects were.
    /// </summary>
    public static Comparison? Of(Result result) =>
        result.Earlier is { Best: not null } earlier ? new(earlier, result)
        : result.Problem.Aim.KeepsPlaces ? new(null, result)
        : null;

    /// <summary>What happened to a part, beyond its kinds.</summary>
    public string Details(PartChange part)
    {
        string At(int shelfNumber, double x, double y) =>
            $"on shelf {shelfNumber} at {Words.Given(Quantity.Width, ("x", x), ("y", y))}";
        return part switch
        {
            { Item: null, Place: { } place } => $"was {At(place.ShelfNumber, place.X, place.Y)}",
            { Before: null, Item: { } item } => At(
                Layout.SeatOf(item).Shelf + 1,
                Layout.Layout.X[item],
                Layout.Layout.Y[item]
            ),
            _ => string.Join("; ", part.Move is { } move ? part.Edits.Add(move.Describe(Words)) : part.Edits),
        };
    }

    /// <summary>
    /// Each before and after, in the later units. None where the earlier problem or the masses are not known.
    /// </summary>
    public IEnumerable<(string Name, Quantity Quantity, double Before, double After)> MassProperties()
    {
        var basis = Basis.Of(_later);
        if (_earlier?.Best is not { } before)
            return [];

        var (length, mass) = (_units.LengthFactor, _units.MassFactor);
        double Factor(Quantity quantity) =>
            quantity switch
            {
                Quantity.Mass => mass,
                Quantity.Inertia => mass * length * length,
                Quantity.Angle => 1,
                _ => length,
            };

        var earlier = PropertiesOf(before, basis).ToDictionary(row => row.Name, row => row.Value);
        return SizeAndValue(before)
            .Concat(
                PropertiesOf(Layout, basis)
                    .Select(row =>
                        (row.Name, row.Quantity, earlier.GetValueOrDefault(row.Name) * Factor(row.Quantity), row.Value)
                    )
            );
    }

    private static IEnumerable<(string Name, Quantity Quantity, double Value)> PropertiesOf(
        MeasuredLayout layout,
        Basis basis
    )
    {
        static double Shown(double value, double scale) => Math.Abs(value) < Limits.Slack * scale ? 0 : value;

        if (!basis.HasMasses)
            yield break;

        var (x, y, z) = layout.CenterOfMass;
        yield return ("Total mass", Quantity.Mass, layout.Problem.TotalMass + layout.Problem.Container.Structure.Mass);
        foreach (var (shelf, load) in layout.Loads.Index().Where(_ => layout.Loads.Length > 1))
            yield return ($"Load on shelf {shelf + 1}", Quantity.Mass, load);
        yield return ("Center of mass x", Quantity.Width, Shown(x, layout.ContainerRadius));
        yield return ("Center of mass y", Quantity.Width, Shown(y, layout.ContainerRadius));
        if (!basis.HasHeights)
            yield break;

        yield return ("Center of mass z", Quantity.Height, z);
        foreach (var (name, value) in Inertia.Names.Zip(layout.Inertia.Components))
            yield return ($"Inertia {name}", Quantity.Inertia, Shown(value, layout.Inertia.Trace));
        yield return ("Tilt", Quantity.Angle, layout.Inertia.Tilt);
    }

    private static ImmutableArray<string> EditsOf(LayoutObject before, LayoutObject after)
    {
        static LayoutObject Plain(LayoutObject item) => item.Renamed("part") with { Was = null, MoveCost = 1 };
        static string Shown(JsonNode? value) =>
            value?.ToJsonString().Replace("\"", "").Replace(",", ", ").Replace(":", " ") ?? "none";
        if (Plain(before).IsLike(Plain(after)))
            return [];

        var (earlier, later) = (ProblemWriter.EntryOf(Plain(before)), ProblemWriter.EntryOf(Plain(after)));
        return
        [
            .. from key in later.Concat(earlier).Select(entry => entry.Key).Distinct()
            where !JsonNode.DeepEquals(earlier[key], later[key])
            select $"{key} {Shown(earlier[key])} → {Shown(later[key])}",
        ];
    }

    /// <summary>Only what both layouts have: a box has no diameter to compare with a cylinder's.</summary>
    private IEnumerable<(string Name, Quantity Quantity, double Before, double After)> SizeAndValue(
        MeasuredLayout before
    )
    {
        var (aim, length) = (Layout.Problem.Aim, _units.LengthFactor);
        var across = ContainerText.Across(Layout.Problem.Container);
        if (across is var (name, factor) && across == ContainerText.Across(before.Problem.Container))
        {
            yield return (
                $"{name} needed",
                Quantity.Width,
                factor * before.NeededSize * length,
                factor * Layout.NeededSize
            );
        }
        if (aim.IsMaximized)
        {
            yield return (
                $"{aim.Objective}",
                aim.Quantity,
                aim.ValueOf(before) * (aim.Quantity == Quantity.Width ? length : 1),
                Layout.Value
            );
        }
    }

    private IEnumerable<PartChange> FromFormerPlaces() =>
        Layout.Problem.Objects.Select((own, item) => own.Was is null ? Added(item) : Kept(own, own.Was, item));

    private IEnumerable<PartChange> FromLayout(MeasuredLayout earlier)
    {
        Placement[] placements = [.. UnitChange.PlacementsOf(earlier, Layout.Problem)];
        var unmatched = earlier
            .Problem.Objects.Zip(placements)
            .ToDictionary(
                pair => pair.First.Id,
                pair => (Own: _units.Of(pair.First), Place: FormerPlace.Of(pair.Second))
            );
        var wereLeftOut = earlier.LeftOut.Select(item => item.Id).ToHashSet();
        var areLeftOut = Layout.LeftOut.Select(item => item.Id).ToHashSet();
        foreach (var (item, match) in Design.Match(Layout.Problem, placements).Index())
        {
            yield return match is not null && unmatched.Remove(match.Id, out var was)
                ? Kept(was.Own, was.Place, item)
                : Added(item) with
                {
                    IsOfChoice = wereLeftOut.Contains(Layout.Problem.Objects[item].Id),
                };
        }
        foreach (var (id, (own, place)) in unmatched)
            yield return new PartChange(own, place, Item: null) { Id = id, IsOfChoice = areLeftOut.Contains(id) };
    }

    private PartChange Added(int item) => new(null, null, item) { Id = Layout.Problem.Objects[item].Id };

    private PartChange Kept(LayoutObject before, FormerPlace place, int item)
    {
        var own = Layout.Problem.Objects[item];
        return new PartChange(before, place, item)
        {
            Id = own.Id,
            Move = Move.Between(place, Layout, item) is { IsNone: false } move ? move : null,
            Edits = EditsOf(before, own),
            IsResized =
                (before.Radius, before.Length, before.Width, before.Height)
                != (own.Radius, own.Length, own.Width, own.Height),
        };
    }
}

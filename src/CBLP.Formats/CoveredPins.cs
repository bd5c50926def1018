using System.Collections;
using CBLP.Model;

namespace CBLP.Formats;

/// <summary>Finds a pinned object that zones cover on each of its shelves, and at each of its angles.</summary>
internal sealed class CoveredPins
{
    /// <summary>Relative to the object's reach. What is nearer to a touch is left for the solver to judge.</summary>
    private const double Doubt = 1e-6;

    private readonly Problem _problem;
    private readonly Zone[] _zones;

    private CoveredPins(Problem problem)
    {
        var shelves = Enumerable.Range(0, problem.ShelfCount);
        _problem = problem;
        _zones =
        [
            .. problem
                .Rules.Get(ClearZones.Zones)
                .Select(
                    (zone, index) => new Zone(index, zone.Footprint, new BitArray(shelves.Select(zone.IsOn).ToArray()))
                ),
        ];
    }

    /// <exception cref="InvalidProblemException">There is one.</exception>
    public static void Check(Problem problem)
    {
        if (!ClearZones.Zones.IsGivenIn(problem.Rules))
            return;
        var pins = new CoveredPins(problem);
        foreach (var item in problem.Objects.Where(item => Worths.MustPlace(problem, item)))
        {
            if (item.Position is var (x, y))
                pins.Check(item, x, y);
        }
    }

    /// <summary>Of a box that turns freely, only the disc inside it is sure to be there.</summary>
    private static IEnumerable<Footprint> Footprints(LayoutObject item, double x, double y) =>
        item switch
        {
            { Angles.IsEmpty: false } => item.Angles.Select(angle => item.GroundAt(x, y, angle)),
            { Length: { } length, Width: { } width } => [Footprint.OfDisc(x, y, Math.Min(length, width) / 2)],
            _ => [item.GroundAt(x, y, 0)],
        };

    private void Check(LayoutObject item, double x, double y)
    {
        var (around, gap) = (
            new Disc(x, y, item.GroundRadius + item.KeepClear.Shift.Magnitude),
            Gaps.AtWall.Of(_problem)
        );
        var near = Array.FindAll(_zones, zone => around.GapTo(zone.Around) < gap);
        if (near.Length == 0)
            return;

        List<(Zone Zone, double Depth)> overlaps = [];
        foreach (var footprint in Footprints(item, x, y))
        {
            var covering = near.Select(zone => (Zone: zone, Depth: gap - footprint.GapTo(zone.Ground)))
                .Where(overlap => overlap.Depth > Doubt * footprint.Reach)
                .ToList();
            if (!LeaveNoShelf(covering.Select(overlap => overlap.Zone), item))
                return;
            overlaps.Add(covering.Where(overlap => Meets(overlap.Zone, item)).MaxBy(overlap => overlap.Depth));
        }

        var (blamed, depth) = overlaps.MinBy(overlap => overlap.Depth);
        var part = Gaps.Around("the zone", _problem);
        var pin = FormattableString.Invariant($"{Quote.Of(item.Id)}, which is pinned at x {x}, y {y}");
        throw new InvalidProblemException(
            $"{ClearZones.Zones.Path}[{blamed.Index}]",
            FormattableString.Invariant($"covers {pin} and reaches at least {depth:G4} into {part}")
        );
    }

    private static bool Meets(Zone zone, LayoutObject item) =>
        item.Shelves.IsEmpty || item.Shelves.Any(shelf => zone.Shelves[shelf]);

    private bool LeaveNoShelf(IEnumerable<Zone> zones, LayoutObject item)
    {
        var covered = zones.Aggregate(new BitArray(_problem.ShelfCount), (shelves, zone) => shelves.Or(zone.Shelves));
        return item.Shelves.IsEmpty ? covered.HasAllSet() : item.Shelves.All(shelf => covered[shelf]);
    }

    private sealed record Zone(int Index, Footprint Ground, BitArray Shelves)
    {
        public Disc Around { get; } = Ground.Around;
    }
}

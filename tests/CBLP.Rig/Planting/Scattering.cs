using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Numerics;

namespace CBLP.Rig.Planting;

/// <summary>Draws the objects of a planted problem, each at a random free spot.</summary>
internal sealed class Scattering(Container container, Clearance clearance, Hardships hardships, Rng rng)
{
    private const int StepsToCrowd = 800,
        TriesForFirst = 20_000;

    private readonly List<Spot> _placed = [];
    private readonly (Complex Middle, double Radius) _disc = PlantedWalls.DiscAround(container);
    private readonly double _boxShare = hardships.HasFlag(Hardships.RightAngles) && rng.Chance(0.6) ? 1 : 0.7;

    /// <summary>Crowded objects gather around the axis and, unless it is null, around this height.</summary>
    public double? CrowdHeight { get; } =
        hardships.HasFlag(Hardships.Crowded) && rng.Chance(0.7) ? rng.Between(0, container.Height) : null;

    public double? Pitch { get; } =
        hardships.HasFlag(Hardships.Grid) ? new[] { 0.01, 0.05, 0.125, 0.25 }[rng.Below(4)] : null;

    /// <summary>There are fewer than this count if no more seem to fit, or even none.</summary>
    public (LayoutObject[] Objects, Layout Layout) Draw(int count)
    {
        var isCrowded = hardships.HasFlag(Hardships.Crowded);
        var hangingShare = rng.Chance(0.4) ? 0.4 : 0;
        var types = isCrowded ? 2 + rng.Below(5) : count;
        for (var tries = 0; _placed.Count < count && tries < (_placed.Count == 0 ? TriesForFirst : 60 * count); tries++)
        {
            var (x, y) = rng.InDisc(_disc.Radius);
            var item = _placed.Count < types ? NewObject(hangingShare) : CopyOf(_placed[rng.Below(types)].Item);
            if (hardships.HasFlag(Hardships.FarTarget) && item.Mass > 3)
                (x, y) = (Math.Max(Math.Abs(x), Math.Abs(y)), Math.MinMagnitude(x, y));
            var spot = new Spot(
                item,
                rng.Below(container.Shelves.Length),
                Snapped(_disc.Middle.Real + x),
                Snapped(_disc.Middle.Imaginary + y),
                item.HasAngle ? Angle() : 0
            );
            if (IsFree(spot))
                _placed.Add(spot);
        }

        for (var step = 0; isCrowded && step < StepsToCrowd * _placed.Count; step++)
            StepInward(step % _placed.Count);

        var layout = new Layout(
            new Partition([.. _placed.Select(at => at.Shelf)], container.Shelves.Length),
            [.. _placed.Select(at => at.X)],
            [.. _placed.Select(at => at.Y)],
            [.. _placed.Select(at => at.Angle)]
        );
        return ([.. _placed.Select(at => at.Item)], layout);
    }

    private string NextId => $"U{_placed.Count + 1}";

    private double Angle() =>
        hardships.HasFlag(Hardships.RightAngles) || (hardships.HasFlag(Hardships.Crowded) && rng.Chance(0.7))
            ? 90 * rng.Below(2)
            : rng.Between(0, 360);

    private LayoutObject NewObject(double hangingShare)
    {
        var radius = hardships.HasFlag(Hardships.WideSizes) ? Math.Pow(10, rng.Between(-3, 0)) : rng.Between(0.2, 1);
        var height = rng.Between(0.3, 1.8);
        var mass = hardships.HasFlag(Hardships.WideMasses)
            ? Math.Round(Math.Pow(10, rng.Between(-1, 2)), 2)
            : rng.Between(1, 9);
        var hasRightAngles = hardships.HasFlag(Hardships.RightAngles);
        double Side(double length) => hasRightAngles ? Math.Ceiling(4 * length) / 4 : length;
        LayoutObject Box(double length, double width) =>
            LayoutObject.Box(NextId, Side(length), Side(width), height, mass);
        var isBox = (hasRightAngles || hardships.HasFlag(Hardships.Boxes)) && rng.Chance(_boxShare);
        var item =
            !isBox ? new LayoutObject(NextId, radius, height, mass)
            : hardships.HasFlag(Hardships.Slender) ? Box(4 * radius, radius * rng.Between(0.1, 0.5))
            : Box(radius * rng.Between(0.7, 2.6), radius * rng.Between(0.7, 2));
        item = item with { Mount = rng.Chance(hangingShare) ? Mount.Ceiling : Mount.Floor };
        return hardships.HasFlag(Hardships.Lopsided) ? Lopsided(item) : item;
    }

    private double Snapped(double coordinate) =>
        Pitch is { } pitch ? pitch * Math.Round(coordinate / pitch) : coordinate;

    private LayoutObject Lopsided(LayoutObject item)
    {
        double Width() => rng.Chance(0.4) ? rng.Between(0, 0.3) : 0;
        double Offset(double size) => rng.Chance(0.5) ? size * rng.Between(-0.35, 0.35) : 0;
        return item with
        {
            KeepClear = item.IsBox ? new KeepClear(Width(), Width(), Width(), Width()) : KeepClear.Around(Width() / 2),
            CenterOfMass = new Point3(
                Offset(item.Length ?? item.Radius),
                Offset(item.Width ?? item.Radius),
                Offset(item.Height)
            ),
        };
    }

    private LayoutObject CopyOf(LayoutObject type)
    {
        var copy = (type.Length, type.Width) is ({ } length, { } width)
            ? LayoutObject.Box(NextId, length, width, type.Height, type.Mass)
            : new LayoutObject(NextId, type.Radius, type.Height, type.Mass);
        return copy with { Mount = type.Mount, KeepClear = type.KeepClear, CenterOfMass = type.CenterOfMass };
    }

    /// <summary>A step of any length, to any shelf, that brings an object nearer to the crowd, if that place is free.</summary>
    private void StepInward(int index)
    {
        var spot = _placed[index];
        var (x, y) = rng.InDisc(_disc.Radius * Math.Pow(0.01, rng.Unit()));
        var shelf = rng.Chance(0.4) ? rng.Below(container.Shelves.Length) : spot.Shelf;
        var angle = spot.Item.IsBox && rng.Chance(0.2) ? Angle() : spot.Angle;
        var moved = new Spot(spot.Item, shelf, Snapped(spot.X + x), Snapped(spot.Y + y), angle);
        if (Remoteness(moved) < Remoteness(spot) && IsFree(moved))
            _placed[index] = moved;
    }

    /// <summary>In a box or a regular prism the crowd takes the shape of the wall, so that it needs a small one.</summary>
    private double Remoteness(Spot spot) =>
        double.Hypot(
            container is Box or Prism { Corners.IsEmpty: true }
                ? container.Wall!.SizeAround(spot.Footprint, gap: 0)
                : spot.Footprint.Reach,
            container.Bottom(spot.Seat, spot.Item) + spot.Item.Height / 2 - CrowdHeight ?? 0
        );

    private bool IsFree(Spot spot)
    {
        var (item, ground, headroom) = (spot.Item, spot.Footprint, container.Shelves[spot.Shelf]);
        bool Passes(LayoutObject other) =>
            other.Mount != item.Mount && item.Height + other.Height + clearance.Objects <= headroom;
        bool IsInWay(Spot other) =>
            other.Shelf == spot.Shelf
            && other.Item.Id != item.Id
            && !Passes(other.Item)
            && other.Footprint.GapTo(ground) < clearance.Objects;

        return item.Height <= headroom
            && container.GapToWall(ground, spot.Seat, item, container.Size) >= clearance.Wall
            && (container.HubRadius == 0 || ground.GapTo(Footprint.OfDisc(0, 0, container.HubRadius)) >= clearance.Wall)
            && container.KeepOut.All(zone => !zone.IsOn(spot.Shelf) || ground.GapTo(zone.Footprint) >= clearance.Wall)
            && !_placed.Exists(IsInWay);
    }

    private sealed record Spot(LayoutObject Item, int Shelf, double X, double Y, double Angle)
    {
        public Seat Seat => new(Shelf, Item.Mount == Mount.Ceiling);

        public Footprint Footprint => Item.GroundAt(X, Y, Angle);
    }
}

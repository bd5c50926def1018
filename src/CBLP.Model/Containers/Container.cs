namespace CBLP.Model.Containers;

/// <summary>
/// A container standing on the origin, cut by shelves into compartments. Its lists go from the bottom up.
/// </summary>
public abstract class Container
{
    private readonly double[] _floors;
    private readonly ContainerStructure _structure = new();

    private protected Container(IEnumerable<double> shelves)
    {
        Shelves = [.. shelves];
        Require.That(Shelves.Length > 0, "shelves", $"must list at least one compartment height");
        Require.That(
            Shelves.Length <= Limits.MaxShelves,
            "shelves",
            $"{Shelves.Length:N0} shelves are over the limit of {Limits.MaxShelves:N0}"
        );
        _floors = new double[Shelves.Length];
        for (var shelf = 0; shelf < Shelves.Length; shelf++)
        {
            _floors[shelf] = Height;
            Height += Require.Positive(Shelves[shelf], $"shelves[{shelf}]");
        }
    }

    /// <summary>The height of the compartment above each shelf.</summary>
    public ImmutableArray<double> Shelves { get; }

    /// <summary>Of all compartments together.</summary>
    public double Height { get; }

    /// <summary>The radius of a central column that is kept clear; 0 for none.</summary>
    public double HubRadius
    {
        get => ClearHub.Radius.In(Rules);
        init => Rules = Rules.With(ClearHub.Radius, value);
    }

    /// <summary>The ground that no object may take; none by default.</summary>
    /// <exception cref="InvalidProblemException">There are more than 200, or a shelf does not exist.</exception>
    public ImmutableArray<KeepOutZone> KeepOut
    {
        get => Rules.Get(ClearZones.Zones);
        init => Rules = Rules.With(ClearZones.Zones, value);
    }

    /// <summary>The most mass on each shelf, or positive infinity where it has no limit; empty for no limits.</summary>
    public ImmutableArray<double> MaxLoads
    {
        get => Rules.Get(LimitedLoads.Most);
        init => Rules = Rules.With(LimitedLoads.Most, value);
    }

    /// <summary>The most heat on each shelf, or positive infinity where it has no limit; empty for no limits.</summary>
    public ImmutableArray<double> MaxHeat
    {
        get => Rules.Get(LimitedHeat.Most);
        init => Rules = Rules.With(LimitedHeat.Most, value);
    }

    /// <summary>The empty container's own mass and inertia; none by default.</summary>
    public ContainerStructure Structure
    {
        get => _structure;
        init => Rules = EmptyContainer.Put(Rules, value);
    }

    /// <summary>The values of the keys within <c>container</c>. Any others that it is given are left out.</summary>
    internal RuleSet Rules
    {
        get;
        init
        {
            field = value.Only(key => key.IsOfContainer).Checked(Shelves.Length);
            _structure = EmptyContainer.Of(field);
        }
    } = RuleSet.Defaults;

    /// <summary>Whether the user stated a diameter, which advice then does too. It changes no answer.</summary>
    internal bool IsGivenByDiameter { get; init; }

    /// <summary>The central column seen from above; null if there is none.</summary>
    internal Disc? Hub => HubRadius > 0 ? new Disc(0, 0, HubRadius) : null;

    /// <summary>Its sides; null if it is round.</summary>
    internal virtual StraightWall? Wall => null;

    /// <summary>The measure that an objective can leave open, and that is then infinite: a radius, or a box's length.</summary>
    internal virtual double Size => WidestRadius;

    /// <summary>The key within <c>container</c> that gives its <see cref="Size"/>.</summary>
    internal virtual string SizeKey => "radius";

    /// <summary>Whether all its sections are the same.</summary>
    internal bool IsUpright => this is Cylinder || Wall is not null;

    /// <summary>How far from the axis it reaches; infinite if its size is left open.</summary>
    internal double WidestRadius => Math.Max(SectionRadius(0), SectionRadius(Height));

    /// <summary>The radius at a height. For a polygon, it is the distance from the axis to the farthest corner.</summary>
    public abstract double SectionRadius(double z);

    /// <summary>The height of the compartment above a shelf, counted from 1.</summary>
    public double HeightAbove(int shelfNumber) => Shelves[ShelfIndex.Of(shelfNumber, Shelves.Length)];

    /// <summary>The most mass on a shelf, counted from 1; null for no limit.</summary>
    public double? MaxLoadOn(int shelfNumber) =>
        LimitedLoads.Most.On(ShelfIndex.Of(shelfNumber, Shelves.Length), Rules);

    /// <summary>The most heat on a shelf, counted from 1; null for no limit.</summary>
    public double? MaxHeatOn(int shelfNumber) => LimitedHeat.Most.On(ShelfIndex.Of(shelfNumber, Shelves.Length), Rules);

    internal double Floor(int shelf) => _floors[shelf];

    /// <summary>The height of an object's underside.</summary>
    internal double Bottom(Seat seat, LayoutObject item) =>
        seat.Hangs ? _floors[seat.Shelf] + Shelves[seat.Shelf] - item.Height : _floors[seat.Shelf];

    /// <summary>The narrowest section along an object. Every shape is monotone in z, so it is at one end.</summary>
    internal double RoomFor(Seat seat, LayoutObject item) =>
        Math.Min(SectionRadius(Bottom(seat, item)), SectionRadius(Bottom(seat, item) + item.Height));

    /// <summary>From an object's ground to the wall; negative if it crosses.</summary>
    /// <param name="ground">Where it is.</param>
    /// <param name="seat">Its seat.</param>
    /// <param name="item">The object.</param>
    /// <param name="size">The wall is at this size, or at its own if that is less.</param>
    internal double GapToWall(in Footprint ground, Seat seat, LayoutObject item, double size) =>
        Wall?.GapOf(ground, Math.Min(size, Size)) ?? Math.Min(size, RoomFor(seat, item)) - ground.Reach;
}

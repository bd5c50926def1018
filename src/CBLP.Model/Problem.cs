using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>A balance layout problem. One that could be built makes sense, though it may have no layout.</summary>
public sealed class Problem
{
    /// <summary>A problem with the paper's rules. The properties that can be initialized add others.</summary>
    /// <exception cref="InvalidProblemException">
    /// The parts do not go together, or there are more than 200,000 objects.
    /// </exception>
    public Problem(
        Container container,
        Objective objective,
        IEnumerable<LayoutObject> objects,
        Balance? balance = null,
        bool massOrder = true,
        string name = "problem"
    )
    {
        Container = container;
        Aim = Aim.Of(objective);
        Objects = [.. objects];
        Balance = balance ?? new Balance();
        MassOrder = massOrder;
        Name = name;
        TotalMass = Objects.Sum(item => item.Mass);
        HasBoxes = Objects.Any(item => item.IsBox);
        LeavesMountsOpen = Objects.Any(item => item.Mount == Mount.Either);

        Aim.Check(container);
        Require.That(Objects.Length > 0, "objects", $"must list at least one object");
        Require.That(
            Objects.Length <= Limits.MaxObjects,
            "objects",
            $"{Objects.Length:N0} objects are over the limit of {Limits.MaxObjects:N0}"
        );
        Require.That(
            Objects.Sum(item => (long)item.Shelves.Length) <= Limits.MaxListedShelves,
            "objects",
            $"their lists of shelves are over the limit of {Limits.MaxListedShelves:N0} entries in all"
        );
        var ids = new HashSet<string>(Objects.Length);
        foreach (var item in Objects)
        {
            Require.That(ids.Add(item.Id), "objects", $"the id \"{item.Id}\" is used twice");
            foreach (var shelf in item.Shelves)
            {
                Require.That(
                    shelf >= 0 && shelf < ShelfCount,
                    "objects",
                    $"\"{item.Id}\" is allowed on shelf {shelf + 1}, but the shelves are 1 to {ShelfCount}"
                );
            }
        }
    }

    /// <summary>A label.</summary>
    public string Name { get; }

    /// <summary>What the objects go in.</summary>
    public Container Container { get; }

    /// <summary>What is minimized.</summary>
    public Objective Objective => Aim.Objective;

    /// <summary>A layout has them in this order.</summary>
    public ImmutableArray<LayoutObject> Objects { get; }

    /// <summary>Where the center of mass should be.</summary>
    public Balance Balance { get; }

    /// <summary>Whether shelf loads must not grow upward.</summary>
    public bool MassOrder { get; }

    /// <summary>Whether a shelf may have no object.</summary>
    public bool AllowEmptyShelves { get; init; }

    /// <summary>None by default.</summary>
    public Clearance Clearance { get; init; } = new();

    /// <summary>None by default.</summary>
    public InertiaLimits InertiaLimits { get; init; } = new();

    /// <summary>The most degrees between z and the principal axis that is nearest to it; null for any.</summary>
    /// <exception cref="InvalidProblemException">It is not from 0 to 90.</exception>
    public double? MaxTilt
    {
        get;
        init
        {
            Require.That(value is null or (>= 0 and <= 90), "maxTilt", $"must be from 0 to 90 degrees, but is {value}");
            field = value;
        }
    }

    /// <summary>Limits on the distances between named objects; none by default.</summary>
    /// <exception cref="InvalidProblemException">There are more than 1,000, or no object has one of the ids.</exception>
    public ImmutableArray<DistanceLimit> Distances
    {
        get;
        init
        {
            DistanceEnds = EndsOf(value);
            field = value;
        }
    } = [];

    /// <summary>The unit of its lengths, for the report and the exports: um, mm, cm, dm, m, in or ft.</summary>
    /// <exception cref="InvalidProblemException">It is none of these.</exception>
    public string? LengthUnit
    {
        get => Units.Length;
        init => Units = Units.Checked(value, Units.Mass);
    }

    /// <summary>The unit of its masses: mg, g, kg, t, oz or lb.</summary>
    /// <exception cref="InvalidProblemException">It is none of these.</exception>
    public string? MassUnit
    {
        get => Units.Mass;
        init => Units = Units.Checked(Units.Length, value);
    }

    /// <summary>The objects' mass, without the container's.</summary>
    public double TotalMass { get; }

    /// <summary>The number of compartments.</summary>
    public int ShelfCount => Container.Shelves.Length;

    internal Aim Aim { get; }

    internal bool HasBoxes { get; }

    /// <summary>The limits on sums over each shelf's objects that are in force.</summary>
    internal ImmutableArray<ShelfBudget> Budgets =>
        Container.MaxLoads.IsEmpty
            ? []
            :
            [
                new ShelfBudget("load", [.. Objects.Select(item => item.Mass)], Container.MaxLoads)
                {
                    Verb = ("weighs", "weigh"),
                    IsOfMass = true,
                },
            ];

    /// <summary>Whether some object may have either mount.</summary>
    internal bool LeavesMountsOpen { get; }

    /// <summary>The two objects of each of the <see cref="Distances"/>.</summary>
    internal ImmutableArray<(int First, int Second)> DistanceEnds { get; private init; } = [];

    internal Units Units { get; init; } = new();

    /// <summary>The files that the library read it from, for its results to record.</summary>
    internal Provenance? Origin { get; private set; }

    internal Problem With(Provenance origin)
    {
        var copy = (Problem)MemberwiseClone();
        copy.Origin = origin;
        return copy;
    }

    /// <summary>The floor, the ceiling or both of a compartment, as an object's mount allows.</summary>
    internal Seat[] SeatsOn(int item, int shelf) =>
        Objects[item].Mount == Mount.Either
            ? [new(shelf, Hangs: false), new(shelf, Hangs: true)]
            : [SeatOn(item, shelf, ratherHangs: false)];

    /// <summary>An object's seat in a compartment. The wish counts only if it may have either mount.</summary>
    internal Seat SeatOn(int item, int shelf, bool ratherHangs) =>
        new(shelf, Objects[item].Mount == Mount.Either ? ratherHangs : Objects[item].Mount == Mount.Ceiling);

    internal Seat SeatIn(Partition partition, int item) => SeatOn(item, partition.ShelfOf[item], partition.Hangs(item));

    /// <summary>Where a placement has an object: by the mount that it states, or else by its height.</summary>
    internal Seat SeatAt(int item, Placement placement)
    {
        var seats = SeatsOn(item, placement.Shelf - 1);
        return placement.Mount is { } stated
            ? SeatOn(item, placement.Shelf - 1, stated == Mount.Ceiling)
            : seats.MinBy(seat => Math.Abs(CenterHeight(item, seat) - placement.Center.Z));
    }

    /// <summary>The height of an object's center: formula 1.</summary>
    internal double CenterHeight(int item, Seat seat) =>
        Container.Bottom(seat, Objects[item]) + Objects[item].Height / 2;

    /// <summary>Whether one of two in a compartment stands and the other hangs above it, by the clearance.</summary>
    internal bool ShareGround(int first, Seat firstSeat, int second, Seat secondSeat) =>
        firstSeat.Hangs != secondSeat.Hangs && AreShortEnoughToPass(first, second, firstSeat.Shelf);

    /// <summary>Whether they would share ground, were one to stand and the other to hang.</summary>
    internal bool AreShortEnoughToPass(int first, int second, int shelf) =>
        Objects[first].Height + Objects[second].Height + Clearance.Objects
        <= Container.Shelves[shelf] + Limits.Slack * Container.Height;

    private ImmutableArray<(int, int)> EndsOf(ImmutableArray<DistanceLimit> distances)
    {
        Require.That(
            distances.Length <= Limits.MaxDistances,
            "distances",
            $"{distances.Length:N0} distances are over the limit of {Limits.MaxDistances:N0}"
        );
        if (distances.IsEmpty)
            return [];
        var indexOf = Objects.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        int Find(string id, int pair) =>
            indexOf.TryGetValue(id, out var index)
                ? index
                : throw new InvalidProblemException(
                    $"distances[{pair}].between",
                    Copies.WhyUnknown(id, indexOf.ContainsKey, text => $"\"{text}\"")
                );

        return [.. distances.Select((pair, index) => (Find(pair.First, index), Find(pair.Second, index)))];
    }
}

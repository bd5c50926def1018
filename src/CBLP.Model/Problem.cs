using System.Diagnostics.CodeAnalysis;
using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>A balance layout problem. One that could be built makes sense, though it may have no layout.</summary>
public sealed class Problem
{
    // The solver reads these often, so they are not made anew from the rules each time.
    private readonly Balance _balance;
    private readonly Clearance _clearance;
    private readonly InertiaLimits _inertiaLimits;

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
        : this(
            name,
            container,
            objective,
            objects,
            BalanceTolerance.Put(RuleSet.Defaults, balance ?? new()).With(OrderedLoads.IsOn, massOrder)
        ) { }

    /// <remarks>The container's own rules stand, whatever the set has under their keys.</remarks>
    internal Problem(
        string name,
        Container container,
        Objective objective,
        IEnumerable<LayoutObject> objects,
        RuleSet rules
    )
    {
        Container = container;
        Aim = Aim.Of(objective);
        Objects = [.. objects];
        Name = name;
        TotalMass = Objects.Sum(item => item.Mass);
        HasBoxes = Objects.Any(item => item.IsBox);
        HasAngles = Objects.Any(item => item.HasAngle);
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

        Rules = rules.In(container);
    }

    /// <summary>A label.</summary>
    public string Name { get; private set; }

    /// <summary>What the objects go in.</summary>
    public Container Container { get; }

    /// <summary>What is sought.</summary>
    public Objective Objective => Aim.Objective;

    /// <summary>A layout has them in this order.</summary>
    public ImmutableArray<LayoutObject> Objects { get; }

    /// <summary>Where the center of mass should be.</summary>
    public Balance Balance => _balance;

    /// <summary>Whether shelf loads must not grow upward.</summary>
    public bool MassOrder => Rules.Get(OrderedLoads.IsOn);

    /// <summary>Whether a shelf may have no object.</summary>
    public bool AllowEmptyShelves
    {
        get => Rules.Get(NoEmptyShelf.IsWaived);
        init => Rules = Rules.With(NoEmptyShelf.IsWaived, value);
    }

    /// <summary>None by default.</summary>
    public Clearance Clearance
    {
        get => _clearance;
        init => Rules = Gaps.Put(Rules, value);
    }

    /// <summary>None by default.</summary>
    public InertiaLimits InertiaLimits
    {
        get => _inertiaLimits;
        init => Rules = LimitedInertia.Put(Rules, value);
    }

    /// <summary>The most degrees between z and the principal axis that is nearest to it; null for any.</summary>
    /// <exception cref="InvalidProblemException">It is not from 0 to 90.</exception>
    public double? MaxTilt
    {
        get => Rules.Get(LimitedTilt.Most);
        init => Rules = Rules.With(LimitedTilt.Most, value);
    }

    /// <summary>
    /// The pitch that each x and y is a multiple of, unless the object is pinned or stays; null for none.
    /// </summary>
    /// <exception cref="InvalidProblemException">It is not positive.</exception>
    public double? Grid
    {
        get => Rules.Get(OnGrid.Pitch);
        init => Rules = Rules.With(OnGrid.Pitch, value);
    }

    /// <summary>Under <see cref="Objective.Change"/>, what decides among equal changes; null for nothing.</summary>
    /// <exception cref="InvalidProblemException">
    /// The objective is another, or the container does not suit it.
    /// </exception>
    public Objective? ThenBy
    {
        get => Rules.Get(FormerPlaces.ThenBy);
        init => Rules = Rules.With(FormerPlaces.ThenBy, value);
    }

    /// <summary>Limits on the distances between named objects; none by default.</summary>
    /// <exception cref="InvalidProblemException">There are more than 1,000, or no object has one of the ids.</exception>
    public ImmutableArray<DistanceLimit> Distances
    {
        get => Rules.Get(LimitedDistance.Pairs);
        init => Rules = Rules.With(LimitedDistance.Pairs, value);
    }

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

    /// <summary>That of <see cref="ThenBy"/>.</summary>
    internal Aim? TieAim { get; private init; }

    /// <summary>
    /// Whether the container is built around the layout, so that a given size is only an upper limit.
    /// </summary>
    internal bool HasOpenWall => (TieAim ?? Aim).MovesWall;

    /// <summary>Its own and its container's.</summary>
    internal RuleSet Rules
    {
        get;
        [MemberNotNull(nameof(_balance), nameof(_clearance), nameof(_inertiaLimits))]
        private init
        {
            field = value.Checked(ShelfCount);
            _balance = BalanceTolerance.Of(value);
            _clearance = Gaps.Of(value);
            _inertiaLimits = LimitedInertia.Of(value);
            TieAim = FormerPlaces.ThenBy.AimIn(value);
            FormerPlaces.Check(this);
            DistanceEnds = LimitedDistance.EndsOf(value, Objects);
            Budgets =
            [
                .. Catalog
                    .Rules.OfType<BudgetRule>()
                    .Where(rule => rule.EntriesInForce(this).Any())
                    .Select(rule => rule.BudgetOf(this)),
            ];
        }
    }

    internal bool HasBoxes { get; }

    /// <summary>Whether a layout needs angles: for boxes, or for cylinders whose mass is off their axes.</summary>
    internal bool HasAngles { get; }

    /// <summary>The limits on sums over each shelf's objects that are in force.</summary>
    internal ImmutableArray<ShelfBudget> Budgets { get; private init; }

    /// <summary>Whether some object may have either mount.</summary>
    internal bool LeavesMountsOpen { get; }

    /// <summary>The two objects of each of the <see cref="Distances"/>.</summary>
    internal ImmutableArray<(int First, int Second)> DistanceEnds { get; private init; }

    internal Units Units { get; init; } = new();

    /// <summary>The files that the library read it from, for its results to record.</summary>
    internal Provenance? Origin { get; private set; }

    /// <summary>Each object's entry in its file's list, where some entry has copies; otherwise empty.</summary>
    internal ImmutableArray<int> Entries { get; private set; } = [];

    /// <summary>
    /// The problem of taking this one into an earlier layout with as few moves as can be. Objects are matched by id,
    /// and this problem's objective decides among equal changes. An open size stays open.
    /// </summary>
    /// <param name="earlier">The earlier layout, in this problem's units.</param>
    public Problem WithLeastChangeFrom(IEnumerable<Placement> earlier) => LeastChange.From(this, earlier);

    internal Problem WithEntries(ImmutableArray<int> entries)
    {
        var copy = (Problem)MemberwiseClone();
        copy.Entries = entries;
        return copy;
    }

    internal Problem With(Provenance origin)
    {
        var copy = (Problem)MemberwiseClone();
        copy.Origin = origin;
        return copy;
    }

    /// <summary>The same problem under another name.</summary>
    internal Problem Renamed(string name)
    {
        var copy = (Problem)MemberwiseClone();
        copy.Name = name;
        return copy;
    }

    /// <exception cref="InvalidProblemException">The value makes no sense.</exception>
    internal Problem With<T>(ProblemKey<T> key, T value) => With(Rules.With(key, value));

    internal Problem With(RuleSet rules) =>
        Changed(ContainerPlan.Of(Container) with { Rules = rules }, Objective, Objects, rules);

    internal Problem WithContainer(ContainerPlan plan, Objective? objective = null) =>
        Changed(
            plan,
            objective ?? Objective,
            Objects,
            objective is null ? Rules : Rules.With(FormerPlaces.ThenBy, null)
        );

    internal Problem WithObjects(ImmutableArray<LayoutObject> objects) =>
        Changed(ContainerPlan.Of(Container), Objective, objects, Rules);

    /// <summary>With only some of its objects, and the distances between those.</summary>
    internal Problem WithOnly(ImmutableArray<LayoutObject> objects)
    {
        var ids = objects.Select(item => item.Id).ToHashSet();
        var pairs = Distances.RemoveAll(pair => !ids.Contains(pair.First) || !ids.Contains(pair.Second));
        return Changed(ContainerPlan.Of(Container), Objective, objects, Rules.With(LimitedDistance.Pairs, pairs));
    }

    /// <param name="leftOut">See <see cref="Layout.LeftOut"/>.</param>
    internal ImmutableArray<LayoutObject> ObjectsBut(ImmutableArray<int> leftOut) =>
        leftOut.IsEmpty ? Objects : [.. Objects.Where((_, item) => leftOut.BinarySearch(item) < 0)];

    /// <inheritdoc cref="ObjectsBut"/>
    internal Problem Without(ImmutableArray<int> leftOut) => leftOut.IsEmpty ? this : WithOnly(ObjectsBut(leftOut));

    /// <summary>The problem of the least container of its kind, with no limit on the size; null if it has none.</summary>
    internal Problem? Opened() =>
        Aim.OpeningWallOf(Container) is { } objective
            ? WithContainer(ContainerPlan.Of(Container).WithSize(null), objective)
            : null;

    private Problem Changed(
        ContainerPlan plan,
        Objective objective,
        ImmutableArray<LayoutObject> objects,
        RuleSet rules
    ) =>
        new(Name, plan.Build(), objective, objects, rules)
        {
            Units = Units,
            Origin = Origin,
            Entries = objects.Length == Entries.Length ? Entries : [],
        };
}

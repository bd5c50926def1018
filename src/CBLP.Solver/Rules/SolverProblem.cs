using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Packing;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>
/// A scaled problem with its rules, and what follows from them together. It is never changed once made.
/// </summary>
internal sealed class SolverProblem : ScaledProblem
{
    /// <summary>Keeps a mass from vanishing in single precision.</summary>
    private const double LeastMass = 1e-30;

    private readonly double[] _leastDistance;
    private readonly double[] _leastWalls;
    private readonly Freedom[] _freedom;
    private readonly bool _listsShelves;
    private readonly Lazy<SolverProblem> _simplified;

    /// <param name="problem">The problem in the user's units.</param>
    /// <param name="fixedPartition">The only partition to be tried, if any.</param>
    /// <param name="design">An earlier layout to go on from, if any.</param>
    public SolverProblem(Problem problem, Partition? fixedPartition = null, Design? design = null)
        : this(problem, fixedPartition, design, Purpose.Search) { }

    private SolverProblem(Problem problem, Partition? fixedPartition, Design? design, Purpose purpose)
        : base(problem, purpose)
    {
        FixedPartition = fixedPartition;
        Design = design;
        Variants = new Variants(problem, fixedPartition);
        _simplified = new(() =>
            new(Simplification.ForSearch(problem), fixedPartition, design ?? Design.OfFormerPlaces(problem))
        );
        Objective = SolverObjective.Of(this, problem.Objective);
        HeightIsScored = Objective.SeeksTarget && problem.Balance.TargetZ is not null;
        Budgets = new ShelfBudgets(this);
        Pins = new Pins(this);
        Distances = DistanceLimits.Of(this, Pins);
        ClearGround = Grounds.AreBare ? null : new ClearGround(this, Pins);
        var inReach = Grounds.Different.ToDictionary(
            ground => ground,
            ground => ground.ObstaclesWithin(2 * AmpleRadius)
        );
        Obstacles = Grounds.AreBare
            ? []
            : [.. Enumerable.Range(0, ShelfCount).Select(shelf => inReach[Grounds[shelf]])];
        var tilt = TiltLimit.Of(this);
        var inertiaLimits = InertiaLimitsRule.Of(this);
        var heightsCount =
            HeightMatters
            || Objective.GathersMass
            || inertiaLimits?.DependsOnHeights == true
            || tilt is not null
            || Distances is not null;
        Hanging = new HangingObjects(this, heightsCount || !IsUpright);
        Layers = new Layers(this, Hanging);

        // The pins come first, so that the other rules know which variables are fixed.
        PlacementRule?[] rules =
        [
            Pins.Items.Length > 0 ? Pins : null,
            HeldAngles.Of(this),
            ClearGround,
            Distances,
            BalanceBox.Of(this),
            inertiaLimits,
            tilt,
        ];
        Rules = [.. rules.OfType<PlacementRule>()];

        var items = Enumerable.Range(0, Count);
        _leastDistance =
        [
            .. items.Select(item => Rules.Aggregate(0.0, (most, rule) => Math.Max(most, rule.LeastDistance(item)))),
        ];
        _freedom =
        [
            .. items.Select(item =>
                Rules.Aggregate(Freedom.TurnsAndShifts, (strictest, rule) => Stricter(strictest, rule.FreedomOf(item)))
            ),
        ];
        _leastWalls = [.. items.Select(item => LeastWalls.Of(this, item))];
        _listsShelves = problem.Objects.Any(item => !item.Shelves.IsEmpty);
        IsAnchored =
            !Grounds.AreBare || !Boundary.IsRound || _freedom.Any(freedom => freedom != Freedom.TurnsAndShifts);
        LimitsInertia = Rules.Any(rule => rule.NeedsAllMoments);

        BaseHeight = items.Sum(item =>
            Mass[item] * (CenterHeight(item, LowSeat(item, 0)) - Hanging.LeastLift(item, 0))
        );
        WeightyCount = 1 / Mass.Sum(mass => mass * mass);

        var shortest = problem.Container.Shelves.IndexOf(problem.Container.Shelves.Min());
        var shelvesAreAlike = IsUpright && Hanging.MostLift == 0 && Budgets.AreAlike && Grounds.Different.Length == 1;
        var allFitAll = !_listsShelves && items.All(item => FitsHeight(item, shortest));
        ShelvesInterchange = fixedPartition is null && !heightsCount && shelvesAreAlike && allFitAll;

        // Among interchangeable shelves nothing is lost by giving each an object, if there are enough.
        var fillingIsFree = ShelfCount == 1 || (ShelvesInterchange && Count >= ShelfCount);
        MayLeaveEmpty = problem.AllowEmptyShelves && !fillingIsFree;
    }

    public Partition? FixedPartition { get; }

    public Design? Design { get; }

    /// <summary>What the annealing search works on in its place, if it needs a <see cref="Simplification"/>.</summary>
    public SolverProblem Simplified => _simplified.Value;

    /// <summary>What it works on for the worth and the spacing.</summary>
    public Variants Variants { get; }

    /// <summary>The rules on positions that this problem has, beside the wall and the overlaps.</summary>
    public PlacementRule[] Rules { get; }

    public SolverObjective Objective { get; }

    public ShelfBudgets Budgets { get; }

    /// <summary>Each shelf's, for the kernel; no entry at all if there are none.</summary>
    public Footprint[][] Obstacles { get; }

    public HangingObjects Hanging { get; }

    public Layers Layers { get; }

    public Pins Pins { get; }

    public DistanceLimits? Distances { get; }

    public ClearGround? ClearGround { get; }

    /// <summary>Whether the height of the center of mass is part of the objective.</summary>
    public bool HeightIsScored { get; }

    public bool HeightMatters => HeightIsScored || double.IsFinite(ToleranceZ);

    /// <summary>
    /// Whether a shelf has straight sides or something with a place of its own, and so is no rigid body that may turn.
    /// </summary>
    public bool IsAnchored { get; }

    /// <summary>Whether some limit needs more than the first moments.</summary>
    public bool LimitsInertia { get; }

    /// <inheritdoc cref="Layers.FullestShare"/>
    public double FullestLayerShare => Layers.FullestShare;

    /// <summary>1 / Σ m²: how many equal objects would move the center of mass as these do.</summary>
    public double WeightyCount { get; }

    /// <summary>
    /// The height of the center of mass is this, plus each floor times its load, plus each lift times its mass.
    /// </summary>
    public double BaseHeight { get; }

    /// <summary>
    /// Nothing tells the shelves apart, so sorting them by load at the end meets the mass order for free.
    /// </summary>
    public bool ShelvesInterchange { get; }

    /// <summary>Whether no shelf may carry more than the one below it.</summary>
    public bool LoadsAreOrdered => Problem.MassOrder;

    /// <summary>Whether that order limits the partitions, and cannot be met by sorting the shelves.</summary>
    public bool OrderBinds => LoadsAreOrdered && !ShelvesInterchange;

    /// <summary>Whether partitions with an empty shelf have to be tried.</summary>
    public bool MayLeaveEmpty { get; }

    /// <summary>Whether there is more than one partition to choose from.</summary>
    public bool PartitionIsFree => FixedPartition is null && ShelfCount > 1;

    /// <summary>Whether there is any choice of shelves or of mounts.</summary>
    public bool SeatsAreFree => PartitionIsFree || Hanging.HasChoice;

    /// <summary>
    /// The stiffness at which a limit on the whole layout resists a shelf's objects about as their contacts do.
    /// </summary>
    public double LimitStiffness => ShelfCount * WeightyCount;

    /// <summary>The same problem, eased by the verifier's slack. Every proof is made on this one.</summary>
    public SolverProblem ForProofs() =>
        new(Simplification.ForProofs(Problem), FixedPartition, design: null, Purpose.Proof);

    /// <summary>Whether the object, alone, can be in the compartment with some mount.</summary>
    public bool Fits(int item, int shelf) => Fits(item, shelf, LeastInset(item, shelf));

    public bool Fits(int item, Seat seat) => Fits(item, seat.Shelf, Inset(item, seat));

    public bool FitsAnywhere(int item) => Enumerable.Range(0, ShelfCount).Any(shelf => Fits(item, shelf));

    /// <summary>All seats that an object can have, lowest first.</summary>
    public Seat[] SeatsOf(int item) =>
        [
            .. from shelf in Enumerable.Range(0, ShelfCount)
            where (FixedPartition?.ShelfOf[item] ?? shelf) == shelf
            from seat in Problem.SeatsOn(item, shelf)
            where Fits(item, seat)
            select seat,
        ];

    public bool IsAllowed(int item, int shelf) => !_listsShelves || Problem.Objects[item].IsAllowedOn(shelf);

    /// <summary>How near to the axis an object's center can come.</summary>
    public double LeastDistance(int item) => _leastDistance[item];

    /// <inheritdoc cref="LeastWalls.Of"/>
    public double LeastWall(int item) => _leastWalls[item];

    /// <summary>Mass over squared radius.</summary>
    public double Density(int item) => Mass[item] / (Radius[item] * Radius[item]);

    /// <summary>About how wide a well packed shelf with this Σ r² is.</summary>
    public double RadiusFor(double area) => Grounds.Area.WallFor(area * FullestLayerShare / PackingDensity);

    /// <summary>The Σ r² that a shelf takes inside a wall, when this share of its ground is covered.</summary>
    public double Capacity(int shelf, double wall, double density) =>
        density * Grounds[shelf].Area.Within(wall) / FullestLayerShare;

    /// <summary>The Σ r² that would wholly cover a shelf of a given container, as far out as its mean object can go.</summary>
    public double GroundOf(int shelf)
    {
        var insets = IsUpright
            ? []
            : LargestFirst.Where(item => Fits(item, shelf)).Select(item => LeastInset(item, shelf));
        return Capacity(shelf, Wall - insets.DefaultIfEmpty().Average(), density: 1);
    }

    public Freedom FreedomOf(ShelfLayout shelf) =>
        IsAnchored
            ? shelf.Items.Aggregate(Grounds[shelf.Shelf].Freedom, (strictest, item) =>
                Stricter(strictest, _freedom[item])
            )
            : Freedom.TurnsAndShifts;

    public Freedom FreedomOf(ShelfPacking packing)
    {
        var strictest = Grounds[packing.Shelf].Freedom;
        foreach (ref var body in IsAnchored ? packing.Bodies : [])
            strictest = Stricter(strictest, _freedom[body.Item]);
        return strictest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Body BodyOf(int item, Seat seat)
    {
        var body = new Body(
            item,
            (float)Radius[item],
            (float)Inset(item, seat),
            (float)double.MaxNative(Mass[item], LeastMass)
        )
        {
            Z = (float)(CenterHeight(item, seat) - HeightOrigin),
            IsPinned = Pins.Holds(item),
            Hangs = seat.Hangs,
            ChoosesMount = Hanging.Chooses(item),
        };
        return Hanging.WithHeights(body, seat.Shelf);
    }

    /// <summary>A body on another shelf or place. If it chooses its mount, it takes this one.</summary>
    public Body Moved(in Body body, int shelf, bool hangs) =>
        BodyOf(body.Item, new Seat(shelf, body.ChoosesMount ? hangs : body.Hangs));

    /// <summary>The sum of every rule's <see cref="PlacementRule.Penalty"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Penalty(in MassMoments all, PenaltyWeight penalty, ref MomentSlope slope)
    {
        double energy = 0;
        foreach (var rule in Rules)
            energy += rule.Penalty(all, penalty, ref slope);
        return energy;
    }

    /// <summary>About how far all objects would have to move to keep the limits on the whole layout.</summary>
    public double LimitExcess(MassMoments all, Func<PlacementRule, bool>? counts = null)
    {
        MomentSlope unused = default;
        var rules = counts is null ? Rules : Rules.Where(counts);
        return Math.Sqrt(rules.Sum(rule => rule.Penalty(all, new PenaltyWeight(Stiffness: 1, Margin: 0), ref unused)));
    }

    private static Freedom Stricter(Freedom one, Freedom other) => one > other ? one : other;

    private bool Fits(int item, int shelf, double inset) =>
        FitsHeight(item, shelf)
        && IsAllowed(item, shelf)
        && LeastWall(item) + inset <= Math.Min(Wall + Allowances.Width, double.MaxValue)
        && ClearGround?.Obstruction(item, shelf) is null;
}

using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats;

/// <summary>All of a problem but its objects, which may come from a table.</summary>
internal sealed record ProblemFrame(string Name, Container Container, Objective Objective, Balance Balance)
{
    /// <summary>Of all boxes together, copies included. A result lists them all, and must stay within its limits.</summary>
    private const int MostListedAngles = 1_000_000;

    public bool MassOrder { get; init; } = true;

    public bool AllowEmptyShelves { get; init; }

    public Clearance Clearance { get; init; } = new();

    public InertiaLimits InertiaLimits { get; init; } = new();

    public double? MaxTilt { get; init; }

    public ImmutableArray<DistanceLimit> Distances { get; init; } = [];

    public Units Units { get; init; } = new();

    /// <summary>Whether the one compartment is to be made as tall as the tallest object.</summary>
    public bool TakesAnyHeight { get; init; }

    /// <summary>Whether the objects' heights can change where they go, and not only whether they fit.</summary>
    public bool NeedsHeights =>
        Container is not Cylinder { Shelves.Length: 1 }
        || Aim.Of(Objective).Needs.HasFlag(Needs.Heights)
        || Balance.TargetZ is not null
        || !Distances.IsEmpty
        || LimitsInertia;

    public bool NeedsMasses => BalancesOrLimitsMass || (MassOrder && Container.Shelves.Length > 1);

    /// <summary>Whether a rule other than the mass order depends on the masses.</summary>
    public bool BalancesOrLimitsMass =>
        Aim.Of(Objective).Needs.HasFlag(Needs.Masses)
        || !Container.MaxLoads.IsEmpty
        || Balance is not { ToleranceX: null, ToleranceY: null, ToleranceZ: null, ToleranceRadial: null }
        || LimitsInertia;

    /// <summary>Whether it has a length of its own, which must be in the same unit as the objects'.</summary>
    public bool StatesLengths =>
        !TakesAnyHeight
        || double.IsFinite(Container.WidestRadius)
        || Container.HubRadius > 0
        || !Container.KeepOut.IsEmpty
        || !Distances.IsEmpty
        || Clearance is not { Objects: 0, Wall: 0 }
        || Balance != new Balance();

    /// <summary>Likewise for a mass.</summary>
    public bool StatesMasses =>
        !Container.MaxLoads.IsEmpty || Container.Structure.Mass > 0 || InertiaLimits.Given.Any();

    public bool NeedsInertia => Aim.Of(Objective).Needs.HasFlag(Needs.Inertia) || LimitsInertia;

    private bool LimitsInertia => InertiaLimits.Given.Any() || MaxTilt is not null;

    public static ProblemFrame Of(Problem problem) =>
        new(problem.Name, problem.Container, problem.Objective, problem.Balance)
        {
            MassOrder = problem.MassOrder,
            AllowEmptyShelves = problem.AllowEmptyShelves,
            Clearance = problem.Clearance,
            InertiaLimits = problem.InertiaLimits,
            MaxTilt = problem.MaxTilt,
            Distances = problem.Distances,
            Units = problem.Units,
        };

    /// <summary>A problem of a table's objects. With no compartments given, it has one that holds the tallest.</summary>
    /// <param name="shelves">The compartments' heights, if the user gave them.</param>
    /// <param name="frameWith">Makes the frame for such heights.</param>
    /// <param name="readTable">Gives the objects, and the units that they are in.</param>
    /// <exception cref="InvalidProblemException">The parts do not go together.</exception>
    public static Problem AroundTable(
        ImmutableArray<double>? shelves,
        Func<ImmutableArray<double>, ProblemFrame> frameWith,
        Func<ProblemFrame, (IReadOnlyList<LayoutObject> Objects, Units Units)> readTable
    )
    {
        var (objects, units) = readTable(frameWith(shelves ?? [1]) with { TakesAnyHeight = shelves is null });
        var frame = frameWith(shelves ?? [objects.Max(item => item.Height)]);
        return (frame with { Units = units }).Around(objects);
    }

    /// <exception cref="InvalidProblemException">The parts do not go together, or a zone covers a pin.</exception>
    public Problem Around(IEnumerable<LayoutObject> objects)
    {
        var problem = AroundSolved([.. objects]);
        CoveredPins.Check(problem);
        return problem;
    }

    /// <summary>For the problem in a result, which may be the proof that a zone covers a pinned object.</summary>
    /// <exception cref="InvalidProblemException">The parts do not go together.</exception>
    public Problem AroundSolved(ImmutableArray<LayoutObject> objects)
    {
        DistanceIds.Check(Distances, objects);
        var problem = new Problem(Container, Objective, objects, Balance, MassOrder, Name)
        {
            AllowEmptyShelves = AllowEmptyShelves,
            Clearance = Clearance,
            InertiaLimits = InertiaLimits,
            MaxTilt = MaxTilt,
            Distances = Distances,
            Units = Units,
        };
        Require.That(
            problem.Objects.Sum(item => item.Angles.Length) <= MostListedAngles,
            "objects",
            $"their lists of angles are over the limit of {MostListedAngles:N0} entries in all"
        );
        return problem;
    }
}

using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats;

/// <summary>All of a problem but its objects, which may come from a table.</summary>
internal sealed record ProblemFrame(string Name, Container Container, Objective Objective)
{
    /// <summary>Of all boxes together, copies included. A result lists them all, and must stay within its limits.</summary>
    private const int MostListedAngles = 1_000_000;

    /// <summary>Whatever it has under the container's keys is not used.</summary>
    public RuleSet Rules { get; init; } = RuleSet.Defaults;

    public Units Units { get; init; } = new();

    /// <summary>Whether the one compartment is to be made as tall as the tallest object.</summary>
    public bool TakesAnyHeight { get; init; }

    /// <summary>Whether the objects' heights can change where they go, and not only whether they fit.</summary>
    public bool NeedsHeights => Container is not { IsUpright: true, Shelves.Length: 1 } || DependsOn(Needs.Heights);

    public bool NeedsMasses => BalancesOrLimitsMass || OrderedLoads.Binds(Rules, Container.Shelves.Length);

    /// <summary>Whether a rule other than the mass order depends on the masses.</summary>
    public bool BalancesOrLimitsMass => DependsOn(Needs.Masses);

    public bool NeedsInertia => DependsOn(Needs.Inertia);

    /// <summary>Whether it has a length of its own, which must be in the same unit as the objects'.</summary>
    public bool StatesLengths =>
        !TakesAnyHeight
        || double.IsFinite(Container.Size)
        || Container is Box { Width: not null }
        || GivenKeys.Any(key => key.Quantity is Quantity.Width);

    /// <summary>Likewise for a mass.</summary>
    public bool StatesMasses => GivenKeys.Any(key => key.Quantity is Quantity.Mass or Quantity.Inertia);

    private IEnumerable<ProblemKey> GivenKeys => Rules.In(Container).Given;

    public static ProblemFrame Of(Problem problem) =>
        new(problem.Name, problem.Container, problem.Objective) { Rules = problem.Rules, Units = problem.Units };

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
        DistanceIds.Check(Rules, objects);
        var problem = new Problem(Name, Container, Objective, objects, Rules) { Units = Units };
        Require.That(
            problem.Objects.Sum(item => item.Angles.Length) <= MostListedAngles,
            "objects",
            $"their lists of angles are over the limit of {MostListedAngles:N0} entries in all"
        );
        ClearZones.CheckProportions(problem);
        return problem;
    }

    public bool DependsOn(Needs needs) =>
        Aim.Of(Objective).Needs.HasFlag(needs)
        || FormerPlaces.ThenBy.AimIn(Rules)?.Needs.HasFlag(needs) == true
        || GivenKeys.Any(key => key.Needs.HasFlag(needs));
}
